package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.SharedData;
import dev.bivi.io.WithFiles;
import dev.bivi.io.json.JsonValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GameCommandTest extends WithFiles {
  private static final String BANNER = "%%MatrixMarket matrix ";

  private static void assertValue(Path game, double value) {
    assertThat(Run.of("game --json", game).solved().get("value").number())
        .isCloseTo(value, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--json --select norm", "--json --geometry euclidean"})
  void twoScissorsShareAThird(String options) {
    Path game = file("0,-1,1,1 / 1,0,-1,-1 / -1,1,0,0 / -1,1,0,0");
    double third = 1.0 / 3;
    double sixth = 1.0 / 6;
    assertThat(Run.of("game", game, options).solved().get("x").numbers())
        .containsExactly(
            new double[] {third, third, sixth, sixth, third, third, sixth, sixth}, within(1e-4));
  }

  @Test
  void aSymmetricGameRatesItsAgentsAndACopyChangesNoRating() {
    // Win rates. Rock, paper and scissors are level, and Well wins (0.6 + 0.1 + 0.2) / 3.
    Path game =
        file(
            ",Rock,Paper,Scissors,Copy,Well / Rock,0.5,0,1,1,0.4 / Paper,1,0.5,0,0,0.9"
                + " / Scissors,0,1,0.5,0.5,0.8 / Copy,0,1,0.5,0.5,0.8 / Well,0.6,0.1,0.2,0.2,0.5");
    assertThat(Run.of("game --json", game).solved().get("nashAverages").numbers())
        .containsExactly(new double[] {0, 0, 0, 0, -0.2}, within(1e-6));
    assertThat(Run.of("game", game, "--out", folder).out())
        .containsPattern("Agent +Nash average\\RRock +0\\R")
        .containsPattern("Well +-0.2000");
    assertThat(folder.resolve("ratings.csv")).content().contains("agent,nash_average", "Well,-0.");
  }

  @Test
  void aHugePayoffOutOfPlayHidesNoRating() {
    assertThat(Run.of("game", file("0,.001,5000 / -.001,0,5000 / -5000,-5000,0")).out())
        .containsPattern("2 +-0.001000");
  }

  @Test
  void otherGamesAndOtherSelectionsHaveNoRatings() {
    String sparse = BANNER + "coordinate real general / 3 3 7 / 1 1 1 / 2 2 1 / 3 3 1";
    for (String game :
        new String[] {
          "0,-1,1 / 1,0,-1 / -1,2,0",
          ",a,b / c,0,1 / d,-1,0",
          "0,1,2 / -1,0,1",
          sparse + " / 1 2 1 / 2 1 1 / 1 3 1 / 3 1 1"
        }) {
      assertThat(Run.of("game --json", file(game)).solved().find("nashAverages")).isNull();
    }
    Run byNorm = Run.of("game --json --select norm", file("0,1 / -1,0"));
    assertThat(byNorm.solved().find("nashAverages")).isNull();
  }

  @Test
  void logitPlayersWeighTheirPayoffs() {
    // The first row wins ln 3 more whatever the column, and so is played three times as often.
    Path game = file("1.0986122886681098,1.0986122886681098 / 0,0");
    Run run = Run.of("game --json --logit 1 --select norm", game);
    assertThat(run.solved().get("x").numbers())
        .containsExactly(new double[] {0.75, 0.25, 0.5, 0.5}, within(1e-6));
    assertThat(run.err()).contains("--select has no effect");
    assertThat(Run.of("game --logit 0.5", game, "--out", folder).out()).contains("F + 0.5 ln");
    assertThat(folder.resolve("report.html"))
        .content()
        .contains("F + 0.5 ln")
        .doesNotContain("may be other");
    Run.of("game --logit -1", game).assertRefused("--logit", "negative");
    Run.of("traffic --logit 1").assertRefused("--logit", "--select entropy");
  }

  /** The normal form without its dominated strategies. */
  @Test
  void kuhnPokerCostsTheFirstPlayerAnEighteenth() {
    StringBuilder table = new StringBuilder();
    for (int first = 0; first < 8; first++) {
      for (int second = 0; second < 4; second++) {
        boolean bluffs = (second & 1) > 0;
        boolean calls = (second & 2) > 0;
        int jack = (first & 1) > 0 ? (calls ? -4 : -1) : -2;
        int queen = (first & 2) > 0 ? (bluffs ? 0 : -1) : (bluffs ? -2 : 0);
        int king = ((first & 4) > 0 ? calls : bluffs) ? 3 : 2;
        table.append((jack + queen + king) / 6.0).append(second < 3 ? ',' : '\n');
      }
    }
    assertValue(file(table.toString()), -1.0 / 18);
  }

  @Test
  void profileSaysHowTheLoopsRun() {
    Path game = file("0,-1,1 / 1,0,-1 / -1,1,0");
    assertThat(Run.of("game --json --profile", game).out()).contains("\"loops\"");
    assertThat(Run.of("game --json", game).out()).doesNotContain("\"loops\"");
  }

  @Test
  void singleAndConstantPayoffsAreOrdinary() {
    assertValue(file("-5"), -5);
    assertValue(file(BANNER + "coordinate real general / 2 3 0"), 0);
    JsonValue constant = Run.of("game --json", file("7,7 / 7,7")).solved();
    assertThat(constant.get("value").number()).isEqualTo(7);
    assertThat(constant.get("x").numbers()).containsOnly(new double[] {0.5}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3,-1 / -2,1",
        "3;\u22121 / \u22122,0;1",
        "L,R / 3,-1 / -2,1",
        "U,3,-1 / D,-2,1",
        "My game / ;L;R / U;3,0;-1 / D;-2;1",
        "name,1,2 / U,3,-1 / D,-2,1",
        "bid\\ask,10,20 / 10,3,-1 / 20,-2,1",
        ",20,10 / U,3,-1 / D,-2,1",
        ",0,1 / 0,3,-1 / 1,-2,1",
        ",1,2 / 1,3,-1 / 2,-2,1",
        "x,1,2 / 1,3,-1 / 2,-2,1",
        "Strategy,L,R / 1,3,-1 / 2,-2,1",
        BANNER + "array integer general / 2 2 / 3 / -2 / -1 / 1",
        BANNER + "coordinate real general / 2 2 5 / 1 1 2 / 1 2 -1 / 2 1 -2 / 2 2 1 / 1 1 1"
      })
  void everyLayoutIsTheSameGame(String text) {
    JsonValue json = Run.of("game --json", file(text)).solved();
    assertThat(json.get("x").numbers())
        .containsExactly(new double[] {3.0 / 7, 4.0 / 7, 2.0 / 7, 5.0 / 7}, within(1e-6));
    assertThat(json.get("warnings").elements()).isEmpty();
  }

  @Test
  void numbersThatMayBeLabelsDrawAWarning() {
    Run row = Run.of("game --json", file("up,1,2 / down,3,4"));
    assertThat(row.solved().get("rows").number()).isEqualTo(2);
    assertThat(row.err()).contains("line 1 is read as data");
    assertThat(Run.of("game", file("a,b,c / 1,5,6 / 2,7,8")).err()).contains("first column");
    assertThat(Run.of("game", file("up,5,2 / Total,5,2")).err()).contains("line 2", "totals");
  }

  /** Each value is that of the linear programme, solved in exact fractions. */
  @ParameterizedTest
  @CsvSource({
    "2col_array, 12",
    "array_skew-symmetric, 0",
    "coordinate_symmetric_row, 10",
    "eye3_pattern, 0.3333333",
    "row_3by4, 1",
    "nist_ex1, 0.01476706",
    "nist_ex1_more_freeformat, 0.01476706",
    "windows_lineendings_nist_ex1_more_freeformat, 0.01476706"
  })
  void matrixMarketSamples(String name, double value) {
    assertValue(SharedData.path("data/mtx/" + name + ".mtx"), value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "array real skew-symmetric / 3 3 / 1 / -2 / 3",
        "coordinate integer skew-symmetric / 3 3 3 / 2 1 1 / 1 3 2 / 3 2 3"
      })
  void skewEntriesAreMirroredWithTheirSign(String text) {
    double[] x = Run.of("game --json", file(BANNER + text)).solved().get("x").numbers();
    assertThat(Arrays.copyOf(x, 3))
        .containsExactly(new double[] {3.0 / 6, 2.0 / 6, 1.0 / 6}, within(1e-6));
  }

  @Test
  void strategiesAreShownAndWrittenWithTheirLabels() throws IOException {
    Run run = Run.of("game", file(",L,R / =1+1,3,-1 / D,-2,1"), "--out", folder);
    assertThat(run.out()).containsPattern("D +57.14%").contains("Value      0.142857");
    assertThat(Files.readString(folder.resolve("strategies.csv")))
        .startsWith("player,strategy,probability\nrow,'=1+1,0.42857")
        .contains("column,R,0.71428");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,2 / 3 | line 2: this row has 1 entries",
        "1,2 / 3,NaN | line 2, column 2: \"NaN\" is not a finite number",
        ",5 / 3,4 | line 1, column 1: a number is missing",
        "a,b | no row of numbers",
        BANNER + "array complex general / 1 1 / 1 2 | line 1: the matrix is complex",
        BANNER + "array real symetric / 1 1 / 1 | did you mean \"symmetric\"",
        BANNER + "array real symmetric / 1 2 / 1 | must be square",
        BANNER + "array real general / 2 2 / 1 / 2 / 3 | ends after 3 of 4 entries",
        BANNER + "array real general / 1 1 / 1 / 2 | line 4: more follows",
        BANNER + "array real general / 2 2 / 1 2 / 3 4 | one value a line",
        BANNER + "array real general / 1000000000 1000000000 | MiB",
        BANNER + "coordinate real general / 2000000000 2 1 / 1 1 1 | -Xmx",
        BANNER + "coordinate real general / 2 2 1 / 0 1 1 | line 3, row: \"0\"",
        BANNER + "coordinate real skew-symmetric / 2 2 1 / 1 1 1 | diagonal",
        BANNER + "coordinate real symmetric / 2 2 2 / 1 2 1 / 2 1 1 | both (2, 1) and (1, 2)"
      })
  void badFilesAreRefused(String text, String message) {
    Run.of("game", file(text)).assertRefused("input.txt", message);
  }

  @Test
  void entriesWithoutTheirBannerAreNotTakenForATable() {
    Run.of("game", file("a.mtx", "2 2 1 / 1 1 5")).assertRefused("a.mtx, line 1", "banner");
  }
}
