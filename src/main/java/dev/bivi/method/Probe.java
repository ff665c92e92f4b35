package dev.bivi.method;

import dev.bivi.Operator;
import java.util.Arrays;

/**
 * Learns the shape of F from small moves inside X: the slope of each group, found as Ruiz's scaling
 * would, and how far the Jacobian is from symmetric.
 */
final class Probe {
  private static final int PASSES = 3;
  private static final int DRAWS = 6;
  private static final double MOVE = 1e-4;

  /** No group's slope counts as smaller than this share of the largest. */
  private static final double WIDEST_RATIO = 1e-12;

  /** The slope of each coordinate, the same throughout a group. */
  final double[] slopes;

  /** The size of the Jacobian's skew part over that of its symmetric part. */
  double asymmetry;

  private final Setup setup;
  private final Vectors vectors;
  private final double[] centre;
  private final double[] centreValue;
  private final double[] point;
  private final double[] squares;
  private double[] move;
  private double[] change;
  private double[] earlierMove;
  private double[] earlierChange;

  /** Takes eight vectors of scratch, free again once {@link #run} returns. */
  Probe(Setup setup, double[]... scratch) {
    this.setup = setup;
    vectors = setup.vectors;
    slopes = setup.space.vector();
    centre = scratch[0];
    centreValue = scratch[1];
    point = scratch[2];
    squares = scratch[3];
    move = scratch[4];
    change = scratch[5];
    earlierMove = scratch[6];
    earlierChange = scratch[7];
  }

  void run(Scales scales, MonotonicityWatch watch) {
    ModelOperator model = setup.lower.model;
    boolean given = model != null && model.slopes(slopes);
    asymmetry = 0;
    if (setup.lower.isVouchedFor()) {
      return;
    }
    if (given) {
      limitRatio(scales.slope);
    } else {
      Arrays.fill(slopes, scales.slope);
    }
    vectors.interior(Scales.SPREAD / 2, 0, centre);
    setup.lower.apply(centre, centreValue);
    boolean oneGroup = setup.space.regions.length == 1 && setup.space.regions[0].groups() == 1;
    for (int pass = 0; pass < (given || oneGroup ? 1 : PASSES); pass++) {
      double amplitude = amplitude();
      asymmetry = sample(setup.lower, pass, amplitude, watch);
      if (!given) {
        rescale(amplitude, scales.slope);
      }
    }
    if (setup.selects && setup.upper instanceof GeneralLevel) {
      setup.upper.apply(centre, centreValue);
      asymmetry = Math.max(asymmetry, sample(setup.upper, PASSES, amplitude(), watch));
    }
  }

  /** Returns the largest factor by which moves of 1/√slope stay well inside X. */
  private double amplitude() {
    double least = Double.POSITIVE_INFINITY;
    for (Region region : setup.space.regions) {
      for (int i = region.from; i < region.to; i++) {
        double room = Math.min(centre[i] - region.lower(i), region.upper(i) - centre[i]);
        if (room > 0) {
          least = Math.min(least, Math.min(room, 1 + Math.abs(centre[i])) * Math.sqrt(slopes[i]));
        }
      }
    }
    return Double.isFinite(least) ? (setup.lower.isAffine() ? 0.25 : MOVE) * least : 0;
  }

  /** Adds up the squared changes that random moves cause, and returns the asymmetry. */
  private double sample(Operator operator, int pass, double amplitude, MonotonicityWatch watch) {
    Arrays.fill(squares, 0);
    double skew = 0;
    double symmetric = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      drawMove(1 + pass * DRAWS + draw, amplitude);
      vectors.add(centre, 1, move, point);
      operator.apply(point, change);
      if (operator instanceof LowerLevel) {
        watch.inspect(centre, centreValue, point, change);
      }
      vectors.add(change, -1, centreValue, change);
      for (Region region : setup.space.regions) {
        region.makeTangent(change);
      }
      for (int i = 0; i < squares.length; i++) {
        squares[i] += change[i] * change[i];
      }
      if (draw > 0) {
        double forth = vectors.dot(move, earlierChange);
        double back = vectors.dot(earlierMove, change);
        skew += Math.abs(forth - back);
        symmetric += Math.abs(forth + back);
      }
      swap();
    }
    return skew == 0 ? 0 : skew / symmetric;
  }

  private void drawMove(int draw, double amplitude) {
    for (Region region : setup.space.regions) {
      for (int i = region.from; i < region.to; i++) {
        double noise = Region.noise(i, draw);
        // Sizes near 1 keep the estimate of a diagonal exact to a few percent.
        double size = Math.copySign(0.85, noise) + 0.3 * noise;
        move[i] = amplitude * size / Math.sqrt(slopes[i]);
      }
      region.makeTangent(move);
    }
  }

  private void swap() {
    double[] spare = earlierMove;
    earlierMove = move;
    move = spare;
    spare = earlierChange;
    earlierChange = change;
    change = spare;
  }

  private void rescale(double amplitude, double fallback) {
    double logSum = 0;
    long count = 0;
    for (Region region : setup.space.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        double sum = 0;
        for (int i = first; i < end; i++) {
          sum += squares[i];
        }
        double slope = Math.sqrt(slopes[first] * sum / samples(first, end)) / amplitude;
        boolean seen = slope > WIDEST_RATIO * fallback && Double.isFinite(slope);
        slopes[first] = seen ? slope : 0;
        logSum += seen ? Math.getExponent(slope / fallback) + 0.5 : 0;
        count += seen ? 1 : 0;
      }
    }
    double typical = fallback * StrictMath.pow(2, count == 0 ? 0 : logSum / count);
    for (Region region : setup.space.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int first = region.start(group);
        int end = region.start(group + 1);
        // Sampling error could leave one group of many far too light, which would slow them all.
        double doubt = 1 + 5 / Math.sqrt(samples(first, end));
        double slope = slopes[first] == 0 ? typical : slopes[first];
        Arrays.fill(slopes, first, end, Math.max(slope / doubt, Math.min(typical, slope * doubt)));
      }
    }
  }

  private static double samples(int first, int end) {
    return DRAWS * Math.max(1.0, end - first - 1.0);
  }

  private void limitRatio(double fallback) {
    double largest = 0;
    for (double slope : slopes) {
      largest = Math.max(largest, slope);
    }
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] = largest > 0 ? Math.max(slopes[i], WIDEST_RATIO * largest) : fallback;
    }
  }
}
