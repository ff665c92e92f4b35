package dev.bivi.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Operator;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarginalCostsTest {
  private static final double IMPACT = 0.5;

  private final Random random = new Random(13);

  private double[][] draw(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = random.doubles(columns, -0.1, 0.1).toArray();
    }
    return matrix;
  }

  private static double[][] gram(double[][] factor) {
    double[][] matrix = new double[factor[0].length][factor[0].length];
    for (double[] row : factor) {
      for (int i = 0; i < row.length; i++) {
        for (int j = 0; j < row.length; j++) {
          matrix[i][j] += row[i] * row[j];
        }
      }
    }
    return matrix;
  }

  private PortfolioGame game(int count, double[] returns) {
    List<Account> accounts = new ArrayList<>();
    for (int v = 0; v < count; v++) {
      accounts.add(Account.of("no. " + v, random.nextDouble(), random.nextDouble()));
    }
    List<String> assets = IntStream.range(0, returns.length).mapToObj(i -> "a" + i).toList();
    return PortfolioGame.of(assets, accounts).expectedReturns(returns).impact(IMPACT);
  }

  /** The paper's formula, term by term. */
  private static double[] expected(
      List<Account> accounts, double[] returns, double[][] covariance, double[] x) {
    int size = returns.length;
    double[] total = new double[size];
    for (int k = 0; k < x.length; k++) {
      total[k % size] += accounts.get(k / size).budget() * (x[k] - 1.0 / size);
    }
    double[] force = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      Account account = accounts.get(k / size);
      double b = account.budget();
      force[k] = -b * returns[k % size];
      for (int j = 0; j < size; j++) {
        double share = x[k - k % size + j];
        double trades = total[j] + b * (share - 1.0 / size);
        force[k] +=
            covariance[k % size][j] * b * (account.riskAversion() * b * share + IMPACT * trades);
      }
    }
    return force;
  }

  private static double[] evaluate(PortfolioGame game, Backend backend, int threads, double[] x) {
    double[] force = new double[x.length];
    try (Machine machine = new Machine(backend, threads, false)) {
      ((ModelOperator) game.problem().operator()).on(machine).apply(x, force);
    }
    return force;
  }

  /** The sizes leave every kind of remainder in groups, batches, panels and depth. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 17, 3", "7, 300, 20", "5, 9, 270", "69, 31, 16", "1200, 30, 5"})
  void bothFormsFollowTheFormulaWithTheSameBitsEverywhere(int count, int size, int periods) {
    double[] returns = draw(1, size)[0];
    double[][] factor = draw(periods, size);
    double[][] covariance = gram(factor);
    PortfolioGame game = game(count, returns);
    double[] x = random.doubles((long) count * size, -3, 1).map(u -> Math.max(0, u)).toArray();
    double[] expected = expected(game.accounts(), returns, covariance, x);
    Backend fastest = Dispatch.simdAvailable() ? Backend.SIMD : Backend.SCALAR;
    for (PortfolioGame form : List.of(game.covariance(covariance), game.covarianceFactor(factor))) {
      double[] force = evaluate(form, Backend.SCALAR, 1, x);
      assertThat(force).containsExactly(expected, within(1e-12));
      assertThat(evaluate(form, fastest, 3, x)).isEqualTo(force);
    }
  }

  /** The holdings move on, so that columns are formed, used and replaced. */
  @Test
  void accountsThatHoldFewAssetsFollowTheFormula() {
    int size = 90;
    double[] returns = draw(1, size)[0];
    double[][] factor = draw(6, size);
    double[] specific = random.doubles(size, 0, 0.01).toArray();
    double[][] covariance = gram(factor);
    for (int i = 0; i < size; i++) {
      covariance[i][i] += specific[i];
    }
    PortfolioGame game = game(9, returns).covarianceFactor(factor, specific);
    try (Machine machine = new Machine(Backend.SCALAR, 2, false)) {
      Operator operator = ((ModelOperator) game.problem().operator()).on(machine);
      for (int call = 0; call < 60; call++) {
        double[] x = new double[9 * size];
        for (int k = 0; k < 27; k++) {
          x[k % 9 * size + call + random.nextInt(10)] = random.nextDouble();
        }
        double[] force = new double[x.length];
        operator.apply(x, force);
        assertThat(force)
            .containsExactly(expected(game.accounts(), returns, covariance, x), within(1e-12));
      }
    }
  }

  @Test
  void aFactorGoesWithAnImpactMatrixAndGivesTheSamePositions() {
    double[][] factor = draw(4, 20);
    PortfolioGame game = game(6, draw(1, 20)[0]);
    double[] x = random.doubles(120).toArray();
    for (PortfolioGame each : List.of(game, game.impact(gram(draw(3, 20))))) {
      PortfolioGame whole = each.covariance(gram(factor));
      PortfolioGame factored = each.covarianceFactor(factor);
      assertThat(evaluate(factored, Backend.SCALAR, 1, x))
          .containsExactly(evaluate(whole, Backend.SCALAR, 1, x), within(1e-13));
      Position expected = whole.positions(x).get(5);
      Position position = factored.positions(x).get(5);
      assertThat(position.variance()).isCloseTo(expected.variance(), within(1e-13));
      assertThat(position.impactCost()).isCloseTo(expected.impactCost(), within(1e-13));
    }
  }

  @Test
  void refusesAFactorThatDoesNotFit() {
    PortfolioGame game = game(1, new double[2]);
    assertThatThrownBy(() -> game.covarianceFactor(new double[2][3]))
        .hasMessage("covarianceFactor has 3 columns, but there are 2 assets");
    assertThatThrownBy(() -> game.covarianceFactor(new double[0][]))
        .hasMessageContaining("rows of covarianceFactor");
    assertThatThrownBy(() -> game.covarianceFactor(new double[][] {{1, 2}, {1, Double.NaN}}))
        .hasMessageContaining("covarianceFactor[1][1]");
    assertThatThrownBy(() -> game.covarianceFactor(new double[][] {{1, 1e200}}))
        .hasMessageContaining("overflow");
  }
}
