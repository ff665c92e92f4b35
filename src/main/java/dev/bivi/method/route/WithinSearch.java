package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Testimony;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an η whose stage has a gap within the allowance, while that of 2η has not. The gap need
 * not grow with η, so it ends only on such a pair, or where no η could lower f any further.
 */
final class WithinSearch implements Course {
  /** It aims at this share of the allowance, so that both of the pair are clear of it. */
  private static final double AIM = 0.8;

  /** A gap that is still too large at this share of the first η has another cause. */
  private static final double LEAST_SHARE = 1e-10;

  /**
   * From this share of the η that balances F and H on, F hardly counts, so an f that has stopped
   * falling is the least of all.
   */
  private static final double OVERWHELMING = 1e4;

  /** It has stopped if it falls by less than this share of the selection's tolerance. */
  private static final double NO_FALL = 1e-2;

  /** A guess from stages on one side alone goes no further than this factor. */
  private static final double REACH = 100;

  /** A stage's error changes its gap by up to about so many times η, the size of f and itself. */
  private static final double DOUBT = 4;

  /** The same for an f with no curvature, whose stages can jump. */
  private static final double FLAT_DOUBT = 100;

  /** A gap below this share of the allowance says nothing of its growth. */
  private static final double NO_GAP = 2e-3;

  /** A gap that grows as a lower power of η is levelling off. Any other is taken as linear. */
  private static final double FLAT = 0.5;

  private static final int MOST_STAGES = 100;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final Incumbent incumbent;
  private final Testimony witness;
  private final Gauge gauge;
  private final @Nullable Consumer<double[]> repricing;
  private final double[] repriced;
  private final Certificate ofRepriced = new Certificate();
  private final double within;
  private double aim;
  private double balanced;
  private double least;
  private int stages;

  // The greatest η that is within the allowance, and the least above it that is not.
  private double below;
  private double gapBelow;
  private double above;
  private double gapAbove;

  /** Whether the stage of twice {@link #below} is known to be beyond the allowance. */
  private boolean paired;

  /** The η of the best point so far, or 0. */
  private double kept;

  /** That point, if rounding keeps it from being its own witness. */
  private final double[] unproven;

  private boolean isUnproven;
  private double lastObjective;
  private double largestSize;

  WithinSearch(Run run, @Nullable Consumer<double[]> repricing) {
    this.repricing = repricing;
    gauge = run.gauge;
    repriced = new double[repricing == null ? 0 : run.problem.set.dimension];
    problem = run.problem;
    scaling = run.scaling;
    incumbent = run.incumbent;
    witness = run.witness;
    within = problem.settings.within;
    unproven = problem.set.vector();
  }

  void forget() {
    isUnproven = false;
    kept = 0;
  }

  /** Tells whether it holds a point, but has not seen that twice its η is too much. */
  boolean isUnfinished() {
    boolean unsolved = 2 * below == above && Double.isInfinite(gapAbove) && problem.hasStages();
    return kept > 0 && (!paired || kept != below || unsolved);
  }

  /** Starts from what is known of the incumbent. */
  void begin() {
    double size = incumbent.certificate.criterionSize;
    balanced = scaling.balancedEta(size);
    below = 0;
    above = Double.POSITIVE_INFINITY;
    paired = false;
    lastObjective = Double.POSITIVE_INFINITY;
    largestSize = 0;
    stages = 0;
    aim = Math.min(balanced, within / size);
    least = LEAST_SHARE * aim;
  }

  /** A stage's F is −ηH wherever x is off its bounds, so a near-equilibrium foretells its gap. */
  @Override
  public void expectNear(double[] x) {
    if (stages > 0 || !isOn() || !problem.settings.uses(Heuristic.FORETOLD_GAP)) {
      return;
    }
    double[] force = problem.scratch[0];
    problem.upper.pushAt(x, force);
    double press = problem.ownVectors.norm(force);
    for (Region region : problem.own.regions) {
      for (int i = region.from; i < region.to; i++) {
        force[i] =
            aim * (x[i] <= region.lower(i) ? press : x[i] >= region.upper(i) ? -press : -force[i]);
      }
    }
    double gap =
        problem.own.bounded
            ? problem.ownVectors.gap(x, force)
            : problem.ownVectors.naturalResidual(x, 1, force, problem.scratch[1]);
    aim = gap > NO_GAP * within ? 2 * AIM * reach(aim, gap, 1) : aim;
  }

  @Override
  public double aim() {
    boolean needless = Double.isInfinite(incumbent.witness.eta) && incumbent.isAccepted();
    return needless || scaling.monotonicity.isBroken() ? 0 : aim;
  }

  @Override
  public double accuracy(double eta, Certificate its) {
    double doubt = problem.upper.isStronglyConvex() ? DOUBT : FLAT_DOUBT;
    return mayAnswer(eta, its)
        ? 0
        : Math.min(its.gap, Math.abs(its.gap - within)) / (doubt * eta * its.criterionSize);
  }

  private boolean mayAnswer(double eta, Certificate its) {
    return eta == below
        || (its.gap <= within
            && (2 * its.gap > AIM * within || 2 * eta >= above || !isRising(eta, its)));
  }

  private boolean isRising(double eta, Certificate its) {
    return below == 0 || slope(below, gapBelow, eta, its.gap) > FLAT;
  }

  @Override
  public void take(double[] point, double eta, Certificate its) {
    boolean better = isRepriced(point, its);
    double[] x = better ? repriced : point;
    double gap = better ? ofRepriced.gap : its.gap;
    if (!(gap <= within)) {
      passOver(eta, gap);
      return;
    }
    boolean proven = incumbent.replace(x, witness.set(point, eta));
    if (proven || mayAnswer(eta, its)) {
      kept = eta;
      isUnproven = !proven;
      problem.vectors.copy(x, unproven);
    }
    largestSize = Math.max(largestSize, its.criterionSize);
    boolean falls =
        lastObjective - its.objective > NO_FALL * problem.settings.selectionTolerance * largestSize;
    double slope = below == 0 ? 1 : slope(below, gapBelow, eta, gap);
    paired = eta == below ? paired : 2 * eta == above;
    paired |= eta >= OVERWHELMING * balanced && !falls && proven;
    above = above > eta ? above : Double.POSITIVE_INFINITY;
    below = eta;
    gapBelow = gap;
    lastObjective = its.objective;
    aimAnew(slope);
  }

  /** Tells whether other prices of the constraints show a smaller gap. */
  private boolean isRepriced(double[] point, Certificate its) {
    if (repricing == null) {
      return false;
    }
    problem.vectors.copy(point, repriced);
    repricing.accept(repriced);
    problem.lower.apply(repriced, problem.scratch[0]);
    gauge.measure(repriced, problem.scratch[0], ofRepriced);
    return ofRepriced.gap < its.gap;
  }

  /** Offers a point that needs the witness of another, once the solve has found what it can. */
  void conclude() {
    if (isUnproven) {
      incumbent.offer(unproven);
    }
  }

  @Override
  public void miss(double eta) {
    if (eta == below || (below == 0 && problem.hasStages())) {
      aim = 0;
    } else {
      passOver(eta, Double.POSITIVE_INFINITY);
    }
  }

  private void passOver(double eta, double gap) {
    double slope = Double.isFinite(above) ? slope(eta, gap, above, gapAbove) : 1;
    // An exact solution may overrule a rough one.
    below = eta > below ? below : 0;
    paired = eta == 2 * below;
    if (eta < above) {
      above = eta;
      gapAbove = gap;
    }
    aimAnew(slope);
  }

  /** The greater η of a pair comes first, as a rough solution will do for it. */
  private void aimAnew(double slope) {
    if (paired || ++stages >= MOST_STAGES) {
      aim = kept == below ? 0 : below;
      return;
    }
    double edge = edge(slope);
    double next =
        AIM * edge <= 2 * below ? 2 * below : above / 2 <= edge ? above / 2 : 2 * AIM * edge;
    aim = above > least ? Math.max(least, next) : 0;
  }

  /** Guesses the η at which the gap is the allowance, taking the gap as a power of η. */
  private double edge(double slope) {
    if (below == 0) {
      return Double.isFinite(gapAbove) ? reach(above, gapAbove, slope) : above / REACH;
    }
    if (Double.isInfinite(above)) {
      return reach(below, gapBelow, slope);
    }
    boolean jumps = gapBelow < NO_GAP * within || Double.isInfinite(gapAbove);
    return jumps
        ? Math.sqrt(below * above) / (2 * AIM)
        : below * StrictMath.pow(within / gapBelow, 1 / slope(below, gapBelow, above, gapAbove));
  }

  private double reach(double eta, double gap, double slope) {
    double power = slope > FLAT ? 1 : slope > 0 ? 1 / slope : Double.MAX_VALUE;
    return eta
        * Math.max(1 / (REACH * REACH), Math.min(REACH, StrictMath.pow(within / gap, power)));
  }

  private static double slope(double eta, double gap, double greaterEta, double itsGap) {
    return StrictMath.log(itsGap / gap) / StrictMath.log(greaterEta / eta);
  }
}
