package dev.bivi.method.runtime;

import dev.bivi.Callback;
import dev.bivi.Geometry;
import dev.bivi.MirrorMap;
import dev.bivi.Options;
import dev.bivi.kernel.Backend;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The values behind {@link Options}, which keeps them out of the exported API. */
public final class Settings implements Cloneable {
  private static volatile @Nullable Function<Options, Settings> opener;

  public double tolerance = 1e-8;
  public double selectionTolerance = 1e-4;
  public @Nullable Geometry geometry;
  public @Nullable MirrorMap mirrorMap;
  public @Nullable Schedules schedules;
  public long iterationLimit = Long.MAX_VALUE;
  public double timeLimit = Double.POSITIVE_INFINITY;
  public int threads = Runtime.getRuntime().availableProcessors();
  public Backend backend = Backend.AUTO;
  public @Nullable Callback callback;
  public boolean profile;

  /** The stopwatch of a larger solve that this one is a part of. */
  public @Nullable Stopwatch outerStopwatch;

  public SafeguardSet omega = SafeguardSet.FEASIBLE_SET;

  /** Called by {@link Options} as it loads, so before any instance can reach {@link #of}. */
  public static void openWith(Function<Options, Settings> function) {
    opener = function;
  }

  /** Returns a copy of what the options hold. */
  public static Settings of(Options options) {
    return Objects.requireNonNull(opener).apply(options);
  }

  public Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
