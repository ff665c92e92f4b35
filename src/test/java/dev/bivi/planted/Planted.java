package dev.bivi.planted;

import dev.bivi.Domain;
import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.Options;
import dev.bivi.Problem;
import dev.bivi.Result;
import dev.bivi.Selection;
import dev.bivi.Solver;
import dev.bivi.game.MatrixGame;
import dev.bivi.planted.Blueprint.Variable;
import dev.bivi.planted.Kind.Disguise;
import dev.bivi.planted.Kind.Family;
import dev.bivi.planted.Kind.Form;
import dev.bivi.planted.Kind.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The problem of a seed, and its right answer.
 *
 * <p>Many equilibria come from twins: a variable of the {@link Blueprint} is split into two with
 * half its bounds each, and F sees only their sum. Every rule then picks the point of that segment
 * which is closest to a target, and that has a formula.
 */
final class Planted {
  private static final long ITERATIONS = 300_000;

  /** A variable of the blueprint or one of its twins, with the numbers that the solver sees. */
  private record Coordinate(
      int source, double unit, double lower, double upper, double target, double answer) {}

  final long seed;
  final Kind kind;
  private final Blueprint blueprint;
  private final List<Coordinate> coordinates = new ArrayList<>();
  private final double[][] matrix;
  private final double[] offset;

  Planted(long seed) {
    this.seed = seed;
    // Neighbouring seeds of Random start alike.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    kind = Kind.draw(random);
    blueprint = new Blueprint(kind, random.nextInt(2, random.nextInt(8) == 0 ? 60 : 10), random);
    double unit = kind.disguise() == Disguise.ONE_UNIT ? Math.pow(10, random.nextInt(-9, 7)) : 1;
    // Either q takes the unit of x and M stays, or ⟨F(x), x⟩ stays.
    double energy = random.nextBoolean() ? unit * unit : 1;
    for (int i = 0; i < blueprint.variables.size(); i++) {
      int simplex = blueprint.variables.get(i).simplex;
      if (kind.disguise() == Disguise.OWN_UNITS && (simplex == Blueprint.BOUNDS || simplex == i)) {
        unit = Math.pow(10, random.nextDouble(-6, 6));
      }
      add(i, unit, kind.rule().hasManyEquilibria() && (i == 0 || random.nextInt(3) == 0), random);
    }
    matrix = new double[size()][];
    offset = new double[size()];
    for (int i = 0; i < size(); i++) {
      Coordinate row = coordinates.get(i);
      matrix[i] = each(c -> energy * blueprint.matrix[row.source][c.source] / (row.unit * c.unit));
      offset[i] = energy * blueprint.offset[row.source] / row.unit;
    }
  }

  private void add(int source, double unit, boolean twins, Random random) {
    Variable variable = blueprint.variables.get(source);
    double aim = kind.rule() == Rule.CLOSEST || kind.rule() == Rule.WEIGHTED ? unit : 0;
    double target = aim * random.nextDouble();
    double sum = unit * variable.answer;
    double lower = unit * variable.lower / (twins ? 2 : 1);
    double upper = unit * variable.upper / (twins ? 2 : 1);
    double first = sum;
    if (twins) {
      double otherTarget = aim * random.nextDouble();
      first = Math.max((sum + target - otherTarget) / 2, Math.max(lower, sum - upper));
      first = Math.min(first, Math.min(upper, sum - lower));
      coordinates.add(new Coordinate(source, unit, lower, upper, otherTarget, sum - first));
    }
    coordinates.add(new Coordinate(source, unit, lower, upper, target, first));
  }

  int size() {
    return coordinates.size();
  }

  Result solve() {
    return Solver.solve(
        problem().select(selection()), Options.defaults().iterationLimit(ITERATIONS));
  }

  /** The largest error, in the units in which the answer's numbers are near 1. */
  double error(double[] x) {
    return IntStream.range(0, size())
        .mapToDouble(i -> Math.abs(x[i] - coordinates.get(i).answer) / coordinates.get(i).unit)
        .max()
        .orElseThrow();
  }

  /**
   * The error beyond which a point is wrong. The default tolerances are 1e-8 on the gap and 1e-4 on
   * the criterion, and both grow with the square of the distance. A variable's own scale may be ten
   * times its unit.
   */
  double allowedError() {
    return kind.rule().hasManyEquilibria() ? 1e-2 : 1e-3;
  }

  private double[] each(ToDoubleFunction<Coordinate> number) {
    return coordinates.stream().mapToDouble(number).toArray();
  }

  private int simplexOf(int i) {
    return blueprint.variables.get(coordinates.get(i).source).simplex;
  }

  private int endOfSet(int from) {
    int to = from;
    while (to < size() && simplexOf(to) == simplexOf(from)) {
      to++;
    }
    return to;
  }

  private Problem problem() {
    boolean unitMasses = coordinates.stream().allMatch(c -> c.unit == 1);
    if (kind.form() == Form.LAMBDA) {
      return Problem.over(domain(), this::evaluate);
    }
    if (kind.family() == Family.GAME && unitMasses) {
      int rows = endOfSet(0);
      double[][] payoffs = new double[rows][size() - rows];
      for (int i = 0; i < rows; i++) {
        for (int j = rows; j < size(); j++) {
          payoffs[i][j - rows] = matrix[j][i];
        }
      }
      return MatrixGame.of(inForm(payoffs)).problem();
    }
    return Problem.over(domain(), Operator.affine(inForm(matrix), offset));
  }

  private void evaluate(double[] x, double[] out) {
    for (int i = 0; i < offset.length; i++) {
      double sum = 0;
      for (int j = 0; j < offset.length; j++) {
        sum += matrix[i][j] * x[j];
      }
      out[i] = sum + offset[i];
    }
  }

  private Matrix inForm(double[][] rows) {
    if (kind.form() != Form.SPARSE) {
      return Matrix.dense(rows);
    }
    int width = rows[0].length;
    int[] cells =
        IntStream.range(0, rows.length * width)
            .filter(k -> rows[k / width][k % width] != 0)
            .toArray();
    return Matrix.sparse(
        rows.length,
        width,
        Arrays.stream(cells).map(k -> k / width).toArray(),
        Arrays.stream(cells).map(k -> k % width).toArray(),
        Arrays.stream(cells).mapToDouble(k -> rows[k / width][k % width]).toArray());
  }

  private Domain domain() {
    List<Domain> sets = new ArrayList<>();
    for (int from = 0; from < size(); from = endOfSet(from)) {
      double[] lower = Arrays.copyOfRange(each(Coordinate::lower), from, endOfSet(from));
      double[] upper = Arrays.copyOfRange(each(Coordinate::upper), from, endOfSet(from));
      if (simplexOf(from) != Blueprint.BOUNDS) {
        sets.add(Domain.simplex(lower.length, coordinates.get(from).unit));
      } else if (Arrays.stream(lower).allMatch(bound -> bound == 0)
          && Arrays.stream(upper).allMatch(Double::isInfinite)) {
        sets.add(Domain.orthant(lower.length));
      } else {
        sets.add(Domain.box(lower, upper));
      }
    }
    return Domain.product(sets.toArray(new Domain[0]));
  }

  private Selection selection() {
    int[] all = IntStream.range(0, size()).toArray();
    return switch (kind.rule()) {
      case UNIQUE -> Selection.none();
      case IDLE_NORM, NORM -> Selection.minNorm();
      case CLOSEST -> Selection.closestTo(each(Coordinate::target));
      case ENTROPY -> Selection.maxEntropy();
      case WEIGHTED ->
          Selection.affine(
              Matrix.sparse(size(), size(), all, all, each(c -> 1 / (c.unit * c.unit))),
              each(c -> -c.target / (c.unit * c.unit)));
    };
  }

  /** All the numbers of the problem, for one who looks into a failure. */
  String details() {
    return String.join(
        "\n",
        "simplex " + IntStream.range(0, size()).map(this::simplexOf).boxed().toList(),
        "unit    " + Arrays.toString(each(Coordinate::unit)),
        "lower   " + Arrays.toString(each(Coordinate::lower)),
        "upper   " + Arrays.toString(each(Coordinate::upper)),
        "matrix  " + Arrays.deepToString(matrix).replace("], ", "],\n         "),
        "offset  " + Arrays.toString(offset),
        "target  " + Arrays.toString(each(Coordinate::target)),
        "answer  " + Arrays.toString(each(Coordinate::answer)));
  }

  @Override
  public String toString() {
    return "seed " + seed + ": " + kind + ", " + size() + " variables";
  }
}
