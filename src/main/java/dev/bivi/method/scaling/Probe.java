package dev.bivi.method.scaling;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.LowerLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.Arrays;

/**
 * Learns the shape of F from small moves inside X: its {@link Slopes}, and how far its Jacobian is
 * from symmetric.
 */
public final class Probe {
  private static final int PASSES = 3;

  /** Each pass halves the error in a slope's logarithm, so these bridge any units in boxes. */
  private static final int MOST_PASSES = 16;

  private static final int DRAWS = 6;
  private static final double MOVE = 1e-4;

  /** The change on the way to the centre counts with this share of its square. */
  private static final double CROSSING = 1e-4;

  /** The room that the largest move needs on each side, in mean moves. */
  private static final double MARGIN = 1.25;

  /** The size of the Jacobian's skew part over that of its symmetric part. */
  double asymmetry;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final double[] slopes;
  private final ShardedSet set;
  private final Vectors vectors;
  private final Slopes estimate;
  private final boolean knownGradient;
  private final double[] centre;
  private final double[] centreValue;
  private final double[] point;
  private final double[] squares;
  private final ShardedSet.Pass movePass = this::drawMove;
  private final ShardedSet.Pass placePass = this::takeMove;
  private final ShardedSet.Pass changePass = this::takeChange;
  private double[] change;
  private double[] earlierChange;
  private double amplitude;
  private int draw;
  private int draws;

  /** Refines the given slopes, which are the same throughout a group. */
  public Probe(WorkingProblem problem, Scaling scaling, double[] slopes) {
    this.problem = problem;
    this.scaling = scaling;
    this.slopes = slopes;
    set = problem.own;
    knownGradient = problem.ownModel.isConvexGradient();
    vectors = problem.ownVectors;
    centre = problem.scratch[0];
    centreValue = problem.scratch[1];
    point = problem.scratch[2];
    squares = problem.scratch[3];
    change = problem.scratch[4];
    earlierChange = problem.scratch[5];
    estimate = new Slopes(problem, slopes, centreValue, squares, DRAWS);
  }

  /** Probes boxes near x, where F is {@code fx}, and simplices near a fixed point. */
  public void run(double[] x, double[] fx) {
    problem.clearMultipliers(centre);
    problem.clearMultipliers(point);
    boolean given = problem.ownModel.slopes(slopes);
    asymmetry = 0;
    if (given && problem.lower.isVouchedFor()) {
      return;
    }
    if (given) {
      estimate.limitRatio(scaling.slope);
    } else if (!set.hasBoxes) {
      Arrays.fill(slopes, 0, set.dimension, scaling.slope);
    }
    vectors.interior(Scaling.SPREAD / 2, 0, centre);
    draws = 0;
    if (set.hasBoxes) {
      probeNear(x, fx);
    } else if (given && knownGradient) {
      amplitude = Double.POSITIVE_INFINITY;
    } else {
      probeSimplices(given || scaling.flat);
    }
    if (problem.selects && problem.upper instanceof GeneralLevel) {
      problem.upper.apply(centre, centreValue);
      amplitude = Math.min(amplitude, simplexAmplitude());
      sample(problem.upper, true);
    }
    if (problem.constrained != null) {
      problem.constrained.completeSlopes(slopes);
    }
  }

  private void probeSimplices(boolean given) {
    problem.lower.apply(centre, centreValue);
    boolean oneGroup = set.regions.length == 1 && set.regions[0].groups() == 1;
    for (int left = given || oneGroup ? 1 : PASSES; left > 0; left--) {
      amplitude = simplexAmplitude();
      amplitude = Double.isFinite(amplitude) ? amplitude : 0;
      sample(problem.lower, left == 1);
      if (!given) {
        estimate.refine(amplitude, scaling.slope);
      }
    }
  }

  private void probeNear(double[] x, double[] fx) {
    Arrays.fill(squares, 1);
    int settled = 0;
    for (int pass = 1; pass <= MOST_PASSES && settled < 2; pass++) {
      amplitude = Math.min(MOVE * typicalLevel(x, fx), simplexAmplitude());
      placeCentre(x);
      problem.lower.apply(centre, centreValue);
      asymmetry = 0;
      sample(problem.lower, settled > 0 || pass == MOST_PASSES);
      for (int i = 0; i < set.dimension && set.simplices == 0 && !problem.lower.isAffine(); i++) {
        // The way from x to the centre may cross a steep layer, beyond which F is flat.
        double crossed = Math.abs(centreValue[i] - fx[i]);
        boolean steep = centre[i] != x[i] && squares[i] > 0 && crossed > Math.abs(fx[i]) / 2;
        squares[i] = steep ? Math.max(squares[i], CROSSING * crossed * crossed) : squares[i];
      }
      settled = estimate.refine(amplitude, scaling.slope) ? settled + 1 : 0;
    }
  }

  /**
   * A box's bounds need not tell the size of anything, so moves go by the geometric mean of the
   * levels at x, but for rows that the last probes left unchanged.
   */
  private double typicalLevel(double[] x, double[] fx) {
    double exponents = 0;
    int count = 0;
    for (Region region : set.regions) {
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
    }
    return count == 0 ? Math.sqrt(slopes[0]) : Exp.of(Exp.LN2 * exponents / count);
  }

  /** Puts the boxes' centre as near x as leaves room for the moves. */
  private void placeCentre(double[] x) {
    for (Region region : set.regions) {
      for (int i = region.from; i < region.to && !region.isSimplex(); i++) {
        double half = region.upper(i) / 2 - region.lower(i) / 2;
        double reach = MARGIN * amplitude / Math.sqrt(slopes[i]);
        // A box too narrow for the move is crossed at once even with this heavier weight.
        slopes[i] *= reach > half && half > 0 ? reach / half * (reach / half) : 1;
        reach = Math.min(reach, half);
        centre[i] = Math.max(region.lower(i) + reach, Math.min(x[i], region.upper(i) - reach));
      }
    }
  }

  /** Returns the level of moves that stay well inside the simplices. */
  private double simplexAmplitude() {
    double least = Double.POSITIVE_INFINITY;
    for (Region region : set.regions) {
      for (int i = region.from; i < region.to && region.isSimplex(); i++) {
        double room = region.leeway(i, centre);
        least = room > 0 ? Math.min(least, room * Math.sqrt(slopes[i])) : least;
      }
    }
    return (problem.lower.isAffine() ? 0.25 : MOVE) * least;
  }

  /**
   * Adds up the squared changes that random moves cause. Once the slopes, and with them the size of
   * rounding, are known, it also looks at symmetry and monotonicity.
   */
  private void sample(Operator operator, boolean inspects) {
    Arrays.fill(squares, 0);
    double skew = 0;
    double symmetric = 0;
    for (int count = 0; count < DRAWS; count++) {
      draw = ++draws;
      set.sum(movePass);
      double forth = vectors.dot(point, earlierChange);
      set.sum(placePass);
      operator.apply(point, change);
      if (inspects && operator instanceof LowerLevel) {
        scaling.monotonicity.inspect(centre, centreValue, point, change);
      }
      set.sum(changePass);
      if (inspects && count > 0) {
        draw--;
        set.sum(movePass);
        double back = vectors.dot(point, change);
        skew += Math.abs(forth - back);
        symmetric += Math.abs(forth + back);
      }
      double[] spare = earlierChange;
      earlierChange = change;
      change = spare;
    }
    asymmetry = Math.max(asymmetry, skew == 0 ? 0 : skew / symmetric);
  }

  private double drawMove(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    for (int i = region.from; i < region.to; i++) {
      double noise = Region.noise(i, draw);
      // Sizes near 1 keep the estimate of a diagonal exact to a few percent.
      point[i] = amplitude * (Math.copySign(0.85, noise) + 0.3 * noise) / Math.sqrt(slopes[i]);
    }
    region.makeTangent(point);
    return 0;
  }

  private double takeMove(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    Combine.apply(ops, 1, centre, 1, point, point, region.from, region.to);
    if (!region.isSimplex()) {
      region.restore(point);
    }
    return 0;
  }

  private double takeChange(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    Combine.apply(ops, 1, change, -1, centreValue, change, region.from, region.to);
    region.makeTangent(change);
    for (int i = region.from; i < region.to; i++) {
      squares[i] += change[i] * change[i];
    }
    return 0;
  }
}
