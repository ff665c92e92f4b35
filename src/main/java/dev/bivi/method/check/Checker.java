package dev.bivi.method.check;

import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import org.jspecify.annotations.Nullable;

/**
 * Gives the certificates of a point and a witness, and alone says whether they meet the tolerances.
 * It evaluates F itself and remembers nothing, so a poor proposal gets a weak bound and never a
 * false one.
 */
public final class Checker {
  /** A witness must meet each linear constraint to this share of its terms. */
  public static final double MET = 1e-10;

  /** A point lies in X if its bounds hold and its masses are right to this share. */
  private static final double MASS = 1e-9;

  /** Allows for the rounding of f itself. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  /** Estimates the distance from a point to a solution. */
  @FunctionalInterface
  public interface Distance {
    Distance NONE = (x, relativeGap) -> Double.NaN;

    /** Returns NaN if there is no estimate, and +∞ if the search for one was cut short. */
    double from(double[] x, double relativeGap);
  }

  private final WorkingProblem problem;
  private final Distance distance;
  private final Sizes sizes;
  private final Gaps gaps;
  private final CriterionSize criterion;
  private final Shortfall shortfall;
  private final PreciseValue precise;
  private final Certificate ofWitness = new Certificate();
  private final double[] value;

  public Checker(WorkingProblem problem, Scaling scaling, Distance distance) {
    this.problem = problem;
    this.distance = distance;
    value = problem.scratch[0];
    sizes = new Sizes(problem, scaling, problem.scratch[1]);
    gaps = new Gaps(problem, scaling, sizes);
    criterion = new CriterionSize(problem, sizes);
    shortfall = new Shortfall(problem, scaling, sizes);
    precise = new PreciseValue(problem);
  }

  /** Writes all that needs no witness. A point outside X, or where F is not finite, gets NaN. */
  public void judge(double[] x, Certificate out) {
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    out.clear();
    if (evaluate(x)) {
      sizes.takeAt(x, value);
      gaps.measure(x, value, out);
      if (problem.selects) {
        criterion.measure(x, out);
      }
    }
    problem.stopwatch.enter(outer);
  }

  /** Writes the bounds that a witness gives for a point that has been judged. */
  public void bound(double[] x, Testimony witness, Certificate out) {
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    out.excess = Double.POSITIVE_INFINITY;
    out.nearExcess = Double.POSITIVE_INFINITY;
    double[] y = witness.point;
    if (witness.eta > 0 && isAdmissible(witness)) {
      shortfall.prove(witness, value, x);
      double rise = rise(x, y, out);
      out.rise = rise;
      out.excess = atLeastZero(rise + shortfall.proven);
      out.nearExcess = atLeastZero(rise + shortfall.near);
    }
    problem.stopwatch.enter(outer);
  }

  private static double atLeastZero(double bound) {
    return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : Math.max(0, bound);
  }

  /** Evaluates F and its sizes at a witness, and tells whether monotonicity says anything there. */
  private boolean isAdmissible(Testimony witness) {
    double[] y = witness.point;
    double[] correction = witness.correction();
    boolean needsF = witness.eta < Double.POSITIVE_INFINITY;
    if (!problem.set.hasBoxes && !needsF) {
      return liesInX(y, null);
    }
    if (!evaluate(y)) {
      return false;
    }
    if (problem.set.hasBoxes || !sizes.takeFromMatrix(y)) {
      sizes.takeAt(y, value);
    }
    if (correction != null && !(liesInX(y, correction) && precise.take(y, correction, value))) {
      return false;
    }
    if (problem.constrained == null || !needsF) {
      return true;
    }
    gaps.measure(y, value, ofWitness);
    return ofWitness.breach <= MET;
  }

  /** Returns f(x) − f(y), rounded up. Where H is no gradient, f is ⟨H(x), ·⟩. */
  private double rise(double[] x, double[] y, Certificate ofX) {
    double[] work = problem.scratch[2];
    double rounding = ROUNDING * ofX.criterionSize;
    if (problem.upper.hasValue) {
      double atY = problem.upper.value(y, work);
      return ofX.objective - atY + rounding + ROUNDING * Math.abs(atY);
    }
    problem.upper.apply(x, work);
    return problem.ownVectors.dot(work, x) - problem.ownVectors.dot(work, y) + rounding;
  }

  private boolean evaluate(double[] x) {
    if (!liesInX(x, null)) {
      return false;
    }
    problem.lower.apply(x, value);
    return Double.isFinite(problem.vectors.dot(x, value));
  }

  private boolean liesInX(double[] x, double @Nullable [] correction) {
    boolean inside = true;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        double change = correction == null ? 0 : correction[i];
        inside &= change >= region.lower(i) - x[i] && change <= region.upper(i) - x[i];
      }
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        double excess = PreciseValue.excessMass(region, group, x, correction);
        inside &= Math.abs(excess) <= MASS * region.extent(group, x);
      }
    }
    return inside;
  }

  /** Adds the estimate of the distance, where that is the last thing that is needed. */
  public void complete(double[] x, Certificate certificate) {
    boolean needed = problem.own.hasBoxes && Double.isNaN(certificate.distance);
    if (needed && accepts(certificate)) {
      Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
      certificate.distance = distance.from(x, certificate.relativeGap);
      problem.stopwatch.enter(outer);
    }
  }

  /** Tells whether the gap is as small as was asked for. */
  public boolean isEquilibrium(Certificate certificate) {
    Settings settings = problem.settings;
    return settings.within > 0
        ? certificate.gap <= settings.within && certificate.breach <= settings.tolerance
        : certificate.relativeGap <= settings.tolerance;
  }

  /** Returns the most that f may lie above the best. */
  public double allowedExcess(Certificate certificate) {
    return problem.settings.selectionTolerance * certificate.criterionSize;
  }

  /** Tells whether a {@linkplain #complete complete} certificate meets every tolerance. */
  public boolean accepts(Certificate certificate) {
    // A residual can be the square of an error.
    double mostDistance = Math.sqrt(problem.settings.tolerance);
    return isEquilibrium(certificate)
        && (!problem.selects || certificate.nearExcess <= allowedExcess(certificate))
        && !(certificate.distance > mostDistance);
  }

  /** Tells whether the selection's tolerance is met among all equilibria, and not only near x. */
  public boolean isProven(Certificate certificate) {
    return certificate.excess <= allowedExcess(certificate);
  }

  /** Returns ‖x − P(x − F(x))‖, at the price of an evaluation. */
  public double naturalResidual(double[] x) {
    return evaluate(x) ? gaps.naturalResidual(x, value) : Double.NaN;
  }
}
