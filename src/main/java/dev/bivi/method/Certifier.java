package dev.bivi.method;

/**
 * Computes the certificates, in the problem's own terms and from the point alone. Every point it
 * sees with η > 0 adds a lower bound on f*, and it keeps the best.
 */
final class Certifier {
  /** Allows for the rounding in F and in the sums, which division by η magnifies. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  final Scales scales;
  final MonotonicityWatch monotonicity;

  private final Setup setup;
  private final Vectors vectors;
  private final UpperLevel upper;
  private final double[] sum;
  private final double[] work;
  private double lowerBound;

  Certifier(Setup setup, Iteration iteration) {
    this.setup = setup;
    vectors = setup.vectors;
    upper = setup.upper;
    sum = setup.space.vector();
    work = setup.space.vector();
    scales = new Scales(setup, iteration.trial.primal, iteration.trialForce, sum, work);
    monotonicity = new MonotonicityWatch(setup, scales, sum, work);
  }

  /** Starts a solve. Returns false if an operator is not finite at the reference points. */
  boolean begin() {
    lowerBound = Double.NEGATIVE_INFINITY;
    monotonicity.reset();
    return scales.measure();
  }

  /** Measures the feasible point x, where F(x) is {@code force}. */
  void measure(double[] x, double[] force, double eta, Measures out) {
    Stopwatch.Phase outer = setup.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    out.clear();
    if (Double.isFinite(vectors.dot(x, force))) {
      measureGap(x, force, out);
      out.stageError = out.relativeGap;
      if (setup.selects) {
        out.objective = upper.value(x, work);
        if (eta > 0) {
          measureStage(x, force, eta, out);
        }
      }
    }
    setup.stopwatch.enter(outer);
  }

  private void measureGap(double[] x, double[] force, Measures out) {
    if (setup.space.bounded) {
      out.gap = Math.max(0, vectors.gap(x, force));
      if (scales.gap == 0 && out.gap > 0) {
        scales.gap = vectors.range(force);
      }
      out.relativeGap = out.gap == 0 ? 0 : out.gap / scales.gap;
      if (setup.space.loose) {
        // A far bound inflates the scale, and would hide errors toward the near one.
        double move = vectors.naturalResidual(x, 1 / scales.slope, force, work);
        out.relativeGap =
            Math.max(out.relativeGap, move / Math.max(scales.length, vectors.norm(x)));
      }
    } else {
      out.gap = naturalResidual(x, force);
      double move = vectors.naturalResidual(x, 1 / scales.slope, force, work);
      double norm = vectors.norm(x);
      // Far out, F's own terms cancel and can round to a false zero.
      double doubt = ROUNDING * Math.max(0, norm - scales.length);
      out.relativeGap = (move + doubt) / scales.lengthAt(norm);
    }
  }

  double naturalResidual(double[] x, double[] force) {
    return vectors.naturalResidual(x, 1, force, work);
  }

  private void measureStage(double[] x, double[] force, double eta, Measures out) {
    double noise = ROUNDING * (scales.gap + vectors.absoluteDot(x, force)) / eta;
    if (!upper.isCertifiable()) {
      upper.apply(x, sum);
      vectors.add(force, eta, sum, sum);
      double move = vectors.naturalResidual(x, 1 / scales.slope, sum, work);
      out.stageError = move * scales.slope / eta * scales.length / scales.criterion;
      out.stageNoise = noise / scales.criterion;
      return;
    }
    double error = Math.max(0, upper.error(x, force, 1 / eta, sum, work));
    out.ownBound = error + noise;
    raiseLowerBound(out.objective, out.ownBound);
    double scale = scales.selection(out.objective);
    out.stageError = upper.isStronglyConvex() ? Math.sqrt(error / scale) : error / scale;
    out.stageNoise = upper.isStronglyConvex() ? Math.sqrt(noise / scale) : noise / scale;
  }

  /** Adds the bound that ignores F, which is the best when f's own minimum is an equilibrium. */
  void boundWithoutF(double[] x, double[] force, Measures measures) {
    if (setup.selects && upper.isCertifiable()) {
      double bound = Math.max(0, upper.error(x, force, 0, sum, work));
      raiseLowerBound(measures.objective, bound);
      if (!(measures.ownBound <= bound)) {
        measures.ownBound = bound;
      }
    }
  }

  private void raiseLowerBound(double objective, double bound) {
    double candidate = objective - bound - ROUNDING * Math.abs(objective);
    if (candidate > lowerBound) {
      lowerBound = candidate;
    }
  }

  /** Returns the proven bound on f(x) − f*, or NaN where there is none. */
  double selectionGap(Measures measures) {
    if (!setup.selects || monotonicity.isBroken()) {
      return Double.NaN;
    }
    double bound =
        upper.hasValue() ? Math.max(0, measures.objective - lowerBound) : measures.ownBound;
    return Double.isFinite(bound) ? bound : Double.NaN;
  }

  /** Tells whether the point meets every tolerance. Its measures were taken at {@code eta}. */
  boolean proves(Measures measures, double eta) {
    if (!(measures.relativeGap <= setup.settings.tolerance)) {
      return false;
    }
    if (!setup.selects) {
      return true;
    }
    double tolerance = setup.settings.selectionTolerance;
    if (upper.isCertifiable()) {
      return selectionGap(measures) <= tolerance * scales.selection(measures.objective);
    }
    return !monotonicity.isBroken()
        && eta > 0
        && measures.stageError + measures.stageNoise <= tolerance;
  }
}
