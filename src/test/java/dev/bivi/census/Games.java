package dev.bivi.census;

import dev.bivi.Matrix;
import dev.bivi.game.MatrixGame;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Games of whole numbers, whose equilibria are the points of one linear programme. */
final class Games {
  /** The games of 1 × 1 to 3 × 3 with entries −1, 0 and 1. */
  static final int SMALL = 3 + 2 * 9 + 2 * 27 + 81 + 2 * 729 + 19_683;

  /** Above any payoff, so that the value plus this is not negative. */
  private static final int SHIFT = 10;

  private Games() {}

  static List<Case> small(long number, Random random) {
    long left = number % SMALL;
    int shape = 0;
    for (; left >= count(shape); shape++) {
      left -= count(shape);
    }
    double[][] payoffs = new double[1 + shape / 3][1 + shape % 3];
    for (double[] row : payoffs) {
      for (int j = 0; j < row.length; j++, left /= 3) {
        row[j] = left % 3 - 1;
      }
    }
    return cases(Arrays.deepToString(payoffs), payoffs, random, Near.EXACT);
  }

  private static long count(int shape) {
    return Math.round(Math.pow(3, (1 + shape / 3) * (1 + shape % 3)));
  }

  static List<Case> sparse(Random random, DoubleUnaryOperator saved) {
    int most = random.nextInt(4) == 0 ? 30 : 10;
    double[][] payoffs = new double[random.nextInt(2, most + 1)][random.nextInt(2, most + 1)];
    double density = random.nextDouble(0.05, 0.6);
    int largest = random.nextBoolean() ? 1 : 5;
    for (double[] row : payoffs) {
      Arrays.setAll(
          row, j -> random.nextDouble() < density ? random.nextInt(-largest, largest + 1) : 0);
    }
    return cases(payoffs.length + " × " + payoffs[0].length, payoffs, random, saved);
  }

  /**
   * In equilibrium the rows earn at least some t against each column, and the columns pay no more.
   */
  private static List<Case> cases(
      String name, double[][] payoffs, Random random, DoubleUnaryOperator saved) {
    int rows = payoffs.length;
    int size = rows + payoffs[0].length;
    Polytope polytope = new Polytope(size + 1);
    long[][] masses = new long[2][size];
    for (int own = 0; own < size; own++) {
      masses[own < rows ? 0 : 1][own] = 1;
      long[] line = new long[size + 1];
      line[size] = -1;
      for (int other = own < rows ? rows : 0; other < (own < rows ? size : rows); other++) {
        line[other] = (long) payoffs[Math.min(own, other)][Math.max(own, other) - rows];
      }
      if (own < rows) {
        polytope.atMost(line, -SHIFT);
      } else {
        polytope.atLeast(line, -SHIFT);
      }
    }
    polytope.exactly(masses[0], 1);
    polytope.exactly(masses[1], 1);
    Arrays.setAll(payoffs, i -> Arrays.stream(payoffs[i]).map(saved).toArray());
    return new Equilibria()
        .add(polytope, size, 1)
        .cases(
            random, true, List.of(name), List.of(MatrixGame.of(Matrix.dense(payoffs)).problem()));
  }
}
