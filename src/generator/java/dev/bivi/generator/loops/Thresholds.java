package dev.bivi.generator.loops;

/** Loops that find a threshold for each column of a few rows. */
interface Thresholds {
  /**
   * Starts {@code BoundedProjection} for tiny blocks at the answer but for rounding, so that one
   * pass mostly ends the search. A column whose spare mass is NaN keeps its trial, and one with an
   * entry that is not finite gets NaN.
   *
   * <p>Let A(k) sum the k largest v − lower, less the spare mass, and B(j) the j largest v − upper.
   * With j entries on their upper bounds, τ is the largest (A(k) − B(j)) / (k − j) over k above j.
   * The answer is the least of those, over the j whose entries cannot hold all the mass.
   */
  @Saves(32000)
  class Breakpoints {
    /** The size of the largest tiny block. The rows lie eight cells apart. */
    static final int ROWS = 4;

    static final double THIRD = 1.0 / 3;

    void apply(
        double[] v,
        int vAt,
        double[] lower,
        int lowerAt,
        double[] upper,
        int upperAt,
        double[] spares,
        int sparesAt,
        double[] trials,
        int trialsAt,
        int i) {
      double v1 = v[vAt + i];
      double v2 = v[vAt + 8 + i];
      double v3 = v[vAt + 16 + i];
      double v4 = v[vAt + 24 + i];
      double p1 = v1 - upper[upperAt + i];
      double p2 = v2 - upper[upperAt + 8 + i];
      double p3 = v3 - upper[upperAt + 16 + i];
      double p4 = v4 - upper[upperAt + 24 + i];
      double q1 = v1 - lower[lowerAt + i];
      double q2 = v2 - lower[lowerAt + 8 + i];
      double q3 = v3 - lower[lowerAt + 16 + i];
      double q4 = v4 - lower[lowerAt + 24 + i];
      double spare = spares[sparesAt + i];
      // The largest sums come from each pair's larger entry and its total, without a sort.
      double p12 = larger(p1, p2);
      double p34 = larger(p3, p4);
      double b1 = larger(p12, p34);
      double b2 = larger(p12 + p34, larger(p1 + p2, p3 + p4));
      double b3 = larger(p1 + p2 + p34, p3 + p4 + p12);
      double q12 = larger(q1, q2);
      double q34 = larger(q3, q4);
      double a1 = larger(q12, q34) - spare;
      double a2 = larger(q12 + q34, larger(q1 + q2, q3 + q4)) - spare;
      double a3 = larger(q1 + q2 + q34, q3 + q4 + q12) - spare;
      double a4 = q1 + q2 + (q3 + q4) - spare;
      double trial = larger(larger(a1, a2 * 0.5), larger(a3 * THIRD, a4 * 0.25));
      double one = larger(larger(a2 - b1, (a3 - b1) * 0.5), (a4 - b1) * THIRD);
      double two = larger(a3 - b2, (a4 - b2) * 0.5);
      double three = a4 - b3;
      trial = a1 < b1 && one < trial ? one : trial;
      trial = a2 < b2 && two < trial ? two : trial;
      trial = a3 < b3 && three < trial ? three : trial;
      trials[trialsAt + i] =
          spare > Double.NEGATIVE_INFINITY ? trial + a4 * 0 : trials[trialsAt + i];
    }

    static double larger(double x, double y) {
      return y > x ? y : x;
    }
  }
}
