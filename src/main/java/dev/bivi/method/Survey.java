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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks along the path after a solve, for what a little gap would buy. */
public final class Survey {
  // The first η of the whole path and of a look for a near tie, as shares of the one that balances
  // F
  // and H.
  private static final double PATH_SHARE = 0.25;
  private static final double TIE_SHARE = 4e-3;

  /** Either may take this share of the solve's work, and in any case so many multiply-adds. */
  private static final double OF_WORK = 0.3;

  private static final double LEAST_WORK = 5e8;

  /** After a solve of so many multiply-adds, a look is cheaper than a guess at its use. */
  private static final double TRIFLE = 5e6;

  /** A force within so many relative gaps may be an exact tie, which the selection has used. */
  private static final double EXACT = 1000;

  // A near tie lowers f by at least this share of its size, for no more than this relative gap.
  private static final double LEAST_GAIN = 0.01;
  private static final double MOST_RELATIVE_GAP = 0.01;

  // Its gain is so many times that gap, or this share of the gain at four or five times the η.
  private static final double LEAST_BARGAIN = 30;
  private static final double PLATEAU = 0.6;

  /** Of the points that qualify, the one with the least gap and this share of the gain is named. */
  private static final double OF_BEST_GAIN = 0.98;

  /** The search may end at half of its allowance. */
  private static final double ROOM = 2;

  /** The vectors that steps in another geometry and their stages take. */
  private static final int VECTORS = 20;

  private record Effect(
      boolean hasChanged,
      OptionalDouble objectiveBefore,
      Optional<PathPoint> nearTie,
      OptionalDouble suggestedWithin)
      implements SelectionEffect {}

  private final Driver driver;
  private final Certificate answer;

  private Survey(Driver driver) {
    this.driver = driver;
    answer = driver.incumbent.certificate;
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
    List<PathPoint> points = descend(PATH_SHARE, all -> lastGain(all) < end);
    Collections.reverse(points);
    return List.copyOf(points);
  }

  public SelectionEffect effect() {
    Unselected before = driver.incumbent.unselected;
    boolean changed = before.differsFrom(driver.incumbent.x, answer, driver.scaling);
    Optional<PathPoint> tie = nearTie(changed);
    return new Effect(
        changed,
        Outcome.present(changed || before.isEquilibrium() ? before.measures.objective : Double.NaN),
        tie,
        Outcome.present(tie.map(point -> roundedUp(ROOM * point.gap())).orElse(Double.NaN)));
  }

  private Optional<PathPoint> nearTie(boolean changed) {
    double exact = changed ? EXACT * answer.relativeGap : 0;
    if (driver.workOfSolve > TRIFLE
        && !TiedBounds.areMany(driver.problem, driver.scaling, driver.incumbent.x, exact)) {
      return Optional.empty();
    }
    List<PathPoint> points = descend(TIE_SHARE, all -> lastGain(all) < wantedGain(all));
    double wanted = wantedGain(points);
    return bargains(points)
        .filter(point -> gain(point) >= wanted)
        .min(Comparator.comparingDouble(PathPoint::gap));
  }

  private double wantedGain(List<PathPoint> points) {
    return Math.max(
        LEAST_GAIN, OF_BEST_GAIN * bargains(points).mapToDouble(this::gain).max().orElse(0));
  }

  private Stream<PathPoint> bargains(List<PathPoint> points) {
    return IntStream.range(0, points.size())
        .filter(k -> isBargain(points.get(k), k == 0 ? null : points.get(k - 1)))
        .mapToObj(points::get);
  }

  private boolean isBargain(PathPoint point, @Nullable PathPoint before) {
    boolean flat = before != null && gain(point) >= PLATEAU * gain(before);
    return point.gap() > 0
        && point.relativeGap() <= MOST_RELATIVE_GAP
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
  private List<PathPoint> descend(double share, Predicate<List<PathPoint>> enough) {
    WorkingSet narrow = driver.workingSet;
    Driver inner = narrow == null ? null : narrow.finisher();
    Driver runner = inner == null ? driver : inner;
    // The answer may have the least f on all of X.
    if (!driver.problem.upper.hasValue
        || Double.isInfinite(driver.incumbent.witness.eta)
        || !Heap.fits((double) VECTORS * runner.problem.set.dimension)) {
      return new ArrayList<>();
    }
    double first = share * driver.scaling.balancedEta(answer.criterionSize);
    double work = Math.max(LEAST_WORK, OF_WORK * driver.workOfSolve);
    Ladder ladder =
        new Ladder(
            runner,
            point -> driver.judge(narrow == null || inner == null ? point : narrow.lift(point)),
            first,
            enough,
            work);
    runner.follow(ladder, work);
    return ladder.points;
  }
}
