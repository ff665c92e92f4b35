package dev.bivi.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Geometry;
import dev.bivi.Options;
import dev.bivi.Result;
import dev.bivi.Selection;
import dev.bivi.Solver;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PortfolioGameTest {
  private static final List<String> ASSETS = List.of("a", "b", "c", "d", "e", "f");
  private static final int SIZE = ASSETS.size();

  /** A Gram matrix of low rank, plus a skew part. */
  private static double[][] semidefinite(Random random, double skew) {
    double[][] matrix = new double[SIZE][SIZE];
    for (int factor = 0; factor < SIZE - 2; factor++) {
      double[] loads = random.doubles(SIZE, -0.5, 0.5).toArray();
      double[] others = random.doubles(SIZE, -skew - 1e-300, skew + 1e-300).toArray();
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j < SIZE; j++) {
          matrix[i][j] += loads[i] * loads[j] + (loads[i] * others[j] - loads[j] * others[i]);
        }
      }
    }
    return matrix;
  }

  private static PortfolioGame game(Random random, double decades, boolean ownImpacts) {
    List<Account> accounts = new ArrayList<>();
    for (int v = 0; v < 4; v++) {
      Account account =
          Account.of("no. " + v, Math.pow(10, decades * v / 3), 2 * random.nextDouble())
              .expectedReturns(random.doubles(SIZE, 0, 0.2).toArray());
      account = v % 2 == 0 ? account.covariance(semidefinite(random, 0)) : account;
      accounts.add(ownImpacts && v > 1 ? account.impact(semidefinite(random, 0.2)) : account);
    }
    PortfolioGame game = PortfolioGame.of(ASSETS, accounts).covariance(semidefinite(random, 0));
    return ownImpacts && random.nextBoolean()
        ? game.impact(0.3)
        : game.impact(semidefinite(random, 0));
  }

  private static double cost(PortfolioGame game, int v, double[] x) {
    Account account = game.accounts().get(v);
    Position position = game.positions(x).get(v);
    double budget = account.budget();
    return budget
            * (account.riskAversion() * budget * position.variance() / 2
                - position.expectedReturn())
        + position.impactCost();
  }

  /** The costs are quadratic, so a central difference is exact. */
  @Property(tries = 20, seed = "4")
  void theOperatorIsEachAccountsMarginalCost(@ForAll long seed) {
    Random random = new Random(seed);
    PortfolioGame game = game(random, 1, true);
    double[] x = random.doubles(4 * SIZE).toArray();
    double[] force = new double[x.length];
    game.problem().operator().apply(x, force);
    for (int i = 0; i < x.length; i++) {
      double[] up = x.clone();
      double[] down = x.clone();
      up[i] += 0.5;
      down[i] -= 0.5;
      assertThat(force[i])
          .isCloseTo(cost(game, i / SIZE, up) - cost(game, i / SIZE, down), within(1e-10));
    }
  }

  @Property(tries = 30, seed = "6")
  void budgetsOfOneAndAThousandReachTheSameAnswerInBothGeometries(@ForAll long seed) {
    PortfolioGame game = game(new Random(seed), 3, false);
    Options options = Options.defaults();
    Result flat = Solver.solve(game.problem().select(Selection.minNorm()), options);
    Result entropic =
        Solver.solve(game.problem().select(Selection.minNorm()), options.geometry(Geometry.KL));
    assertThat(Arrays.asList(flat.status(), entropic.status())).containsOnly(Status.SOLVED);
    assertThat(entropic.x()).containsExactly(flat.x(), within(2e-3));
  }
}
