package dev.bivi.method.scaling;

import dev.bivi.Operator;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.Vectors;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a problem, taken at fixed points and so the same for every start. They weigh the
 * steps, set the first η, and tell the checker what is small and what is far.
 *
 * <p>A <i>level</i> is a value of F over the root of its row's slope, or a length times that root.
 * It is the same in every unit of the variable.
 */
public final class Scaling {
  /** Differences below this share of an operator's values are too near rounding to scale by. */
  public static final double NOISE_FLOOR = 1e-6;

  /** How far the second reference point lies from the centre, as in {@link Region#interior}. */
  static final double SPREAD = 0.9;

  /** What is below this share of the values around it is rounding. */
  private static final double DUST = 1e-14;

  /** Slopes are estimates, so rounding must be small in its own unit too. */
  private static final double LARGEST_DUST = 1e-9;

  private static final int EXTRA_SECANTS = 3;

  public final MonotonicityWatch monotonicity;

  /** Each row's slope, the same throughout a simplex. It needs {@link #probeOnce}. */
  public final double[] slopes;

  /** With boxes or constraints: F at the cold start. */
  public final double[] offsets;

  /** The greatest level of a mass, or of a violation at the cold start; else the least offset's. */
  public double level;

  /** Whether anything is violated at the cold start, or has a mass. */
  public boolean forced;

  /** The size of a gap of F. */
  public double gap = 1;

  /** The typical slopes of F and of H. */
  public double slope = 1;

  public double upperSlope;

  /** The distance from the reference points to a solution, as F's size and slope suggest. */
  public double length = 1;

  /** The factor by which a huge penalty exceeds the rest of F. */
  public double magnification = 1;

  /** With boxes, the size of a gap of H at the same length as {@link #gap}. */
  private double pull;

  /** Whether F is constant on X, but for rounding. */
  boolean flat;

  private boolean probed;
  private boolean startsInside;
  private final WorkingProblem problem;
  private final PenaltyScreen screen;
  private final @Nullable Probe probe;
  private final Vectors vectors;

  // The centre and a second point, and an operator's values there.
  private final double[] centre;
  private final double[] atCentre;
  private final double[] second;
  private final double[] atSecond;

  public Scaling(WorkingProblem problem) {
    this.problem = problem;
    vectors = problem.ownVectors;
    centre = problem.scratch[0];
    atCentre = problem.scratch[1];
    second = problem.scratch[2];
    atSecond = problem.scratch[3];
    screen = new PenaltyScreen(problem);
    monotonicity = new MonotonicityWatch(problem, this);
    boolean probes = problem.settings.schedules == null || problem.set.hasBoxes;
    slopes = new double[probes ? problem.set.dimension : 0];
    probe = probes ? new Probe(problem, this, slopes) : null;
    offsets = new double[problem.set.hasBoxes ? problem.set.dimension : 0];
  }

  /** Starts a solve, with a vector of scratch. Returns false if an operator is not finite. */
  public boolean measure(double[] start) {
    startsInside = false;
    monotonicity.reset();
    probed = false;
    if (problem.lower.isVouchedFor()) {
      gap = problem.lower.model.gradientGapScale();
      return true;
    }
    screen.clear();
    magnification = 1;
    boolean screens =
        !problem.set.hasBoxes
            && problem.settings.schedules == null
            && problem.settings.uses(Heuristic.PENALTY_SCREEN);
    if (!measureLower() || (screens && !measureWithoutPenalties())) {
      return false;
    }
    if (problem.selects && !measureUpper()) {
      return false;
    }
    if (problem.set.hasBoxes) {
      measureLevel(start);
    } else if (problem.selects) {
      probeOnce();
    }
    return true;
  }

  /** Finds the slopes, unless the certificates have needed them already. */
  public void probeOnce() {
    if (probe != null && !probed) {
      probed = true;
      probe.run(offsets, offsets);
    }
  }

  /** Returns the size of the Jacobian's skew part over that of its symmetric part, once probed. */
  public double asymmetry() {
    return Objects.requireNonNull(probe).asymmetry;
  }

  /**
   * Writes the centre of each simplex and the point of each box nearest the origin, which no unit
   * or far bound moves. Boxes start inside if asked, or if F is not finite there.
   */
  public void placeStart(boolean inside, double[] x) {
    vectors.centre(x);
    problem.clearMultipliers(x);
    for (Region region : problem.own.regions) {
      if (!region.isSimplex() && !inside && !startsInside) {
        Arrays.fill(x, region.from, region.to, 0);
        region.restore(x);
      }
    }
  }

  /** Tells whether F was not finite at the corner of the boxes that is nearest the origin. */
  public boolean failsAtCorner() {
    return startsInside;
  }

  /** Returns the η at which F and ηH pull equally hard, where f has this size. */
  public double balancedEta(double criterionSize) {
    double size = Math.max(pull, criterionSize);
    return (gap > 0 ? gap : 1) / (size > 0 ? size : 1);
  }

  /** Returns the size of F's terms in a simplex, which their sum at one point may not show. */
  public double termsIn(Region region, int group) {
    double mass = region.mass(group);
    boolean sloped = probe != null;
    double bySlope = sloped ? slopes[region.start(group)] * mass : Double.POSITIVE_INFINITY;
    return problem.own.hasBoxes || (sloped && gap == 0) ? bySlope : Math.min(bySlope, gap / mass);
  }

  /** Tells whether a number in a row, beside boxes or constraints, is no more than rounding. */
  public boolean isDust(int row, double value) {
    double dust = Math.min(LARGEST_DUST, DUST * level * Math.sqrt(slopes[row]));
    return forced && Math.abs(value) <= dust;
  }

  private void measureLevel(double[] start) {
    if (!isFiniteAt(start)) {
      startsInside = true;
      isFiniteAt(start);
    }
    Arrays.fill(slopes, slope);
    probed = true;
    Objects.requireNonNull(probe).run(start, offsets);
    level = 0;
    double leastOffset = Double.POSITIVE_INFINITY;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int i = region.start(group);
        double root = Math.sqrt(slopes[i]);
        double offset = Math.abs(offsets[i]) / root;
        double violation = Math.min(offset, root * region.room(i, start[i], offsets[i]));
        double own = root * (region.isSimplex() ? region.mass(group) : Math.abs(start[i]));
        level = Math.max(level, region.isSimplex() ? own : Math.max(own, violation));
        leastOffset = offset > 0 ? Math.min(leastOffset, offset) : leastOffset;
      }
    }
    forced = level > 0;
    level = forced || leastOffset == Double.POSITIVE_INFINITY ? level : leastOffset;
  }

  private boolean isFiniteAt(double[] start) {
    placeStart(false, start);
    problem.lower.apply(start, offsets);
    return Double.isFinite(problem.vectors.norm(offsets));
  }

  /** Moves to the face without the penalised strategies, if F is far smaller there. */
  private boolean measureWithoutPenalties() {
    double whole = gap;
    for (int attempt = 0; attempt < 2; attempt++) {
      double penalty = screen.setAside(attempt > 0);
      if (penalty == 0 && attempt == 0) {
        // The screen has only overwritten the points.
        screen.clear();
        vectors.centre(centre);
        vectors.interior(SPREAD, 0, second);
        return true;
      }
      if (penalty == 0 || !measureLower() || gap * PenaltyScreen.REMOTE > whole) {
        break;
      }
      if (vectors.range(atCentre) + vectors.range(atSecond) > 0) {
        magnification = Math.max(1, penalty / gap);
        return true;
      }
    }
    screen.clear();
    return measureLower();
  }

  private void evaluate(Operator operator, double[] x, double[] out) {
    problem.clearMultipliers(x);
    operator.apply(x, out);
    for (Region region : problem.set.regions) {
      region.clearAside(out);
    }
  }

  private boolean measureLower() {
    vectors.centre(centre);
    evaluate(problem.lower, centre, atCentre);
    slope = 0;
    // One secant can nearly miss the range of an operator of low rank.
    for (int draw = isSnug() ? 0 : EXTRA_SECANTS; draw >= 0; draw--) {
      vectors.interior(SPREAD, draw, second);
      evaluate(problem.lower, second, atSecond);
      slope = Math.max(slope, secant());
    }
    if (!Double.isFinite(slope + vectors.norm(atSecond) + vectors.norm(atCentre))) {
      return false;
    }
    if (isSnug()) {
      double values = vectors.absoluteDot(atSecond, second);
      double range = Math.max(vectors.range(atCentre), vectors.range(atSecond));
      // Any smaller scale would make the steps so long that F's own rounding moves x.
      gap = range <= DUST * values ? values : Math.max(range, NOISE_FLOOR * values);
      length = Math.max(vectors.norm(centre), vectors.norm(second));
      flat = slope * length * length <= DUST * values;
      slope = flat ? 0 : slope;
    } else {
      measureUnbounded();
    }
    length = length > 0 ? length : 1;
    slope = slope > 0 ? slope : (gap > 0 ? gap / length / length : 1);
    return true;
  }

  private double secant() {
    double apart = vectors.distance(centre, second);
    return apart > 0 ? vectors.distance(atSecond, atCentre) / apart : 0;
  }

  /** A far bound says nothing of sizes, so a set with one is sized as if it had none. */
  private boolean isSnug() {
    return problem.own.bounded && !problem.own.loose;
  }

  private void measureUnbounded() {
    double reach = vectors.norm(second);
    double size = vectors.norm(atSecond);
    if (!(slope > DUST * size / reach)) {
      slope = size > 0 ? size / reach : 1;
    }
    length = vectors.naturalResidual(centre, 1 / slope, atCentre, atCentre);
    length = Math.max(length, vectors.naturalResidual(second, 1 / slope, atSecond, atCentre));
    length = length > 0 ? length : reach;
    gap = slope * length * length;
  }

  private boolean measureUpper() {
    evaluate(problem.upper, centre, atCentre);
    evaluate(problem.upper, second, atSecond);
    upperSlope = problem.upper instanceof EntropyLevel ? 0 : secant();
    double size = Math.max(vectors.norm(atSecond), vectors.norm(atCentre));
    pull = problem.own.hasBoxes ? (size + upperSlope * length) * length : 0;
    return Double.isFinite(size);
  }
}
