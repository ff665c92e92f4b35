package dev.bivi.cli;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;

/** The list of commands, and the help that stands above them. */
@Command(
    name = "bivi",
    description = "Finds the equilibria of a monotone problem and selects among them.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  bivi demo",
      "  bivi portfolio --prices prices.csv --accounts accounts.csv --impact 0.5",
      "  bivi game payoffs.csv",
      "  bivi traffic net.tntp trips.tntp --select entropy --out results",
      "  bivi portfolio --help"
    })
final class Commands implements IVersionProvider {
  private static final List<String> NAMES =
      List.of(
          "demo", "portfolio", "game", "affine", "traffic", "paper", "bench", "info", "completion");

  private static Subcommand create(String name) {
    return switch (name) {
      case "demo" -> new DemoCommand();
      case "portfolio" -> new PortfolioCommand();
      case "game" -> new GameCommand();
      case "affine" -> new AffineCommand();
      case "traffic" -> new TrafficCommand();
      case "bench" -> new BenchCommand();
      case "paper" -> new PaperCommand();
      case "info" -> new InfoCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalStateException(name + " is listed but has no class");
    };
  }

  /** Picocli models a command by reflection, which is slow, so it gets only the one asked for. */
  static CommandLine forArguments(String[] args) {
    Commands commands = new Commands();
    CommandLine root = commands.withHelp(commands);
    boolean named = args.length > 0 && NAMES.contains(args[0]);
    for (String name : named ? List.of(args[0]) : NAMES) {
      root.addSubcommand(name, commands.withHelp(create(name)));
    }
    return root;
  }

  private CommandLine withHelp(Object command) {
    CommandLine line = new CommandLine(command);
    line.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(this);
    line.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
    return line;
  }

  /** The version in the jar's manifest. */
  static String version() {
    return Objects.requireNonNullElse(
        Commands.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"bivi " + version()};
  }
}
