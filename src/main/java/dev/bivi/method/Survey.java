package dev.bivi.method;

import dev.bivi.PathPoint;
import dev.bivi.SelectionEffect;
import dev.bivi.Status;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.route.Unselected;
import dev.bivi.method.runtime.Heap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Looks along the path after a solve, for what a little gap would buy. */
public final class Survey {
  // The first η of the path and of a look for a near tie, over the one that balances F and H.
  private static final double PATH_SHARE = 0.25;
  private static final double TIE_SHARE = 4e-3;

  // The last η of each, over its first. The look ends sooner, once the gain is lost.
  private static final double PATH_DEPTH = 1e-9;
  private static final double TIE_DEPTH = 1e-15;

  /** Either may take this share of the solve's work, and in any case so many multiply-adds. */
  private static final double OF_WORK = 0.3;

  private static final double LEAST_WORK = 5e8;
  private static final long LEAST_ITERATIONS = 300;

  /** After a solve of so many multiply-adds, a look is cheaper than a guess at its use. */
  private static final double TRIFLE = 5e6;

  /** A force within so many relative gaps may be an exact tie, which the selection has used. */
  private static final double EXACT = 1000;

  // A near tie lowers f by at least this share of its size, for no more than this relative gap.
  private static final double LEAST_GAIN = 0.01;
  private static final double MOST_RELATIVE_GAP = 0.01;

  /** Or for this share of F's range, as the near tie itself can be all the payoffs in play. */
  private static final double MOST_OF_RANGE = 1e-3;

  // Its gain is so many times that gap, or this share of the gain at four or five times the η.
  private static final double LEAST_BARGAIN = 30;
  private static final double PLATEAU = 0.6;

  /** A smaller gap is named as long as it keeps this share of the gain from the point before. */
  private static final double KEPT_GAIN = 0.9;

  /** A greater gain shows an f that falls without end. */
  private static final double MOST_GAIN = 10;

  /** The search may end at half of its allowance. */
  private static final double ROOM = 2;

  /** The vectors that steps in another geometry and their stages take. */
  private static final int VECTORS = 20;

  private record Effect(
      Optional<Boolean> hasChanged,
      OptionalDouble objectiveBefore,
      Optional<PathPoint> nearTie,
      OptionalDouble suggestedWithin)
      implements SelectionEffect {}

  private final Driver driver;
  private final Certificate answer;
  private final Forces forces;
  private final double work;

  private Survey(Driver driver) {
    this.driver = driver;
    answer = driver.incumbent.certificate;
    forces = new Forces(driver.problem, driver.scaling, driver.incumbent.x);
    work = Math.max(LEAST_WORK, OF_WORK * driver.workOfSolve);
  }

  /** Returns nothing unless the automatic method has made a selection. */
  public static Optional<Survey> of(Driver driver) {
    boolean selected =
        driver.problem.selects
            && driver.problem.settings.schedules == null
            && driver.keptOutcome().status() == Status.SOLVED;
    return selected ? Optional.of(new Survey(driver)) : Optional.empty();
  }

  /** Returns points by rising η. */
  public List<PathPoint> path() {
    // Only an exact answer shows where the path ends.
    double end = driver.problem.isExact() ? driver.problem.settings.selectionTolerance : Double.NaN;
    List<PathPoint> points = descend(PATH_SHARE, PATH_DEPTH, all -> lastGain(all) < end);
    Collections.reverse(points);
    return List.copyOf(points);
  }

  public SelectionEffect effect() {
    Unselected before = driver.incumbent.unselected;
    if (!before.isExact()) {
      driver.completeUnselected(OF_WORK * work);
    }
    boolean differs = before.differsFrom(driver.incumbent.x, answer, driver.scaling);
    // A point within the gap may lie by chance where the selection would have put it.
    boolean known = before.isExact() || (differs && before.isEquilibrium());
    Optional<PathPoint> tie = nearTie(known && differs);
    return new Effect(
        known ? Optional.of(differs) : Optional.empty(),
        Outcome.present(known ? before.measures.objective : Double.NaN),
        tie,
        Outcome.present(tie.map(point -> roundedUp(ROOM * point.gap())).orElse(Double.NaN)));
  }

  private Optional<PathPoint> nearTie(boolean changed) {
    double exact = changed ? EXACT * answer.relativeGap : 0;
    if (driver.workOfSolve > TRIFLE && !forces.holdManyTies(exact)) {
      return Optional.empty();
    }
    List<PathPoint> points = descend(TIE_SHARE, TIE_DEPTH, all -> hasLostGain(all, all.size() - 1));
    return IntStream.range(0, points.size())
        .filter(k -> isBargain(points, k) && !hasLostGain(points, k))
        .mapToObj(points::get)
        .min(Comparator.comparingDouble(PathPoint::gap));
  }

  private boolean hasLostGain(List<PathPoint> points, int k) {
    double kept = k > 0 && isBargain(points, k - 1) ? KEPT_GAIN * gain(points.get(k - 1)) : 0;
    return gain(points.get(k)) < Math.max(LEAST_GAIN, kept);
  }

  private boolean isBargain(List<PathPoint> points, int k) {
    PathPoint point = points.get(k);
    boolean flat = k > 0 && gain(point) >= PLATEAU * gain(points.get(k - 1));
    return point.gap() > 0
        && gain(point) <= MOST_GAIN
        && point.relativeGap()
            <= (point.gap() <= MOST_OF_RANGE * forces.range ? 1 : MOST_RELATIVE_GAP)
        && (flat || gain(point) >= LEAST_BARGAIN * point.relativeGap());
  }

  private double lastGain(List<PathPoint> points) {
    return gain(points.get(points.size() - 1));
  }

  private double gain(PathPoint point) {
    return (answer.objective - point.objective()) / answer.criterionSize;
  }

  private static double roundedUp(double gap) {
    return new BigDecimal(gap).round(new MathContext(1, RoundingMode.UP)).doubleValue();
  }

  /** A large portfolio game stays on its working set, and only the points are judged whole. */
  private List<PathPoint> descend(double share, double depth, Predicate<List<PathPoint>> enough) {
    WorkingSet narrow = driver.workingSet;
    Driver inner = narrow == null ? null : narrow.finisher();
    Driver runner = inner == null ? driver : inner;
    // The answer may have the least f on all of X.
    if (!driver.problem.upper.hasValue
        || Double.isInfinite(driver.incumbent.witness.eta)
        || !Heap.fits((double) VECTORS * runner.problem.set.dimension)) {
      return new ArrayList<>();
    }
    double ofGap = driver.scaling.gap > 0 ? forces.range / driver.scaling.gap : 1;
    double first = share * ofGap * driver.scaling.balancedEta(answer.criterionSize);
    Ladder ladder =
        new Ladder(
            runner,
            point -> driver.judge(narrow == null || inner == null ? point : narrow.lift(point)),
            first,
            depth * first,
            enough,
            work);
    driver.resume();
    // The work of Newton's method is counted generously, and would buy steps for far too long.
    double steps =
        Math.max(LEAST_WORK / runner.problem.work, OF_WORK * driver.keptOutcome().iterations());
    runner.follow(ladder, work, LEAST_ITERATIONS + (long) steps);
    return ladder.points;
  }
}
