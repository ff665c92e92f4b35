package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Selection in zero-sum games by the dual of their face. */
class FaceDualTest {
  private static final double[][] BLOTTO = blotto(16, 13);

  /** From Newton's method on F + η ln x down to η = 4e-9, in NumPy. */
  private static final double LEAST_OBJECTIVE = -9.631711;

  private static double[][] blotto(int ours, int theirs) {
    List<int[]> columns = splits(theirs);
    return splits(ours).stream()
        .map(row -> columns.stream().mapToDouble(column -> lead(row, column)).toArray())
        .toArray(double[][]::new);
  }

  private static List<int[]> splits(int soldiers) {
    List<int[]> splits = new ArrayList<>();
    for (int a = 0; a <= soldiers; a++) {
      for (int b = 0; a + b <= soldiers; b++) {
        for (int c = 0; a + b + c <= soldiers; c++) {
          splits.add(new int[] {a, b, c, soldiers - a - b - c});
        }
      }
    }
    return splits;
  }

  private static int lead(int[] ours, int[] theirs) {
    int fields = 0;
    for (int field = 0; field < ours.length; field++) {
      fields += Integer.signum(ours[field] - theirs[field]);
    }
    return fields;
  }

  private static String lastMethod(Result result) {
    return result.route().get(result.route().size() - 1).method();
  }

  @Test
  void blottoCostsLittleMoreThanAnyEquilibriumAndRepeatsOnAnyMachine() {
    Problem game = Fixtures.game(BLOTTO);
    Result plain = Solver.solve(game, Options.defaults());
    Problem byEntropy = game.select(Selection.maxEntropy());
    Result result = Solver.solve(byEntropy, Options.defaults().threads(2));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(lastMethod(result)).isEqualTo("dual");
    assertThat(result.objective().orElseThrow()).isCloseTo(LEAST_OBJECTIVE, within(2e-6));
    assertThat(Fixtures.dualityGap(BLOTTO, result.x())).isLessThan(1e-7);
    assertThat(result.evaluations()).isLessThan(2 * plain.evaluations());
    Options scalar = Options.defaults().threads(1).backend(Backend.SCALAR);
    assertThat(Solver.solve(byEntropy, scalar).x()).isEqualTo(result.x());
  }

  @Test
  void itFindsTheNearestSplitOfRepeatedStrategies() {
    for (int seed = 1; seed <= 20; seed++) {
      RepeatedGame game = new RepeatedGame(seed, 2 + seed, 13 - seed / 2);
      double[] wanted =
          Fixtures.scaled(
              0.1,
              Fixtures.gaussian(new Random(seed), game.payoffs.length + game.payoffs[0].length));
      Problem problem = Fixtures.game(game.payoffs).select(Selection.closestTo(wanted));
      Result result = Solver.solve(problem, Fixtures.without("NEWTON"));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(lastMethod(result)).as("seed %s", seed).isEqualTo("dual");
      assertThat(result.x()).containsExactly(game.nearest(wanted), within(1e-5));
    }
  }

  /** The dual's points are no equilibria until it ends. */
  @Test
  void aRunThatIsCutShortKeepsTheEquilibriumThatItHad() {
    Problem problem = Fixtures.game(BLOTTO).select(Selection.maxEntropy());
    long whole = Solver.solve(problem, Options.defaults()).iterations();
    Result cut = Solver.solve(problem, Options.defaults().iterationLimit(whole - 10));
    assertThat(cut.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(lastMethod(cut)).isEqualTo("dual");
    assertThat(Fixtures.dualityGap(BLOTTO, cut.x())).isLessThan(1e-7);
    assertThat(cut.objective().orElseThrow() - cut.selectionGap().orElseThrow())
        .isLessThan(LEAST_OBJECTIVE);
  }

  /** The last row is worse than the one before by less than the face can tell. */
  @Test
  void aStrategyThatIsBarelyWorseGetsNoShare() {
    double[][] payoffs = {{1, -1}, {-1, 1}, {-1, 1}, {-1 - 1e-5, 1 - 1e-5}};
    Problem problem = Fixtures.game(payoffs).select(Selection.maxEntropy());
    Result result = Solver.solve(problem, Fixtures.without("NEWTON"));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOf(result.x(), 4))
        .containsExactly(new double[] {0.5, 0.25, 0.25, 0}, within(3e-3));
  }
}
