package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.PowerLaw;

/**
 * The Bureau of Public Roads link costs t₀ (1 + b (flow / capacity)<sup>power</sup>).
 *
 * <p>0⁰ is 1. A link whose b, power or free-flow time is 0 has a constant cost and ignores its
 * capacity; an infinite free-flow time is an infinite cost. A negative flow gives the formula's
 * value under a whole power and NaN under any other. Results are within 1e-13 relative.
 *
 * <p>Arrays hold one number a link; another length throws {@link IllegalArgumentException}. {@code
 * out} may be {@code flow}. Instances are immutable, and threads may share them. Nothing is
 * allocated after a thread's first call.
 */
public final class BprCosts {
  private final int links;
  private final Dispatch dispatch;
  private final PowerLaw cost;
  private final PowerLaw slope;
  private final PowerLaw meanCost;

  private BprCosts(
      double[] freeFlow, double[] capacity, double[] b, double[] power, Dispatch dispatch) {
    this.links = freeFlow.length;
    this.dispatch = dispatch;
    checkLength("capacity", capacity);
    checkLength("b", b);
    checkLength("power", power);
    double[] base = new double[links];
    double[] rise = new double[links];
    double[] meanRise = new double[links];
    double[] slopeRise = new double[links];
    double[] slopePower = new double[links];
    for (int i = 0; i < links; i++) {
      require(freeFlow[i] >= 0, "freeFlow", freeFlow, i, "at least 0");
      require(b[i] >= 0 && Double.isFinite(b[i]), "b", b, i, "finite and at least 0");
      require(
          power[i] >= 0 && Double.isFinite(power[i]), "power", power, i, "finite and at least 0");
      base[i] = power[i] == 0 ? freeFlow[i] * (1 + b[i]) : freeFlow[i];
      if (b[i] > 0 && power[i] > 0 && freeFlow[i] > 0 && Double.isFinite(freeFlow[i])) {
        require(capacity[i] > 0, "capacity", capacity, i, "positive where b is");
        rise[i] = freeFlow[i] * b[i];
        meanRise[i] = rise[i] / (power[i] + 1);
        slopeRise[i] = rise[i] * power[i] / capacity[i];
        slopePower[i] = power[i] - 1;
      }
    }
    this.cost = new PowerLaw(base, rise, capacity, power);
    this.slope = new PowerLaw(new double[links], slopeRise, capacity, slopePower);
    this.meanCost = new PowerLaw(base, meanRise, capacity, power);
  }

  /**
   * {@return the costs of links with these free-flow times, capacities, b and powers, in that
   * order} The arrays are copied. The costs use SIMD where it can run.
   *
   * @param freeFlow each link's cost t₀ when empty
   * @param capacity each link's capacity
   * @param b each link's relative delay at capacity
   * @param power each link's exponent, whole or not
   * @throws IllegalArgumentException if the lengths differ, a number is negative or NaN, or a link
   *     whose cost rises has no capacity
   */
  public static BprCosts of(double[] freeFlow, double[] capacity, double[] b, double[] power) {
    return of(freeFlow, capacity, b, power, Backend.AUTO);
  }

  /**
   * {@return the costs of links with these free-flow times, capacities, b and powers, in that
   * order, on the given back end} The arrays are copied.
   *
   * @param freeFlow each link's cost t₀ when empty
   * @param capacity each link's capacity
   * @param b each link's relative delay at capacity
   * @param power each link's exponent, whole or not
   * @param backend the code to run
   * @throws IllegalArgumentException as {@link #of(double[], double[], double[], double[])} does
   * @throws IllegalStateException with the reason, if SIMD is asked for and cannot run
   */
  public static BprCosts of(
      double[] freeFlow, double[] capacity, double[] b, double[] power, Backend backend) {
    return new BprCosts(freeFlow, capacity, b, power, Dispatch.of(backend));
  }

  /**
   * Computes each link's cost.
   *
   * @param flow each link's flow
   * @param out receives the costs
   */
  public void evaluate(double[] flow, double[] out) {
    apply(cost, flow, false, out);
  }

  /**
   * Computes the derivative of each link's cost by its flow: +∞ at zero flow for a power below 1.
   *
   * @param flow each link's flow
   * @param out receives the derivatives
   */
  public void derivative(double[] flow, double[] out) {
    apply(slope, flow, false, out);
  }

  /**
   * Computes each link's cost and its derivative in one pass, which shares the division and the
   * power. The last bits may differ from those of {@link #evaluate} and {@link #derivative}.
   *
   * @param flow each link's flow
   * @param cost receives the costs, and may be {@code flow}
   * @param derivative receives the derivatives, and may be {@code flow} but not {@code cost}
   */
  public void evaluateWithDerivative(double[] flow, double[] cost, double[] derivative) {
    checkLength("flow", flow);
    checkLength("cost", cost);
    checkLength("derivative", derivative);
    if (cost == derivative) {
      throw new IllegalArgumentException("cost and derivative must be different arrays");
    }
    this.cost.evaluateWithSlope(dispatch, flow, cost, derivative);
  }

  /**
   * Integrates each link's cost from 0 to its flow. The sum is Beckmann's objective.
   *
   * @param flow each link's flow
   * @param out receives the integrals
   */
  public void integral(double[] flow, double[] out) {
    apply(meanCost, flow, true, out);
  }

  private void apply(PowerLaw law, double[] flow, boolean timesFlow, double[] out) {
    checkLength("flow", flow);
    checkLength("out", out);
    law.evaluate(dispatch, flow, timesFlow, out);
  }

  private void checkLength(String name, double[] array) {
    if (array.length != links) {
      throw new IllegalArgumentException(
          name + " has length " + array.length + ", but there are " + links + " links");
    }
  }

  private static void require(boolean holds, String name, double[] values, int link, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(
          name + "[" + link + "] must be " + rule + ", but is " + values[link]);
    }
  }
}
