package dev.bivi.planted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.Result;
import dev.bivi.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Solves many planted problems, and prints how they ended and the seeds of the failures: {@code mvn
 * test -Dtest=CensusTest -Dplanted=5000}. {@code -Dplanted.from} is the first seed, and {@code
 * -Dplanted.only} a pattern for the kinds, such as {@code GAME.*PENALTY}. A single problem is
 * printed in full.
 */
@EnabledIfSystemProperty(named = "planted", matches = "\\d+")
class CensusTest {
  private static final String RIGHT = "right";
  private static final String WRONG = "SOLVED-AND-WRONG";

  private record Trial(Planted planted, String ending, double error, String result) {
    static Trial of(Planted planted, boolean inFull) {
      Result result;
      try {
        result = planted.solve();
      } catch (RuntimeException e) {
        return new Trial(planted, "threw", Double.NaN, e + " at " + e.getStackTrace()[0]);
      }
      if (inFull) {
        System.out.println(planted.details() + "\nx       " + Arrays.toString(result.x()));
        System.out.println(result + ", " + result.distanceEstimate() + ", " + result.warnings());
      }
      double error = planted.error(result.x());
      String solved = error <= planted.allowedError() ? RIGHT : WRONG;
      String ending = result.status() == Status.SOLVED ? solved : result.status().label();
      return new Trial(planted, ending, error, result.toString());
    }

    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%s %s, error %.1e; %s", ending, planted, error, result);
    }
  }

  @Test
  void noneIsSolvedAndWrong() {
    int count = Integer.getInteger("planted");
    Pattern only = Pattern.compile(System.getProperty("planted.only", ""));
    long first = Long.getLong("planted.from", 0);
    List<Trial> trials = new ArrayList<>();
    for (long seed = first; trials.size() < count && seed < first + 10_000L * count; seed++) {
      Planted planted = new Planted(seed);
      if (only.matcher(planted.kind.toString()).find()) {
        trials.add(Trial.of(planted, count == 1));
      }
    }
    printCounts(trials, kind -> "all");
    printCounts(trials, Kind::family);
    printCounts(trials, Kind::form);
    printCounts(trials, Kind::rule);
    printCounts(trials, Kind::disguise);
    trials.stream()
        .filter(trial -> !trial.ending.equals(RIGHT))
        .sorted(Comparator.comparing(Trial::ending).thenComparing(trial -> trial.planted.size()))
        .forEach(System.out::println);
    assertThat(trials).hasSize(count);
    assertThat(trials.stream().filter(t -> t.ending.equals(WRONG)).count()).as(WRONG).isZero();
  }

  private static void printCounts(List<Trial> trials, Function<Kind, Object> trait) {
    Map<Object, Map<String, Long>> counts =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    trial -> trait.apply(trial.planted.kind),
                    TreeMap::new,
                    Collectors.groupingBy(Trial::ending, TreeMap::new, Collectors.counting())));
    counts.forEach((value, endings) -> System.out.printf("%-13s %s%n", value, endings));
  }
}
