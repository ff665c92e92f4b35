package dev.bivi;

import dev.bivi.game.MatrixGame;
import java.util.Arrays;
import java.util.Random;

/** Problems for the solver's tests, and plain arithmetic that owes nothing to the solver. */
final class Fixtures {
  static final double[][] SCISSORS_TWICE = {
    {0, -1, 1, 1}, {1, 0, -1, -1}, {-1, 1, 0, 0}, {-1, 1, 0, 0}
  };

  static final Geometry[] GEOMETRIES = {Geometry.EUCLIDEAN, Geometry.KL};

  private Fixtures() {}

  static Options in(Geometry geometry) {
    return Options.defaults().geometry(geometry).backend(TestBackend.CHOSEN);
  }

  /** Returns the default options with the named heuristics switched off. */
  static Options without(String heuristics) {
    System.setProperty("bivi.without", heuristics);
    try {
      return Options.defaults();
    } finally {
      System.clearProperty("bivi.without");
    }
  }

  static Problem game(double[][] payoffs) {
    return MatrixGame.of(Matrix.dense(payoffs)).problem();
  }

  /** The operator of a game, as a user would write it. */
  static Operator gameLambda(double[][] payoffs, double factor) {
    int rows = payoffs.length;
    return (x, out) -> {
      Arrays.fill(out, 0);
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < payoffs[i].length; j++) {
          out[i] -= factor * payoffs[i][j] * x[rows + j];
          out[rows + j] += factor * payoffs[i][j] * x[i];
        }
      }
    };
  }

  static Operator affineLambda(double[][] matrix, double[] offset, double factor) {
    return (x, out) -> {
      for (int i = 0; i < out.length; i++) {
        out[i] = factor * (dot(matrix[i], x) + offset[i]);
      }
    };
  }

  /** What both players would gain by best replies. */
  static double dualityGap(double[][] payoffs, double[] x) {
    double[] force = new double[x.length];
    gameLambda(payoffs, 1).apply(x, force);
    int rows = payoffs.length;
    return -Arrays.stream(force, 0, rows).min().orElseThrow()
        - Arrays.stream(force, rows, x.length).min().orElseThrow();
  }

  static double[][] gaussian(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> gaussian(random, columns));
    return matrix;
  }

  static double[] gaussian(Random random, int size) {
    double[] values = new double[size];
    Arrays.setAll(values, i -> random.nextGaussian());
    return values;
  }

  static double[] times(double[][] matrix, double[] x) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, x)).toArray();
  }

  static double[] scaled(double factor, double[] x) {
    return Arrays.stream(x).map(value -> factor * value).toArray();
  }

  static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
