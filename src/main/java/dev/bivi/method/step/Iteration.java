package dev.bivi.method.step;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Descend;
import dev.bivi.kernel.internal.loop.DifferenceDot;
import dev.bivi.kernel.internal.loop.Inertia;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.kernel.internal.loop.WeightedDifferenceDot;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.geometry.Metric;
import dev.bivi.method.geometry.Mirror;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.geometry.RegionMirror;
import dev.bivi.method.operator.LowerLevel;
import dev.bivi.method.operator.UpperLevel;
import dev.bivi.method.runtime.SafeguardSet;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.ShardedSet;

/**
 * The step of Algorithm 2, with G = F + ηH: extrapolate to w, safeguard it to w′, then take y =
 * prox(w, λG(w′)) and x⁺ = prox(w, λG(y)). A policy chooses α, λ and η.
 */
public final class Iteration {
  private final Metric metric;
  private final LowerLevel lower;
  private final UpperLevel upper;
  private final Stopwatch stopwatch;
  private final SafeguardSet omega;

  /** Entropy has no Lipschitz gradient, so the automatic method keeps it in the prox. */
  private final boolean entropyInProx;

  /** The iterates x and x⁻, and y with F(y). */
  public Point current;

  public Point previous;
  public final Point trial;
  public final double[] fy;

  /** The point w′ and F(w′). */
  public double[] anchor;

  public final double[] fwSafe;

  /** λ⟨G(y) − G(w′), y − x⁺⟩, which a safe step keeps below {@link #distance}. */
  public double coupling;

  /** D(x⁺, y) + D(y, w). */
  public double distance;

  /** Positive when the step went against the last move. */
  public double turn;

  public boolean anchorIsFinite;

  private final Point first;
  private Point next;
  private final Point safeguarded;
  private final double[] extrapolated;
  private final double[] anchorSum;
  private final double[] trialSum;
  private final double[] secondTerms;
  private final double[] thirdTerms;
  private final ShardedSet.Pass extrapolatePass = this::extrapolateShard;
  private final ShardedSet.Pass predictPass = this::predictShard;
  private final ShardedSet.Pass correctPass = this::correctShard;

  /** The dual of w. */
  private double[] base;

  private double inertia;
  private double eta;
  private double step;
  private boolean explicitUpper;
  private boolean firstAttempt;

  public Iteration(WorkingProblem problem, SafeguardSet omega, boolean entropyInProx) {
    ShardedSet set = problem.set;
    metric = problem.metric;
    lower = problem.lower;
    upper = problem.upper;
    stopwatch = problem.stopwatch;
    this.omega = omega;
    this.entropyInProx = entropyInProx;
    first = metric.point();
    current = first;
    previous = metric.point();
    next = metric.point();
    trial = metric.point();
    safeguarded = metric.point();
    extrapolated = set.vector();
    fwSafe = set.vector();
    fy = set.vector();
    boolean needsSums = problem.selects && !entropyInProx;
    anchorSum = needsSums ? set.vector() : fwSafe;
    trialSum = needsSums ? set.vector() : fy;
    secondTerms = new double[metric.mirrors.length];
    thirdTerms = new double[metric.mirrors.length];
    base = current.dual;
    anchor = current.primal;
  }

  /** Returns the given vectors and the six that hold nothing before the first step. */
  public double[][] idleVectors(double[] one, double[] another) {
    return new double[][] {
      one,
      another,
      previous.primal,
      next.primal,
      trial.primal,
      safeguarded.primal,
      extrapolated,
      fwSafe
    };
  }

  /** Returns the point to start from, which is never among the {@link #idleVectors}. */
  public Point rewind() {
    while (current != first) {
      advance();
    }
    return first;
  }

  /** Finds w and w′, and evaluates the operators at w′. */
  public void extrapolate(double alpha, double regularization) {
    inertia = alpha;
    eta = regularization;
    explicitUpper = eta > 0 && anchorSum != fwSafe;
    firstAttempt = true;
    base = alpha == 0 ? current.dual : extrapolated;
    anchor = alpha == 0 ? current.primal : safeguarded.primal;
    if (alpha != 0) {
      stopwatch.enter(Stopwatch.Phase.EXTRAPOLATION);
      anchorIsFinite = Double.isFinite(metric.sum(extrapolatePass));
      if (!anchorIsFinite) {
        return;
      }
      Operator projection = omega.projection();
      if (projection != null) {
        projection.apply(anchor, next.primal);
        System.arraycopy(next.primal, 0, anchor, 0, anchor.length);
      }
    }
    anchorIsFinite = true;
    evaluate(anchor, fwSafe, anchorSum);
  }

  /** Takes both prox steps. Returns false, with no call of F at a bad point, if one overflows. */
  public boolean attempt(double stepSize) {
    if (!anchorIsFinite) {
      return false;
    }
    step = stepSize;
    stopwatch.enter(Stopwatch.Phase.PROX);
    distance = metric.sum(predictPass);
    anchorIsFinite =
        !firstAttempt || Double.isFinite(ShardedSet.total(secondTerms, secondTerms.length));
    firstAttempt = false;
    if (!anchorIsFinite || !Double.isFinite(distance)) {
      return false;
    }
    evaluate(trial.primal, fy, trialSum);
    distance += metric.sum(correctPass);
    coupling = step * ShardedSet.total(secondTerms, secondTerms.length);
    turn = ShardedSet.total(thirdTerms, thirdTerms.length);
    return Double.isFinite(distance + coupling);
  }

  /** Accepts the attempt. */
  public void advance() {
    Point spare = previous;
    previous = current;
    current = next;
    next = spare;
    stopwatch.enter(Stopwatch.Phase.OTHER);
  }

  private void evaluate(double[] x, double[] fx, double[] sum) {
    lower.apply(x, fx);
    if (explicitUpper) {
      Stopwatch.Phase outer = stopwatch.enter(Stopwatch.Phase.OPERATOR);
      upper.prepare(x, sum);
      stopwatch.enter(outer);
    }
  }

  private double extrapolateShard(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Mirror mirror = metric.mirrors[shard];
    Inertia.apply(ops, current.dual, previous.dual, inertia, extrapolated, mirror.from, mirror.to);
    if (omega.wholeDomain() || omega.projection() != null) {
      mirror.invert(ops, extrapolated, safeguarded.primal);
    } else {
      int length = mirror.to - mirror.from;
      System.arraycopy(extrapolated, mirror.from, safeguarded.dual, mirror.from, length);
      mirror.project(ops, scratch, safeguarded);
    }
    return Sum.of(ops, safeguarded.primal, mirror.from, mirror.to);
  }

  private double predictShard(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Mirror mirror = metric.mirrors[shard];
    double[] g = explicitUpper ? anchorSum : fwSafe;
    if (firstAttempt) {
      addUpper(ops, mirror, anchor, fwSafe, g);
      secondTerms[shard] = Sum.of(ops, g, mirror.from, mirror.to);
    }
    prox(ops, scratch, mirror, g, trial);
    return mirror.distance(ops, metric.weight, trial, base, anchor);
  }

  private double correctShard(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Mirror mirror = metric.mirrors[shard];
    int from = mirror.from;
    int to = mirror.to;
    double[] g = explicitUpper ? trialSum : fy;
    addUpper(ops, mirror, trial.primal, fy, g);
    prox(ops, scratch, mirror, g, next);
    double[] earlier = explicitUpper ? anchorSum : fwSafe;
    secondTerms[shard] = DifferenceDot.of(ops, g, earlier, trial.primal, next.primal, from, to);
    thirdTerms[shard] =
        inertia == 0
            ? 0
            : WeightedDifferenceDot.of(
                ops, metric.weight, base, next.dual, next.primal, current.primal, from, to);
    return mirror.distance(ops, metric.weight, next, trial.dual, trial.primal);
  }

  private void addUpper(Dispatch ops, Mirror mirror, double[] x, double[] fx, double[] g) {
    if (explicitUpper) {
      upper.finish(ops, mirror.from, mirror.to, x, g);
      Combine.apply(ops, 1, fx, eta, g, g, mirror.from, mirror.to);
    }
  }

  private void prox(
      Dispatch ops, SimplexOps.Scratch scratch, Mirror mirror, double[] g, Point out) {
    Descend.apply(ops, 1, base, step, metric.rate, g, out.dual, mirror.from, mirror.to);
    if (entropyInProx && eta > 0 && mirror instanceof RegionMirror builtIn) {
      builtIn.projectWithEntropy(ops, scratch, out, step * eta, metric.rate, current.primal);
    } else {
      mirror.project(ops, scratch, out);
    }
  }
}
