package dev.bivi;

/** An operator that computes any range of its entries alone. See {@link Operator#byRanges}. */
@FunctionalInterface
public interface RangeOperator {
  /**
   * Writes part of the operator's value. Several threads call this at once, on disjoint ranges that
   * take no account of blocks.
   *
   * @param x the whole point; do not change it
   * @param out receives the entries of the range, and must be left alone elsewhere
   * @param from the first entry
   * @param to one past the last entry
   */
  void apply(double[] x, double[] out, int from, int to);
}
