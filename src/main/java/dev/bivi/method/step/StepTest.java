package dev.bivi.method.step;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.DifferenceDot;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.geometry.Metric;
import dev.bivi.method.geometry.Mirror;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;

/** The measures by which backtracking judges an attempt, each taken in the pass that allows it. */
public final class StepTest {
  private final Iteration step;
  private final Metric metric;

  // One term a shard.
  private final double[] distances;
  private final double[] couplings;
  private final double[] turns;

  StepTest(Metric metric, Iteration step) {
    this.step = step;
    this.metric = metric;
    distances = new double[metric.mirrors.length];
    couplings = new double[distances.length];
    turns = new double[distances.length];
  }

  /** Forgets the terms of shards that a solve may leave out. */
  void clear() {
    Arrays.fill(distances, 0);
    Arrays.fill(couplings, 0);
    Arrays.fill(turns, 0);
  }

  /** Returns D(x⁺, y) + D(y, w). */
  public double distance() {
    return ShardedSet.total(distances);
  }

  /** Returns ⟨G(y) − G(w′), y − x⁺⟩. A safe λ keeps λ times this below {@link #distance}. */
  public double coupling() {
    return ShardedSet.total(couplings);
  }

  /**
   * Tells whether the step went against the last move: the restart rule of O'Donoghue and Candès.
   */
  public boolean hasTurned() {
    return ShardedSet.total(turns) > 0;
  }

  double measureY(int shard, Dispatch ops, SimplexOps.Scratch unused) {
    distances[shard] =
        metric.mirrors[shard].distance(ops, metric.weight, step.y, step.w, step.wSafe);
    return distances[shard];
  }

  double measureXNext(int shard, Dispatch ops, SimplexOps.Scratch unused) {
    Mirror mirror = metric.mirrors[shard];
    int from = mirror.from;
    int to = mirror.to;
    Point y = step.y;
    Point xNext = step.xNext;
    distances[shard] += mirror.distance(ops, metric.weight, xNext, y.dual, y.primal);
    couplings[shard] =
        DifferenceDot.of(
            ops, null, step.gy.values(), step.gw.values(), y.primal, xNext.primal, from, to);
    turns[shard] =
        step.alpha == 0
            ? 0
            : DifferenceDot.of(
                ops, metric.weight, step.w, xNext.dual, xNext.primal, step.x.primal, from, to);
    return distances[shard] + couplings[shard];
  }
}
