package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.game.MatrixGame;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What those who study the paper's method can see and set. */
class PaperStudyTest {
  private static Problem game(double[][] payoffs) {
    return MatrixGame.of(Matrix.dense(payoffs)).problem();
  }

  /** Payoffs of ±1, whose Lipschitz constant is 1 under KL and about 2√n in Euclidean geometry. */
  private static Problem coinTosses() {
    Random random = new Random(1);
    double[][] payoffs = new double[100][];
    for (int row = 0; row < payoffs.length; row++) {
      payoffs[row] = random.ints(100, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    }
    return game(payoffs);
  }

  private static List<String> warnings(Geometry geometry, PaperMethod method) {
    return Solver.solve(coinTosses(), Options.defaults().geometry(geometry).method(method))
        .warnings();
  }

  @Test
  void theStepIsJudgedInTheNormOfItsGeometry() {
    assertThat(warnings(Geometry.KL, PaperMethod.of(0.99, 2))).isEmpty();
    assertThat(warnings(Geometry.KL, PaperMethod.of(1.01, 2)))
        .singleElement()
        .asString()
        .contains("at least 1.000");
    assertThat(warnings(Geometry.EUCLIDEAN, PaperMethod.of(0.1, 2))).hasSize(1);
    assertThat(warnings(Geometry.EUCLIDEAN, PaperMethod.of(0.04, 2))).isEmpty();
  }

  @Test
  void aConstantThatIsGivenHolds() {
    PaperMethod method = PaperMethod.of(0.5, 2);
    assertThat(warnings(Geometry.EUCLIDEAN, method.lipschitz(2))).isEmpty();
    assertThat(warnings(Geometry.KL, method.lipschitz(4).inertia(Schedule.constant(0))))
        .singleElement()
        .asString()
        .contains("at most 0.2500", "given as 4.000");
  }

  @Test
  void aCallbackReadsTheLastIterateWithoutChangingTheRun() {
    Problem problem = game(new double[][] {{2, -1}, {-1, 1}});
    for (Geometry geometry : List.of(Geometry.KL, Geometry.EUCLIDEAN)) {
      Options options = Options.defaults().geometry(geometry);
      List<double[]> seen = new ArrayList<>();
      Callback reader =
          progress -> {
            seen.add(new double[4]);
            progress.copyLast(seen.get(seen.size() - 1));
            return true;
          };
      Result watched =
          Solver.solve(problem, options.method(PaperMethod.of(0.2, 9)).callback(reader));
      for (int iterations = 1; iterations <= 9; iterations++) {
        Result alone = Solver.solve(problem, options.method(PaperMethod.of(0.2, iterations)));
        assertThat(seen.get(iterations - 1)).isEqualTo(alone.last().orElseThrow());
      }
      assertThat(watched.x())
          .isEqualTo(Solver.solve(problem, options.method(PaperMethod.of(0.2, 9))).x());
    }
  }

  @Test
  void theFirstIterateIsTheExtragradientStep() {
    // F(x) = x − 1 on the line: y = ½, and x⁺ = ¼.
    Problem line = Problem.over(Domain.free(1), (x, out) -> out[0] = x[0] - 1);
    double[] mean = new double[1];
    double[] last = new double[1];
    Callback reader =
        progress -> {
          progress.copyPoint(mean);
          progress.copyLast(last);
          return true;
        };
    try (Solver solver =
        Solver.of(line, Options.defaults().method(PaperMethod.of(0.5, 1)).callback(reader))) {
      solver.solveFrom(new double[1]);
    }
    assertThat(new double[] {mean[0], last[0]})
        .containsExactly(new double[] {0.5, 0.25}, within(1e-15));
  }
}
