package dev.bivi.census;

import static dev.bivi.census.Portfolios.dot;

import dev.bivi.Domain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A monotone affine problem of a few variables and rows, in small whole numbers, around a planted
 * solution. Zeros are frequent in the matrix, the solution, the forces and the prices.
 */
final class Cell {
  /** No answer of such small numbers is so large, and Wolfe's method needs a bounded set. */
  private static final long FAR = 10_000;

  enum Shape {
    ORTHANT,
    SIMPLEX,
    BOX
  }

  /** A row of {@code subjectTo}. */
  record Row(long[] entries, double lower, double upper) {}

  /** One inequality: entries · x ≤ bound, with its planted price. */
  private record Side(long[] entries, long bound, long price) {}

  final int size;
  final long[] solution;

  /** The symmetric part of the matrix is the sum of these rows' outer products. */
  final long[][] roots;

  final long[][] matrix;
  final long[] offset;
  final List<Row> rows = new ArrayList<>();
  final Domain domain;

  private final Random random;
  private final List<Side> sides = new ArrayList<>();

  Cell(Shape shape, int size, int rowCount, boolean skew, Random random) {
    this.size = size;
    this.random = random;
    solution = IntStream.range(0, size).mapToLong(i -> sometimes(3)).toArray();
    solution[0] += shape == Shape.SIMPLEX ? 1 : 0;
    roots = new long[random.nextInt(size)][];
    Arrays.setAll(roots, k -> sparseRow());
    matrix = new long[size][size];
    for (int i = 0; i < size; i++) {
      long[] turns = skew ? sparseRow() : new long[size];
      for (int j = 0; j < size; j++) {
        for (long[] root : roots) {
          matrix[i][j] += root[i] * root[j];
        }
        matrix[i][j] += j < i ? turns[j] : 0;
        matrix[j][i] -= j < i ? turns[j] : 0;
      }
    }
    domain = drawDomain(shape);
    IntStream.range(0, rowCount).forEach(unused -> drawRow());
    offset = new long[size];
    for (int i = 0; i < size; i++) {
      offset[i] = (solution[i] == 0 ? sometimes(2) : 0) - dot(matrix[i], solution);
      for (Side side : sides) {
        offset[i] -= side.price * side.entries[i];
      }
    }
  }

  /** Returns 0 half of the time. */
  private long sometimes(int most) {
    return random.nextBoolean() ? 0 : random.nextInt(1, most + 1);
  }

  private long[] sparseRow() {
    return IntStream.range(0, size)
        .mapToLong(i -> random.nextInt(3) == 0 ? 0 : random.nextInt(-2, 3))
        .toArray();
  }

  private Domain drawDomain(Shape shape) {
    if (shape == Shape.SIMPLEX) {
      long[] ones = IntStream.range(0, size).mapToLong(i -> 1).toArray();
      addSide(ones, 1, 0);
      addSide(ones, -1, 0);
      return Domain.simplex(size, (double) dot(ones, solution));
    }
    if (shape == Shape.ORTHANT) {
      return Domain.orthant(size);
    }
    double[] upper = new double[size];
    Arrays.setAll(upper, i -> addSide(Arrays.copyOf(Polytope.unit(i), size), 1, sometimes(3)));
    return Domain.box(new double[size], upper);
  }

  private void drawRow() {
    long[] entries = sparseRow();
    entries[random.nextInt(size)] = random.nextBoolean() ? 1 : -1;
    int kind = random.nextInt(4);
    double none = Double.POSITIVE_INFINITY;
    double lower = kind == 1 ? -none : addSide(entries, -1, kind == 0 ? 0 : sometimes(2));
    double upper = kind == 2 ? none : addSide(entries, 1, kind == 0 ? 0 : sometimes(2));
    rows.add(new Row(entries, lower, upper));
  }

  /** Adds an upper side for a sign of 1, or else a lower one, and returns its bound. */
  private long addSide(long[] entries, int sign, long slack) {
    long[] signed = Arrays.stream(entries).map(entry -> sign * entry).toArray();
    long bound = dot(signed, solution) + slack;
    sides.add(new Side(signed, bound, slack == 0 ? sometimes(2) : 0));
    return sign * bound;
  }

  /**
   * With prices, this is a monotone complementarity problem w = Jz + q. Its solutions are the z ≥ 0
   * with w ≥ 0 that agree with the planted one on (J + Jᵀ)z and are complementary to it (Adler and
   * Gale, 1975).
   */
  Polytope equilibria() {
    int order = size + sides.size();
    long[] planted = Arrays.copyOf(solution, order);
    long[][] joint = new long[order][];
    long[] constants = Arrays.copyOf(offset, order);
    Arrays.setAll(joint, i -> Arrays.copyOf(i < size ? matrix[i] : new long[0], order));
    for (int k = size; k < order; k++) {
      Side side = sides.get(k - size);
      planted[k] = side.price;
      constants[k] = side.bound;
      for (int i = 0; i < size; i++) {
        joint[i][k] = side.entries[i];
        joint[k][i] = -side.entries[i];
      }
    }
    Polytope polytope = new Polytope(order);
    for (int i = 0; i < order; i++) {
      polytope.atLeast(joint[i], -constants[i]);
      if (planted[i] > 0) {
        polytope.atMost(joint[i], -constants[i]);
      }
      boolean pressed = dot(joint[i], planted) + constants[i] > 0;
      if (pressed || i < size) {
        polytope.atMost(Polytope.unit(i), pressed ? 0 : FAR);
      }
    }
    for (long[] root : roots) {
      polytope.exactly(root, dot(root, solution));
    }
    return polytope;
  }
}
