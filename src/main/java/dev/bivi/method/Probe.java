package dev.bivi.method;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.Primitives;
import dev.bivi.kernel.internal.SimplexOps;
import java.util.Arrays;

/**
 * Learns the shape of F from small moves inside X: its {@link Slopes}, and how far its Jacobian is
 * from symmetric.
 */
final class Probe {
  private static final int PASSES = 3;
  private static final int DRAWS = 6;
  private static final double MOVE = 1e-4;

  /** The slope of each coordinate, the same throughout a group. */
  final double[] slopes;

  /** The size of the Jacobian's skew part over that of its symmetric part. */
  double asymmetry;

  private final Setup setup;
  private final Space space;
  private final Vectors vectors;
  private final Slopes estimate;
  private final double[] centre;
  private final double[] centreValue;
  private final double[] point;
  private final double[] squares;
  private final Space.Pass roomPass = this::findRoom;
  private final Space.Pass movePass = this::drawMove;
  private final Space.Pass changePass = this::takeChange;
  private double[] move;
  private double[] change;
  private double[] earlierMove;
  private double[] earlierChange;
  private double amplitude;
  private int draw;

  /** Takes eight vectors of scratch, free again once {@link #run} returns. */
  Probe(Setup setup, double[]... scratch) {
    this.setup = setup;
    space = setup.space;
    vectors = setup.vectors;
    centre = scratch[0];
    centreValue = scratch[1];
    point = scratch[2];
    squares = scratch[3];
    move = scratch[4];
    change = scratch[5];
    earlierMove = scratch[6];
    earlierChange = scratch[7];
    estimate = new Slopes(space, squares, DRAWS);
    slopes = estimate.values;
  }

  void run(Scales scales, MonotonicityWatch watch) {
    ModelOperator model = setup.lower.model;
    boolean given = model != null && model.slopes(slopes);
    asymmetry = 0;
    if (given && setup.lower.isVouchedFor()) {
      return;
    }
    if (given) {
      estimate.limitRatio(scales.slope);
    } else {
      Arrays.fill(slopes, scales.slope);
    }
    vectors.interior(Scales.SPREAD / 2, 0, centre);
    setup.lower.apply(centre, centreValue);
    draw = 0;
    boolean oneGroup = space.regions.length == 1 && space.regions[0].groups() == 1;
    for (int pass = 0; pass < (given || oneGroup ? 1 : PASSES); pass++) {
      asymmetry = sample(setup.lower, watch);
      if (!given) {
        estimate.refine(amplitude, scales.slope);
      }
    }
    if (setup.selects && setup.upper instanceof GeneralLevel) {
      setup.upper.apply(centre, centreValue);
      asymmetry = Math.max(asymmetry, sample(setup.upper, watch));
    }
  }

  /** Adds up the squared changes that random moves cause, and returns the asymmetry. */
  private double sample(Operator operator, MonotonicityWatch watch) {
    double room = -space.greatest(roomPass);
    amplitude = Double.isFinite(room) ? (setup.lower.isAffine() ? 0.25 : MOVE) * room : 0;
    double skew = 0;
    double symmetric = 0;
    for (int count = 0; count < DRAWS; count++) {
      draw++;
      space.sum(movePass);
      operator.apply(point, change);
      if (operator instanceof LowerLevel) {
        watch.inspect(centre, centreValue, point, change);
      }
      space.sum(changePass);
      if (count > 0) {
        double forth = vectors.dot(move, earlierChange);
        double back = vectors.dot(earlierMove, change);
        skew += Math.abs(forth - back);
        symmetric += Math.abs(forth + back);
      }
      swap();
    }
    return skew == 0 ? 0 : skew / symmetric;
  }

  /** Clears the squares, and returns minus the factor up to which moves of 1/√slope stay in X. */
  private double findRoom(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Region region = space.regions[shard];
    double least = Double.POSITIVE_INFINITY;
    for (int i = region.from; i < region.to; i++) {
      squares[i] = 0;
      double room = Math.min(centre[i] - region.lower(i), region.upper(i) - centre[i]);
      if (room > 0) {
        least = Math.min(least, Math.min(room, 1 + Math.abs(centre[i])) * Math.sqrt(slopes[i]));
      }
    }
    return -least;
  }

  private double drawMove(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Region region = space.regions[shard];
    for (int i = region.from; i < region.to; i++) {
      double noise = Region.noise(i, draw);
      // Sizes near 1 keep the estimate of a diagonal exact to a few percent.
      move[i] = amplitude * (Math.copySign(0.85, noise) + 0.3 * noise) / Math.sqrt(slopes[i]);
    }
    region.makeTangent(move);
    ops.combine(1, centre, 1, move, point, region.from, region.to);
    return 0;
  }

  private double takeChange(int shard, Primitives ops, SimplexOps.Scratch scratch) {
    Region region = space.regions[shard];
    ops.combine(1, change, -1, centreValue, change, region.from, region.to);
    region.makeTangent(change);
    for (int i = region.from; i < region.to; i++) {
      squares[i] += change[i] * change[i];
    }
    return 0;
  }

  private void swap() {
    double[] spare = earlierMove;
    earlierMove = move;
    move = spare;
    spare = earlierChange;
    earlierChange = change;
    change = spare;
  }
}
