package dev.bivi.io.portfolio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.io.Assets;
import dev.bivi.io.WithFiles;
import dev.bivi.io.matrix.VectorFile;
import dev.bivi.io.point.Coordinates;
import dev.bivi.portfolio.Account;
import dev.bivi.portfolio.PortfolioGame;
import dev.bivi.portfolio.Rebalancing;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files whose labels are matched to assets: accounts, impact and vectors. */
class AssetTablesTest extends WithFiles {
  private static final Assets ASSETS = Assets.named(List.of("GOOG", "AAPL", "Café"));
  private static final String HEADER = "name,budget,risk_aversion";
  private static final Coordinates TWO_ACCOUNTS = Coordinates.portfolio(ASSETS, List.of("p", "q"));

  private double[] vector(String text, Coordinates coordinates) {
    return VectorFile.read(file(text), coordinates, warnings::add).values();
  }

  /** The trades of an account that sells everything are its holdings times its budget. */
  private double[] sales(String text, Assets assets) {
    List<Account> accounts =
        AccountsFile.read(file(text), assets, false, AssetTablesTest::noTerms, warnings::add);
    return PortfolioGame.of(assets.names(), accounts)
        .expectedReturns(new double[3])
        .covariance(new double[3][3])
        .positions(new double[3])
        .get(0)
        .trades();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        HEADER + ",GOOG,AAPL,Café / p,8,1,0.25,0,0.75",
        HEADER + ",cafe\u0301,goog / p,8,1,0.75,0.25",
        "Accounts / Café;Risk Aversion;AAPL;Budget;GOOG;Name / 0,75;1;;8;0,25;p",
        "," + HEADER + ",GOOG,Café,notes / 0,p,8,1,0.25,0.75,old"
      })
  void matchesHoldingsByName(String text) {
    assertThat(sales(text, ASSETS)).containsExactly(-2, 0, -6);
  }

  @ParameterizedTest
  @ValueSource(strings = {",S3,S1 / p,8,1,.75,.25", ",x,y,z / p,8,1,.25,0,.75"})
  void matchesHoldingsOfUnnamedAssetsByNumberOrPosition(String text) {
    assertThat(sales(HEADER + text, Assets.numbered(3))).containsExactly(-2, 0, -6);
  }

  @Test
  void saysWhenHeadingsHaveNoNamesToMatch() {
    sales(HEADER + ",x,y,z / p,8,1,.25,0,.75", Assets.numbered(3));
    assertThat(warnings).singleElement().asString().contains("line 1", "taken in order");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",3,1,2 / 2,6,4,5 / 3,9,7,8 / 1,3,1,2",
        "asset,3,1,2 / 2,6,4,5 / 3,9,7,8 / 1,3,1,2",
        "3,1,2 / 9,7,8 / 3,1,2 / 6,4,5",
        "3,9,7,8 / 1,3,1,2 / 2,6,4,5"
      })
  void matchesAnImpactMatrixWhoseLabelsAreNumbers(String text) {
    for (Assets assets : List.of(Assets.numbered(3), Assets.named(List.of("1", "2", "3")))) {
      assertThat(impact(file(text), assets, warnings::add).matrix())
          .isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
    }
  }

  @Test
  void keepsRowsWithTheirColumnsWhereTheAssetsHaveNoNames() {
    String text = ",K,L,M / M,7,8,9 / K,1,2,3 / L,4,5,6";
    SquareFile read = impact(file(text), Assets.numbered(3), warnings::add);
    assertThat(read.matrix()).isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
    assertThat(read.reading()).endsWith("input.txt: the impact matrix, 3 by 3, by position");
    assertThat(warnings).singleElement().asString().contains("taken in order");
  }

  @Test
  void doubtsAnImpactMatrixWhoseFirstRowListsTheAssets() {
    Assets tokyo = Assets.named(List.of("7203", "9984"));
    impact(file("9984,7203 / 1,2"), tokyo, warnings::add);
    assertThat(warnings).singleElement().asString().contains("the first row is read as data");
  }

  @Test
  void givesEqualSharesToARowWithNoHoldings() {
    assertThat(sales(HEADER + ",GOOG / p,3,1,", ASSETS)).containsExactly(-1, -1, -1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ,APPL / p,1,1,1|column "APPL": no asset is called "APPL"; did you mean "AAPL"?
          ,GOOG,goog / p,1,1,1,0|this asset has two columns
          ,GOOG / p,1,1,0.7|line 2: account "p": holdings sum to 0.7
          ,GOOG / p,-1,1,1|line 2, column "budget": must not be negative
          ,GOOG / p,1,,1|line 2, column "risk_aversion": a number is missing
          ,GOOG / p,"1,000",1,1|"1,000" is ambiguous
          ,GOOG / p,1,1,1 / Total,1,1,1|line 3: "Total" looks like a row of totals
          s / p,1,1|line 1: the header lacks the column risk_aversion
          """)
  void refusesBadAccounts(String text, String message) {
    assertRefused(
        () ->
            AccountsFile.read(
                file(HEADER + text), ASSETS, false, AssetTablesTest::noTerms, warnings::add),
        message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,3 / 4,5,6 / 7,8,9",
        "  1  2 3 / 4 5   6 / 7 8 9 ",
        ",0,1,2 / 0,1,2,3 / 1,4,5,6 / 2,7,8,9",
        "Impact / ,AAPL,GOOG,Café / Café,8,7,9 / GOOG,2,1,3 / AAPL,5,4,6",
        ",AAPL,GOOG,Café / 0,5,4,6 / 1,2,1,3 / 2,8,7,9",
        "AAPL,GOOG,Café / Café,8,7,9 / GOOG,2,1,3 / AAPL,5,4,6",
        ",AAPL,GOOG,Café,note / Café,8,7,9,x / GOOG,2,1,3, / AAPL,5,4,6,2024 / Source: us",
        "AAPL,GOOG,Café, / 8,7,9,Café / 2,1,3,GOOG / 5,4,6,AAPL",
        ",asset,AAPL,GOOG,Café / 0,Café,8,7,9 / 1,GOOG,2,1,3 / 2,AAPL,5,4,6",
        ",,AAPL,GOOG,Café / ,Café,8,7,9 / ,GOOG,2,1,3 / ,AAPL,5,4,6",
        "Ticker,AAPL,GOOG,Café / Ticker,,, / Café,8,7,9 / GOOG,2,1,3 / AAPL,5,4,6",
        "AAPL,GOOG,Café / a share / 5,4,6 / 2,1,3 / 8,7,9",
        ",V1,V2,V3 / AAPL,5,4,6 / GOOG,2,1,3 / Café,8,7,9",
        "0,1,2 / 1,2,3 / 4,5,6 / 7,8,9",
        "%%MatrixMarket matrix array real general / 3 3 / 1 / 4 / 7 / 2 / 5 / 8 / 3 / 6 / 9",
        "AAPL,5,4,6 / GOOG,2,1,3 / Café,8,7,9",
        "AAPL,GOOG,Café / 5,4,6 / 2,1,3 / 8,7,9"
      })
  void readsAnImpactMatrix(String text) {
    assertThat(impact(file(text), ASSETS, warnings::add).matrix())
        .isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}, {7, 8, 9}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2 / 3,4|has 2 rows of 2 numbers, but there are 3 assets
          1,2,3 / 4,5 / 7,8,9|line 2: this row has 2 entries, but line 1 has 3
          NaN,2,3 / 4,5,6 / 7,8,9|line 1, column 1: "NaN" is not a finite number
          ,2,3 / 4,5,6 / 7,8,9|line 1, column 1: a number is missing
          GOOG,GOOG,AAPL / 1,2,3 / 4,5,6 / 7,8,9|"GOOG" appears twice
          AAPL,GOOG / 5,4,6 / 2,1,3 / 8,7,9|columns: asset "Café" is missing
          %%MatrixMarket matrix coordinate real general / 9 9 0|has 9 rows of 9 numbers
          ,GOOG,AAPL / GOOG,1,2 / AAPL,3,4|columns: asset "Café" is missing
          ,GOOG,AAPL,Café / GOOG,1,2,3 / AAPL,4,5,6|rows: asset "Café" is missing
          """)
  void refusesABadImpactMatrix(String text, String message) {
    assertRefused(() -> impact(file(text), ASSETS, warnings::add), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 / 2 / 3",
        "0.5 2 3",
        "fee / 0,5 / 2 / 3",
        "[0.5, 2, 3]",
        "{\"formatVersion\": 1, \"x\": [0.5, 2, 3, 0.5, 2, 3]}",
        "asset,fee / aapl,2 / Café,3 / GOOG,0.5",
        ",AAPL,GOOG,Café / p,2,0.5,3 / q,2,0.5,3",
        "0.5 / 2 / 3 / 0.5 / 2 / 3"
      })
  void readsAVectorByAssetOrByCoordinate(String text) {
    assertThat(vector(text, TWO_ACCOUNTS)).containsExactly(0.5, 2, 3, 0.5, 2, 3);
  }

  @Test
  void readsAVectorBlockByBlock() {
    assertThat(vector("1,2,3 / 4,5", Coordinates.variables(5, List.of())))
        .containsExactly(1, 2, 3, 4, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 / 2|expected 6 numbers, one a coordinate, or 3, one an asset, but found 2
          0,5 / 0,2 / 0,3|line 1: ambiguous
          .1,.2 / .3,.4 / .5,.6|a table needs a row an account
          1 / inf / 3|line 2, column 1: "inf" is not a finite number
          {"formatVersion": 2, "x": []}|formatVersion: a newer bivi wrote this
          """)
  void refusesABadVector(String text, String message) {
    assertRefused(() -> vector(text, TWO_ACCOUNTS), message);
  }

  private static SquareFile impact(Path file, Assets assets, Consumer<String> warn) {
    return SquareFile.read(file, "impact matrix", assets.labels(), warn);
  }

  private static List<Rebalancing> noTerms(List<String> accounts) {
    return Collections.nCopies(accounts.size(), Rebalancing.none());
  }
}
