package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.Status;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.GroupRows;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Part;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Looks for constraints that no point of X meets together. With F = 0 a solve ends with a point or
 * with Farkas's ray, whose multipliers name the rows. Rows that conflict by less than the tolerance
 * are moved apart instead.
 */
public final class Feasibility {
  /** The search for a smaller conflict may spend so much, in the units of a problem's work. */
  private static final long SHRINKING_WORK = 8_000_000;

  private static final int LEAST_TRIES = 8;
  private static final int MOST_TRIES = 400;

  // A search that needs more iterations or multiply-adds leaves the question to the solve.
  private static final long MOST_ITERATIONS = 20_000;
  private static final long MOST_WORK = 10_000_000_000L;

  /** A point meets the rows, for this search, to this share of their terms. */
  private static final double MET = 1e-10;

  /** So many slight conflicts are mended, one after another. */
  private static final int MOST_MENDED = 20;

  /** Rows that move by less than this share of their size held no more than rounding. */
  private static final double ROUNDING = 1e-13;

  private static final int[] NONE = {};

  /** Rows that are proven to conflict, or none. */
  public int[] conflict = NONE;

  final Constraints stated;
  final List<String> warnings = new ArrayList<>();

  /** The rows to solve with. */
  Constraints solvable;

  long nanos;

  private final List<Part> parts;
  private final Operator operator;
  private final Settings settings;
  private final Machine machine;
  private final Constant zero;
  private final long started = System.nanoTime();
  private double[] rowSizes = {};

  /** Each row's weight in the latest ray, positive for its upper bound. */
  private double[] weights = {};

  /** By how much the rows, so weighted, conflict. */
  private double excess;

  private Feasibility(
      List<Part> parts, Operator operator, Constraints stated, Settings settings, Machine machine) {
    this.parts = parts;
    this.operator = operator;
    this.stated = stated;
    this.settings = settings;
    this.machine = machine;
    solvable = stated;
    zero = new Constant(stated.matrix().columns());
  }

  /** Searches within the time limit. The first solve counts the time as its own. */
  public static Feasibility of(
      List<Part> parts, Operator operator, Constraints rows, Settings settings) {
    long work = WorkingProblem.work(parts, operator, rows);
    try (Machine machine = new Machine(settings.backend, settings.threads, work)) {
      Feasibility search = new Feasibility(parts, operator, rows, settings, machine);
      search.run();
      search.nanos = System.nanoTime() - search.started;
      return search;
    }
  }

  private void run() {
    double[] centre = new double[stated.matrix().columns()];
    ShardedSet set = new ShardedSet(parts, centre.length, machine);
    new Vectors(set).centre(centre);
    for (int row = 0; row < stated.count(); row++) {
      if (stated.matrix().isEmpty(row) && stated.breach(row, centre) > ROUNDING) {
        conflict = new int[] {row};
        return;
      }
    }
    if (stated.largestBreach(centre) == 0) {
      return;
    }
    GroupRows groups = new GroupRows(set, stated, settings);
    // The rows of one simplex make a far smaller search.
    if (groups.unmet.length > 0
        && findRay(stated.only(groups.unmet))
        && shareOfConflict() > settings.tolerance) {
      conflict = shrink(rowsOfRay());
      return;
    }
    for (int mended = 0; !groups.areAll && mended < MOST_MENDED && findRay(solvable); mended++) {
      double share = shareOfConflict();
      if (share > settings.tolerance) {
        conflict = shrink(rowsOfRay());
        return;
      }
      if (share > ROUNDING) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "the constraints conflict by %.1e of their size, which is within the tolerance; they were loosened by that much",
                share));
      }
      double[] moves = new double[weights.length];
      Arrays.setAll(moves, row -> Math.signum(weights[row]) * share * rowSizes[row]);
      solvable = solvable.loosened(moves);
    }
  }

  /** Drops halves, then quarters and so on, as long as the rest still conflict. */
  private int[] shrink(int[] first) {
    long work = WorkingProblem.work(parts, zero, stated);
    long tries = Math.max(LEAST_TRIES, Math.min(MOST_TRIES, SHRINKING_WORK / work));
    int[] rows = first;
    int chunk = (rows.length + 1) / 2;
    int end = rows.length;
    for (; rows.length > 1 && tries > 0 && (end > 0 || chunk > 1); tries--) {
      if (end == 0) {
        chunk = (Math.min(chunk, rows.length) + 1) / 2;
        end = rows.length;
      }
      int from = Math.max(0, end - chunk);
      int[] rest =
          IntStream.concat(Arrays.stream(rows, 0, from), Arrays.stream(rows, end, rows.length))
              .toArray();
      int firstTried = rows[from];
      if (rest.length > 0
          && findRay(solvable.only(rest))
          && shareOfConflict() > settings.tolerance) {
        rows = rowsOfRay();
      }
      end = (int) Arrays.stream(rows).filter(row -> row < firstTried).count();
      chunk = Math.min(chunk, (rows.length + 1) / 2);
    }
    return rows;
  }

  private boolean findRay(Constraints rows) {
    Settings search = settings.forProgramme();
    // A ray needs the multipliers of all rows.
    search.forgo(Heuristic.LIMITS_IN_PROX);
    search.tolerance = MET;
    search.mostNewtonWork = MOST_WORK;
    search.iterationLimit =
        Math.min(MOST_ITERATIONS, MOST_WORK / 2 / WorkingProblem.work(parts, zero, rows));
    search.timeLimit -= 1e-9 * (System.nanoTime() - started);
    WorkingProblem problem =
        new WorkingProblem(parts, zero, new Criterion.None(), rows, search, machine);
    Driver driver = new Driver(problem, false);
    if (problem.constrained == null || driver.solve(null) != Status.DIVERGED) {
      return false;
    }
    weights = problem.constrained.prices(driver.newton.refutation.direction);
    excess = driver.newton.refutation.conflict;
    return true;
  }

  private int[] rowsOfRay() {
    return IntStream.range(0, weights.length).filter(row -> weights[row] != 0).toArray();
  }

  /** Returns the share of its size by which each row of the ray must give way. */
  private double shareOfConflict() {
    if (rowSizes.length == 0) {
      rowSizes = measureRows();
    }
    double size = 0;
    for (int row = 0; row < weights.length; row++) {
      size += weights[row] == 0 ? 0 : Math.abs(weights[row]) * rowSizes[row];
    }
    return excess / size;
  }

  /**
   * A bound near 0 tells no size, so a row also has that of its terms. There each variable counts
   * with the length that F and the rows suggest, but with no more than 1.
   */
  private double[] measureRows() {
    WorkingProblem problem =
        new WorkingProblem(parts, operator, new Criterion.None(), stated, settings, machine);
    Scaling scaling = new Scaling(problem);
    double[] lengths = problem.set.vector();
    boolean finite = scaling.measure(lengths);
    Arrays.setAll(
        lengths, i -> finite ? Math.min(1, scaling.level / Math.sqrt(scaling.slopes[i])) : 0);
    double[] sizes = new double[stated.count()];
    stated.matrix().absoluteProduct(lengths, sizes, 0);
    for (int row = 0; row < sizes.length; row++) {
      sizes[row] += Math.min(Math.abs(stated.lower()[row]), Math.abs(stated.upper()[row]));
    }
    return sizes;
  }
}
