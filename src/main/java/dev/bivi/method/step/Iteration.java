package dev.bivi.method.step;

import dev.bivi.method.geometry.Metric;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.runtime.Schedules;
import dev.bivi.method.runtime.Stopwatch;

/**
 * Steps 1 to 3 of Algorithm 2, with G = F + ηH. A policy chooses α, λ and η, and {@link
 * ErgodicMean} is step 4. Each line is one pass over the shards, which does all its work on a shard
 * while that is in the cache.
 */
public final class Iteration {
  public Point x;
  public Point xPrevious;
  public final Point y;

  /** The point w′, the projection of w onto Ω. */
  public double[] wSafe;

  /** G(w′), with F(w′). */
  public final Regularized gw;

  /** G(y), with F(y). */
  public final Regularized gy;

  /** What a policy needs to judge an attempt. It is taken for the automatic method only. */
  public final StepTest test;

  /** Whether w′ and G(w′) are finite. If not, a shorter step cannot help. */
  public boolean wIsFinite;

  Point xNext;

  /** The dual of w. */
  double[] w;

  double alpha;

  private double eta;
  private final Point first;
  private final Stopwatch stopwatch;
  private final Extrapolation extrapolation;
  private final Prox predictor;
  private final Prox corrector;

  public Iteration(WorkingProblem problem) {
    Metric metric = problem.metric;
    stopwatch = problem.stopwatch;
    first = metric.point();
    x = first;
    xPrevious = metric.point();
    xNext = metric.point();
    y = metric.point();
    w = x.dual;
    wSafe = x.primal;
    gw = new Regularized(problem);
    gy = new Regularized(problem);
    test = new StepTest(problem, this);

    // With given schedules nothing reads the dual of y. Nor need x be more than a dual, unless the
    // inertia adapts to it or w′ is made without projecting onto X.
    Schedules schedules = problem.settings.schedules;
    boolean onlyDual =
        schedules != null
            && schedules.allowance() == null
            && problem.settings.omega.isFeasibleSet();
    extrapolation = new Extrapolation(problem, onlyDual);
    if (schedules == null) {
      predictor = new Prox(problem, Point.Form.BOTH, test::measureY);
      corrector = new Prox(problem, Point.Form.BOTH, test::measureXNext);
    } else {
      predictor = new Prox(problem, Point.Form.PRIMAL, null);
      corrector = new Prox(problem, onlyDual ? Point.Form.DUAL : Point.Form.BOTH, null);
    }
  }

  /** Takes steps 1 and 2, and evaluates G(w′). */
  public void extrapolate(double alpha, double eta) {
    this.alpha = alpha;
    this.eta = eta;
    w = alpha == 0 ? x.dual : extrapolation.w;
    wSafe = alpha == 0 ? x.primal : extrapolation.wSafe;
    wIsFinite = extrapolation.apply(x, xPrevious, alpha); // steps 1 and 2: w and w′
    if (wIsFinite) {
      gw.at(wSafe, eta);
    }
  }

  /** Takes step 3. Returns false, with no call of F at a bad point, if something overflows. */
  public boolean attempt(double lambda) {
    if (!wIsFinite) {
      return false;
    }
    if (!predictor.prox(w, lambda, gw, y)) { // y = prox(w, λG(w′))
      wIsFinite = gw.isFinite();
      return false;
    }
    return corrector.prox(w, lambda, gy.at(y.primal, eta), xNext); // x⁺ = prox(w, λG(y))
  }

  /** Accepts the attempt. */
  public void advance() {
    Point spare = xPrevious;
    xPrevious = x;
    x = xNext;
    xNext = spare;
    stopwatch.enter(Stopwatch.Phase.OTHER);
  }

  /** Gives {@link #x} its primal, which a run with schedules may have left out. */
  public void completeX() {
    extrapolation.complete(x);
  }

  /** Returns the point to start from, which is never among the {@link #idleVectors}. */
  public Point rewind() {
    while (x != first) {
      advance();
    }
    return first;
  }

  /** Returns the given vectors and the six that hold nothing before the first step. */
  public double[][] idleVectors(double[] one, double[] another) {
    return new double[][] {
      one,
      another,
      xPrevious.primal,
      xNext.primal,
      y.primal,
      extrapolation.wSafe,
      extrapolation.w,
      gw.f
    };
  }
}
