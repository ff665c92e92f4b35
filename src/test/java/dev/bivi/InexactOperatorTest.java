package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class InexactOperatorTest {
  /** Rock, paper and scissors twice, in tenths, which floats cannot hold. */
  private static final double[][] PAYOFFS = {
    {0, -0.1, 0.1, 0.1}, {0.1, 0, -0.1, -0.1}, {-0.1, 0.1, 0, 0}, {-0.1, 0.1, 0, 0}
  };

  private static final Operator EXACT =
      (x, out) -> {
        Arrays.fill(out, 0);
        for (int row = 0; row < 4; row++) {
          for (int column = 0; column < 4; column++) {
            out[row] -= PAYOFFS[row][column] * x[4 + column];
            out[4 + column] += PAYOFFS[row][column] * x[row];
          }
        }
      };

  private static final Operator IN_FLOATS =
      (x, out) -> {
        EXACT.apply(Arrays.stream(x).map(share -> (float) share).toArray(), out);
        Arrays.setAll(out, i -> (float) out[i]);
      };

  @Test
  void aGameInFloatsIsSelectedOnceItsAccuracyIsStated() {
    Problem game = Problem.over(Blocks.uniform(2, 4), IN_FLOATS).select(Selection.maxEntropy());
    assertThat(Solver.solve(game, Options.defaults().tolerance(1e-4)).status())
        .isEqualTo(Status.NOT_MONOTONE);
    Result result = Solver.solve(game, Options.defaults().operatorAccuracy(1e-7));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    double[] mix = {1.0 / 3, 1.0 / 3, 1.0 / 6, 1.0 / 6};
    assertThat(Arrays.copyOf(result.x(), 4)).containsExactly(mix, within(1e-3));
    double least = 2 * Arrays.stream(mix).map(share -> share * Math.log(share)).sum();
    assertThat(result.objective().orElseThrow() - least)
        .isLessThanOrEqualTo(result.selectionGap().orElseThrow());
  }

  @Test
  void theGapCoversAnErrorThatHidesTheBetterChoice() {
    // The true costs are 1 and 1 − 5e-6, and so the first choice has a gap of 5e-6.
    Operator biased = (x, out) -> Arrays.setAll(out, i -> 1 + 1e-6 * i);
    Options options = Options.defaults().operatorAccuracy(1e-5).iterationLimit(0);
    try (Solver solver = Solver.of(Problem.over(Blocks.uniform(1, 2), biased), options)) {
      assertThat(solver.solveFrom(new double[] {1, 0}).gap()).isBetween(5e-6, 1e-4);
    }
    // The true F is x − 1 − 1e-5, so the residual at 1 is 1e-5.
    try (Solver solver =
        Solver.of(Problem.over(Domain.free(1), (x, out) -> out[0] = x[0] - 1), options)) {
      assertThat(solver.solveFrom(new double[] {1}).gap()).isBetween(0.99e-5, 1e-4);
    }
  }

  @Test
  void aChoiceThatIsBestBeyondDoubtHasNoGap() {
    Operator clear = (x, out) -> Arrays.setAll(out, i -> x[i] + (i == 0 ? 100 : 102));
    Result result =
        Solver.solve(
            Problem.over(Blocks.uniform(1, 3), clear), Options.defaults().operatorAccuracy(1e-4));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(1, 0, 0);
  }

  @Test
  void aToleranceThatIsGivenHoldsInEitherOrder() {
    Problem game = Problem.over(Blocks.uniform(2, 4), IN_FLOATS);
    Options brief = Options.defaults().iterationLimit(300);
    assertThat(Solver.solve(game, brief.operatorAccuracy(1e-7)).status()).isEqualTo(Status.SOLVED);
    for (Options tooFine :
        new Options[] {
          brief.tolerance(1e-9).operatorAccuracy(1e-7), brief.operatorAccuracy(1e-7).tolerance(1e-9)
        }) {
      assertThat(Solver.solve(game, tooFine).status()).isNotEqualTo(Status.SOLVED);
    }
  }

  @Test
  void aTrueFailureOfMonotonicityIsStillSeen() {
    Operator repelling = (x, out) -> Arrays.setAll(out, i -> (float) -x[i]);
    Problem problem = Problem.over(Blocks.uniform(1, 3), repelling).select(Selection.minNorm());
    assertThat(Solver.solve(problem, Options.defaults().operatorAccuracy(1e-7)).status())
        .isEqualTo(Status.NOT_MONOTONE);
  }
}
