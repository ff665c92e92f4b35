package dev.bivi.method.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseLuTest {
  private static final BooleanSupplier NEVER = () -> false;

  /** A matrix whose rows keep their entries in the order in which they came. */
  private static final class Matrix {
    final List<Map<Integer, Double>> rows = new ArrayList<>();

    Matrix(int order) {
      for (int i = 0; i < order; i++) {
        rows.add(new LinkedHashMap<>());
      }
    }

    Matrix add(int row, int column, double value) {
      rows.get(row).merge(column, value, Double::sum);
      return this;
    }

    Matrix spring(int i, int j) {
      return add(i, i, 1).add(j, j, 1).add(i, j, -1).add(j, i, -1);
    }

    SparseLu analyse(long mostEntries, BooleanSupplier stop) {
      int[] starts = new int[rows.size() + 1];
      for (int i = 0; i < rows.size(); i++) {
        starts[i + 1] = starts[i] + rows.get(i).size();
      }
      int[] columns = rows.stream().flatMap(r -> r.keySet().stream()).mapToInt(j -> j).toArray();
      return SparseLu.analyse(rows.size(), starts, columns, mostEntries, stop);
    }

    SparseLu analyse() {
      return analyse(Long.MAX_VALUE, NEVER);
    }

    double[] values() {
      return rows.stream().flatMap(r -> r.values().stream()).mapToDouble(v -> v).toArray();
    }

    double[] times(double[] diagonal, double[] x) {
      double[] b = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        b[i] = diagonal[i] * x[i];
        for (Map.Entry<Integer, Double> entry : rows.get(i).entrySet()) {
          b[i] += entry.getValue() * x[entry.getKey()];
        }
      }
      return b;
    }
  }

  private static Matrix grid(int height, int width) {
    Matrix matrix = new Matrix(height * width);
    for (int i = 0; i < height * width; i++) {
      if (i % width > 0) {
        matrix.spring(i, i - 1);
      }
      if (i >= width) {
        matrix.spring(i, i - width);
      }
    }
    return matrix;
  }

  private static void recoversAPlantedSolution(Matrix matrix, SparseLu lu, Random random) {
    double[] diagonal = random.doubles(matrix.rows.size(), 0.1, 2).toArray();
    double[] x = random.doubles(diagonal.length, -1, 1).toArray();
    double[] b = matrix.times(diagonal, x);
    double[] again = b.clone();
    assertThat(lu.factor(matrix.values(), diagonal, 1e-13, NEVER)).isTrue();
    lu.solve(b);
    assertThat(b).containsExactly(x, within(1e-9));
    assertThat(lu.factor(matrix.values(), diagonal, 1e-13, NEVER)).isTrue();
    lu.solve(again);
    assertThat(again).isEqualTo(b);
  }

  @Property(tries = 300, seed = "11")
  void solvesMonotoneSystemsOnAnyPattern(
      @ForAll @IntRange(max = 160) int order, @ForAll long seed) {
    Random random = new Random(seed);
    Matrix matrix = new Matrix(order);
    int pairs = (int) (order * Math.pow(order, random.nextDouble()) / 2);
    for (int k = 0; k < pairs; k++) {
      int i = random.nextInt(random.nextInt(4) == 0 ? 1 + order / 50 : order);
      int j = random.nextInt(order);
      double v = random.nextDouble();
      switch (random.nextInt(3)) {
        case 0 -> matrix.add(i, j, v).add(j, i, -v);
        case 1 -> matrix.add(i, j, 2 * v).add(i, i, v).add(j, j, v);
        default -> matrix.spring(i, j);
      }
    }
    SparseLu lu = matrix.analyse();
    recoversAPlantedSolution(matrix, lu, random);
    recoversAPlantedSolution(matrix, lu, random);
    assertThat(matrix.analyse(lu.entries(), NEVER)).isNotNull();
    assertThat(matrix.analyse(lu.entries() - 1, NEVER)).isNull();
  }

  @Test
  void aPathAndAStarDoNotFill() {
    int order = 20_000;
    Matrix star = new Matrix(order);
    for (int i = 1; i < order; i++) {
      star.spring(0, i);
    }
    for (Matrix tree : List.of(grid(1, order), star)) {
      SparseLu lu = tree.analyse();
      assertThat(lu.work()).isEqualTo(order - 1);
      recoversAPlantedSolution(tree, lu, new Random(1));
    }
  }

  @Test
  void aGridCostsAboutWhatNestedDissectionDoes() {
    int side = 100;
    Matrix grid = grid(side, side);
    SparseLu lu = grid.analyse();
    // George (1973): 829/84 side³ multiply-adds for Cholesky, so twice that for LU. A band: side⁴.
    assertThat(lu.work()).isLessThan(2 * 829.0 / 84 * Math.pow(side, 3));
    recoversAPlantedSolution(grid, lu, new Random(2));
  }

  @Test
  void aSingularMatrixGetsRegularisedPivotsAndAConsistentSystemASolution() {
    Matrix free = grid(7, 9);
    double[] none = new double[63];
    double[] b = free.times(none, new Random(3).doubles(63).toArray());
    double[] x = b.clone();
    SparseLu lu = free.analyse();
    assertThat(lu.factor(free.values(), none, 0, NEVER)).isTrue();
    lu.solve(x);
    assertThat(free.times(none, x)).containsExactly(b, within(1e-12));
  }

  @Test
  void aPivotBelowTheLeastIsRaisedToIt() {
    SparseLu lu = new Matrix(2).analyse();
    double[] b = {1, 1};
    assertThat(lu.factor(new double[0], new double[] {0, 4}, 0.125, NEVER)).isTrue();
    lu.solve(b);
    assertThat(b).containsExactly(8, 0.25);
  }

  @Test
  void refusesWhatIsNotFiniteAndStopsWhenAsked() {
    Matrix grid = grid(4, 4).add(0, 15, 0.5);
    double[] ones = new double[16];
    Arrays.fill(ones, 1);
    assertThat(grid.analyse(Long.MAX_VALUE, () -> true)).isNull();
    SparseLu lu = grid.analyse();
    assertThat(lu.factor(grid.values(), ones, 1e-13, () -> true)).isFalse();
    for (double bad : new double[] {Double.NaN, 1 / 0.0, -1 / 0.0}) {
      for (int at = 0; at < grid.values().length; at++) {
        double[] values = grid.values();
        values[at] = bad;
        assertThat(lu.factor(values, ones, 1e-13, NEVER)).isFalse();
      }
    }
    recoversAPlantedSolution(grid, lu, new Random(4));
  }
}
