package dev.bivi.method.scaling;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;

/**
 * Where to probe in boxes, and how far to move. A box's bounds need not tell the size of anything,
 * so both come from an iterate and F there, as the levels of {@link Scaling}.
 */
final class ProbeSite {
  /** The room that the largest move needs on each side, in mean moves. */
  private static final double MARGIN = 1.25;

  private final ShardedSet set;
  private final double[] slopes;
  private final double[] centre;
  private final double[] squares;
  private final double[] counts;
  private final ShardedSet.Pass levelPass = this::addLevels;
  private final ShardedSet.Pass placePass = this::place;
  private double[] x = {};
  private double[] fx = {};
  private double amplitude;

  ProbeSite(ShardedSet set, double[] slopes, double[] centre, double[] squares) {
    this.squares = squares;
    this.set = set;
    this.slopes = slopes;
    this.centre = centre;
    counts = new double[set.regions.length];
  }

  /**
   * Returns the geometric mean of the coordinates' levels at a point, but for rows that the last
   * probes left unchanged.
   */
  double typicalLevel(double[] point, double[] value) {
    x = point;
    fx = value;
    double exponents = set.sum(levelPass);
    double count = ShardedSet.total(counts, counts.length);
    return count == 0 ? Math.sqrt(slopes[0]) : Exp.of(Exp.LN2 * exponents / count);
  }

  /** Puts the boxes' centre as near that point as leaves room for moves of this level. */
  void settle(double moveAmplitude) {
    amplitude = moveAmplitude;
    set.sum(placePass);
  }

  private double addLevels(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    double exponents = 0;
    int count = 0;
    for (int i = region.from; i < region.to; i++) {
      double push = Math.min(Math.abs(fx[i]) / slopes[i], region.room(i, x[i], fx[i]));
      double length =
          region.isSimplex() ? region.leeway(i, centre) : Math.max(Math.abs(x[i]), push);
      double level = length * Math.sqrt(slopes[i]);
      if (squares[i] != 0 && level > 0 && Double.isFinite(level)) {
        exponents += Math.getExponent(level);
        count++;
      }
    }
    counts[shard] = count;
    return exponents;
  }

  private double place(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    for (int i = region.from; i < region.to && !region.isSimplex(); i++) {
      double half = region.upper(i) / 2 - region.lower(i) / 2;
      double reach = MARGIN * amplitude / Math.sqrt(slopes[i]);
      if (reach > half && half > 0) {
        // A box too narrow for the move is crossed at once even with this heavier weight.
        slopes[i] *= reach / half * (reach / half);
      }
      reach = Math.min(reach, half);
      centre[i] = Math.max(region.lower(i) + reach, Math.min(x[i], region.upper(i) - reach));
    }
    return 0;
  }
}
