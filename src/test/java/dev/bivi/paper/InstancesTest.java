package dev.bivi.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.portfolio.Account;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

class InstancesTest {
  /** By central differences, column after column. */
  private static double[][] jacobian(Instance instance) {
    int n = instance.start().length;
    double[][] columns = new double[n][n];
    double[] behind = new double[n];
    for (int j = 0; j < n; j++) {
      double[] x = instance.start();
      x[j] -= 1e-3;
      instance.problem().operator().apply(x, behind);
      x[j] += 2e-3;
      double[] column = columns[j];
      instance.problem().operator().apply(x, column);
      Arrays.setAll(column, i -> (column[i] - behind[i]) / 2e-3);
    }
    return columns;
  }

  @Test
  void lipschitzConstantsAreTheLargestSingularValues() {
    for (Instance instance :
        List.of(new PortfolioInstance(3, 5, 10), new TrafficInstance(3, true))) {
      RawStore matrix = RawStore.wrap(jacobian(instance));
      SingularValue<Double> values = SingularValue.R064.make(matrix);
      values.decompose(matrix);
      assertThat(instance.lipschitz()).isCloseTo(values.getOperatorNorm(), withinPercentage(0.01));
    }
  }

  @Test
  void theFirstTwoAssetsShareRiskAndImpact() {
    double[][] columns = jacobian(new PortfolioInstance(5, 3, 4));
    for (int first = 0; first < columns.length; first += 4) {
      assertThat(Norms.distance(columns[first], columns[first + 1])).isLessThan(1e-8);
      assertThat(Norms.distance(columns[first], columns[first + 2])).isGreaterThan(0.1);
    }
  }

  @Test
  void drawsFillThePapersRanges() {
    List<Account> accounts = new PortfolioInstance(1, 500, 2).game.accounts();
    DoubleSummaryStatistics budgets =
        accounts.stream().mapToDouble(Account::budget).summaryStatistics();
    assertThat(budgets.getMin()).isBetween(1.0, 1.1);
    assertThat(budgets.getMax()).isBetween(4.9, 5.0);
    assertThat(accounts).allMatch(a -> a.riskAversion() >= 0.5 && a.riskAversion() <= 2);
  }

  @Test
  void aSeedFixesItsInstance() {
    double first = new PortfolioInstance(1, 5, 10).lipschitz();
    assertThat(new PortfolioInstance(1, 5, 10).lipschitz()).isEqualTo(first);
    assertThat(new PortfolioInstance(2, 5, 10).lipschitz()).isNotEqualTo(first);
  }

  @Test
  void metricsAgreeWithTheSolvers() {
    Instance instance = new PortfolioInstance(2, 5, 10);
    for (Variant variant : Variant.values()) {
      Result result = Solver.solve(instance.problem(), variant.options(0.005, true, 150));
      Trace.Sample last = Trace.of(instance, variant.options(0.005, true, 150)).last();
      assertThat(last.iteration()).isEqualTo(150);
      assertThat(last.infeasibility())
          .isCloseTo(result.residual().orElseThrow(), withinPercentage(1e-6));
      assertThat(last.objective())
          .isCloseTo(result.objective().orElseThrow(), withinPercentage(1e-6));
    }
  }
}
