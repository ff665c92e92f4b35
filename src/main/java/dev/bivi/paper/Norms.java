package dev.bivi.paper;

import dev.bivi.Operator;
import java.util.Random;

/** Euclidean norms of vectors and of derivatives. */
final class Norms {
  private static final int MOST_ROUNDS = 1000;
  private static final double REACH = 1e-4;

  private Norms() {}

  static double of(double[] a) {
    return distance(a, new double[a.length]);
  }

  static double distance(double[] a, double[] b) {
    double squares = 0;
    for (int i = 0; i < a.length; i++) {
      squares += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(squares);
  }

  /**
   * The norm of F's Jacobian at x, by power iteration. That needs a symmetric matrix, so the rows
   * from {@code firstSkewRow} on are negated, which makes a saddle's symmetric and keeps its norm.
   */
  static double ofJacobian(Operator operator, double[] x, int firstSkewRow) {
    double[] force = new double[x.length];
    operator.apply(x, force);
    double[] direction = new Random(1).doubles(x.length, -1, 1).toArray();
    double[] moved = new double[x.length];
    double norm = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double scale = REACH / of(direction);
      for (int i = 0; i < x.length; i++) {
        moved[i] = x[i] + scale * direction[i];
      }
      operator.apply(moved, direction);
      for (int i = 0; i < x.length; i++) {
        direction[i] = (i < firstSkewRow ? 1 : -1) * (direction[i] - force[i]);
      }
      double earlier = norm;
      norm = of(direction) / REACH;
      if (Math.abs(norm - earlier) <= 1e-8 * norm) {
        break;
      }
    }
    return norm;
  }
}
