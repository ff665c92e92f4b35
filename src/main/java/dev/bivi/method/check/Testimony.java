package dev.bivi.method.check;

import org.jspecify.annotations.Nullable;

/** A witness as the solver holds it: a point y of X with its multipliers, and η. */
public final class Testimony {
  public final double[] point;

  /** Infinite for the bound that needs no F, and NaN while there is no witness. */
  public double eta = Double.NaN;

  private double[] correction = {};
  private boolean corrected;

  public Testimony(double[] point) {
    this.point = point;
  }

  /** Returns what is added to the point in exact arithmetic, if anything. */
  public double @Nullable [] correction() {
    return corrected ? correction : null;
  }

  public Testimony set(double[] y, double itsEta) {
    System.arraycopy(y, 0, point, 0, point.length);
    eta = itsEta;
    corrected = false;
    return this;
  }

  public Testimony correctBy(double[] change) {
    correction = correction.length == 0 ? new double[point.length] : correction;
    System.arraycopy(change, 0, correction, 0, point.length);
    corrected = true;
    return this;
  }

  public void copyFrom(Testimony other) {
    boolean withCorrection = other.corrected;
    set(other.point, other.eta);
    if (withCorrection) {
      correctBy(other.correction);
    }
  }
}
