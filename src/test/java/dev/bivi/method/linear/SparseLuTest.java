package dev.bivi.method.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Backend;
import dev.bivi.method.runtime.Machine;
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
  private static final Machine MACHINE = new Machine(Backend.SCALAR, 1, 0);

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

    Entries entries() {
      Entries entries = new Entries();
      for (int i = 0; i < rows.size(); i++) {
        for (int j : rows.get(i).keySet()) {
          entries.visit(i, j, rows.get(i).get(j));
        }
      }
      return entries;
    }

    SparseLu analyse(long room, BooleanSupplier stop) {
      return SparseLu.analyse(rows.size(), entries(), room, MACHINE, stop);
    }

    SparseLu analyse() {
      return analyse(Long.MAX_VALUE, NEVER);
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

  private static double[] filled(int length, double value) {
    double[] all = new double[length];
    Arrays.fill(all, value);
    return all;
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
    assertThat(lu.factor(matrix.entries(), filled(diagonal.length, 1), diagonal, NEVER)).isTrue();
    lu.solve(b);
    assertThat(b).containsExactly(x, within(1e-9));
    assertThat(lu.factor(matrix.entries(), filled(diagonal.length, 1), diagonal, NEVER)).isTrue();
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
      assertThat(lu.work()).isLessThanOrEqualTo(206.0 * order);
      recoversAPlantedSolution(tree, lu, new Random(1));
    }
  }

  @Test
  void aGridCostsAboutWhatNestedDissectionDoes() {
    int side = 100;
    Matrix grid = grid(side, side);
    SparseLu lu = grid.analyse();
    // George (1973): 829/84 side³ multiply-adds for Cholesky, so twice that for LU, and a sparse
    // one counts six times.

    assertThat(lu.work()).isLessThan(12 * 829.0 / 84 * Math.pow(side, 3));
    recoversAPlantedSolution(grid, lu, new Random(2));
  }

  @Test
  void factorsThatWouldNotFitAreRefused() {
    assertThat(grid(40, 40).analyse(20_000, NEVER)).isNull();
  }

  /** Rows on a spline's coefficients, whose multipliers have next to nothing on the diagonal. */
  @Property(tries = 60, seed = "12")
  void pivotsKeepTheResidualOfSaddlePointsSmall(
      @ForAll @IntRange(min = 3, max = 400) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Matrix matrix = new Matrix(3 * size - 4);
    for (int row = 0; row < 2 * size - 4; row++) {
      for (int k = 0; k < 3; k++) {
        double entry = k == 1 ? 2.0 / 3 : 1.0 / 6;
        matrix.add(size + row, row / 2 + k, entry).add(row / 2 + k, size + row, -entry);
      }
    }
    double[] diagonal = random.doubles(3 * size - 4, -13, 0).map(e -> Math.pow(10, e)).toArray();
    double[] b = matrix.times(diagonal, random.doubles(diagonal.length, -1, 1).toArray());
    double[] x = b.clone();
    SparseLu lu = matrix.analyse();
    assertThat(lu.factor(matrix.entries(), filled(x.length, 1), diagonal, NEVER)).isTrue();
    lu.solve(x);
    assertThat(matrix.times(diagonal, x)).containsExactly(b, within(1e-8));
  }

  @Test
  void refusesWhatIsSingularOrNotFiniteAndStopsWhenAsked() {
    assertThat(
            new Matrix(2).analyse().factor(new Entries(), filled(2, 1), new double[] {0, 4}, NEVER))
        .isFalse();
    Matrix grid = grid(4, 4).add(0, 15, 0.5);
    double[] ones = filled(16, 1);
    assertThat(grid.analyse(Long.MAX_VALUE, () -> true)).isNull();
    SparseLu lu = grid.analyse();
    assertThat(lu.factor(grid.entries(), ones, ones, () -> true)).isFalse();
    for (double bad : new double[] {Double.NaN, 1 / 0.0, -1 / 0.0}) {
      for (int at = 0; at < grid.entries().count; at++) {
        Entries entries = grid.entries();
        entries.values[at] = bad;
        assertThat(lu.factor(entries, ones, ones, NEVER)).isFalse();
      }
    }
    recoversAPlantedSolution(grid, lu, new Random(4));
  }
}
