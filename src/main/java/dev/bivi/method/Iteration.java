package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.Primitives;
import dev.bivi.kernel.internal.SimplexOps;

/**
 * The step of Algorithm 2, with G = F + ηH: extrapolate to w, safeguard it to w′, then take y =
 * prox(w, λG(w′)) and x⁺ = prox(w, λG(y)). A policy chooses α, λ and η.
 */
final class Iteration {
  private final Metric metric;
  private final LowerLevel lower;
  private final UpperLevel upper;
  private final Stopwatch stopwatch;
  private final Guard guard;

  /** Entropy has no Lipschitz gradient, so the automatic method keeps it in the prox. */
  private final boolean entropyInProx;

  /** The iterates x and x⁻, and y with F(y). */
  Point current;

  Point previous;
  final Point trial;
  final double[] trialForce;

  /** The point w′ and F(w′). */
  double[] anchor;

  final double[] anchorForce;

  /** λ⟨G(y) − G(w′), y − x⁺⟩, which a safe step keeps below {@link #distance}. */
  double coupling;

  /** D(x⁺, y) + D(y, w). */
  double distance;

  /** Positive when the step went against the last move. */
  double turn;

  boolean anchorIsFinite;

  private final Point first;
  private Point next;
  private final Point safeguarded;
  private final double[] extrapolated;
  private final double[] anchorSum;
  private final double[] trialSum;
  private final double[] secondTerms;
  private final double[] thirdTerms;
  private final Space.Pass extrapolatePass = this::extrapolateShard;
  private final Space.Pass predictPass = this::predictShard;
  private final Space.Pass correctPass = this::correctShard;

  /** The dual of w. */
  private double[] base;

  private double inertia;
  private double eta;
  private double step;
  private boolean explicitUpper;
  private boolean firstAttempt;

  Iteration(Setup setup, Guard guard, boolean entropyInProx) {
    Space space = setup.space;
    metric = setup.metric;
    lower = setup.lower;
    upper = setup.upper;
    stopwatch = setup.stopwatch;
    this.guard = guard;
    this.entropyInProx = entropyInProx;
    first = metric.point();
    current = first;
    previous = metric.point();
    next = metric.point();
    trial = metric.point();
    safeguarded = metric.point();
    extrapolated = space.vector();
    anchorForce = space.vector();
    trialForce = space.vector();
    boolean needsSums = setup.selects && !entropyInProx;
    anchorSum = needsSums ? space.vector() : anchorForce;
    trialSum = needsSums ? space.vector() : trialForce;
    secondTerms = new double[metric.mirrors.length];
    thirdTerms = new double[metric.mirrors.length];
    base = current.dual;
    anchor = current.primal;
  }

  /** Returns the given vectors and the six that hold nothing before the first step. */
  double[][] idleVectors(double[] one, double[] another) {
    return new double[][] {
      one,
      another,
      previous.primal,
      next.primal,
      trial.primal,
      safeguarded.primal,
      extrapolated,
      anchorForce
    };
  }

  /** Returns the point to start from, which is never among the {@link #idleVectors}. */
  Point rewind() {
    while (current != first) {
      advance();
    }
    return first;
  }

  /** Finds w and w′, and evaluates the operators at w′. */
  void extrapolate(double alpha, double regularization) {
    inertia = alpha;
    eta = regularization;
    explicitUpper = eta > 0 && anchorSum != anchorForce;
    firstAttempt = true;
    base = alpha == 0 ? current.dual : extrapolated;
    anchor = alpha == 0 ? current.primal : safeguarded.primal;
    if (alpha != 0) {
      stopwatch.enter(Stopwatch.Phase.EXTRAPOLATION);
      anchorIsFinite = Double.isFinite(metric.sum(extrapolatePass));
      if (!anchorIsFinite) {
        return;
      }
      Operator projection = guard.projection();
      if (projection != null) {
        projection.apply(anchor, next.primal);
        System.arraycopy(next.primal, 0, anchor, 0, anchor.length);
      }
    }
    anchorIsFinite = true;
    evaluate(anchor, anchorForce, anchorSum);
  }

  /** Takes both prox steps. Returns false, with no call of F at a bad point, if one overflows. */
  boolean attempt(double stepSize) {
    if (!anchorIsFinite) {
      return false;
    }
    step = stepSize;
    stopwatch.enter(Stopwatch.Phase.PROX);
    distance = metric.sum(predictPass);
    anchorIsFinite = !firstAttempt || Double.isFinite(Space.total(secondTerms, secondTerms.length));
    firstAttempt = false;
    if (!anchorIsFinite || !Double.isFinite(distance)) {
      return false;
    }
    evaluate(trial.primal, trialForce, trialSum);
    distance += metric.sum(correctPass);
    coupling = step * Space.total(secondTerms, secondTerms.length);
    turn = Space.total(thirdTerms, thirdTerms.length);
    return Double.isFinite(distance + coupling);
  }

  /** Accepts the attempt. */
  void advance() {
    Point spare = previous;
    previous = current;
    current = next;
    next = spare;
    stopwatch.enter(Stopwatch.Phase.OTHER);
  }

  private void evaluate(double[] x, double[] force, double[] sum) {
    lower.apply(x, force);
    if (explicitUpper) {
      Stopwatch.Phase outer = stopwatch.enter(Stopwatch.Phase.OPERATOR);
      upper.prepare(x, sum);
      stopwatch.enter(outer);
    }
  }

  private double extrapolateShard(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Mirror mirror = metric.mirrors[shard];
    ops.inertia(current.dual, previous.dual, inertia, extrapolated, mirror.from, mirror.to);
    if (guard.wholeDomain() || guard.projection() != null) {
      mirror.invert(ops, extrapolated, safeguarded.primal);
    } else {
      int length = mirror.to - mirror.from;
      System.arraycopy(extrapolated, mirror.from, safeguarded.dual, mirror.from, length);
      mirror.project(ops, scratch, safeguarded);
    }
    return ops.sum(safeguarded.primal, mirror.from, mirror.to);
  }

  private double predictShard(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Mirror mirror = metric.mirrors[shard];
    double[] g = explicitUpper ? anchorSum : anchorForce;
    if (firstAttempt) {
      addUpper(ops, mirror, anchor, anchorForce, g);
      secondTerms[shard] = ops.sum(g, mirror.from, mirror.to);
    }
    prox(ops, scratch, mirror, g, trial);
    return mirror.distance(ops, metric.weight, trial, base, anchor);
  }

  private double correctShard(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Mirror mirror = metric.mirrors[shard];
    int from = mirror.from;
    int to = mirror.to;
    double[] g = explicitUpper ? trialSum : trialForce;
    addUpper(ops, mirror, trial.primal, trialForce, g);
    prox(ops, scratch, mirror, g, next);
    double[] earlier = explicitUpper ? anchorSum : anchorForce;
    secondTerms[shard] = ops.differenceDot(g, earlier, trial.primal, next.primal, from, to);
    thirdTerms[shard] =
        inertia == 0
            ? 0
            : ops.weightedDifferenceDot(
                metric.weight, base, next.dual, next.primal, current.primal, from, to);
    return mirror.distance(ops, metric.weight, next, trial.dual, trial.primal);
  }

  private void addUpper(Primitives ops, Mirror mirror, double[] x, double[] force, double[] g) {
    if (explicitUpper) {
      upper.finish(ops, mirror.from, mirror.to, x, g);
      ops.combine(1, force, eta, g, g, mirror.from, mirror.to);
    }
  }

  private void prox(
      Primitives ops, SimplexOps.Scratch scratch, Mirror mirror, double[] g, Point out) {
    ops.descend(1, base, step, metric.rate, g, out.dual, mirror.from, mirror.to);
    if (entropyInProx && eta > 0 && mirror instanceof RegionMirror builtIn) {
      builtIn.projectWithEntropy(ops, scratch, out, step * eta, metric.rate, current.primal);
    } else {
      mirror.project(ops, scratch, out);
    }
  }
}
