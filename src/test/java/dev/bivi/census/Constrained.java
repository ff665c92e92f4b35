package dev.bivi.census;

import static dev.bivi.census.Portfolios.dot;

import dev.bivi.Domain;
import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.Problem;
import dev.bivi.census.Cell.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Problems under linear constraints, as matrices and as lambdas. A tiny one is a single {@link
 * Cell}. A large one couples many cells through their roots, on which all equilibria agree, so Q
 * stays the product of the cells' own.
 */
final class Constrained {
  private static final long[] ONE = {1};

  /** A root of the cell that starts at a coordinate, and its value at every equilibrium. */
  private record Root(long[] entries, int at, long value) {
    double miss(double[] x) {
      double miss = -value;
      for (int i = 0; i < entries.length; i++) {
        miss += entries[i] * x[at + i];
      }
      return miss;
    }
  }

  private final Random random;
  private final Equilibria equilibria = new Equilibria();
  private final List<Domain> sets = new ArrayList<>();
  private final List<Root> roots = new ArrayList<>();
  private final Entries matrix = new Entries();
  private final Entries rows = new Entries();
  private final List<double[]> bounds = new ArrayList<>();
  private final double[] offset;
  private int size;

  private Constrained(int most, Random random) {
    this.random = random;
    offset = new double[most];
  }

  static List<Case> tiny(Random random, DoubleUnaryOperator saved) {
    Shape shape = Shape.values()[Math.max(0, random.nextInt(-2, 3))];
    Cell cell =
        new Cell(
            shape, random.nextInt(2, 6), 1 + random.nextInt(4) / 3, random.nextBoolean(), random);
    Constrained problem = new Constrained(cell.size, random);
    problem.add(cell);
    Arrays.setAll(problem.offset, i -> saved.applyAsDouble(problem.offset[i]));
    return problem.cases(shape + " of " + cell.size, shape != Shape.BOX, false);
  }

  static List<Case> large(Random random) {
    int most = (int) Math.round(10 * Math.pow(300, Math.sqrt(random.nextDouble())));
    int shapes = random.nextInt(1, 4);
    boolean skew = random.nextBoolean();
    Constrained problem = new Constrained(most, random);
    while (problem.size + 6 <= most) {
      Shape shape = Shape.values()[random.nextInt(shapes)];
      problem.add(new Cell(shape, random.nextInt(2, 7), 1 + random.nextInt(4) / 3, false, random));
    }
    problem.couple(skew);
    String name = "%d variables, %d shapes, skew %s".formatted(problem.size, shapes, skew);
    return problem.cases(name, shapes < 3, true);
  }

  private void add(Cell cell) {
    equilibria.add(cell.equilibria(), cell.size, 1);
    sets.add(cell.domain);
    for (int i = 0; i < cell.size; i++) {
      matrix.addOuter(1, ONE, size + i, cell.matrix[i], size);
      offset[size + i] = cell.offset[i];
    }
    for (Cell.Row row : cell.rows) {
      rows.addOuter(1, ONE, bounds.size(), row.entries(), size);
      bounds.add(new double[] {row.lower(), row.upper()});
    }
    for (long[] root : cell.roots) {
      roots.add(new Root(root, size, dot(root, cell.solution)));
    }
    size += cell.size;
  }

  /** Joins each root to one before it, in F and now and then in a row that every solution meets. */
  private void couple(boolean skew) {
    for (int k = 1; k < roots.size(); k++) {
      Root a = roots.get(k);
      Root b = roots.get(random.nextInt(8) == 0 ? random.nextInt(k) : Math.max(0, k - 3));
      int turn = skew ? random.nextInt(-2, 3) : 0;
      addPull(1, a, a);
      addPull(1, b, b);
      addPull(1 + turn, a, b);
      addPull(1 - turn, b, a);
      if (random.nextInt(4) == 0) {
        rows.addOuter(1, ONE, bounds.size(), a.entries, a.at);
        rows.addOuter(-1, ONE, bounds.size(), b.entries, b.at);
        double value = a.value - b.value;
        bounds.add(new double[] {value, value + random.nextInt(2)});
      }
    }
  }

  /** Adds to F, along one root, a multiple of the other's distance from its value. */
  private void addPull(int factor, Root along, Root by) {
    matrix.addOuter(factor, along.entries, along.at, by.entries, by.at);
    for (int i = 0; i < along.entries.length; i++) {
      offset[along.at + i] -= factor * along.entries[i] * by.value;
    }
  }

  private void affine(double[] x, double[] out) {
    System.arraycopy(offset, 0, out, 0, size);
    matrix.addProduct(x, out);
  }

  /** A convex term that is flat wherever the roots have their values leaves Q as it is. */
  private void curved(double[] x, double[] out) {
    affine(x, out);
    for (Root root : roots) {
      double miss = root.miss(x);
      for (int i = 0; i < root.entries.length; i++) {
        out[root.at + i] += root.entries[i] * miss * (1 + miss + miss * miss);
      }
    }
  }

  private Matrix jacobian(double[] x) {
    Entries slopes = matrix.copy();
    for (Root root : roots) {
      double miss = root.miss(x);
      slopes.addOuter(1 + 2 * miss + 3 * miss * miss, root.entries, root.at, root.entries, root.at);
    }
    return slopes.toMatrix(size, size);
  }

  private List<Case> cases(String name, boolean entropy, boolean large) {
    List<String> names =
        new ArrayList<>(List.of("matrix", "lambda", "curved lambda", "with Jacobian"));
    List<Operator> operators = new ArrayList<>();
    operators.add(Operator.affine(matrix.toMatrix(size, size), Arrays.copyOf(offset, size)));
    operators.add(this::affine);
    if (large || (!roots.isEmpty() && random.nextInt(3) == 0)) {
      operators.add(this::curved);
      operators.add(Operator.withJacobian(this::curved, this::jacobian));
    }
    names.replaceAll(form -> name + ", " + form);
    return equilibria.cases(random, entropy, names, operators.stream().map(this::problem).toList());
  }

  private Problem problem(Operator operator) {
    return Problem.over(Domain.product(sets.toArray(new Domain[0])), operator)
        .subjectTo(rows.toMatrix(bounds.size(), size), side(0), side(1));
  }

  private double[] side(int which) {
    return IntStream.range(0, bounds.size()).mapToDouble(k -> bounds.get(k)[which]).toArray();
  }
}
