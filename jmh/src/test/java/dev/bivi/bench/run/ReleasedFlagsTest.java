package dev.bivi.bench.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** The command lines of the release af3f985 are still understood. */
class ReleasedFlagsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--suite scaling,iteration,solve,kl,projection,ragged,powers,dense,allocation",
        "--suite threads,growth,startup,game,traffic --networks DIR --tap-b PROGRAM",
        "--targets --quick --java JDK --out DIR",
        "--full",
        "-h",
        "--help",
        "report",
        "report DIR",
        "compare A B"
      })
  void isAccepted(String line) {
    CommandLine bench =
        new CommandLine(new BenchCommand())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setUnmatchedArgumentsAllowed(true);
    assertThat(bench.parseArgs(line.split(" ")).asCommandLineList())
        .allSatisfy(command -> assertThat(command.getUnmatchedArguments()).isEmpty());
  }
}
