package dev.bivi.census;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The points z ≥ 0 that meet some rows of whole numbers, and the simplex method on them in exact
 * arithmetic: Edmonds's pivots without fractions, chosen by Bland's rule.
 */
final class Polytope {
  private final int size;
  private final List<BigInteger[]> rows = new ArrayList<>();

  /** Row i reads: determinant × basic[i] + Σ table[i][j] × nonbasic[j] = its last entry. */
  private BigInteger[][] table;

  private BigInteger determinant = BigInteger.ONE;
  private int[] basic;
  private int[] nonbasic;

  Polytope(int size) {
    this.size = size;
  }

  /** A row may be shorter than z. */
  void atMost(long[] row, long bound) {
    BigInteger[] line = new BigInteger[size + 2];
    Arrays.setAll(line, j -> BigInteger.valueOf(j < row.length ? row[j] : 0));
    line[size] = BigInteger.valueOf(-1);
    line[size + 1] = BigInteger.valueOf(bound);
    rows.add(line);
  }

  void atLeast(long[] row, long bound) {
    atMost(Arrays.stream(row).map(entry -> -entry).toArray(), -bound);
  }

  void exactly(long[] row, long value) {
    atMost(row, value);
    atLeast(row, value);
  }

  static long[] unit(int at) {
    long[] row = new long[at + 1];
    row[at] = 1;
    return row;
  }

  /** Returns the first coordinates of a vertex that is cheapest under costs on them. */
  double[] cheapest(double[] costs) {
    if (table == null) {
      findVertex();
    }
    descend(costs);
    double[] vertex = new double[costs.length];
    for (int i = 0; i < basic.length; i++) {
      if (basic[i] < vertex.length) {
        vertex[basic[i]] = table[i][size + 1].doubleValue() / determinant.doubleValue();
      }
    }
    return vertex;
  }

  /** Variable number {@code size} loosens all rows, and is driven to 0 and then dropped. */
  private void findVertex() {
    table = new BigInteger[rows.size() + 1][];
    Arrays.setAll(table, i -> rows.get(Math.min(i, rows.size() - 1)).clone());
    basic = IntStream.range(0, rows.size()).map(i -> size + 1 + i).toArray();
    nonbasic = IntStream.rangeClosed(0, size).toArray();
    int worst = 0;
    for (int i = 0; i < basic.length; i++) {
      worst = table[i][size + 1].compareTo(table[worst][size + 1]) < 0 ? i : worst;
    }
    if (table[worst][size + 1].signum() < 0) {
      pivot(worst, size);
      double[] loosening = new double[size + 1];
      loosening[size] = 1;
      descend(loosening);
    }
    for (int i = 0; i < basic.length; i++) {
      BigInteger[] row = table[i];
      if (basic[i] == size) {
        if (row[size + 1].signum() != 0) {
          throw new IllegalStateException("the polytope is empty");
        }
        pivot(i, IntStream.rangeClosed(0, size).filter(j -> row[j].signum() != 0).min().orElse(0));
      }
    }
    int column = IntStream.rangeClosed(0, size).filter(j -> nonbasic[j] == size).sum();
    Arrays.stream(table).forEach(row -> row[column] = BigInteger.ZERO);
  }

  private void descend(double[] costs) {
    BigInteger[] gains = table[basic.length];
    Arrays.setAll(gains, j -> j > size ? BigInteger.ZERO : cost(costs, nonbasic[j]));
    Arrays.setAll(gains, j -> gains[j].multiply(determinant).negate());
    for (int i = 0; i < basic.length; i++) {
      BigInteger cost = cost(costs, basic[i]);
      for (int j = 0; j < gains.length && cost.signum() != 0; j++) {
        gains[j] = gains[j].add(cost.multiply(table[i][j]));
      }
    }
    for (int column = entering(); column >= 0; column = entering()) {
      pivot(leaving(column), column);
    }
  }

  private static BigInteger cost(double[] costs, int variable) {
    return variable < costs.length
        ? new BigDecimal(Math.scalb(costs[variable], 50)).toBigInteger()
        : BigInteger.ZERO;
  }

  private int entering() {
    int best = -1;
    for (int j = 0; j <= size; j++) {
      if (table[basic.length][j].signum() > 0 && (best < 0 || nonbasic[j] < nonbasic[best])) {
        best = j;
      }
    }
    return best;
  }

  private int leaving(int column) {
    int best = -1;
    for (int i = 0; i < basic.length; i++) {
      if (table[i][column].signum() > 0) {
        int order =
            best < 0
                ? -1
                : table[i][size + 1]
                    .multiply(table[best][column])
                    .compareTo(table[best][size + 1].multiply(table[i][column]));
        best = order < 0 || (order == 0 && basic[i] < basic[best]) ? i : best;
      }
    }
    if (best < 0) {
      throw new IllegalStateException("the costs have no least value");
    }
    return best;
  }

  private void pivot(int row, int column) {
    BigInteger[] top = table[row];
    BigInteger pivot = top[column];
    for (BigInteger[] other : table) {
      BigInteger factor = other[column];
      for (int j = 0; other != top && j < top.length; j++) {
        other[j] =
            j == column
                ? factor.negate()
                : other[j].multiply(pivot).subtract(factor.multiply(top[j])).divide(determinant);
      }
    }
    top[column] = determinant;
    determinant = pivot.abs();
    for (int i = 0; i < table.length && pivot.signum() < 0; i++) {
      BigInteger[] line = table[i];
      Arrays.setAll(line, j -> line[j].negate());
    }
    int left = basic[row];
    basic[row] = nonbasic[column];
    nonbasic[column] = left;
  }
}
