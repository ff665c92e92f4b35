package dev.bivi.method.policy;

import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.certify.Scales;
import dev.bivi.method.step.WorkingProblem;

/**
 * Every rule that ends a solve or a stage, with its thresholds. Only the user's own limits are
 * elsewhere, in {@link Budget}. Tolerances apply to the measures of {@link Certifier}, which are
 * free of units. The thresholds are empirical unless their comment derives them.
 */
final class StoppingRules {
  // When a stage is solved, and when the stages have settled.

  /** The stage error that will do while η is still far from its end. */
  static final double LOOSEST_STAGE_ERROR = 0.03;

  /** A stage's error may be this share of the last move between stages, so as not to hide it. */
  private static final double SHARE_OF_MOVE = 0.1;

  /** Where errors along the equilibria cannot be mended later, each stage shrinks them so much. */
  private static final double STRICT_RATIO = 0.3;

  /** For a strongly convex f, the last stage's error in f, in selection tolerances. */
  private static final double FINAL_ERROR_IN_VALUE = 1e-3;

  /** The distance, in selection tolerances, that the last stage may leave to its solution. */
  private static final double FINAL_DISTANCE = 2;

  /** Asking for that distance shrinks the stage error to no less than this share. */
  private static final double MOST_TIGHTENING = 0.03;

  /** For other f, the last stage's error in selection tolerances, if a stage with η = 0 follows. */
  private static final double FINAL_ERROR_BEFORE_FINISH = 0.03;

  /** The same where that stage's own point is the answer. */
  private static final double FINAL_ERROR = 0.3;

  // Two stages agree if f and x differ by no more than so many selection tolerances.
  private static final double SETTLED_VALUE = 2;
  private static final double SETTLED_MOVE = 10;

  /** With no bound on f*, the stages have also arrived at this share of the gap's tolerance. */
  private static final double ARRIVED_GAP = 0.1;

  // When a plain equilibrium is proven to be the selected one.

  /** The first push, as a share of the η that balances F and H. */
  static final double FIRST_PUSH = 1e-7;

  /** A push that moves the point too far is tried again so much weaker, and so often in all. */
  static final double PUSH_RATIO = 0.03;

  static final int MOST_PUSHES = 2;

  /**
   * The proof may take half as many iterations again as the equilibrium did, and at least these.
   */
  private static final long LEAST_PROOF_ITERATIONS = 100;

  // When to give up.

  /** An error counts as a gain once it is below this share of the least so far. */
  static final double GAIN = 0.9;

  /** Multiply-adds of about a second, for which a stage may always go without a gain. */
  private static final long PATIENT_WORK = 2_000_000_000L;

  /** What an iteration costs beside its vectors, in multiply-adds. */
  private static final long OVERHEAD_WORK = 2_000;

  // The limits of that patience, in iterations.
  private static final long LEAST_PATIENCE = 2_000;
  private static final long MOST_PATIENCE = 200_000;

  /** On a bounded monotone problem theory promises convergence, so patience grows so much. */
  private static final long HOPEFUL_PATIENCE = 20;

  /** A stage may also idle for this multiple of the iterations that brought its gains. */
  private static final long IDLE_PER_PRODUCTIVE = 3;

  // There is no such hope for an error below this floor plus that multiple of its rounding noise.
  private static final double ERROR_FLOOR = 1e-13;
  private static final double NOISE_MARGIN = 100;

  // A solve with no limit of its own ends after the larger of this count and so many patiences.
  private static final long LEAST_ITERATION_LIMIT = 2_000_000;
  private static final long PATIENCES_PER_SOLVE = 50;

  /** Iterates this many times the problem's length have escaped: few digits of F are left. */
  private static final double ESCAPED = 1e12;

  // A stuck stage has run away at this multiple of that length, or of its norm at the last gain.
  private static final double FAR_OUT = 1e4;
  private static final double GROWN = 2;

  /** Below this share of the η that balances F and H, ηH is lost in the rounding of F. */
  private static final double SMALLEST_ETA = 1e-18;

  /** After more stages were given up, a finish that cannot be certified is not tried again. */
  static final int MOST_ABANDONED_STAGES = 2;

  /** So many rejections in a row shrink a step by 1e-120, so no step is short enough. */
  static final int MOST_REJECTIONS = 200;

  private final WorkingProblem problem;
  private final Certifier certifier;
  private final Scales scales;
  private final double tolerance;
  private final double selectionTolerance;
  private final long patience;

  StoppingRules(WorkingProblem problem, Certifier certifier) {
    this.problem = problem;
    this.certifier = certifier;
    scales = certifier.scales;
    tolerance = problem.settings.tolerance;
    selectionTolerance = problem.settings.selectionTolerance;
    long affordable = PATIENT_WORK / (problem.work + OVERHEAD_WORK);
    patience = Math.max(LEAST_PATIENCE, Math.min(MOST_PATIENCE, affordable));
  }

  /** Tells whether a point is an equilibrium to the tolerance. */
  boolean isEquilibrium(Measures measures) {
    return measures.relativeGap <= tolerance;
  }

  /** Tells whether a point meets every tolerance. Its measures were taken at {@code eta}. */
  boolean isSolved(Measures measures, double eta) {
    if (!isEquilibrium(measures)) {
      return false;
    }
    if (!problem.selects) {
      return true;
    }
    if (problem.upper.isCertifiable()) {
      return certifier.selectionGap(measures) <= selectionTolerance * measures.selectionScale;
    }
    return !certifier.monotonicity.isBroken()
        && eta > 0
        && measures.stageError + measures.stageNoise <= selectionTolerance;
  }

  /** Tells whether a point's f is proven as near to the best as a last stage would bring it. */
  boolean isSharp(Measures measures) {
    return certifier.selectionGap(measures)
        <= FINAL_ERROR_IN_VALUE * selectionTolerance * measures.selectionScale;
  }

  /** Tells whether {@code solved} also needs an estimate of the distance to a solution. */
  boolean needsDistance() {
    return problem.own.hasBoxes && !problem.lower.isVouchedFor();
  }

  /** Returns the largest such estimate that will do: a residual can be the square of an error. */
  double mostDistance() {
    return Math.sqrt(tolerance);
  }

  /** Tells whether a stage with η = 0 can be certified, which takes an f with a bound. */
  boolean canFinishWithoutEta() {
    return problem.upper.hasValue() && problem.upper.isCertifiable();
  }

  /** Tells whether a point solves a stage with η > 0, as far as asked or as rounding shows. */
  static boolean solvesStage(Measures measures, double accuracy) {
    return measures.stageError <= Math.max(accuracy, measures.stageNoise);
  }

  /** Returns the error to ask of the next stage, after one that moved the point so far. */
  static double nextStageError(double accuracy, double relativeMove, boolean strict) {
    return Math.min(
        strict ? STRICT_RATIO * accuracy : LOOSEST_STAGE_ERROR, SHARE_OF_MOVE * relativeMove);
  }

  /** Returns the stage error that leaves the point within a few selection tolerances of its aim. */
  double finalStageError(double selectionScale, double largestSet) {
    if (!problem.upper.isStronglyConvex()) {
      return (canFinishWithoutEta() ? FINAL_ERROR_BEFORE_FINISH : FINAL_ERROR) * selectionTolerance;
    }
    double byValue = Math.sqrt(FINAL_ERROR_IN_VALUE * selectionTolerance);
    // An error of e in f leaves the point up to √(2e/μ) from the solution.
    double curvature = problem.upper.modulus() / (2 * selectionScale);
    double byDistance = FINAL_DISTANCE * selectionTolerance * largestSet * Math.sqrt(curvature);
    return curvature > 0
        ? Math.max(MOST_TIGHTENING * byValue, Math.min(byValue, byDistance))
        : byValue;
  }

  /** Tells whether a stage's solution is so like the one before that a smaller η would not show. */
  boolean hasSettled(Measures measures, double earlierObjective, double relativeMove) {
    if (!canFinishWithoutEta() && measures.relativeGap <= ARRIVED_GAP * tolerance) {
      return true;
    }
    double change = Math.abs(measures.objective - earlierObjective);
    double allowed = SETTLED_VALUE * selectionTolerance * measures.selectionScale;
    return !(change > allowed) && relativeMove <= SETTLED_MOVE * selectionTolerance;
  }

  /**
   * Tells whether the pushed problem's gap over η, which is linear in x's error, is small enough.
   */
  boolean solvesPushedProblem(double gapOverEta, Measures answer) {
    return gapOverEta <= selectionTolerance * answer.selectionScale;
  }

  /** Tells whether a push left the point, relative to its masses, where two stages would agree. */
  boolean staysNear(double relativeMove) {
    return relativeMove <= SETTLED_MOVE * selectionTolerance;
  }

  /** Returns the iteration after which a proof that began at this one has failed. */
  static long proofDeadline(long iterations) {
    return iterations + Math.max(LEAST_PROOF_ITERATIONS, iterations + iterations / 2);
  }

  /** Tells whether a stage at this η would still feel H, or is the finish with η = 0. */
  boolean isUsableEta(double eta) {
    return eta == 0 || eta > SMALLEST_ETA * scales.balancedEta();
  }

  /** Tells whether to give up a stage. The point's norm counts as 0 on a bounded set. */
  boolean isHopeless(StageRecord stage, long iterations, Measures measures, double norm) {
    boolean hopeful =
        problem.own.bounded
            && !certifier.monotonicity.isBroken()
            && measures.stageError > ERROR_FLOOR + NOISE_MARGIN * measures.stageNoise;
    long allowed =
        Math.max(
            hopeful ? HOPEFUL_PATIENCE * patience : patience,
            IDLE_PER_PRODUCTIVE * stage.productive());
    return norm > ESCAPED * scales.length || stage.idle(iterations) > allowed;
  }

  /** Tells whether the iterates of a hopeless stage have run away. That alone proves nothing. */
  boolean hasGrown(StageRecord stage, double norm) {
    return norm > FAR_OUT * scales.length || norm > GROWN * stage.normAtGain();
  }

  /** Tells whether a ball that holds no solution is so large that the run has diverged. */
  boolean isOutOfReach(double radius) {
    return radius > ESCAPED * scales.length;
  }

  /** Tells whether a solve that was given no iteration limit has run long enough. */
  boolean isOutOfIterations(long iterations) {
    return problem.settings.iterationLimit == Long.MAX_VALUE
        && iterations >= Math.max(LEAST_ITERATION_LIMIT, PATIENCES_PER_SOLVE * patience);
  }
}
