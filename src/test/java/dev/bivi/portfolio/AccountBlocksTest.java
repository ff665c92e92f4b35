package dev.bivi.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Backend;
import dev.bivi.method.linear.Coupling;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The blocks and the narrowed game are judged by the whole operator. */
class AccountBlocksTest {
  private static final int ASSETS = 7;
  private static final int[] KEPT = {1, 2, 5};

  /** With {@code skew}, it is not symmetric. */
  private static double[][] definite(Random random, boolean skew) {
    double[][] matrix = new double[ASSETS][ASSETS];
    for (int i = 0; i < ASSETS; i++) {
      matrix[i][i] = 2 * ASSETS;
      for (int j = 0; j < i; j++) {
        matrix[i][j] = random.nextDouble();
        matrix[j][i] = skew ? -random.nextDouble() : matrix[i][j];
      }
    }
    return matrix;
  }

  @ParameterizedTest
  @CsvSource({"1, false, true", "3, false, false", "3, true, true", "3, false, true"})
  void bothAgreeWithIt(int count, boolean ownRisks, boolean skewImpact) {
    Random random = new Random(count);
    List<Account> accounts =
        IntStream.range(0, count)
            .mapToObj(v -> Account.of("a" + v, 1 + v, 2 + v))
            .map(each -> ownRisks ? each.covariance(definite(random, false)) : each)
            .toList();
    double[][] factor = {random.doubles(ASSETS).toArray(), random.doubles(ASSETS).toArray()};
    PortfolioGame game =
        PortfolioGame.of(IntStream.range(0, ASSETS).mapToObj(i -> "s" + i).toList(), accounts)
            .expectedReturns(random.doubles(ASSETS).toArray())
            .covarianceFactor(factor, random.doubles(ASSETS).toArray());
    game = skewImpact ? game.impact(definite(random, true)) : game.impact(0.5);
    ModelOperator whole = ModelOperator.of(game.problem().operator());
    int[] places =
        IntStream.range(0, count * KEPT.length).map(k -> k / 3 * ASSETS + KEPT[k % 3]).toArray();
    double[] shares = random.doubles(places.length).toArray();
    double[] x = new double[count * ASSETS];
    double[] value = x.clone();
    double[] offset = x.clone();
    whole.apply(x, offset);
    IntStream.range(0, places.length).forEach(k -> x[places[k]] = shares[k]);
    whole.apply(x, value);
    double[] expected = Arrays.stream(places).mapToDouble(i -> value[i]).toArray();

    try (Machine machine = new Machine(Backend.SCALAR, 1, true)) {
      double[] out = new double[places.length];
      whole.narrowedTo(KEPT, machine).apply(shares, out);
      assertThat(out).containsExactly(expected, within(1e-11));

      Coupling coupling =
          whole.aggregate().split(places, machine, (i, j, entry) -> offset[i] += entry * x[j]);
      Arrays.setAll(out, k -> offset[places[k]]);
      coupling.addProduct(1, shares, out);
      assertThat(out).containsExactly(expected, within(1e-11));
    }
  }
}
