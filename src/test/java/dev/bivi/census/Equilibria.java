package dev.bivi.census;

import dev.bivi.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** All equilibria of a problem, as a product of polytopes, and the cases that follow from them. */
final class Equilibria {
  /** The coordinates from {@code from} on are a polytope's first ones, times a unit. */
  private record Piece(Polytope polytope, int from, int size, double unit) {
    double[] cheapest(double[] costs) {
      return Arrays.stream(polytope.cheapest(costs)).map(z -> unit * z).toArray();
    }
  }

  private final List<Piece> pieces = new ArrayList<>();
  private int dimension;

  Equilibria add(Polytope polytope, int size, double unit) {
    pieces.add(new Piece(polytope, dimension, size, unit));
    dimension += size;
    return this;
  }

  /** Returns a case for each rule and each form of the problem. Entropy is not always defined. */
  List<Case> cases(Random random, boolean entropy, List<String> names, List<Problem> forms) {
    List<Case> cases = new ArrayList<>();
    for (Rule rule : Rule.values()) {
      if (rule == Rule.ENTROPY && !entropy) {
        continue;
      }
      // Few distinct numbers, so that there are ties in the criterion too.
      double[] numbers = new double[dimension];
      Arrays.setAll(
          numbers, i -> rule == Rule.LINEAR ? 1 + random.nextInt(4) : random.nextInt(5) / 4.0);
      double[] best = minimiser(rule, numbers);
      double doubt = 1e-12 * (1 + Math.abs(rule.excess(best, new double[dimension], numbers)));
      for (int form = 0; form < forms.size(); form++) {
        cases.add(
            new Case(
                names.get(form) + ", " + rule,
                forms.get(form).select(rule.selection(numbers)),
                rule == Rule.NONE,
                x -> error(x, rule, best, numbers),
                x -> rule.excess(x, best, numbers) - doubt));
      }
    }
    return cases;
  }

  private double[] minimiser(Rule rule, double[] numbers) {
    double[] best = new double[dimension];
    for (Piece piece : pieces) {
      double[] own = Arrays.copyOfRange(numbers, piece.from, piece.from + piece.size);
      System.arraycopy(Hull.minimiser(rule, own, piece::cheapest), 0, best, piece.from, piece.size);
    }
    return best;
  }

  /** Where the best point need not be unique, x must be near Q, with each piece's cost right. */
  private double error(double[] x, Rule rule, double[] best, double[] numbers) {
    if (!Arrays.stream(x).allMatch(entry -> Math.abs(entry) < 1e6)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] nearest = rule.isStrictlyConvex() ? best : minimiser(Rule.CLOSEST, x);
    double error = 0;
    for (Piece piece : pieces) {
      int[] own = IntStream.range(piece.from, piece.from + piece.size).toArray();
      double cost = Arrays.stream(own).mapToDouble(i -> numbers[i] * (x[i] - best[i])).sum();
      error = rule == Rule.LINEAR ? Math.max(error, Math.abs(cost)) : error;
      for (int i : own) {
        error = Math.max(error, Math.abs(x[i] - nearest[i]));
      }
    }
    return error;
  }
}
