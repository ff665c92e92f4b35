package dev.bivi.census;

import dev.bivi.Domain;
import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.Problem;
import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Problems with an entropy term. The answer is drawn first, with the forces of its bounds and rows,
 * and F's offset is set so that all of them balance there.
 */
final class Logits {
  private static final double INF = Double.POSITIVE_INFINITY;

  private final Random random;
  private final int size;
  private final double weight;
  private final double[] answer;
  private final double[] unit;

  /** What F must be at the answer. */
  private final double[] force;

  Logits(Random random) {
    this.random = random;
    size = 1 + random.nextInt(random.nextBoolean() ? 6 : 40);
    weight = Math.pow(10, -3 * random.nextDouble());
    answer = new double[size];
    unit = new double[size];
    force = new double[size];
  }

  List<Case> cases() {
    Domain domain = null;
    for (int from = 0, to; from < size; from = to) {
      to = from + 1 + random.nextInt(size - from);
      Domain part = random.nextInt(4) == 0 ? orthant(from, to) : simplex(from, to);
      domain = domain == null ? part : Domain.product(domain, part);
    }
    int count = random.nextBoolean() ? 0 : 1 + random.nextInt(3);
    double[][] rows = new double[count][size];
    double[] lower = new double[count];
    double[] upper = new double[count];
    for (int k = 0; k < count; k++) {
      plantRow(rows[k], lower, upper, k);
    }
    double[][] matrix = monotoneMatrix();
    double[] offset = new double[size];
    Arrays.setAll(offset, i -> force[i] - dot(matrix[i], answer));
    Operator lambda = (x, out) -> Arrays.setAll(out, i -> dot(matrix[i], x) + offset[i]);
    Problem listed = Problem.over(domain, Operator.affine(Matrix.dense(matrix), offset));
    return List.of(
        of("matrix", listed, rows, lower, upper),
        of("lambda", Problem.over(domain, lambda), rows, lower, upper));
  }

  private Case of(String form, Problem plain, double[][] rows, double[] lower, double[] upper) {
    Problem problem = rows.length == 0 ? plain : plain.subjectTo(Matrix.dense(rows), lower, upper);
    String name = size + " variables, " + rows.length + " rows, τ " + (float) weight + ", " + form;
    return new Case(name, problem.withEntropy(weight), true, this::error, x -> 0);
  }

  private double error(double[] x) {
    double worst = 0;
    for (int i = 0; i < size; i++) {
      worst = Math.max(worst, Math.abs(x[i] - answer[i]) / unit[i]);
    }
    return worst;
  }

  private Domain orthant(int from, int to) {
    for (int i = from; i < to; i++) {
      answer[i] = draw();
      unit[i] = Math.max(1, answer[i]);
      force[i] = -weight * Math.log(answer[i]);
    }
    return Domain.orthant(to - from);
  }

  private Domain simplex(int from, int to) {
    double mass = Math.pow(10, random.nextInt(3) - 1);
    double price = random.nextGaussian();
    double[] shares = new double[to - from];
    Arrays.setAll(shares, k -> draw());
    double total = Arrays.stream(shares).sum();
    double[] lower = new double[shares.length];
    double[] upper = new double[shares.length];
    Arrays.fill(upper, INF);
    boolean bounded = random.nextInt(3) == 0 && shares.length > 2;
    for (int k = 0, i = from; i < to; k++, i++) {
      answer[i] = mass * shares[k] / total;
      unit[i] = mass;
      // The first two shares stay free, so that the bounds leave room.
      int side =
          bounded && k > 1 && answer[i] > 1e-3 * mass && answer[i] < mass / 2
              ? random.nextInt(3) - 1
              : 0;
      lower[k] = side > 0 ? answer[i] : 0;
      upper[k] = side < 0 ? answer[i] : INF;
      force[i] = price - weight * Math.log(answer[i] / mass) + side * random.nextDouble();
    }
    return bounded
        ? Domain.simplices(Blocks.uniform(1, to - from), new double[] {mass}, lower, upper)
        : Domain.simplex(to - from, mass);
  }

  /** Most numbers are near 1, and some as small as e^-30. */
  private double draw() {
    return Math.exp(random.nextInt(5) == 0 ? -30 * random.nextDouble() : random.nextGaussian());
  }

  /** An equation, a bound that binds from either side, or one that does not. */
  private void plantRow(double[] row, double[] lower, double[] upper, int k) {
    Arrays.setAll(row, i -> random.nextBoolean() ? 0 : random.nextInt(5) - 2);
    double value = dot(row, answer);
    int kind = random.nextInt(4);
    double price =
        kind == 3 ? 0 : kind == 0 ? random.nextGaussian() : (3 - 2 * kind) * random.nextDouble();
    lower[k] = kind == 0 || kind == 2 ? value : -INF;
    upper[k] = kind == 2 ? INF : kind == 3 ? value + 0.1 : value;
    for (int i = 0; i < size; i++) {
      force[i] -= price * row[i];
    }
  }

  /** A skew matrix, a semidefinite one of rank 2, their sum or 0. */
  private double[][] monotoneMatrix() {
    double turning = random.nextInt(2);
    double pulling = random.nextInt(2);
    double[] one = random.doubles(size, -1, 1).toArray();
    double[] other = random.doubles(size, -1, 1).toArray();
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double shared = pulling * (one[i] * one[j] + other[i] * other[j]);
        double skew = i == j ? 0 : turning * random.nextGaussian();
        matrix[i][j] = shared + skew;
        matrix[j][i] = shared - skew;
      }
    }
    return matrix;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
