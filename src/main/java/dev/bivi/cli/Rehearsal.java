package dev.bivi.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs each solving command on a tiny input in the current folder. The launcher records which
 * classes that loads, and archives them to start sooner.
 */
public final class Rehearsal {
  private Rehearsal() {}

  /** Exits with 0 if every command solved. */
  public static void main(String[] args) throws IOException {
    System.exit(run(Path.of("")));
  }

  static int run(Path folder) throws IOException {
    String net =
        write(
            folder.resolve("net.tntp"),
            "<NUMBER OF LINKS> 2\n<END OF METADATA>\n1 2 1 1 1 1 4 0 0 1;\n1 2 1 1 2 1 4 0 0 1;");
    String trips = write(folder.resolve("trips.tntp"), "<END OF METADATA>\nOrigin 1\n2 : 3;");
    String game = write(folder.resolve("game.csv"), "3,-1\n-2,1");
    String prices =
        write(
            folder.resolve("prices.csv"),
            "date,A,B\n2020-01-01,9,20\n2020-01-02,11,19\n2020-01-03,10,22\n2020-01-04,12,23");
    String affine =
        write(
            folder.resolve("affine.json"),
            """
            {"sets": [{"type": "orthant", "size": 1}],
             "operator": {"matrix": [[1]], "offset": [-2]}}\
            """);
    String[][] commands = {
      {"traffic", net, trips, "--json", "--gap", "1e-6", "--select", "entropy"},
      {"traffic", net, trips},
      {"game", game, "--out", folder.resolve("results").toString()},
      {"portfolio", "--prices", prices, "--impact", "0.5", "--select", "norm"},
      {"affine", affine, "--json"},
      {"info"}
    };
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    int worst = 0;
    for (String[] command : commands) {
      worst = Math.max(worst, Main.run(command, nowhere, nowhere));
    }
    return worst;
  }

  private static String write(Path file, String text) throws IOException {
    return Files.writeString(file, text + "\n").toString();
  }
}
