package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lambdas that are far steeper at the cold start than at the answer, as utilities are. */
class SteepStartTest {
  private static final Options LIMITED = Options.defaults().iterationLimit(30_000);

  private static void assertFinds(double least, Operator operator, double... answer) {
    double[] lower = new double[answer.length];
    double[] upper = new double[answer.length];
    Arrays.fill(lower, least);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Result result = Solver.solve(Problem.over(Domain.box(lower, upper), operator), LIMITED);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.SOLVED);
    for (int i = 0; i < answer.length; i++) {
      assertThat(result.x()[i]).isCloseTo(answer[i], withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-2, 1e5", "1e-6, 10", "1e-9, 1", "1e-9, 1e3", "1e-12, 1e6", "1e-15, 100"})
  void marginalUtilityMeetsItsPrice(double least, double answer) {
    assertFinds(least, (x, out) -> out[0] = 1 / answer - 1 / x[0], answer);
    assertFinds(least, (x, out) -> out[0] = 1 - Math.sqrt(answer / x[0]), answer);
    assertFinds(least, (x, out) -> out[0] = 1 / answer / answer - 1 / x[0] / x[0], answer);
    Operator besideAMildRow =
        (x, out) -> {
          out[0] = 1 - 1 / x[0];
          out[1] = Math.max(-1, x[1] - answer);
        };
    assertFinds(least, besideAMildRow, 1, answer);
  }

  /** At a price of 4,000 over the total and a cost of 1, each firm makes 1,000. */
  @Test
  void duopolyUnderAnIsoelasticPrice() {
    Operator profits =
        (x, out) -> Arrays.setAll(out, i -> 1 - 4000 * x[1 - i] / Math.pow(x[0] + x[1], 2));
    assertFinds(1e-9, profits, 1000, 1000);
  }

  @Test
  void anExponentialIsFollowedToItsRootAndNotToNone() {
    assertFinds(0, (x, out) -> out[0] = 1 - Math.exp(60 - x[0]), 60);
    Problem fading = Problem.over(Domain.orthant(1), (x, out) -> out[0] = -Math.exp(-x[0]));
    assertThat(Solver.solve(fading, LIMITED).status()).isNotEqualTo(Status.SOLVED);
  }
}
