package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Checker;
import dev.bivi.method.check.CriterionSize;
import dev.bivi.method.check.Gaps;
import dev.bivi.method.check.Shortfall;
import dev.bivi.method.check.Sizes;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;

/**
 * Measures iterates by the checker's formulas, but with sizes that it renews only now and then. It
 * steers the routes, and proves nothing.
 */
final class Gauge {
  /** Sizes that are too small would hide progress, so none are kept for more calls. */
  private static final int MOST_REUSES = 32;

  /** They are also renewed when the progress has changed by this factor. */
  private static final double STALE = 1000;

  /** A stage whose witness breaks a constraint has at least this error, so early ones may. */
  private static final double UNMET_ERROR = 3e-4;

  /** Theory gives no hope for an error within this multiple of its rounding. */
  static final double NOISE_MARGIN = 100;

  /** What rounding adds to the latest {@link #stageError}. */
  double noise;

  final Sizes sizes;
  final Shortfall shortfall;
  final CriterionSize criterion;

  private final WorkingProblem problem;
  private final Gaps gaps;
  private int reuses;
  private double atRenewal;

  Gauge(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    sizes =
        new Sizes(
            problem, scaling, new double[problem.lower.isVouchedFor() ? 0 : problem.set.dimension]);
    gaps = new Gaps(problem, scaling, sizes);
    criterion = new CriterionSize(problem, sizes);
    shortfall = new Shortfall(problem, scaling, sizes);
  }

  void renew() {
    reuses = MOST_REUSES;
  }

  /** Measures the feasible point x, where F is {@code fx}. */
  void measure(double[] x, double[] fx, Certificate out) {
    out.clear();
    if (!Double.isFinite(problem.vectors.dot(x, fx))) {
      return;
    }
    boolean fresh = reuses++ < MOST_REUSES;
    if (fresh) {
      gaps.measure(x, fx, out);
      fresh =
          out.progress == 0
              || (out.progress > atRenewal / STALE && out.progress < atRenewal * STALE);
    }
    if (!fresh) {
      sizes.takeAt(x, fx);
      gaps.measure(x, fx, out);
      atRenewal = out.progress;
      reuses = 0;
    }
    out.objective = problem.selects ? problem.upper.value(x, problem.scratch[2]) : Double.NaN;
  }

  /** Measures y likewise, and returns about its distance from the solution of F + ηH. */
  double stageError(double[] y, double[] fy, double eta, Certificate out) {
    measure(y, fy, out);
    noise = 0;
    if (eta == 0 || Double.isNaN(out.progress)) {
      return out.progress;
    }
    criterion.measure(y, out);
    shortfall.estimate(y, fy, eta);
    double error = asDistance(Math.max(0, shortfall.near) / out.criterionSize);
    noise = asDistance(shortfall.noise / out.criterionSize);
    return out.breach > Checker.MET ? Math.max(error, Math.sqrt(out.breach) + UNMET_ERROR) : error;
  }

  private double asDistance(double excess) {
    return problem.upper.isStronglyConvex() ? Math.sqrt(excess) : excess;
  }
}
