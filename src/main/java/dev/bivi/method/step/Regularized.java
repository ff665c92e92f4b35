package dev.bivi.method.step;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Sum;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Stopwatch;
import java.util.Arrays;

/** The value of G = F + ηH at one point. The prox step that reads it adds H, a shard at a time. */
public final class Regularized {
  /** F at the point. */
  public final double[] f;

  /** The point, which is also a good guess at the result of a prox step. */
  double[] point;

  private final WorkingProblem problem;
  private final Iteration step;

  /** Entropy has no Lipschitz gradient, so the automatic method keeps it in the prox. */
  private final boolean entropyInProx;

  private final double[] sum;
  private double eta;
  private boolean lacksH;

  Regularized(WorkingProblem problem, Iteration step, double[] f) {
    this.problem = problem;
    this.step = step;
    this.f = f;
    entropyInProx =
        (problem.hasTerm || problem.settings.schedules == null)
            && problem.settings.mirrorMap == null
            && problem.upper instanceof EntropyLevel;
    sum = problem.selects ? problem.set.vector() : f;
    point = f;
  }

  /** Evaluates F, and the part of H that cannot be split into shards. */
  Regularized at(double[] x, double eta) {
    point = x;
    this.eta = eta;
    if (step.lagrangian != null) {
      step.lagrangian.follow(x);
    }
    problem.lower.apply(x, f);
    lacksH = values() != f;
    if (lacksH && step.constant == null) {
      Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.OPERATOR);
      problem.upper.prepare(x, sum);
      problem.stopwatch.enter(outer);
    }
    return this;
  }

  /** Returns G, less any entropy that the prox keeps. It holds once a prox step has read it. */
  double[] values() {
    return eta > 0 && (step.constant != null || !entropyInProx) ? sum : f;
  }

  /** Returns the weight of the entropy that is left to the prox of a shard. */
  double entropyWeight(int from) {
    return entropyInProx && step.constant == null && from < problem.own.dimension ? eta : 0;
  }

  /** Tells whether a shard holds multipliers that follow x, and so take no step. */
  boolean follows(int from) {
    return from >= problem.own.dimension && step.lagrangian != null;
  }

  /** Returns {@link #values}, made complete on a range. */
  double[] on(Dispatch ops, int from, int to) {
    if (lacksH && step.constant != null) {
      Combine.apply(ops, 1, f, eta, step.constant, sum, from, to);
    } else if (lacksH) {
      if (from < problem.own.dimension) {
        problem.upper.finish(ops, from, to, point, sum);
      } else {
        Arrays.fill(sum, from, to, 0);
      }
      Combine.apply(ops, 1, f, eta, sum, sum, from, to);
    }
    return values();
  }

  /** Notes that every range is complete, so that a second attempt adds H no more. */
  void markComplete() {
    lacksH = false;
  }

  boolean isFinite() {
    return Double.isFinite(Sum.of(problem.set.machine.ops(), values(), 0, f.length));
  }
}
