package dev.bivi.census;

import dev.bivi.Domain;
import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.Problem;
import dev.bivi.Selection;
import dev.bivi.census.Blueprint.Variable;
import dev.bivi.census.Kind.Aim;
import dev.bivi.census.Kind.Disguise;
import dev.bivi.census.Kind.Form;
import dev.bivi.census.Kind.Shape;
import dev.bivi.game.MatrixGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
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
  /** A variable of the blueprint or one of its twins, with the numbers that the solver sees. */
  private record Coordinate(
      int source, double unit, double lower, double upper, double target, double sum) {}

  private final Kind kind;
  private final Blueprint blueprint;
  private final List<Coordinate> coordinates = new ArrayList<>();
  private final double[][] matrix;
  private final double[] offset;
  private final double[] weights;

  Planted(Random random) {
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
      add(i, unit, kind.aim().hasManyEquilibria() && (i == 0 || random.nextInt(3) == 0), random);
    }
    matrix = new double[size()][];
    offset = new double[size()];
    for (int i = 0; i < size(); i++) {
      Coordinate row = coordinates.get(i);
      matrix[i] = each(c -> energy * blueprint.matrix[row.source][c.source] / (row.unit * c.unit));
      offset[i] = energy * blueprint.offset[row.source] / row.unit;
    }
    weights = random.ints(size(), 1, 5).asDoubleStream().toArray();
    for (int i = 1; i < size(); i++) {
      // Between twins with no near bound, other weights would have no least cost.
      boolean open = isSecondTwin(i) && range(coordinates.get(i)) > 10 * coordinates.get(i).unit;
      weights[i] = open ? weights[i - 1] : weights[i];
    }
  }

  private void add(int source, double unit, boolean twins, Random random) {
    Variable variable = blueprint.variables.get(source);
    double aim = kind.aim() == Aim.CLOSEST || kind.aim() == Aim.WEIGHTED ? unit : 0;
    double target = aim * random.nextDouble();
    double sum = unit * variable.answer;
    double lower = unit * variable.lower / (twins ? 2 : 1);
    double upper = unit * variable.upper / (twins ? 2 : 1);
    if (twins) {
      coordinates.add(new Coordinate(source, unit, lower, upper, aim * random.nextDouble(), sum));
    }
    coordinates.add(new Coordinate(source, unit, lower, upper, target, sum));
  }

  private int size() {
    return coordinates.size();
  }

  private boolean isSecondTwin(int i) {
    return i > 0 && i < size() && coordinates.get(i).source == coordinates.get(i - 1).source;
  }

  /** How far one of two twins can move. */
  private static double range(Coordinate twin) {
    return Math.min(twin.upper, twin.sum - twin.lower)
        - Math.max(twin.lower, twin.sum - twin.upper);
  }

  /** The kind's own aim, and then each built-in rule that it leaves out. */
  List<Case> cases() {
    double[] targets = each(Coordinate::target);
    List<Case> cases = new ArrayList<>();
    if (kind.aim() == Aim.UNIQUE) {
      cases.add(under(Rule.NONE, targets, false));
    } else if (kind.aim() == Aim.WEIGHTED) {
      cases.add(under(Rule.CLOSEST, targets, true));
    }
    if (coordinates.stream().allMatch(c -> c.lower == 0 && Double.isInfinite(c.upper))) {
      cases.add(under(Rule.ENTROPY, targets, false));
    }
    cases.add(under(Rule.NORM, targets, false));
    cases.add(under(Rule.CLOSEST, targets, false));
    cases.add(under(Rule.LINEAR, weights, false));
    return cases;
  }

  /** With {@code weighted}, each variable's distance counts in its own unit. */
  private Case under(Rule rule, double[] numbers, boolean weighted) {
    double[] answer = answer(rule, numbers);
    double[] shares = each(c -> weighted ? 1 / (c.unit * c.unit) : 1);
    int[] all = IntStream.range(0, size()).toArray();
    Selection selection =
        weighted
            ? Selection.affine(
                Matrix.sparse(size(), size(), all, all, shares),
                each(c -> -c.target / (c.unit * c.unit)))
            : rule.selection(numbers);
    ToDoubleFunction<double[]> excess =
        x -> {
          double sum = 0;
          for (int i : all) {
            double best = rule.term(answer[i], numbers[i]);
            double doubt = Math.abs(best) + Math.abs(answer[i] * rule.slope(answer[i], numbers[i]));
            sum += shares[i] * (rule.term(x[i], numbers[i]) - best - 1e-12 * doubt);
          }
          return sum;
        };
    return new Case(
        kind + ", " + size() + " variables, " + (weighted ? "weighted " : "") + rule,
        problem().select(selection),
        !kind.aim().hasManyEquilibria(),
        x -> error(x, answer, rule),
        excess);
  }

  private double[] answer(Rule rule, double[] numbers) {
    double[] answer = each(Coordinate::sum);
    for (int i = 1; i < size(); i++) {
      if (isSecondTwin(i)) {
        Coordinate twin = coordinates.get(i);
        double lead = rule == Rule.CLOSEST ? numbers[i] - numbers[i - 1] : 0;
        if (rule == Rule.LINEAR) {
          lead = 100 * twin.unit * Math.signum(numbers[i - 1] - numbers[i]);
        }
        double share = Math.max((twin.sum + lead) / 2, Math.max(twin.lower, twin.sum - twin.upper));
        answer[i] = Math.min(share, Math.min(twin.upper, twin.sum - twin.lower));
        answer[i - 1] = twin.sum - answer[i];
      }
    }
    return answer;
  }

  /** The largest error, in the units in which the answer's numbers are near 1. */
  private double error(double[] x, double[] answer, Rule rule) {
    double largest = 0;
    for (int i = 0; i < size(); i++) {
      double error = x[i] - answer[i];
      if (rule == Rule.LINEAR && isSecondTwin(i + 1) && weights[i] == weights[i + 1]) {
        // Any split of such twins is best.
        i++;
        error += x[i] - answer[i];
      }
      largest = Math.max(largest, Math.abs(error) / coordinates.get(i).unit);
    }
    return largest;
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
    if (kind.shape() == Shape.GAME && unitMasses) {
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
}
