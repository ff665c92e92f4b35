package dev.bivi.method.check;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;

/**
 * The gap under an entropy term: the most that ⟨F(x), x − z⟩ + τ(f(x) − f(z)) can be for z in X,
 * where f = Σ x ln x. Once each mass has a price it splits by coordinate, and holds whatever the
 * prices. On a simplex it is τ times the KL divergence of x from the logit reply.
 */
final class TermGap {
  /** On an orthant, a variable counts as at least so large. The term's own unit is 1. */
  private static final double LEAST_SIZE = 1e-15;

  /** Each shard's part of the gap. */
  final double[] gaps;

  private final WorkingProblem problem;
  private final Inaccuracy inaccuracy;
  private final double weight;

  /** Holds the best reply, and then the slopes of the whole sum there. */
  private final double[] priced;

  TermGap(WorkingProblem problem, Inaccuracy inaccuracy) {
    this.problem = problem;
    this.inaccuracy = inaccuracy;
    weight = problem.settings.entropyTerm;
    gaps = new double[problem.set.regions.length];
    priced = problem.scratch[2];
  }

  /** Measures a shard of X, and returns its worst group's gap over τ and the group's size. */
  double worstIn(int shard, Dispatch ops, SimplexOps.Scratch scratch, double[] x, double[] fx) {
    Region region = problem.set.regions[shard];
    if (region.isSimplex()) {
      Combine.apply(ops, -1 / weight, fx, 0, x, priced, region.from, region.to);
      region.exponentiatePrimal(ops, scratch, priced, priced);
      problem.upper.finish(ops, region.from, region.to, priced, priced);
      Combine.apply(ops, weight, priced, 1, fx, priced, region.from, region.to);
    }
    double worst = 0;
    gaps[shard] = 0;
    for (int group = 0; group < region.groups(); group++) {
      double price = region.isSimplex() ? region.price(group, priced) : 0;
      double sum = 0;
      for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
        double log = (price - fx[i]) / weight - 1;
        double doubt = inaccuracy.inGroup(region, group, i, fx[i]) / weight;
        double term = term(region, i, x[i], log - doubt);
        sum += doubt == 0 ? term : Math.max(term, term(region, i, x[i], log + doubt));
      }
      double size = region.isSimplex() ? region.mass(group) : x[region.start(group)] + LEAST_SIZE;
      gaps[shard] += weight * Math.max(0, sum);
      worst = Math.max(worst, sum / size);
    }
    return worst;
  }

  /**
   * Returns how far z (ln z − log − 1) can fall from z = x. With no bounds it is least at e^log.
   */
  private static double term(Region region, int i, double x, double log) {
    double free = Exp.of(log);
    double best = region.clamp(i, free);
    return value(x, log) - (best == free ? -free : value(best, log));
  }

  private static double value(double z, double log) {
    return z >= Double.MIN_NORMAL ? z * (Log.ln(z) - log - 1) : 0;
  }
}
