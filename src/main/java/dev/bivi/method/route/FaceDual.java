package dev.bivi.method.route;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;

/**
 * The dual of selection in a zero-sum game, where F(x) = Mx + q with a skew M.
 *
 * <p>Any one equilibrium, the <i>base</i>, shows the <i>face</i> of strategies without regret. The
 * equilibria are the points of that face which no strategy can exploit. Those limits have prices λ,
 * which make a move d = λ − base Σλ / mass in each simplex. Then x minimises f + ⟨Md, ·⟩ on the
 * face, the regrets at x are the dual's gradient, and base + ηd is the witness.
 */
final class FaceDual {
  /** From this asymmetry on, the symmetric part of M is rounding. */
  private static final double SKEW = 1e9;

  final double[] x;
  final double[] fx;

  private final WorkingProblem problem;
  private final double[] base;
  private final double[] atBase;
  private final double[] move;
  private final double[] push;

  /** H at the origin for a quadratic f, and +∞ off the face. */
  private final double[] offsets;

  private final ShardedSet.Pass softmax = this::exponentiate;

  FaceDual(WorkingProblem problem) {
    this.problem = problem;
    x = problem.set.vector();
    fx = problem.set.vector();
    base = problem.set.vector();
    atBase = problem.set.vector();
    move = problem.set.vector();
    push = problem.set.vector();
    offsets = problem.set.vector();
  }

  /** It needs the probes' result. */
  static boolean suits(WorkingProblem problem, Scaling scaling) {
    boolean plain = true;
    for (Region region : problem.set.regions) {
      plain &= region.isSimplex() && !(region instanceof BoundedRegion);
    }
    return plain
        && problem.upper.isStronglyConvex()
        && !(problem.upper instanceof GeneralLevel)
        && problem.lower.isAffine()
        && scaling.asymmetry() > SKEW;
  }

  /** Takes the base, and as its face the strategies with up to this regret. */
  void begin(double[] equilibrium, double mostRegret) {
    problem.vectors.copy(equilibrium, base);
    problem.lower.apply(base, atBase);
    Arrays.fill(offsets, 0);
    if (!(problem.upper instanceof EntropyLevel)) {
      problem.upper.apply(offsets, offsets);
    }
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double most = region.price(group, atBase) + mostRegret / region.mass(group);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          offsets[i] = atBase[i] <= most ? offsets[i] : Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  /** Returns how far below 0 a price may lie, for witnesses up to this η to stay in X. */
  double leastPrice(int i, double eta) {
    return -base[i] / eta;
  }

  /** Finds {@link #x} and the gradient at some prices, in two evaluations of F. */
  void evaluate(double[] prices, double[] gradient) {
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double sum = 0;
        for (int i = first; i < end; i++) {
          sum += prices[i];
        }
        for (int i = first; i < end; i++) {
          move[i] = prices[i] - base[i] * (sum / region.mass(group));
        }
      }
    }
    problem.vectors.add(base, 1, move, x);
    problem.lower.apply(x, push);
    problem.vectors.add(push, -1, atBase, push);
    respond();
    problem.lower.apply(x, fx);
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double level = region.level(problem.set.machine.ops(), group, base, fx);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          gradient[i] = fx[i] - level;
        }
      }
    }
  }

  private void respond() {
    boolean entropy = problem.upper instanceof EntropyLevel;
    for (int i = 0; i < x.length; i++) {
      x[i] = -(offsets[i] + push[i]) / (entropy ? 1 : problem.upper.modulus);
    }
    if (entropy) {
      problem.set.sum(softmax);
    } else {
      problem.vectors.project(x, x);
    }
  }

  private double exponentiate(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    problem.set.regions[shard].exponentiatePrimal(ops, scratch, x, x);
    return 0;
  }

  /** Writes the witness for an η, and F there. */
  void placeWitness(double eta, double[] y, double[] fy) {
    problem.vectors.add(base, eta, move, y);
    problem.vectors.restore(y);
    problem.vectors.add(atBase, eta, push, fy);
  }
}
