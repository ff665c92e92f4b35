package dev.bivi;

import dev.bivi.kernel.Backend;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Settings;
import java.time.Duration;

/** How to solve. Immutable: each setter returns a changed copy. The defaults need no tuning. */
public final class Options {
  static {
    Settings.openWith(options -> options.settings.copy());
  }

  private final Settings settings;

  private Options(Settings settings) {
    this.settings = settings;
  }

  /** {@return the automatic method, with a tolerance of 1e-8 and no limits} */
  public static Options defaults() {
    return new Options(new Settings());
  }

  /**
   * Sets the bound on {@link Result#relativeGap()}.
   *
   * @param tolerance positive; 1e-8 by default
   * @return the changed options
   */
  public Options tolerance(double tolerance) {
    Options changed = copy();
    changed.settings.tolerance = Require.positive("the tolerance", tolerance);
    return changed;
  }

  /**
   * Sets the bound on {@link Result#selectionGap()}, relative to the size of the criterion.
   *
   * @param tolerance positive; 1e-4 by default
   * @return the changed options
   */
  public Options selectionTolerance(double tolerance) {
    Options changed = copy();
    changed.settings.selectionTolerance = Require.positive("the selection tolerance", tolerance);
    return changed;
  }

  /**
   * Sets the geometry.
   *
   * @param geometry by default KL for the largest entropy and Euclidean otherwise
   * @return the changed options
   */
  public Options geometry(Geometry geometry) {
    Options changed = copy();
    changed.settings.geometry = geometry;
    changed.settings.mirrorMap = geometry.map;
    return changed;
  }

  /**
   * Sets where the operators may be evaluated.
   *
   * @param safeguard {@link Safeguard#feasibleSet()} by default
   * @return the changed options
   */
  public Options safeguard(Safeguard safeguard) {
    Options changed = copy();
    changed.settings.omega = safeguard.omega;
    return changed;
  }

  /**
   * Runs the paper's method in place of the automatic one.
   *
   * @param method its schedules
   * @return the changed options
   */
  public Options method(PaperMethod method) {
    Options changed = copy();
    changed.settings.schedules = method.schedules;
    return changed;
  }

  /**
   * Limits the iterations.
   *
   * @param iterations not negative; 0 only certifies the start
   * @return the changed options
   */
  public Options iterationLimit(long iterations) {
    Require.notNegative("the iteration limit", (double) iterations);
    Options changed = copy();
    changed.settings.iterationLimit = iterations;
    return changed;
  }

  /**
   * Limits the time of each solve. The limit is checked between iterations.
   *
   * @param limit not negative
   * @return the changed options
   */
  public Options timeLimit(Duration limit) {
    Options changed = copy();
    changed.settings.timeLimit =
        Require.notNegative("the time limit", limit.getSeconds() + 1e-9 * limit.getNano());
    return changed;
  }

  /**
   * Sets the most threads to use. Small problems stay on one. The result does not depend on it.
   *
   * @param threads positive; by default the number of processors
   * @return the changed options
   */
  public Options threads(int threads) {
    Require.positive("the number of threads", threads);
    Options changed = copy();
    changed.settings.threads = threads;
    return changed;
  }

  /**
   * Chooses the kernels. Under {@link Backend#AUTO} each loop runs as scalar code until the JIT has
   * compiled its SIMD twin, so a short solve may end on scalar code. The result does not depend on
   * it.
   *
   * @param backend {@link Backend#AUTO} by default
   * @return the changed options
   */
  public Options backend(Backend backend) {
    Options changed = copy();
    changed.settings.backend = backend;
    return changed;
  }

  /**
   * Sets what is called after every iteration.
   *
   * @param callback it may stop the run
   * @return the changed options
   */
  public Options callback(Callback callback) {
    Options changed = copy();
    changed.settings.callback = callback;
    return changed;
  }

  /**
   * Times the phases of each solve, at the price of a few clock readings an iteration.
   *
   * @param on whether to fill {@link Result#profile()}
   * @return the changed options
   */
  public Options profile(boolean on) {
    Options changed = copy();
    changed.settings.profile = on;
    return changed;
  }

  private Options copy() {
    return new Options(settings.copy());
  }
}
