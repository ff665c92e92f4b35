package dev.bivi.method.certify;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  // The start may be far from the answer, so a nonlinear F is probed again between these counts.
  private static final long FIRST_REPEAT = 32;
  private static final long LAST_REPEAT = 8192;

  /** The slope of each coordinate, the same throughout a group. */
  public final double[] slopes;

  /** The size of the Jacobian's skew part over that of its symmetric part. */
  public double asymmetry;

  private final WorkingProblem problem;
  private final ShardedSet set;
  private final Vectors vectors;
  private final Slopes estimate;
  private final ProbeSite site;
  private final double[] centre;
  private final double[] centreValue;
  private final double[] point;
  private final double[] squares;
  private final ShardedSet.Pass roomPass = this::findRoom;
  private final ShardedSet.Pass movePass = this::drawMove;
  private final ShardedSet.Pass changePass = this::takeChange;
  private double[] move;
  private double[] change;
  private double[] earlierMove;
  private double[] earlierChange;
  private double amplitude;
  private int draw;
  private long due;

  /** Takes eight vectors of scratch, free again once {@link #run} returns. */
  public Probe(WorkingProblem problem, double[]... scratch) {
    this.problem = problem;
    set = problem.own;
    vectors = problem.ownVectors;
    centre = scratch[0];
    centreValue = scratch[1];
    point = scratch[2];
    squares = scratch[3];
    move = scratch[4];
    change = scratch[5];
    earlierMove = scratch[6];
    earlierChange = scratch[7];
    estimate = new Slopes(set, problem.slopes, centreValue, squares, DRAWS);
    slopes = estimate.values;
    site = new ProbeSite(problem, centre, squares);
  }

  /** Starts a solve. */
  public void begin() {
    due = set.hasBoxes && !problem.lower.isAffine() ? FIRST_REPEAT : Long.MAX_VALUE;
  }

  /** Tells whether to run again after so many iterations, and if so sets the next time. */
  public boolean isDue(long iterations) {
    if (iterations < due) {
      return false;
    }
    due = due < LAST_REPEAT ? 4 * due : Long.MAX_VALUE;
    return true;
  }

  /** Probes boxes near x, where F is {@code fx}, and simplices near a fixed point. */
  public void run(Scales scales, MonotonicityWatch watch, double[] x, double[] fx) {
    problem.clearMultipliers(centre);
    problem.clearMultipliers(point);
    probeOwn(scales, watch, x, fx);
    problem.completeSlopes();
  }

  private void probeOwn(Scales scales, MonotonicityWatch watch, double[] x, double[] fx) {
    ModelOperator model = problem.ownModel;
    boolean given = model != null && model.slopes(slopes);
    asymmetry = 0;
    if (given && problem.lower.isVouchedFor()) {
      return;
    }
    if (given) {
      estimate.limitRatio(scales.slope);
    } else if (!set.hasBoxes) {
      Arrays.fill(slopes, 0, set.dimension, scales.slope);
    }
    vectors.interior(Scales.SPREAD / 2, 0, centre);
    draw = 0;
    if (set.hasBoxes) {
      probeNear(x, fx, scales, watch);
    } else {
      probeSimplices(given, scales, watch);
    }
    if (problem.selects && problem.upper instanceof GeneralLevel) {
      problem.upper.apply(centre, centreValue);
      amplitude = Math.min(amplitude, simplexAmplitude());
      asymmetry = Math.max(asymmetry, sample(problem.upper, null));
    }
  }

  private void probeSimplices(boolean given, Scales scales, MonotonicityWatch watch) {
    problem.lower.apply(centre, centreValue);
    boolean oneGroup = set.regions.length == 1 && set.regions[0].groups() == 1;
    for (int pass = 0; pass < (given || oneGroup ? 1 : PASSES); pass++) {
      amplitude = simplexAmplitude();
      amplitude = Double.isFinite(amplitude) ? amplitude : 0;
      asymmetry = sample(problem.lower, watch);
      if (!given) {
        estimate.refine(amplitude, scales.slope);
      }
    }
  }

  private void probeNear(double[] x, double[] fx, Scales scales, MonotonicityWatch watch) {
    Arrays.fill(squares, 1);
    int settled = 0;
    for (int pass = 0; pass < MOST_PASSES && settled < 2; pass++) {
      amplitude = Math.min(MOVE * site.typicalLevel(x, fx), simplexAmplitude());
      site.settle(amplitude);
      problem.lower.apply(centre, centreValue);
      // What counts as rounding depends on the slopes.
      asymmetry = sample(problem.lower, settled > 0 ? watch : null);
      settled = estimate.refine(amplitude, scales.slope) ? settled + 1 : 0;
    }
  }

  /** Clears the squares, and returns the level of moves that stay well inside the simplices. */
  private double simplexAmplitude() {
    return (problem.lower.isAffine() ? 0.25 : MOVE) * -set.greatest(roomPass);
  }

  /** Adds up the squared changes that random moves cause, and returns the asymmetry. */
  private double sample(Operator operator, @Nullable MonotonicityWatch watch) {
    double skew = 0;
    double symmetric = 0;
    for (int count = 0; count < DRAWS; count++) {
      draw++;
      set.sum(movePass);
      operator.apply(point, change);
      if (watch != null) {
        watch.inspect(centre, centreValue, point, change);
      }
      set.sum(changePass);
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
  private double findRoom(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    double least = Double.POSITIVE_INFINITY;
    for (int i = region.from; i < region.to; i++) {
      squares[i] = 0;
      double room = region.leeway(i, centre);
      if (room > 0 && region.isSimplex()) {
        least = Math.min(least, room * Math.sqrt(slopes[i]));
      }
    }
    return -least;
  }

  private double drawMove(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    for (int i = region.from; i < region.to; i++) {
      double noise = Region.noise(i, draw);
      // Sizes near 1 keep the estimate of a diagonal exact to a few percent.
      move[i] = amplitude * (Math.copySign(0.85, noise) + 0.3 * noise) / Math.sqrt(slopes[i]);
    }
    region.makeTangent(move);
    Combine.apply(ops, 1, centre, 1, move, point, region.from, region.to);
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

  private void swap() {
    double[] spare = earlierMove;
    earlierMove = move;
    move = spare;
    spare = earlierChange;
    earlierChange = change;
    change = spare;
  }
}
