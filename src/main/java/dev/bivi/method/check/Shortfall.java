package dev.bivi.method.check;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The most that f(y) − f(z) + ⟨F(y), y − z⟩ / η can be for z in X. As F is monotone, that bounds
 * f(y) − f*. Once each mass has a price it splits by coordinate, and holds whatever the prices. So
 * each coordinate can take the worst value of its row that rounding allows.
 */
public final class Shortfall {
  /** A row of F is known to this share of its terms. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** A bound so many times further than a variable's reach is as good as none. */
  private static final double FAR = 1e4;

  /** The bound, which may be infinite. */
  public double proven;

  /** The same with z kept within reach wherever neither X nor f's curvature can hold it. */
  public double near;

  /** About what rounding adds to {@link #near}. */
  public double noise;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final Sizes sizes;
  private final ShardedSet set;
  private final ShardedSet.Pass pass = this::inShard;
  private final double[] nearTerms;
  private final double[] noiseTerms;

  /** Holds H, and then the least that H + F/η can be in each row. */
  private final double[] slopes;

  /** How much more it can be. */
  private final double[] doubts;

  private final double[] priced;
  private double[] y = {};
  private double[] fy = {};
  private double[] x = {};
  private double @Nullable [] correction;
  private double inverseEta;
  private boolean entropy;
  private double modulus;
  private boolean proves;

  public Shortfall(WorkingProblem problem, Scaling scaling, Sizes sizes) {
    this.problem = problem;
    this.scaling = scaling;
    this.sizes = sizes;
    set = problem.set;
    nearTerms = new double[set.regions.length];
    noiseTerms = new double[set.regions.length];
    slopes = problem.scratch[2];
    doubts = problem.scratch[3];
    priced = problem.scratch[4];
  }

  /**
   * Takes the bound for a witness, where F is {@code value}. The answer adds its sizes to the
   * reach. Where H is no gradient, f is ⟨H(answer), ·⟩.
   */
  void prove(Testimony witness, double[] value, double[] answer) {
    loadCriterion(problem.upper.hasValue ? witness.point : answer);
    correction = witness.correction();
    take(witness.point, value, witness.eta, answer, true);
    correction = null;
  }

  /** The same with no allowance for rounding, which tells how nearly a point solves F + ηH. */
  public void estimate(double[] point, double[] value, double eta) {
    loadCriterion(point);
    take(point, value, eta, point, false);
  }

  /** Estimates for the linear f with the given weights. */
  public void estimate(double[] point, double[] value, double eta, double[] weights) {
    problem.vectors.copy(weights, slopes);
    entropy = false;
    modulus = 0;
    take(point, value, eta, point, false);
  }

  /** The entropy stays whole. Any other f gives way to its tangent, plus its known curvature. */
  private void loadCriterion(double[] at) {
    entropy = problem.upper instanceof EntropyLevel;
    modulus = problem.upper.modulus;
    if (entropy) {
      Arrays.fill(slopes, 0);
    } else {
      problem.upper.apply(at, slopes);
    }
  }

  private void take(double[] point, double[] value, double eta, double[] answer, boolean proof) {
    y = point;
    fy = value;
    x = answer;
    inverseEta = 1 / eta;
    proves = proof;
    proven = set.sum(pass);
    near = ShardedSet.total(nearTerms);
    noise = ShardedSet.total(noiseTerms);
  }

  private double inShard(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    noiseTerms[shard] = inverseEta > 0 ? addOperator(region) : 0;
    if (inverseEta == 0 || !proves) {
      Arrays.fill(doubts, region.from, region.to, 0);
    }
    if (region.isSimplex()) {
      findGradientAtBest(region, ops, scratch);
    }
    boolean multipliers = region.from >= problem.own.dimension;
    double sum = 0;
    double nearSum = 0;
    for (int group = 0; group < region.groups(); group++) {
      double price = region.isSimplex() ? region.price(group, priced) : 0;
      double extent = region.isSimplex() ? region.extent(group, y) : 0;
      // A reader who sums ⟨F, z − y⟩ as it stands meets the rounding of the price times the mass.
      double own = proves && inverseEta > 0 ? ROUNDING / 4 * Math.abs(price) * extent : 0;
      sum += own;
      nearSum += own;
      for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
        double slope = slopes[i] - price;
        double below = y[i] - region.lower(i);
        double above =
            region.isSimplex() && entropy
                ? Math.min(region.upper(i), extent) - y[i]
                : region.upper(i) - y[i];
        if (correction != null) {
          // The rest is reckoned from the point, but F's tangent plane passes through the sum.
          double shift = (fy[i] * inverseEta - price) * correction[i];
          // The data's own rounding moves f* by up to this.
          double terms = sizes.terms[i] + Math.abs(fy[i]);
          shift += Math.abs(correction[i]) * (doubts[i] + ROUNDING * terms * inverseEta);
          sum += shift;
          nearSum += shift;
        }
        if (below == 0 && slope > 0 && !entropy) {
          continue;
        }
        double whole = multipliers ? 0 : worst(i, slope, below, above, true);
        double reach = region.isSimplex() ? 2 * extent : reach(i, multipliers);
        double far = multipliers ? reach : FAR * reach;
        boolean curved = entropy ? doubts[i] < 1 : doubts[i] < modulus * reach;
        boolean open = multipliers || (!curved && (below > far || above > far));
        double within =
            open
                ? worst(
                    i,
                    slope,
                    below > far ? reach : below,
                    above > far ? reach : above,
                    !multipliers)
                : whole;
        sum += multipliers ? within : whole;
        nearSum += within;
      }
    }
    nearTerms[shard] = nearSum;
    return sum;
  }

  /** Adds F/η to the slopes, less its rounding in a proof. Returns the size of that rounding. */
  private double addOperator(Region region) {
    boolean listed = problem.ownModel.isListed();
    double total = 0;
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      double share =
          (correction == null ? ROUNDING : ROUNDING * ROUNDING) + Inaccuracy.shareOf(problem);
      double unseen = listed || region.isSimplex() ? 0 : sizes.slopeOf(first) * Math.abs(y[first]);
      if (region.isSimplex()) {
        // With its exact mass, y would have an F that differs by so much.
        double excess = proves ? PreciseValue.excessMass(region, group, y, correction) : 0;
        share += Math.abs(excess) / region.extent(group, y);
        unseen = listed ? 0 : scaling.termsIn(region, group);
      }
      for (int i = first; i < end; i++) {
        double doubt =
            (share * (sizes.terms[i] + unseen) + Math.max(share, ROUNDING) * Math.abs(fy[i]))
                * inverseEta;
        slopes[i] += fy[i] * inverseEta - (proves ? doubt : 0);
        doubts[i] = 2 * doubt;
        total += y[i] != 0 && region.room(i, y[i], fy[i]) > 0 ? doubt * Math.abs(y[i]) : 0;
      }
    }
    return total;
  }

  /** At the best z in a simplex, the gradient shows the price of the mass. */
  private void findGradientAtBest(Region region, Dispatch ops, SimplexOps.Scratch scratch) {
    int from = region.from;
    int to = region.to;
    if (entropy) {
      Combine.apply(ops, -1, slopes, 0, y, priced, from, to);
      region.exponentiatePrimal(ops, scratch, priced, priced);
      problem.upper.finish(ops, from, to, priced, priced);
    } else if (modulus > 0) {
      Combine.apply(ops, 1, y, -1 / modulus, slopes, priced, from, to);
      region.project(ops, scratch, priced, priced);
      Combine.apply(ops, modulus, priced, -modulus, y, priced, from, to);
    } else {
      Arrays.fill(priced, from, to, 0);
    }
    Combine.apply(ops, 1, priced, 1, slopes, priced, from, to);
  }

  /**
   * Returns how far from y a variable of a box may be at an equilibrium within reach. For a
   * multiplier that is the price at which a breach of its row is charged.
   */
  private double reach(int i, boolean multiplier) {
    double byRow = multiplier ? 0 : sizes.terms[i] / sizes.slopeOf(i);
    return Math.abs(y[i]) + 2 * Math.abs(x[i]) + Math.max(sizes.leastLength(i), byRow);
  }

  /** A coordinate's term is convex in its slope, and so greatest at one end of the doubt. */
  private double worst(int i, double slope, double below, double above, boolean inF) {
    double term = term(y[i], slope, below, above, inF);
    return doubts[i] == 0 ? term : Math.max(term, term(y[i], slope + doubts[i], below, above, inF));
  }

  /** Returns the greatest fall of f + slope × z as z moves from y by no more than these rooms. */
  private double term(double at, double slope, double below, double above, boolean inF) {
    if (entropy && inF) {
      double z = Math.max(at - below, Math.min(Exp.of(-slope - 1), at + above));
      return z == Double.POSITIVE_INFINITY ? z : xLogX(at) - xLogX(z) - slope * (z - at);
    }
    double curvature = inF ? modulus : 0;
    double force = Math.abs(slope);
    double move = Math.min(slope > 0 ? below : above, force / curvature);
    return force == 0 ? 0 : move * (curvature == 0 ? force : force - curvature * move / 2);
  }

  private static double xLogX(double x) {
    return x >= Double.MIN_NORMAL ? x * Log.ln(x) : 0;
  }
}
