package dev.bivi.method.step;

import dev.bivi.Geometry;
import dev.bivi.Operator;
import dev.bivi.method.geometry.Metric;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.LowerLevel;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.operator.UpperLevel;
import dev.bivi.method.runtime.Budget;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Part;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every part of one solver shares: the problem in working form, and the settings. */
public final class WorkingProblem {
  /** Smaller problems have an exact finish. */
  private static final int LEAST_FOR_EQUILIBRIUM_FIRST = 300;

  public final Settings settings;
  public final Budget budget;
  public final ShardedSet set;
  public final Vectors vectors;

  /** X alone, without the multipliers that follow it in {@link #set} if there are constraints. */
  public final ShardedSet own;

  public final Vectors ownVectors;
  public final @Nullable ConstrainedOperator constrained;
  public final @Nullable AugmentedLagrangian lagrangian;

  /** What the library knows of F alone, if it is one of its own. */
  public final @Nullable ModelOperator ownModel;

  public final Metric metric;
  public final Stopwatch stopwatch;
  public final LowerLevel lower;
  public final UpperLevel upper;
  public final boolean selects;

  /**
   * Whether to find any equilibrium, and go through stages only if that is not the selected one.
   */
  public final boolean equilibriumFirst;

  /** The slope of F in each coordinate, the same throughout a simplex, once it is probed. */
  public final double[] slopes;

  /** Entropy has no Lipschitz gradient, so the automatic method keeps it in the prox. */
  final boolean entropyInProx;

  /** Roughly the multiply-adds of half an iteration. */
  public final long work;

  public WorkingProblem(
      List<Part> parts,
      Operator operator,
      Criterion criterion,
      Settings settings,
      Machine machine) {
    this.settings = settings;
    budget = new Budget(settings);
    work = work(parts, operator);
    set = new ShardedSet(parts, dimension(parts), machine);
    vectors = new Vectors(set);
    constrained = operator instanceof ConstrainedOperator joint ? joint : null;
    own =
        constrained == null
            ? set
            : new ShardedSet(parts.subList(0, parts.size() - 1), constrained.own, machine);
    ownVectors = constrained == null ? vectors : new Vectors(own);
    slopes = settings.schedules == null || set.hasBoxes ? set.vector() : new double[0];
    equilibriumFirst =
        settings.geometry == null
            && settings.schedules == null
            && !set.hasBoxes
            && set.dimension > LEAST_FOR_EQUILIBRIUM_FIRST
            && operator instanceof ModelOperator model
            && model.isAffine()
            && (criterion instanceof Criterion.Entropy || criterion instanceof Criterion.Quadratic);
    Geometry faster =
        criterion instanceof Criterion.Entropy && !equilibriumFirst
            ? Geometry.KL
            : Geometry.EUCLIDEAN;
    Geometry geometry = settings.geometry != null ? settings.geometry : faster;
    metric = new Metric(set, geometry, settings.mirrorMap, settings.schedules != null);
    stopwatch =
        settings.outerStopwatch != null ? settings.outerStopwatch : new Stopwatch(settings.profile);
    lower = new LowerLevel(operator, machine, stopwatch);
    ownModel = constrained == null ? lower.model : constrained.model;
    upper = UpperLevel.of(criterion, own);
    lagrangian = constrained == null ? null : new AugmentedLagrangian(this, constrained);
    selects = !(criterion instanceof Criterion.None);
    entropyInProx =
        settings.schedules == null
            && settings.mirrorMap == null
            && criterion instanceof Criterion.Entropy;
  }

  /**
   * Tells whether the geometry is only a default, which F's behaviour on simplices may overrule.
   */
  public boolean mayChangeGeometry() {
    return settings.geometry == null
        && settings.schedules == null
        && metric.isEuclidean()
        && !lower.isAffine()
        && !lower.isVouchedFor()
        && Arrays.stream(set.regions).anyMatch(Region::isSimplex);
  }

  /** Writes zero to the multipliers' coordinates. */
  public void clearMultipliers(double[] vector) {
    Arrays.fill(vector, own.dimension, vector.length, 0);
  }

  /** Gives the multipliers their slopes, from those of x. */
  public void completeSlopes() {
    if (constrained != null) {
      constrained.completeSlopes(slopes);
    }
  }

  public static long work(List<Part> parts, Operator operator) {
    long perCoordinate = 40;
    long own = perCoordinate * dimension(parts);
    return own + (operator instanceof ModelOperator model ? model.work() : 0);
  }

  private static int dimension(List<Part> parts) {
    int dimension = 0;
    for (Part part : parts) {
      dimension += part.length();
    }
    return dimension;
  }
}
