package dev.bivi.census;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.Options;
import dev.bivi.Solver;
import dev.bivi.census.Census.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Judges solves by answers from outside the solver. A sample always runs. {@code mvn test
 * -Dtest=CensusTest -Dcensus=all} runs the whole census; a pattern such as {@code GAMES} takes some
 * families. {@code -Dcensus.from} and {@code -Dcensus.seeds} choose other seeds.
 */
class CensusTest {
  @ParameterizedTest
  @EnumSource
  void aSampleOfEachFamilyIsRight(Family family) {
    long stride = family.seeds / family.sample;
    Census census = new Census(family, LongStream.range(0, family.sample).map(k -> k * stride));
    assertThat(census.those(trial -> trial.wrong() || trial.falseBound())).isEmpty();
    assertThat(census.those(Trial::unsolved))
        .hasSizeLessThanOrEqualTo(family.isGames() ? 0 : census.size() / 1000);
  }

  /** Closest points in units far apart, where several small variables end on their bounds. */
  @Test
  void smallVariablesAreSelectedToo() {
    LongStream seeds = LongStream.of(2352, 2904, 7252, 7656, 23711, 39902, 40693, 41753, 60141);
    Census census = new Census(Family.DISGUISED, seeds);
    assertThat(census.those(Trial::failed)).isEmpty();
  }

  /** A market limit's price is so high that a small account could hide in the tolerance. */
  @Test
  void aSmallAccountIsExactBesideAHighPrice() {
    assertThat(new Census(Family.PORTFOLIOS, LongStream.of(61772)).those(Trial::failed)).isEmpty();
  }

  /** Settling on a matrix of differences once ran 1e-2 along the equilibria. */
  @Test
  void aLargeCurvedLambdaSettlesNearItsStage() {
    Case curved =
        Family.LARGE_CONSTRAINED.cases(13).stream()
            .filter(each -> each.name().endsWith("curved lambda, NORM"))
            .findFirst()
            .orElseThrow();
    double[] x = Solver.solve(curved.problem(), Options.defaults().threads(1)).x();
    assertThat(curved.error().applyAsDouble(x)).isLessThan(curved.allowedError() / 2);
  }

  @Test
  @EnabledIfSystemProperty(named = "census", matches = ".+")
  void theWholeCensus() {
    Pattern chosen = Pattern.compile(System.getProperty("census").replaceAll("^all$", ""));
    long first = Long.getLong("census.from", 0);
    List<Trial> forbidden = new ArrayList<>();
    int others = 0;
    int unsolvedOthers = 0;
    for (Family family : Family.values()) {
      if (chosen.matcher(family.name()).find()) {
        long seeds = Long.getLong("census.seeds", family.seeds);
        Census census = new Census(family, LongStream.range(first, first + seeds));
        census.those(Trial::failed).forEach(System.out::println);
        System.out.println(census);
        forbidden.addAll(
            census.those(t -> t.wrong() || t.falseBound() || (t.unsolved() && family.isGames())));
        others += family.isGames() ? 0 : census.size();
        unsolvedOthers += family.isGames() ? 0 : census.those(Trial::unsolved).size();
      }
    }
    assertThat(forbidden.size()).as("wrong answers, false bounds and unsolved games").isZero();
    assertThat(1000 * unsolvedOthers).as("1,000 times the unsolved").isLessThanOrEqualTo(others);
  }
}
