package dev.bivi.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Geometry;
import dev.bivi.Options;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/** With a symmetric impact the equilibrium minimises a potential, which ojAlgo does apart. */
class LimitsTest {
  private static final int SIZE = 10;
  private static final List<String> ASSETS =
      IntStream.range(0, SIZE).mapToObj(i -> "A" + i).toList();
  private static final double[] BUDGETS = {1, 2.5, 0.5};
  private static final double AVERSION = 2;
  private static final double IMPACT = 0.3;
  private static final double UPPER = 0.25;
  private static final double MARKET_MAX = 0.1;

  private final double[] returns = new double[SIZE];
  private final double[][] covariance = new double[SIZE][SIZE];

  private void draw(long seed) {
    Random random = new Random(seed);
    double[] loadings = random.doubles(SIZE, 0.05, 0.2).toArray();
    for (int i = 0; i < SIZE; i++) {
      returns[i] = 0.3 - 0.025 * i + 0.02 * random.nextGaussian();
      for (int j = 0; j < SIZE; j++) {
        covariance[i][j] = loadings[i] * loadings[j] + (i == j ? 0.05 : 0);
      }
    }
  }

  private PortfolioGame game() {
    List<Account> accounts = new ArrayList<>();
    for (double budget : BUDGETS) {
      accounts.add(Account.of("b" + budget, budget, AVERSION));
    }
    return PortfolioGame.of(ASSETS, accounts)
        .expectedReturns(returns)
        .covariance(covariance)
        .impact(IMPACT);
  }

  /** Σ (−bμᵀx + ½ρb²xᵀΣx + ½dᵀΩd) + ½DᵀΩD, less a constant. */
  private Optimisation.Result potential(double lower, double marketMax) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    int count = BUDGETS.length * SIZE;
    IntStream.range(0, count).forEach(at -> model.addVariable().lower(lower).upper(UPPER));
    Expression cost = model.addExpression().weight(1);
    Expression market = model.addExpression().upper(marketMax);
    for (int v = 0; v < BUDGETS.length; v++) {
      Expression budget = model.addExpression().level(1);
      Expression top = model.addExpression().upper(0.45);
      Expression tail = model.addExpression().lower(0.1).upper(0.6);
      market.set(v * SIZE + 1, BUDGETS[v]);
      for (int i = 0; i < SIZE; i++) {
        budget.set(v * SIZE + i, 1);
        top.set(v * SIZE + i, i < 4 ? 1 : 0);
        tail.set(v * SIZE + i, i >= 7 ? 1 : 0);
        double slope = -BUDGETS[v] * returns[i];
        for (int at = 0; at < count; at++) {
          boolean own = at / SIZE == v;
          double entry = BUDGETS[v] * BUDGETS[at / SIZE] * covariance[i][at % SIZE];
          double impact = (own ? 2 : 1) * IMPACT * entry;
          cost.set(v * SIZE + i, at, (impact + (own ? AVERSION * entry : 0)) / 2);
          slope -= impact / SIZE;
        }
        cost.set(v * SIZE + i, slope);
      }
    }
    Optimisation.Result result = model.minimise();
    assertThat(result.getState().isOptimal()).isTrue();
    return result;
  }

  @ParameterizedTest
  @CsvSource({"1,0,EUCLIDEAN", "2,0,KL", "3,-0.05,EUCLIDEAN", "4,-0.05,KL", "5,0.02,EUCLIDEAN"})
  void agreesWithAQuadraticProgramme(long seed, double lower, String geometry) {
    draw(seed);
    double none = Double.NEGATIVE_INFINITY;
    PortfolioGame game =
        game()
            .lower(lower)
            .upper(UPPER)
            .limits(
                List.of(
                    Limit.market("float", List.of("A1"), none, MARKET_MAX),
                    Limit.perAccount("top", ASSETS.subList(0, 4), none, 0.45),
                    Limit.perAccount("tail", ASSETS.subList(7, SIZE), 0.1, 0.6)));
    Geometry steps = geometry.equals("KL") ? Geometry.KL : Geometry.EUCLIDEAN;
    Result result = Solver.solve(game.problem(), Options.defaults().geometry(steps));

    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x())
        .containsExactly(potential(lower, MARKET_MAX).toRawCopy1D(), within(1e-5));
    double h = 1e-3;
    double saving =
        potential(lower, MARKET_MAX - h).getValue() - potential(lower, MARKET_MAX + h).getValue();
    LimitUse market = game.limitUses(result).get(0);
    assertThat(market.binds()).as("%s at the price %s", market.value(), market.price()).isTrue();
    assertThat(market.account()).isEmpty();
    assertThat(market.price()).isPositive().isCloseTo(saving / (2 * h), within(1e-4));
  }

  @Test
  void boundsThatSumToOneUpToRoundingLeaveOnePortfolio() {
    draw(1);
    for (PortfolioGame game : List.of(game().upper(0.1), game().lower(0.1))) {
      Result result = Solver.solve(game.problem());
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(game.limitUses(result))
          .hasSize(BUDGETS.length * SIZE)
          .allSatisfy(use -> assertThat(use.value()).isCloseTo(0.1, within(1e-12)))
          .allSatisfy(use -> assertThat(use.price()).isFinite());
    }
  }

  @Test
  void refusesWhatDoesNotFit() {
    draw(1);
    assertThatThrownBy(game().upper(0.5, 0.5)::problem).hasMessageContaining("upper");
    assertThatThrownBy(game().limits(List.of(Limit.market("m", List.of("Z"), 0, 1)))::problem)
        .hasMessage("limit \"m\": no asset is called \"Z\"");
    Account shorted = Account.of("s", 1, 1).holdings(new double[] {1.5, -0.5});
    PortfolioGame two =
        PortfolioGame.of(List.of("A", "B"), List.of(shorted))
            .expectedReturns(new double[2])
            .covariance(new double[2][2]);
    assertThatThrownBy(two::problem).hasMessageContaining("without short sales, holdings[1]");
  }
}
