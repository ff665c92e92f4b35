package dev.bivi.paper;

import dev.bivi.Operator;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.method.operator.JacobianNorm;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.set.Part;
import dev.bivi.method.set.ShardedSet;
import java.util.List;

/** Euclidean norms of vectors and of derivatives. */
final class Norms {
  private static final int MOST_ROUNDS = 1000;
  private static final double TOLERANCE = 1e-8;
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
    Operator symmetric =
        (point, out) -> {
          operator.apply(point, out);
          for (int i = firstSkewRow; i < out.length; i++) {
            out[i] = -out[i];
          }
        };
    // The moves are not projected, so any set of this dimension will do.
    List<Part> anySet = List.of(new Part.Simplices(Blocks.uniform(1, x.length), null));
    try (Machine machine = new Machine(Backend.SCALAR, 1, true)) {
      ShardedSet set = new ShardedSet(anySet, x.length, machine);
      return new JacobianNorm(set, MOST_ROUNDS, TOLERANCE).at(symmetric, x, REACH, false);
    }
  }
}
