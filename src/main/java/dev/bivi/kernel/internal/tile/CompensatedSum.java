package dev.bivi.kernel.internal.tile;

/** A running sum that keeps its rounding errors, by Knuth's two-sum. */
public final class CompensatedSum {
  private double sum;
  private double error;

  void set(double value) {
    sum = value;
    error = 0;
  }

  void set(CompensatedSum other) {
    sum = other.sum;
    error = other.error;
  }

  public void add(double term) {
    double next = sum + term;
    double taken = next - sum;
    error += (sum - (next - taken)) + (term - taken);
    sum = next;
  }

  public double value() {
    return Double.isFinite(sum) ? sum + error : sum;
  }
}
