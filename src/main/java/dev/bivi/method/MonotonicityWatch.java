package dev.bivi.method;

/** Looks for pairs of points with ⟨F(a) − F(b), a − b⟩ < 0 beyond rounding, and the same for H. */
final class MonotonicityWatch {
  /** Matrices printed to six or seven digits have negative eigenvalues of this relative size. */
  private static final double DATA_ROUNDING = 1e-6;

  private static final double ARITHMETIC_ROUNDING = 1e-11;

  private final Setup setup;
  private final Scales scales;
  private final double[] first;
  private final double[] second;
  private final boolean lowerKnownBroken;
  private final boolean upperKnownBroken;
  private boolean lowerBroken;
  private boolean upperBroken;

  MonotonicityWatch(Setup setup, Scales scales, double[] first, double[] second) {
    this.setup = setup;
    this.scales = scales;
    this.first = first;
    this.second = second;
    // Only a selection's certificate rests on monotonicity, so only then is a proof worth its cost.
    ModelOperator model = setup.lower.model;
    lowerKnownBroken = setup.selects && model != null && model.isProvablyNotMonotone(setup.space);
    upperKnownBroken =
        setup.upper instanceof GeneralLevel general && general.isProvablyNotMonotone();
  }

  void reset() {
    lowerBroken = lowerKnownBroken;
    upperBroken = upperKnownBroken;
  }

  boolean isBroken() {
    return lowerBroken || upperBroken;
  }

  /** Names the operator that failed. */
  String culprit() {
    return lowerBroken ? "the operator F" : "the selection operator H";
  }

  void inspect(double[] a, double[] forceA, double[] b, double[] forceB) {
    if (isBroken() || setup.lower.isVouchedFor()) {
      return;
    }
    Stopwatch.Phase outer = setup.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    lowerBroken = decreases(a, forceA, b, forceB, scales.slope);
    if (setup.selects && setup.upper instanceof GeneralLevel) {
      setup.upper.apply(a, first);
      setup.upper.apply(b, second);
      upperBroken = decreases(a, first, b, second, scales.upperSlope);
    }
    setup.stopwatch.enter(outer);
  }

  private boolean decreases(double[] a, double[] atA, double[] b, double[] atB, double slope) {
    Vectors vectors = setup.vectors;
    double product = vectors.differenceDot(atA, atB, a, b);
    if (!(product < 0)) {
      return false;
    }
    double apart = vectors.distance(a, b);
    double steepest = Math.max(slope, vectors.distance(atA, atB) / apart);
    double values = steepest * vectors.norm(a) + vectors.norm(atA);
    return -product > apart * (DATA_ROUNDING * steepest * apart + ARITHMETIC_ROUNDING * values);
  }
}
