package dev.bivi.method.newton;

import java.util.function.BooleanSupplier;

/** The multiply-adds that a turn of Newton's method may take. Only progress earns it more. */
public final class Allowance {
  /** Tells whether the turn has gained since it was last asked. */
  public BooleanSupplier progress = () -> false;

  /** The work of all turns. */
  public double spent;

  private double grant = Double.POSITIVE_INFINITY;
  private double left = grant;

  /** Starts a turn. */
  public void grant(double work) {
    grant = work;
    left = work;
  }

  void spend(double work) {
    left -= work;
    spent += work;
  }

  /** Tells whether so much more work may begin. After a refusal none may. */
  public boolean covers(double work) {
    if (work > left && grant > 0 && progress.getAsBoolean()) {
      left = Math.max(0, left) + grant;
    }
    grant = work > left ? 0 : grant;
    return grant > 0;
  }
}
