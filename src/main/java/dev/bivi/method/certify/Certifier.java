package dev.bivi.method.certify;

import dev.bivi.method.operator.UpperLevel;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.Iteration;
import dev.bivi.method.step.WorkingProblem;
import org.jspecify.annotations.Nullable;

/**
 * Computes the certificates, in the problem's own terms and from the point alone. Every point it
 * sees with η > 0 adds a lower bound on f*, and it keeps the best.
 */
public final class Certifier {
  /** Allows for the rounding in F and in the sums, which division by η magnifies. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** A point bounds f* only if it meets each linear constraint to this share of its terms. */
  private static final double MET = 1e-10;

  public final Scales scales;
  public final MonotonicityWatch monotonicity;

  private final WorkingProblem problem;
  private final Vectors vectors;
  private final UpperLevel upper;
  private final double[] sum;
  private final double[] work;
  private final @Nullable RowCriterion rows;
  private final @Nullable StageResidual stageResidual;
  private final @Nullable RegretCriterion regrets;
  private final ConstraintTerms constraints;
  private double lowerBound;

  public Certifier(WorkingProblem problem, Iteration iteration) {
    this.problem = problem;
    vectors = problem.vectors;
    upper = problem.upper;
    constraints = new ConstraintTerms(problem);
    sum = problem.set.vector();
    work = problem.set.vector();
    scales = new Scales(problem, iteration.y.primal, iteration.gy.f, sum, work);
    monotonicity = new MonotonicityWatch(problem, scales, sum, work);
    rows = problem.set.hasBoxes ? new RowCriterion(problem, scales, sum, work) : null;
    stageResidual = rows == null ? null : new StageResidual(problem, scales, rows);
    boolean vouched = problem.lower.isVouchedFor();
    regrets = rows != null || vouched ? null : new RegretCriterion(problem, sum, work);
  }

  /** Starts a solve. Returns false if an operator is not finite at the reference points. */
  public boolean begin() {
    lowerBound = Double.NEGATIVE_INFINITY;
    monotonicity.reset();
    if (regrets != null) {
      regrets.begin();
    }
    boolean finite = scales.measure();
    if (finite && rows != null) {
      rows.begin();
    }
    return finite;
  }

  /** Measures the feasible point x, where F(x) is {@code fx}. */
  public void measure(double[] x, double[] fx, double eta, Measures out) {
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.CERTIFICATES);
    out.clear();
    if (Double.isFinite(vectors.dot(x, fx))) {
      measureGap(x, fx, out);
      if (problem.selects) {
        out.objective = upper.value(x, work);
        out.selectionScale = scales.selectionAt(x, out.objective, sum);
        if (eta > 0) {
          measureStage(x, fx, eta, out);
        }
      }
    }
    problem.stopwatch.enter(outer);
  }

  private void measureGap(double[] x, double[] fx, Measures out) {
    out.gap =
        problem.own.bounded
            ? Math.max(0, problem.ownVectors.gap(x, fx)) + constraints.slackness(x, fx)
            : naturalResidual(x, fx);
    if (rows != null) {
      out.relativeGap = rows.measure(x, fx);
      out.stageError = rows.progress();
      return;
    }
    if (scales.gap == 0 && out.gap > 0) {
      scales.gap = vectors.range(fx);
    }
    if (out.gap == 0) {
      out.relativeGap = 0;
    } else {
      out.relativeGap = regrets != null ? regrets.measure(x, fx) : out.gap / scales.gap;
    }
    out.stageError = out.relativeGap;
  }

  public double naturalResidual(double[] x, double[] fx) {
    return vectors.naturalResidual(x, 1, fx, work);
  }

  private void measureStage(double[] x, double[] fx, double eta, Measures out) {
    if (stageResidual != null && !upper.isCertifiable()) {
      upper.apply(x, work);
      vectors.add(fx, eta, work, sum);
      stageResidual.measure(x, work, sum, eta, out);
      return;
    }
    double noise = ROUNDING * scales.termsAt(x, fx) / eta;
    double error = Math.max(0, upper.error(x, fx, 1 / eta, sum, work));
    error += constraints.slackness(x, fx) / eta;
    double breach = rows == null ? 0 : rows.breach();
    out.ownBound = breach <= MET ? error + noise : Double.POSITIVE_INFINITY;
    raiseLowerBound(out.objective, out.ownBound);
    double scale = out.selectionScale;
    out.stageError = upper.isStronglyConvex() ? Math.sqrt(error / scale) : error / scale;
    out.stageNoise = upper.isStronglyConvex() ? Math.sqrt(noise / scale) : noise / scale;
    if (breach > MET) {
      // Only the accurate stages need to give a bound.
      out.stageError = Math.max(out.stageError, Math.sqrt(breach) + Math.sqrt(1e3 * MET));
    }
  }

  /** Adds the bound of a point that is no candidate for the answer. */
  public void addWitness(double[] y, double[] fy, double eta) {
    double noise = ROUNDING * scales.termsAt(y, fy) / eta;
    double error = Math.max(0, upper.error(y, fy, 1 / eta, sum, work));
    raiseLowerBound(upper.value(y, work), error + noise);
  }

  /** Adds the bound that ignores F, which is the best when f's own minimum is an equilibrium. */
  public void boundWithoutF(double[] x, double[] fx, Measures measures) {
    addBound(x, fx, 0, 0, measures);
  }

  /**
   * Adds the bound of the stages' limit at an equilibrium x, where F / η tends to {@code limit}.
   */
  public void boundByLimit(double[] x, double[] limit, double rounding, Measures measures) {
    if (constraints.holdsMultipliers(x, limit)) {
      addBound(x, limit, 1, rounding, measures);
    }
  }

  private void addBound(double[] x, double[] g, double weight, double rounding, Measures measures) {
    if (problem.selects && upper.isCertifiable()) {
      double bound = Math.max(0, upper.error(x, g, weight, sum, work)) + rounding;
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
  public double selectionGap(Measures measures) {
    if (!problem.selects || monotonicity.isBroken()) {
      return Double.NaN;
    }
    double bound =
        upper.hasValue() ? Math.max(0, measures.objective - lowerBound) : measures.ownBound;
    return Double.isFinite(bound) ? bound : Double.NaN;
  }
}
