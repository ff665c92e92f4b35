package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.census.Mandates;
import dev.bivi.kernel.Backend;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.PortfolioGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The working set, and Newton's method by blocks, on mandates with planted answers. */
class LargeSelectionTest {
  private static final Mandates WIDE = new Mandates(new Random(1), 400, 32, false);
  private static final Problem BY_NORM = WIDE.problem().select(Selection.minNorm());

  private static List<String> methods(Result result) {
    return result.route().stream().map(Leg::method).toList();
  }

  @Test
  void theWorkingSetSelectsAloneAndTheSameOnAnyMachine() {
    Result result = Solver.solve(BY_NORM, Options.defaults().threads(2));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(methods(result)).endsWith("working-set");
    assertThat(result.x()).containsExactly(WIDE.evenSplit(), within(1e-4));
    assertThat(result.witness().orElseThrow().point()).hasSameSizeAs(result.x());
    Result plain = Solver.solve(BY_NORM, Options.defaults().threads(1).backend(Backend.SCALAR));
    assertThat(plain.x()).isEqualTo(result.x());
  }

  @Test
  void itsRoundsShareOneCountAndOneBudget() {
    List<Long> shown = new ArrayList<>();
    Options options =
        Options.defaults().iterationLimit(70).callback(progress -> shown.add(progress.iteration()));
    Result result = Solver.solve(BY_NORM, options);
    assertThat(result.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(shown).isEqualTo(LongStream.rangeClosed(1, 70).boxed().toList());
    assertThat(result.evaluations()).isGreaterThan(140);
    assertThat(result.largestBreach()).isLessThan(1e-14);

    Result stopped =
        Solver.solve(BY_NORM, Options.defaults().callback(progress -> progress.iteration() < 5));
    assertThat(stopped.status()).isEqualTo(Status.CANCELLED);
    assertThat(stopped.iterations()).isEqualTo(5);
  }

  @Test
  void aWarmStartSavesItsFirstRounds() {
    try (Solver solver = Solver.of(WIDE.problem(), Options.defaults())) {
      Result cold = solver.solve();
      Result warm = solver.solveFrom(WIDE.evenSplit());
      assertThat(warm.status()).isEqualTo(Status.SOLVED);
      assertThat(warm.x()).containsExactly(WIDE.evenSplit(), within(1e-5));
      assertThat(warm.iterations()).isLessThan(cold.iterations() / 2);
    }
  }

  /** Equal risks and returns spread each account over all assets. */
  @Test
  void aWideWarmStartIsKept() {
    double[] even = new double[40 * 500];
    Arrays.fill(even, 1.0 / 500);
    try (Solver solver = Solver.of(game(v -> Account.of("a" + v, 1, 1), 0), Options.defaults())) {
      Result result = solver.solveFrom(even);
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.iterations()).isZero();
    }
  }

  /** One account moves prices a thousand times as much as the others. */
  @Test
  void accountsThatDisagreeOnImpactAreSolvedWhole() {
    double[][] steep = identity(1000);
    double[][] usual = identity(1);
    Problem problem =
        game(v -> Account.of("a" + v, 1, 1e-3).impact(v == 0 ? steep : usual), 1e5)
            .select(Selection.minNorm());
    Result result = Solver.solve(problem, Options.defaults().iterationLimit(3000));
    assertThat(result.status()).isEqualTo(Status.NOT_MONOTONE);
    assertThat(result.selectionGap()).isEmpty();
  }

  private static double[][] identity(double factor) {
    double[][] matrix = new double[500][500];
    IntStream.range(0, 500).forEach(i -> matrix[i][i] = factor);
    return matrix;
  }

  private static Problem game(IntFunction<Account> account, double spread) {
    List<String> names = IntStream.range(0, 500).mapToObj(i -> "s" + i).toList();
    return PortfolioGame.of(names, IntStream.range(0, 40).mapToObj(account).toList())
        .covariance(identity(1))
        .expectedReturns(new Random(1).doubles(500).map(each -> spread * each).toArray())
        .problem();
  }

  /** A dense matrix would take an evaluation for each of some 600 columns. */
  @Test
  void newtonsMethodTakesAGameByBlocks() {
    List<String> last = new ArrayList<>();
    for (int seed = 1; seed <= 6; seed++) {
      Mandates mandate = new Mandates(new Random(seed * 7919L), 200, 20, true);
      Result result =
          Solver.solve(
              mandate.problem().select(Selection.minNorm()), Options.defaults().tolerance(1e-12));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(mandate.evenSplit(), within(1e-5));
      Leg leg = result.route().get(result.route().size() - 1);
      last.add(leg.method() + (leg.evaluations() < 300 ? "" : ", at length"));
    }
    assertThat(last).contains("newton").doesNotContain("newton, at length");
  }
}
