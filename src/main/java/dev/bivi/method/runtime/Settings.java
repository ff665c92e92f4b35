package dev.bivi.method.runtime;

import dev.bivi.Callback;
import dev.bivi.Geometry;
import dev.bivi.MirrorMap;
import dev.bivi.kernel.Backend;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values behind {@code Options}, which keeps them out of the exported API. */
public final class Settings implements Cloneable {

  private static final double USUAL_TOLERANCE = 1e-8;
  private static final double USUAL_SELECTION_TOLERANCE = 1e-4;

  public double tolerance = USUAL_TOLERANCE;
  public double selectionTolerance = USUAL_SELECTION_TOLERANCE;
  public boolean toleranceIsGiven;
  public boolean selectionToleranceIsGiven;

  /** The gap that is allowed, in its own units and in place of the tolerance, or 0. */
  public double within;

  /** The share of its terms by which a row of F may be off, beyond rounding. */
  public double operatorAccuracy;

  /** The τ of the problem's term τ ln x, or 0. */
  public double entropyTerm;

  /** What the criterion, as it is restated, exceeds the user's by. */
  public double criterionExcess;

  public @Nullable Geometry geometry;
  public @Nullable MirrorMap mirrorMap;
  public @Nullable Schedules schedules;
  public long iterationLimit = Long.MAX_VALUE;
  public double timeLimit = Double.POSITIVE_INFINITY;

  /** The multiply-adds that one turn of Newton's method may be expected to take. */
  public double mostNewtonWork = Double.POSITIVE_INFINITY;

  public int threads = Runtime.getRuntime().availableProcessors();
  public Backend backend = Backend.AUTO;
  public @Nullable Callback callback;
  public boolean profile;

  /** The stopwatch of a larger solve that this one is a part of. */
  public @Nullable Stopwatch outerStopwatch;

  /** The budget of that solve. */
  public @Nullable Budget outerBudget;

  public SafeguardSet omega = SafeguardSet.FEASIBLE_SET;

  private Set<Heuristic> without = Heuristic.switchedOff();

  /**
   * Takes the operator's accuracy, and sets the tolerances that are not given to what it allows. A
   * witness has errors of η and of the accuracy over η, and so at best of that accuracy's root.
   */
  public void allowFor(double accuracy) {
    operatorAccuracy = accuracy;
    if (!toleranceIsGiven) {
      tolerance = Math.max(USUAL_TOLERANCE, Math.min(1e-2, 1000 * accuracy));
    }
    if (!selectionToleranceIsGiven) {
      selectionTolerance =
          Math.max(USUAL_SELECTION_TOLERANCE, Math.min(0.1, 30 * Math.sqrt(accuracy)));
    }
  }

  public boolean uses(Heuristic heuristic) {
    return !without.contains(heuristic);
  }

  /** Switches a heuristic off here, and in no other copy. */
  public void forgo(Heuristic heuristic) {
    without = EnumSet.copyOf(without);
    without.add(heuristic);
  }

  /** Returns a copy of what the options hold. */
  public static Settings of(Configured options) {
    return options.settings.copy();
  }

  /** Throws if these settings cannot work with the multipliers of linear constraints. */
  public void requireFitForConstraints() {
    if (schedules != null) {
      throw new IllegalArgumentException(
          "the paper's method takes no linear constraints, as its steps project onto X alone; use the automatic method");
    }
    if (mirrorMap != null || !omega.isFeasibleSet()) {
      throw new IllegalArgumentException(
          "a geometry or safeguard of your own takes no linear constraints, as it does not cover their multipliers");
    }
  }

  /** Returns a copy for a linear programme on the side, which no callback or profile sees. */
  public Settings forProgramme() {
    Settings side = copy();
    side.callback = null;
    side.geometry = null;
    side.profile = false;
    side.operatorAccuracy = 0;
    side.within = 0;
    return side;
  }

  public Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
