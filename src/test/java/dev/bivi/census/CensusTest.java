package dev.bivi.census;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.census.Census.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Judges solves by answers from outside the solver. {@code mvn test -Dtest=CensusTest -Dcensus=all}
 * runs the whole census; a pattern such as {@code GAMES} takes some families. {@code -Dcensus.from}
 * and {@code -Dcensus.seeds} choose other seeds.
 */
class CensusTest {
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
