package dev.bivi.method.operator;

import dev.bivi.Geometry;
import dev.bivi.Operator;
import dev.bivi.method.runtime.Budget;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Part;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The problem in working form, and what every part of one solver shares. A point is x, followed by
 * the multipliers of any linear constraints.
 */
public final class WorkingProblem {
  /** The multiply-adds that half an iteration spends on a coordinate, beside F. */
  public static final long WORK_PER_COORDINATE = 40;

  private static final int SCRATCH_VECTORS = 6;

  public final List<Part> parts;
  public final Settings settings;
  public final Budget budget;
  public final Stopwatch stopwatch;
  public final ShardedSet set;
  public final Vectors vectors;

  /** X alone, without the multipliers that follow it in {@link #set}. */
  public final ShardedSet own;

  public final Vectors ownVectors;
  public final @Nullable Constraints constraints;
  public final @Nullable ConstrainedOperator constrained;

  /** The constraints that the steps keep in their prox, if any. */
  public final @Nullable GroupRows held;

  /** What the library knows of F alone. */
  public final ModelOperator ownModel;

  /** F, with the constraints' terms and rows. */
  public final LowerLevel lower;

  public final Criterion criterion;
  public final UpperLevel upper;
  public final boolean selects;

  /** Whether it solves F + τ ln x. That is the entropy's stage at η = τ, and selects nothing. */
  public final boolean hasTerm;

  /** Roughly the multiply-adds of half an iteration. */
  public final long work;

  /** Vectors that hold nothing beyond one iteration, one check or one round of probes. */
  public final double[][] scratch;

  public WorkingProblem(
      List<Part> parts,
      Operator operator,
      Criterion criterion,
      @Nullable Constraints constraints,
      Settings settings,
      Machine machine) {
    this.parts = parts;
    this.settings = settings;
    this.criterion = criterion;
    hasTerm = settings.entropyTerm > 0;
    this.constraints = constraints;
    budget = new Budget(settings);
    stopwatch =
        settings.outerStopwatch != null ? settings.outerStopwatch : new Stopwatch(settings.profile);
    own = new ShardedSet(parts, dimension(parts), machine);
    ownVectors = new Vectors(own);
    ownModel = ModelOperator.of(operator);
    constrained =
        constraints != null && constraints.restrictsAny()
            ? new ConstrainedOperator(ownModel, constraints)
            : null;
    set =
        constrained == null
            ? own
            : new ShardedSet(constrained.withMultipliers(parts), constrained.dimension(), machine);
    // The Euclidean prox of entropy knows no groups.
    boolean mayHold =
        settings.uses(Heuristic.LIMITS_IN_PROX)
            && !(Geometry.EUCLIDEAN.equals(settings.geometry)
                && (hasTerm || criterion instanceof Criterion.Entropy));
    GroupRows groups =
        constraints != null && mayHold ? new GroupRows(own, constraints, settings) : null;
    held = groups == null || groups.simplices.isEmpty() ? null : groups;
    vectors = constrained == null ? ownVectors : new Vectors(set);
    lower =
        new LowerLevel(
            constrained == null ? ownModel : constrained, own, settings.entropyTerm, stopwatch);
    upper =
        UpperLevel.of(hasTerm ? new Criterion.Entropy() : criterion, own, settings.criterionExcess);
    selects = !(criterion instanceof Criterion.None);
    work = work(parts, operator, constraints);
    scratch = new double[SCRATCH_VECTORS][set.dimension];
  }

  /**
   * Tells whether the answer is an equilibrium of F itself, and not of a stage or only near one.
   */
  public boolean isExact() {
    return !hasTerm && settings.within == 0;
  }

  /** Tells whether there are constraints, and the steps keep all of them in their prox. */
  public boolean holdsAllRows() {
    return held != null && held.areAll;
  }

  /** Tells whether F + ηH is sure to have a solution for every η > 0. */
  public boolean hasStages() {
    return own.bounded || upper.isStronglyConvex();
  }

  /** Projects a point onto X, within the constraints that the steps keep. */
  public void project(double[] point) {
    if (held == null) {
      ownVectors.project(point, point);
    } else {
      held.project(point);
    }
  }

  /** Writes zero to the multipliers' coordinates. */
  public void clearMultipliers(double[] vector) {
    Arrays.fill(vector, own.dimension, vector.length, 0);
  }

  public static long work(List<Part> parts, Operator operator, @Nullable Constraints constraints) {
    long ofRows =
        constraints == null
            ? 0
            : WORK_PER_COORDINATE * constraints.count() + 2 * constraints.matrix().work();
    return WORK_PER_COORDINATE * dimension(parts) + ModelOperator.of(operator).work() + ofRows;
  }

  private static int dimension(List<Part> parts) {
    int dimension = 0;
    for (Part part : parts) {
      dimension += part.length();
    }
    return dimension;
  }
}
