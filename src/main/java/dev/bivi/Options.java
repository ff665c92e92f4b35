package dev.bivi;

import dev.bivi.kernel.Backend;
import dev.bivi.method.runtime.Configured;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Settings;
import java.time.Duration;

/** How to solve. Immutable: each setter returns a changed copy. The defaults need no tuning. */
@SuppressWarnings("exports") // The base class has no member that a user could reach.
public final class Options extends Configured {

  private Options(Settings settings) {
    super(settings);
  }

  /** {@return the automatic method, with a tolerance of 1e-8 and no time limit} */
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
    Settings changed = Settings.of(this);
    changed.tolerance = Require.positive("the tolerance", tolerance);
    changed.toleranceIsGiven = true;
    return new Options(changed);
  }

  /**
   * Sets the bound on {@link Result#selectionGap()}, relative to the size of the criterion.
   *
   * @param tolerance positive; 1e-4 by default
   * @return the changed options
   */
  public Options selectionTolerance(double tolerance) {
    Settings changed = Settings.of(this);
    changed.selectionTolerance = Require.positive("the selection tolerance", tolerance);
    changed.selectionToleranceIsGiven = true;
    return new Options(changed);
  }

  /**
   * Selects among near-equilibria, as suits rounded data, which has no exact ties. The answer
   * solves F + ηH for an η at which {@link Result#gap()} is within the allowance, and at twice
   * which it is not, unless f can fall no further. It is no worse in f than any exact equilibrium.
   * With no selection, any point with such a gap will do.
   *
   * @param gap the allowance, in the gap's own units; it replaces the tolerance for all but linear
   *     constraints. The default, 0, asks for an exact equilibrium
   * @return the changed options
   */
  public Options within(double gap) {
    Settings changed = Settings.of(this);
    changed.within = Require.notNegative("the gap to select within", gap);
    return new Options(changed);
  }

  /**
   * States how accurate F is, if it is computed in floats or by an inner solve. The test for
   * monotonicity and the certificates then allow for its errors. Tolerances that you do not set
   * rise to what can still be proven: 1,000 times the share, and for the selection 30 times its
   * root.
   *
   * @param share the most that an entry of F is off, over the size of its value and its terms;
   *     about 1e-7 for floats, and 0 by default
   * @return the changed options
   */
  public Options operatorAccuracy(double share) {
    Settings changed = Settings.of(this);
    changed.allowFor(Require.notNegative("the operator's accuracy", share));
    return new Options(changed);
  }

  /**
   * Sets the geometry.
   *
   * @param geometry by default Euclidean, but KL for the stages toward the largest entropy and
   *     where F's slope is unbounded near a simplex's faces
   * @return the changed options
   */
  public Options geometry(Geometry geometry) {
    Settings changed = Settings.of(this);
    changed.geometry = geometry;
    changed.mirrorMap = geometry.map;
    return new Options(changed);
  }

  /**
   * Sets where the operators may be evaluated.
   *
   * @param safeguard {@link Safeguard#feasibleSet()} by default
   * @return the changed options
   */
  public Options safeguard(Safeguard safeguard) {
    Settings changed = Settings.of(this);
    changed.omega = safeguard.omega;
    return new Options(changed);
  }

  /**
   * Runs the paper's method in place of the automatic one.
   *
   * @param method its schedules
   * @return the changed options
   */
  public Options method(PaperMethod method) {
    Settings changed = Settings.of(this);
    changed.schedules = method.schedules;
    return new Options(changed);
  }

  /**
   * Limits the iterations. Without this the automatic method stops after 10 million on a small
   * problem, falling to 2 million on a large one.
   *
   * @param iterations not negative; 0 only certifies the start
   * @return the changed options
   */
  public Options iterationLimit(long iterations) {
    Require.notNegative("the iteration limit", (double) iterations);
    Settings changed = Settings.of(this);
    changed.iterationLimit = iterations;
    return new Options(changed);
  }

  /**
   * Limits the time of each solve. The limit is checked between iterations.
   *
   * @param limit not negative
   * @return the changed options
   */
  public Options timeLimit(Duration limit) {
    Settings changed = Settings.of(this);
    changed.timeLimit =
        Require.notNegative("the time limit", limit.getSeconds() + 1e-9 * limit.getNano());
    return new Options(changed);
  }

  /**
   * Sets the most threads to use. Small problems stay on one. The result does not depend on it.
   *
   * @param threads positive; by default the number of processors
   * @return the changed options
   */
  public Options threads(int threads) {
    Require.positive("the number of threads", threads);
    Settings changed = Settings.of(this);
    changed.threads = threads;
    return new Options(changed);
  }

  /**
   * Chooses the back end. Under {@link Backend#AUTO} a short solve may end on scalar code. The
   * result does not depend on it.
   *
   * @param backend {@link Backend#AUTO} by default
   * @return the changed options
   */
  public Options backend(Backend backend) {
    Settings changed = Settings.of(this);
    changed.backend = backend;
    return new Options(changed);
  }

  /**
   * Sets what is called after every iteration.
   *
   * @param callback it may stop the run
   * @return the changed options
   */
  public Options callback(Callback callback) {
    Settings changed = Settings.of(this);
    changed.callback = callback;
    return new Options(changed);
  }

  /**
   * Times the phases of each solve, at the price of a few clock readings an iteration.
   *
   * @param on whether to fill {@link Result#profile()}
   * @return the changed options
   */
  public Options profile(boolean on) {
    Settings changed = Settings.of(this);
    changed.profile = on;
    return new Options(changed);
  }
}
