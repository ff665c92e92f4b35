package dev.bivi.method.route;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.linear.Secants;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The point that minimises given costs plus the entropy term. Under constraints L-BFGS finds their
 * multipliers, with Sinkhorn's step as its first guess. None of that evaluates F.
 */
final class LogitReply {
  private static final int MEMORY = 12;

  /** A step changes a logarithm by about this much at most, through one row. */
  private static final double LONGEST_STEP = 4;

  /** The rows are met to this share of the tolerance. */
  private static final double OF_TOLERANCE = 0.1;

  /** It gives up after so many steps that have not halved the worst row's error. */
  private static final int PATIENCE = 300;

  private static final int MOST_TRIALS = 30;

  private final Run run;
  private final WorkingProblem problem;
  private final @Nullable ConstrainedOperator rows;
  private final double weight;
  private final ShardedSet.Pass pass = this::inShard;
  private final Secants secants;
  private final int own;

  // One number a multiplier.
  private final double[] largestEntry;
  private final double[] prices;
  private final double[] slopes;
  private final double[] rates;
  private final double[] direction;
  private final double[] earlierPrices;
  private final double[] earlierSlopes;

  /** Holds a change of the multipliers, and then the sizes of their rows, at their coordinates. */
  private final double[] work;

  private double[] costs = {};
  private double[] x = {};

  LogitReply(Run run) {
    this.run = run;
    problem = run.problem;
    rows = problem.constrained;
    weight = problem.settings.entropyTerm;
    own = problem.own.dimension;
    int count = problem.set.dimension - own;
    secants = new Secants(MEMORY, count);
    largestEntry = rows == null ? new double[0] : rows.largestEntries();
    prices = new double[count];
    slopes = new double[count];
    rates = new double[count];
    direction = new double[count];
    earlierPrices = new double[count];
    earlierSlopes = new double[count];
    work = new double[rows == null ? 0 : problem.set.dimension];
  }

  /**
   * Writes the reply to a point, whose multipliers are where the search starts. The costs include
   * those multipliers' terms, before and after. Returns false if the rows could not be met.
   */
  boolean find(double[] itsCosts, double[] point) {
    costs = itsCosts;
    x = point;
    problem.own.sum(pass);
    if (rows == null) {
      return true;
    }
    System.arraycopy(x, own, prices, 0, prices.length);
    secants.clear();
    double record = Double.POSITIVE_INFINITY;
    double error = measure(rows);
    for (int idle = 0; error > OF_TOLERANCE * problem.settings.tolerance; idle++) {
      if (error < record / 2) {
        record = error;
        idle = 0;
      }
      if (idle > PATIENCE || !run.mayStep()) {
        return false;
      }
      boolean hadMemory = !secants.isEmpty();
      if (!step(rows)) {
        secants.clear();
        if (!hadMemory) {
          return false;
        }
      }
      error = measure(rows);
      run.count();
      run.show();
    }
    return !Double.isNaN(error);
  }

  private double inShard(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = problem.own.regions[shard];
    Combine.apply(ops, -1 / weight, costs, 0, costs, x, region.from, region.to);
    for (int i = region.from; !region.isSimplex() && i < region.to; i++) {
      x[i] -= 1;
    }
    region.exponentiatePrimal(ops, scratch, x, x);
    return 0;
  }

  /** Takes the dual's slopes and rates at x, and returns the worst row's error over its terms. */
  private double measure(ConstrainedOperator operator) {
    Arrays.fill(work, own, work.length, 0);
    operator.border.absoluteProduct(x, work, own);
    double worst = 0;
    for (int k = 0; k < prices.length; k++) {
      slopes[k] = operator.shortfall(own + k, x);
      boolean held = !operator.isFree(own + k) && prices[k] == 0 && slopes[k] <= 0;
      double size = work[own + k] + Math.abs(slopes[k]) / LONGEST_STEP;
      rates[k] = held || !(size * largestEntry[k] > 0) ? 0 : weight / (size * largestEntry[k]);
      worst = Math.max(worst, held || slopes[k] == 0 ? 0 : Math.abs(slopes[k]) / size);
    }
    return worst;
  }

  /** Steps back until the dual's slope has not turned far against the move. */
  private boolean step(ConstrainedOperator operator) {
    secants.findStep(slopes, rates, 1, direction);
    System.arraycopy(prices, 0, earlierPrices, 0, prices.length);
    System.arraycopy(slopes, 0, earlierSlopes, 0, slopes.length);
    double longest = 0;
    for (int k = 0; k < prices.length; k++) {
      longest = Math.max(longest, Math.abs(direction[k]) * largestEntry[k] / weight);
    }
    double length = Math.min(1, LONGEST_STEP / longest);
    for (int trial = 0; trial < MOST_TRIALS; trial++, length /= 2) {
      moveTo(operator, length);
      double before = 0;
      double after = 0;
      for (int k = 0; k < prices.length; k++) {
        slopes[k] = operator.shortfall(own + k, x);
        before += earlierSlopes[k] * (prices[k] - earlierPrices[k]);
        after += slopes[k] * (prices[k] - earlierPrices[k]);
      }
      if (before < 0 && after <= -before / 2) {
        secants.add(earlierPrices, prices, earlierSlopes, slopes);
        return true;
      }
    }
    moveTo(operator, 0);
    return false;
  }

  private void moveTo(ConstrainedOperator operator, double length) {
    for (int k = 0; k < prices.length; k++) {
      double free = length == 0 ? earlierPrices[k] : earlierPrices[k] + length * direction[k];
      prices[k] = operator.isFree(own + k) ? free : Math.min(0, free);
      work[own + k] = prices[k] - x[own + k];
      x[own + k] = prices[k];
    }
    operator.border.addTransposed(work, own, costs);
    problem.own.sum(pass);
  }
}
