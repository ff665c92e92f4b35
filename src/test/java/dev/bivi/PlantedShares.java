package dev.bivi;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A problem on bounded simplices, built around its answer. With M = Bᵀ(I + K)B and K skew, the
 * equilibria share Bx and the bounds that F presses on. A row of B in each block is the criterion's
 * gradient at the answer, plus a force at each bound, so that no other equilibrium is better.
 */
final class PlantedShares {
  enum Goal {
    UNIQUE,
    NORM,
    ENTROPY,
    LINEAR,
    OPAQUE
  }

  enum Form {
    DENSE,
    SPARSE,
    LAMBDA,
    NONLINEAR
  }

  final Blocks blocks;
  final double[] masses;
  final double[] lower;
  final double[] upper;
  final double[] answer;
  final double[][] matrix;
  final double[] offset;
  private final Goal goal;
  private final double[] weights;
  private final double[] gradient;
  private final Random random;

  PlantedShares(long seed, int count, int size, Goal goal, boolean shorts, boolean skew) {
    this.goal = goal;
    random = new Random(seed * 7919 + 13);
    blocks = Blocks.uniform(count, size);
    int n = count * size;
    masses = new double[count];
    lower = new double[n];
    upper = new double[n];
    answer = new double[n];
    offset = new double[n];
    gradient = new double[n];
    weights = random.doubles(n).toArray();
    matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      plant(i, size, shorts);
      masses[i / size] += answer[i];
    }
    for (int b = 0; b < count; b++) {
      addRows(b * size, size, skew);
    }
    for (int i = 0; i < n; i++) {
      matrix[i][i] += goal == Goal.UNIQUE ? 0.05 : 0;
      offset[i] += i / size % 3 - dot(matrix[i], answer);
    }
  }

  private void plant(int i, int size, boolean shorts) {
    // The first share of a block is long and free, and the second may be short.
    int kind = i % size == 0 ? 0 : random.nextInt(10);
    double x = (1 + 2 * random.nextDouble()) / size * (shorts && i % 4 == 1 ? -0.3 : 1);
    double force = random.nextBoolean() ? 0.1 + random.nextDouble() : 0;
    int side = kind < 4 ? 0 : (kind < 7 ? 1 : -1);
    x = kind == 7 && (force > 0 || goal != Goal.ENTROPY) ? 0 : x;
    answer[i] = x;
    lower[i] = side < 0 ? x : (shorts ? x - 2.0 / size : (kind % 2) * x / 2);
    upper[i] = side > 0 || kind == 9 && force == 0 ? x : x + 1.0 / size;
    upper[i] = kind == 3 ? Double.POSITIVE_INFINITY : upper[i];
    offset[i] = -side * force;
    double slope = goal == Goal.LINEAR ? weights[i] : x * size;
    gradient[i] = (goal == Goal.ENTROPY && x > 0 ? Math.log(x * size) : slope) + 0.3 * side;
  }

  /** Adds the block's own row of B, and one that it shares with the next block. */
  private void addRows(int first, int size, boolean skew) {
    int width = Math.min(2 * size, answer.length - first);
    double[] own = Arrays.copyOf(Arrays.copyOfRange(gradient, first, first + size), width);
    double[] shared = random.doubles(width, -1, 1).toArray();
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < width; j++) {
        double turn = skew ? own[i] * shared[j] - shared[i] * own[j] : 0;
        matrix[first + i][first + j] += own[i] * own[j] + shared[i] * shared[j] + turn;
      }
    }
  }

  Problem problem(Form form) {
    Selection selection =
        switch (goal) {
          case UNIQUE -> Selection.none();
          case NORM -> Selection.minNorm();
          case ENTROPY -> Selection.maxEntropy();
          case LINEAR -> Selection.linear(weights);
          case OPAQUE ->
              Selection.minimize(
                  this::criterion, (x, out) -> System.arraycopy(x, 0, out, 0, x.length));
        };
    return Problem.over(Domain.simplices(blocks, masses, lower, upper), operator(form))
        .select(selection);
  }

  private Operator operator(Form form) {
    int n = answer.length;
    int[] at = IntStream.range(0, n * n).filter(k -> matrix[k / n][k % n] != 0).toArray();
    int[] rows = Arrays.stream(at).map(k -> k / n).toArray();
    int[] columns = Arrays.stream(at).map(k -> k % n).toArray();
    double[] values = Arrays.stream(at).mapToDouble(k -> matrix[k / n][k % n]).toArray();
    if (form == Form.DENSE || form == Form.SPARSE) {
      return Operator.affine(
          form == Form.DENSE ? Matrix.dense(matrix) : Matrix.sparse(n, n, rows, columns, values),
          offset);
    }
    // A cubic term would make the equilibrium unique, so only such a problem gets one.
    double cubic = form == Form.NONLINEAR && goal == Goal.UNIQUE ? 10 : 0;
    return (x, out) -> {
      if (breach(x) > 1e-12) {
        throw new AssertionError("F was evaluated outside X, by " + breach(x));
      }
      Arrays.setAll(
          out, i -> offset[i] + cubic * (x[i] * x[i] * x[i] - answer[i] * answer[i] * answer[i]));
      for (int k = 0; k < at.length; k++) {
        out[rows[k]] += values[k] * x[columns[k]];
      }
    };
  }

  /** Returns how far x is from meeting the bounds and the masses. */
  double breach(double[] x) {
    double most = 0;
    for (int b = 0; b < blocks.count(); b++) {
      double lack = masses[b];
      for (int i = blocks.start(b); i < blocks.start(b + 1); i++) {
        lack -= x[i];
        most = Math.max(most, Math.max(lower[i] - x[i], x[i] - upper[i]));
      }
      most = Math.max(most, Math.abs(lack));
    }
    return most;
  }

  double criterion(double[] x) {
    if (goal == Goal.ENTROPY) {
      return IntStream.range(0, x.length)
          .filter(i -> x[i] > 0)
          .mapToDouble(i -> x[i] * Math.log(x[i] / masses[i / blocks.size(0)]))
          .sum();
    }
    return goal == Goal.LINEAR ? dot(weights, x) : dot(x, x) / 2;
  }

  double distance(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> Math.abs(x[i] - answer[i]))
        .max()
        .orElseThrow();
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }
}
