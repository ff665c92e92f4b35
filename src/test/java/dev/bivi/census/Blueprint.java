package dev.bivi.census;

import dev.bivi.census.Kind.Disguise;
import dev.bivi.census.Kind.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * A well-conditioned monotone affine problem, built around its only solution. The answer and F at
 * the answer are drawn first, with numbers near 1, and the offset follows from them.
 */
final class Blueprint {
  /** The {@link Variable#simplex} of a variable that has only bounds. */
  static final int BOUNDS = -1;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** One coordinate: its set, its value at the answer, and F there. */
  static final class Variable {
    int simplex = BOUNDS;
    double lower;
    double upper = INFINITY;
    double answer;
    double force;
  }

  final List<Variable> variables = new ArrayList<>();
  final double[][] matrix;
  final double[] offset;
  private final Random random;

  Blueprint(Kind kind, int size, Random random) {
    this.random = random;
    matrix =
        switch (kind.shape()) {
          case GAME, LP -> saddle(kind, size);
          default -> stronglyMonotone(kind.shape(), size);
        };
    offset = new double[matrix.length];
    for (int i = 0; i < offset.length; i++) {
      Variable variable = variables.get(i);
      slacken(variable, kind);
      if (kind.shape() != Shape.GAME) {
        offset[i] = variable.force;
        for (int j = 0; j < offset.length; j++) {
          offset[i] -= matrix[i][j] * variables.get(j).answer;
        }
      }
    }
  }

  private double nearOne() {
    return random.nextDouble(0.3, 2);
  }

  private double powerOfTen(int least, int most) {
    return Math.pow(10, random.nextInt(least, most + 1));
  }

  private void slacken(Variable variable, Kind kind) {
    boolean held = variable.force != 0;
    if (kind.disguise() == Disguise.PENALTY && held && variable.simplex != BOUNDS) {
      variable.force *= powerOfTen(6, 12);
    } else if (kind.disguise() == Disguise.SLACK_OFFSET && held) {
      variable.force *= powerOfTen(9, 20);
    } else if (kind.disguise() == Disguise.SLACK_BOUND && variable.simplex == BOUNDS) {
      if (variable.answer < variable.upper) {
        variable.upper = powerOfTen(9, 20);
      }
      if (variable.answer > variable.lower && random.nextBoolean()) {
        variable.lower = -powerOfTen(9, 20);
      }
    }
  }

  /** Adds variables of which the first {@code positive} are above 0 and the rest are held at 0. */
  private void addNonnegative(int size, int positive, boolean simplex) {
    int first = variables.size();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      Variable variable = new Variable();
      variable.simplex = simplex ? first : BOUNDS;
      variable.answer = i < positive ? nearOne() : 0;
      variable.force = i < positive ? 0 : nearOne();
      sum += variable.answer;
      variables.add(variable);
    }
    for (int i = 0; simplex && i < size; i++) {
      variables.get(first + i).answer /= sum;
    }
  }

  private void addBox(int size) {
    for (int i = 0; i < size; i++) {
      Variable variable = new Variable();
      variable.answer = random.nextBoolean() ? nearOne() : -nearOne();
      variable.lower = random.nextInt(4) == 0 ? -INFINITY : variable.answer - nearOne();
      variable.upper = random.nextInt(4) == 0 ? INFINITY : variable.answer + nearOne();
      // One bound in five binds with no force, which is the degenerate case.
      double force = random.nextInt(5) == 0 ? 0 : nearOne();
      int side = random.nextInt(4);
      if (side == 0) {
        variable.lower = variable.answer;
        variable.force = force;
      } else if (side == 1) {
        variable.upper = variable.answer;
        variable.force = -force;
      }
      variables.add(variable);
    }
  }

  private void addSimplices(int size) {
    for (int left = size; left > 0; ) {
      int block = random.nextInt(2, Math.max(2, left) + 1);
      addNonnegative(block, random.nextInt(1, block), true);
      left -= block;
    }
  }

  /** A positive diagonal, plus terms of rank one and skew terms on random pairs. */
  private double[][] stronglyMonotone(Shape shape, int size) {
    switch (shape) {
      case LCP -> addNonnegative(size, random.nextInt(1, size), false);
      case BOX -> addBox(size);
      case SIMPLICES -> addSimplices(size);
      default -> {
        addBox((size + 3) / 4);
        addSimplices(size / 2);
        addNonnegative(size / 4, size / 5, false);
      }
    }
    int order = variables.size();
    double[][] m = new double[order][order];
    double skew = random.nextInt(3);
    for (int i = 0; i < order; i++) {
      m[i][i] += nearOne();
      for (int pair = 0; pair < 2; pair++) {
        int j = random.nextInt(order);
        double a = random.nextDouble(-1, 1);
        double b = random.nextDouble(-1, 1);
        double turn = skew * random.nextDouble(-1, 1);
        m[i][i] += a * a;
        m[j][j] += b * b;
        m[i][j] += a * b + turn;
        m[j][i] += a * b - turn;
      }
    }
    return m;
  }

  /**
   * The matrix [0, −A; Aᵀ, 0] of a game or a linear programme. A is diagonally dominant on the
   * supports and the other inequalities are strict, so the solution is unique.
   */
  private double[][] saddle(Kind kind, int size) {
    boolean game = kind.shape() == Shape.GAME;
    int support = random.nextInt(1, size / 2 + 1) + (game ? 1 : 0);
    int rows = support + random.nextInt(1, 3);
    int columns = support + random.nextInt(3);
    addNonnegative(rows, support, game);
    addNonnegative(columns, support, game);
    double[][] a = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        boolean core = i < support && j < support;
        a[i][j] = core && i == j ? 1 + nearOne() : random.nextDouble(-1, 1) / (core ? support : 1);
      }
    }
    if (game) {
      levelPayoffs(a, support, kind.disguise() == Disguise.PENALTY);
    }
    double[][] m = new double[rows + columns][rows + columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        m[i][rows + j] = -a[i][j];
        m[rows + j][i] = a[i][j];
      }
    }
    return m;
  }

  /** Shifts rows and columns until each strategy earns the value, less its force. */
  private void levelPayoffs(double[][] a, int support, boolean penalty) {
    int rows = a.length;
    int columns = a[0].length;
    for (int i = 0; i < rows; i++) {
      double excess = variables.get(i).force;
      for (int j = 0; j < support; j++) {
        excess += a[i][j] * variables.get(rows + j).answer;
      }
      for (int j = 0; j < columns; j++) {
        a[i][j] -= excess;
      }
    }
    double value = random.nextInt(-1, 2);
    for (int j = 0; j < columns; j++) {
      double excess = -variables.get(rows + j).force - value;
      for (int i = 0; i < support; i++) {
        excess += a[i][j] * variables.get(i).answer;
      }
      for (int i = 0; i < rows; i++) {
        a[i][j] -= excess;
      }
    }
    if (penalty) {
      Arrays.fill(a[rows - 1], -powerOfTen(6, 12));
      if (columns > support && random.nextBoolean()) {
        double forfeit = powerOfTen(6, 12);
        for (int i = 0; i < rows - 1; i++) {
          a[i][columns - 1] = forfeit;
        }
      }
    }
  }
}
