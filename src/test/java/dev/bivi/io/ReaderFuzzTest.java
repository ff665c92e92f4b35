package dev.bivi.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Seeded damage to valid files: the only outcomes are a result or an error that names the file. */
class ReaderFuzzTest extends WithFiles {
  private static final Assets ASSETS = Assets.named(List.of("A", "B"));
  private static final List<String> PIECES =
      List.of(
          ", ; \t \n \" . - e 0 9 1e999 1e308 2147483648 NaN null [ ] { } : # // /* \\ é \0 jan A"
              .split(" "));

  private void fuzz(String valid, Consumer<Path> reader) {
    reader.accept(file(valid));
    Random random = new Random(valid.hashCode());
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text = new StringBuilder(valid);
      for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
        int at = random.nextInt(text.length());
        int cut = random.nextInt(10) == 0 ? random.nextInt(text.length()) : random.nextInt(3);
        text.replace(
            at, at + cut, random.nextBoolean() ? "" : PIECES.get(random.nextInt(PIECES.size())));
      }
      try {
        reader.accept(file(text.toString()));
      } catch (InputException e) {
        assertThat(e.getMessage()).contains("input.txt").doesNotContain("Exception", "REDACTED");
        refused++;
      } catch (RuntimeException e) {
        throw new AssertionError("crashed on:\n" + text, e);
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void prices() {
    fuzz(
        "date,A,B\n2024-01-02,1.5,2\n3 Jan 2024 10:00,1.25,\"3\"\n2024-01-04,2,4\n",
        file -> PricesFile.read(file, warnings::add));
  }

  @Test
  void accounts() {
    fuzz(
        "name;budget;risk_aversion;A;B\np;1,5;2;0,5;0,5\nq;3;0;;\n",
        file -> AccountsFile.read(file, ASSETS, warnings::add));
  }

  @Test
  void orLibrary() {
    fuzz("2\n.1 .2\n.3 .4\n1 1 1\n1 2 .5\n2 2 1\n", OrLibraryFile::read);
  }

  @Test
  void grids() {
    fuzz(",A,B\nA,1,0.5\nB,0,1\n", file -> ImpactFile.read(file, ASSETS));
    fuzz("asset,fee\nA,1\nB,0.5\n", file -> VectorFile.read(file, ASSETS, 2));
    fuzz("1 2\n3\n", file -> VectorFile.read(file, 3));
  }

  @Test
  void matrices() {
    for (String valid :
        List.of(
            "name,1,2\nup,1,0.5\ndown,0,1\n",
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2.5\n3\n",
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 2\n3 1 .5\n2 3 1\n")) {
      fuzz(valid, file -> MatrixFile.read(file, warnings::add));
    }
  }

  @Test
  void affine() {
    fuzz(
        """
        {"sets": [{"type": "simplex", "size": 1, "mass": 2},
                  {"type": "box", "lower": [0], "upper": [null]}],
         "operator": {"matrix": [[1, 0], [0, 1]], "offset": [1, 2]},
         "select": {"matrix": [[1, 1], [-1, 1]]}}""",
        file -> AffineFile.read(file, warnings::add));
  }

  @Test
  void traffic() {
    fuzz(
        "<NUMBER OF LINKS> 2\n<END OF METADATA>\n~ a\n1\t2\t9\t1\t.5\t1\t4\t0\t0\t1\t;\n"
            + "2 1 9 1 inf 0 0 0 0 1;\n",
        NetworkFile::read);
    fuzz("<TOTAL OD FLOW> 3.5\nOrigin 1\n1 : 0; 2 : 1.5;\nOrigin 2\n1:2\n", TripsFile::read);
    fuzz("node X Y ;\n1 -0.5 2 ;\n2 3 4 ;\n", NodeFile::read);
    fuzz("origin,nodes,flow,links\n1,1 3 2,0.5,1 2\n1,1 2,3,\n", PathsFile::read);
  }

  @Test
  void portfolio() {
    fuzz(
        """
        {"assets": ["A", "B"], "expectedReturns": [0.1, 0.2], "covariance": [[1, 0], [0, 1]],
         "accounts": [{"budget": 1, "riskAversion": 2, "holdings": [1, 0]}],
         "select": {"weights": [1, 2], "ridge": 0.1}}""",
        PortfolioFile::read);
  }
}
