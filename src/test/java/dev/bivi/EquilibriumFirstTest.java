package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.game.MatrixGame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Games that are too large for the exact finish, with one equilibrium and with many. */
class EquilibriumFirstTest {
  private static final int SIZE = 200;

  /** Matching column j pays 1 / share(j), so both play in proportion to the shares. */
  private static Problem guessing(int twins) {
    double[][] payoffs = new double[SIZE + twins][SIZE];
    for (int i = 0; i < payoffs.length; i++) {
      payoffs[i][i % SIZE] = 1 / share(i % SIZE);
    }
    return MatrixGame.of(Matrix.dense(payoffs)).problem();
  }

  private static double share(int strategy) {
    return (1 + strategy % 4) / (2.5 * SIZE);
  }

  @Test
  void uniqueEquilibriumIsProvenWithNoStages() {
    double[] answer = new double[2 * SIZE];
    Arrays.setAll(answer, i -> share(i % SIZE));
    for (Selection selection : List.of(Selection.maxEntropy(), Selection.minNorm())) {
      Result result = Solver.solve(guessing(0).select(selection));
      assertThat(result.status()).isEqualTo(Status.SOLVED);
      assertThat(result.x()).containsExactly(answer, within(1e-7));
      assertThat(result.selectionGap()).isPresent();
      assertThat(result.route()).extracting(Leg::method).doesNotContain("stages");
    }
  }

  /**
   * Two of 3,000 strategies are cheap, so the norm is thousands of times its size at the centre.
   */
  @Test
  void answerOnFewCoordinatesSetsTheSelectionsScale() {
    int size = 3000;
    int[] diagonal = new int[size];
    double[] slopes = new double[size];
    double[] costs = new double[size];
    Arrays.setAll(diagonal, i -> i);
    Arrays.fill(slopes, 1e-3);
    Arrays.setAll(costs, i -> i < 2 ? 5e-4 * i : 1 + i % 7);
    Operator operator =
        Operator.affine(Matrix.sparse(size, size, diagonal, diagonal, slopes), costs);
    Result result =
        Solver.solve(Problem.over(Domain.simplex(size, 1), operator).select(Selection.minNorm()));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(Arrays.copyOf(result.x(), 3))
        .containsExactly(new double[] {0.75, 0.25, 0}, within(1e-4));
  }

  /** The plain solve splits the twins evenly, which here is not the answer. */
  @Test
  void manyEquilibriaGoThroughStagesWithOneCount() {
    double[] target = new double[2 * SIZE + 1];
    Arrays.setAll(target, i -> share(i < SIZE ? i : Math.max(0, i - SIZE - 1)));
    target[SIZE] = 0;
    List<Long> seen = new ArrayList<>();
    Options options = Options.defaults().callback(progress -> seen.add(progress.iteration()));
    Result result = Solver.solve(guessing(1).select(Selection.closestTo(target)), options);
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(target, within(0.1 * share(0)));
    assertThat(seen).isEqualTo(LongStream.rangeClosed(1, result.iterations()).boxed().toList());
  }
}
