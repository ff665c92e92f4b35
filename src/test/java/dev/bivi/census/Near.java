package dev.bivi.census;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Selections within a gap, on the problems of other families. */
final class Near {
  /** Saves the numbers of a problem as they are. */
  static final DoubleUnaryOperator EXACT = number -> number;

  private Near() {}

  /**
   * Noise in the data breaks every tie. Within a far greater gap, a game must get its answer from
   * before the noise. Elsewhere a gap can be the square of a distance, so only f must be as low.
   */
  static List<Case> rounded(Random random) {
    Random errors = new Random(random.nextLong());
    int kind = random.nextInt(3);
    // The portfolios' unit is smaller.
    double within = kind == 1 ? 1e-6 : 1e-5;
    double noise = (kind == 0 ? 3e-9 : 3e-10) * Math.pow(10, random.nextDouble(-2, 0));
    return selecting(draw(kind, random, number -> number * (1 + errors.nextDouble(-noise, noise))))
        .map(
            each ->
                new Case(
                    each.name(),
                    each.problem(),
                    false,
                    kind == 0 ? each.error() : x -> overshoot(each, x),
                    x -> 0,
                    within))
        .toList();
  }

  /** Allows f to be 1e-3 too high, as its size may be 10. */
  private static double overshoot(Case exact, double[] x) {
    return 10 * Math.max(0, exact.excess().applyAsDouble(x));
  }

  /** Whatever the gap, the answer must be no worse in f than the best exact equilibrium. */
  static List<Case> allowed(Random random) {
    double within = Math.pow(10, random.nextDouble(-9, 1));
    return selecting(draw(random.nextInt(3), random, EXACT))
        .map(
            each ->
                new Case(
                    each.name() + " within " + (float) within,
                    each.problem(),
                    false,
                    x -> overshoot(each, x),
                    each.excess(),
                    within))
        .toList();
  }

  private static List<Case> draw(int kind, Random random, DoubleUnaryOperator saved) {
    return switch (kind) {
      case 0 -> Games.sparse(random, saved);
      case 1 -> Portfolios.cases(random, saved);
      default -> Constrained.tiny(random, saved);
    };
  }

  private static Stream<Case> selecting(List<Case> cases) {
    return cases.stream().filter(each -> !each.name().endsWith(Rule.NONE.name()));
  }
}
