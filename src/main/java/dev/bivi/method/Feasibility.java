package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.SparseMap;
import dev.bivi.method.newton.MatrixSolve;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Budget;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.set.Part;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks for constraints that no point of X meets together. With F = 0, Newton's method finds either
 * a point or Farkas's ray, whose multipliers name the rows.
 */
public final class Feasibility {
  /** The search for a smaller conflict may spend so much, in the units of a problem's work. */
  private static final long SHRINKING_WORK = 8_000_000;

  private static final int LEAST_TRIES = 8;
  private static final int MOST_TRIES = 400;
  private static final int[] NONE = {};

  private final List<Part> parts;
  private final Constraints constraints;
  private final Settings settings;
  private final Machine machine;
  private final Budget budget;
  private final Zero zero;

  private Feasibility(
      List<Part> parts, Constraints constraints, Settings settings, Machine machine) {
    this.parts = parts;
    this.constraints = constraints;
    this.settings = settings;
    this.machine = machine;
    zero = new Zero(constraints.matrix().columns());
    budget = new Budget(settings);
    budget.begin();
  }

  /** Returns rows that are proven to conflict, or none. It obeys the time limit. */
  public static int[] conflict(List<Part> parts, Constraints constraints, Settings settings) {
    try (Machine machine = new Machine(settings.backend, 1, true)) {
      return new Feasibility(parts, constraints, settings, machine).search();
    }
  }

  private int[] search() {
    double[] centre = new double[zero.dimension()];
    new Vectors(new ShardedSet(parts, centre.length, machine)).centre(centre);
    for (int row = 0; row < constraints.count(); row++) {
      if (constraints.matrix().isEmpty(row) && constraints.breach(row, centre) > 0) {
        return new int[] {row};
      }
    }
    return constraints.largestBreach(centre) == 0 ? NONE : shrink(among(constraints));
  }

  /** Drops halves, then quarters and so on, as long as the rest still conflict. */
  private int[] shrink(int[] conflict) {
    long work = WorkingProblem.work(parts, zero) + 2 * constraints.matrix().work();
    long tries = Math.max(LEAST_TRIES, Math.min(MOST_TRIES, SHRINKING_WORK / work));
    int[] rows = conflict;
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
      int[] smaller = rest.length == 0 ? NONE : among(constraints.only(rest));
      int firstTried = rows[from];
      rows = smaller.length > 0 ? smaller : rows;
      end = (int) Arrays.stream(rows).filter(row -> row < firstTried).count();
      chunk = Math.min(chunk, (rows.length + 1) / 2);
    }
    return rows;
  }

  private int[] among(Constraints rows) {
    ConstrainedOperator operator = new ConstrainedOperator(zero, rows);
    WorkingProblem problem =
        new WorkingProblem(
            operator.withMultipliers(parts), operator, new Criterion.None(), settings, machine);
    MatrixSolve newton = MatrixSolve.of(problem, () -> budget.reached(-1) != null);
    if (newton == null || newton.solve(problem.set.vector()) != MatrixSolve.Ending.RAY) {
      return NONE;
    }
    return IntStream.range(operator.own, operator.dimension())
        .filter(newton::isOnRay)
        .map(operator::rowOf)
        .distinct()
        .toArray();
  }

  /** The operator F = 0, for which every feasible point is an equilibrium. */
  private static final class Zero extends ModelOperator {
    private final SparseMap matrix;

    Zero(int dimension) {
      matrix = SparseMap.of(dimension, dimension, NONE, NONE, new double[0]);
    }

    @Override
    public Operator on(Machine machine) {
      return (x, out) -> Arrays.fill(out, 0);
    }

    @Override
    public int dimension() {
      return matrix.rows();
    }

    @Override
    public long work() {
      return 0;
    }

    @Override
    public LinearMap jacobian() {
      return matrix;
    }
  }
}
