package dev.bivi.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MainTest {
  @Test
  void everyListedCommandHasHelpWithAnExample() {
    List<String> commands =
        List.copyOf(Commands.forArguments(new String[0]).getSubcommands().keySet());
    assertThat(commands).contains("demo", "portfolio", "info");
    assertThat(Run.of("--help").out()).contains(commands);
    for (String command : commands) {
      Run run = Run.of(command, "--help");
      assertThat(run.status()).isZero();
      assertThat(run.out()).contains("Example", "  bivi " + command);
    }
  }

  @Test
  void missingOrUnknownCommandIsBadUsage() {
    Run.of().assertRefused("Usage: bivi");
    Run.of("portfolo").assertRefused("Did you mean: bivi portfolio");
  }

  @Test
  void versionIsPrinted() {
    assertThat(Run.of("--version").out()).startsWith("bivi ");
  }

  @Test
  void demoShowsThatSelectionChangesTheAnswer() {
    Run run = Run.of("demo");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("largest entropy +pension +([1-9][0-9.]+%) +\\1 ")
        .containsPattern("lowest fees +pension +0.0% +[1-9]")
        .containsPattern("largest entropy +first +33.3% +33.3% +16.7% +16.7%")
        .containsPattern("least blunt +first +33.3% +33.3% +33.3% +0.0%");
  }
}
