package dev.bivi;

import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Schedules;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 2 of Chen, Hori and Fukuda with given schedules. The answer is the ergodic mean.
 * Immutable.
 *
 * <p>In Euclidean geometry this is their Algorithm 1. Zero inertia gives IR-EG, and zero inertia
 * with zero regularization gives the extragradient method and mirror-prox.
 */
public final class PaperMethod {
  final Schedules schedules;

  private PaperMethod(Schedules schedules) {
    this.schedules = schedules;
  }

  /**
   * Returns the method as in the paper's experiments: inertia 0.5/√(k+1) and the dynamic
   * regularization 0.1/√(k+1).
   *
   * @param stepSize the constant step λ
   * @param iterations how many iterations to run
   * @return the method
   */
  public static PaperMethod of(double stepSize, long iterations) {
    Require.positive("the step size", stepSize);
    Require.positive("the number of iterations", (double) iterations);
    return new PaperMethod(
        new Schedules(
            iterations,
            Schedule.constant(stepSize),
            Schedule.decaying(0.1, 0.5),
            Schedule.decaying(0.5, 0.5),
            null,
            Double.NaN));
  }

  /**
   * Sets the step sizes.
   *
   * @param stepSize the paper's λ, positive
   * @return the changed method
   */
  public PaperMethod stepSize(Schedule stepSize) {
    return with(stepSize, schedules.regularization(), schedules.inertia(), schedules.allowance());
  }

  /**
   * Sets the weight of H in F + ηH. The paper's fixed variant is {@code constant(0.1)}.
   *
   * @param regularization the paper's η
   * @return the changed method
   */
  public PaperMethod regularization(Schedule regularization) {
    return with(schedules.stepSize(), regularization, schedules.inertia(), schedules.allowance());
  }

  /**
   * Sets the inertia.
   *
   * @param inertia the paper's α
   * @return the changed method
   */
  public PaperMethod inertia(Schedule inertia) {
    return with(schedules.stepSize(), schedules.regularization(), inertia, null);
  }

  /**
   * Chooses the inertia at each step so that the paper's theorem applies: α(k) = min(α(k−1) η(k) /
   * η(k−1), μ η(k) ε(k) / ‖∇ω(x(k)) − ∇ω(x(k−1))‖²). Then α/η never rises, and Σ δ/η ≤ Σ ε.
   *
   * @param first α(0), from 0 to 1
   * @param allowance the summable ε, such as {@code Schedule.decaying(1, 2)}
   * @return the changed method
   */
  public PaperMethod adaptiveInertia(double first, Schedule allowance) {
    if (!(first >= 0 && first <= 1)) {
      throw new IllegalArgumentException("the first inertia must be from 0 to 1, but is " + first);
    }
    return with(
        schedules.stepSize(), schedules.regularization(), Schedule.constant(first), allowance);
  }

  /**
   * Gives the constant that decides the warning of a step beyond the theorem's bound, which is
   * otherwise estimated from below.
   *
   * @param constant positive: that of F + η(0)H, in the norm in which the geometry has its modulus
   * @return the changed method
   */
  public PaperMethod lipschitz(double constant) {
    return new PaperMethod(
        new Schedules(
            schedules.iterations(),
            schedules.stepSize(),
            schedules.regularization(),
            schedules.inertia(),
            schedules.allowance(),
            Require.positive("the Lipschitz constant", constant)));
  }

  private PaperMethod with(
      Schedule stepSize, Schedule regularization, Schedule inertia, @Nullable Schedule allowance) {
    return new PaperMethod(
        new Schedules(
            schedules.iterations(),
            stepSize,
            regularization,
            inertia,
            allowance,
            schedules.lipschitz()));
  }
}
