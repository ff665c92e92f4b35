package dev.bivi.cli;

import static dev.bivi.io.InputException.blame;

import dev.bivi.Options;
import dev.bivi.Status;
import dev.bivi.cli.show.LinkUse;
import dev.bivi.cli.show.NodeMap;
import dev.bivi.cli.show.TrafficClasses;
import dev.bivi.cli.show.TrafficPresentation;
import dev.bivi.cli.show.TrafficReading;
import dev.bivi.cli.solve.SelectOption;
import dev.bivi.cli.solve.SolveOptions;
import dev.bivi.cli.solve.SolveRun;
import dev.bivi.cli.solve.Verdict;
import dev.bivi.cli.terminal.Terminal;
import dev.bivi.io.InputException;
import dev.bivi.io.traffic.PathsFile;
import dev.bivi.io.traffic.TrafficFiles;
import dev.bivi.traffic.Demand;
import dev.bivi.traffic.NguyenDupuis;
import dev.bivi.traffic.PathSelection;
import dev.bivi.traffic.TrafficProblem;
import dev.bivi.traffic.TrafficResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Finds the equilibrium flows on a road network, and selects its path flows.",
    customSynopsis = {
      "bivi traffic NET TRIPS... [OPTIONS]",
      "   or: bivi traffic --method paper [OPTIONS]"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  bivi traffic net.tntp trips.tntp --gap 1e-10 --nodes nodes.tntp --out base",
      "  bivi traffic net.tntp trips.tntp --select entropy --select-link 10-15",
      "  bivi traffic new.tntp trips.tntp --warm-start base --select closest=base",
      "  bivi traffic net.tntp cars.tntp trucks.tntp --select entropy",
      "  bivi traffic net.tntp trips.tntp --system-optimum",
      "  bivi traffic --method paper --geometry kl",
      "",
      "Here --warm-start and closest= take an earlier paths.csv or its folder, and",
      "there is no linear=. With no files, --method paper runs the Nguyen-Dupuis",
      "network. Its step under --geometry kl is 0.0005 by default."
    })
final class TrafficCommand implements Subcommand {
  /** The paper states no step for traffic, and its portfolio step diverges on flows of hundreds. */
  private static final double PAPER_KL_STEP = 0.0005;

  private static final String SELECTION_CONDITION =
      "given the computed link flows, and the paths that count as cheapest at this gap";

  @Parameters(index = "0", arity = "0..1", paramLabel = "NET", description = "A TNTP network.")
  private @Nullable Path networkFile;

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "TRIPS",
      description = "Its TNTP trips, a file for each class of vehicles.")
  private List<Path> tripsFiles = new ArrayList<>();

  @Option(
      names = "--toll-weight",
      paramLabel = "W",
      description =
          "Time that a unit of toll is worth, where TRIPS has no tag (default: NET's, else 0).")
  private @Nullable Double tollWeight;

  @Option(
      names = "--distance-weight",
      paramLabel = "W",
      description =
          "Time that a unit of length is worth, where TRIPS has no tag (default: NET's, else 0).")
  private @Nullable Double distanceWeight;

  @Option(
      names = "--system-optimum",
      description = "Find the flows of least total cost, and the price of anarchy.")
  private boolean systemOptimum;

  @Option(
      names = "--select-link",
      paramLabel = "TAIL-HEAD",
      description = "Report the pairs that use this link. May be repeated.")
  private List<String> selectedLinks = new ArrayList<>();

  @Option(
      names = "--nodes",
      paramLabel = "FILE",
      description = "TNTP node coordinates, for a map in the report of --out.")
  private @Nullable Path nodeFile;

  @Mixin private SolveOptions flags;

  @Override
  public int run(Terminal terminal) {
    flags.useDefaultKlStep(PAPER_KL_STEP);
    if (flags.isLogit()) {
      throw new InputException(
          "--logit",
          "traffic has no fixed list of routes to choose among; --select entropy gives the most"
              + " likely flows on the cheapest ones");
    }
    if (flags.within() > 0) {
      throw new InputException(
          "--within",
          "traffic keeps the link flows and selects among the paths that give them, so it has no gap"
              + " to trade; a looser --gap already counts nearly equal routes as tied");
    }
    try (SolveRun run = new SolveRun("traffic", flags, terminal)) {
      PathSelection selection = selection();
      TrafficProblem plain = withOptions(read(run));
      warnOfOwnWeights(plain.classes(), run);
      List<Integer> links = LinkUse.find(selectedLinks, plain.network());
      if (!links.isEmpty() && selection == PathSelection.none()) {
        run.warn("which pairs use a link is not unique; --select entropy gives the most likely");
      }
      NodeMap nodes = nodes(plain, run);
      TrafficProblem problem = (systemOptimum ? plain.systemOptimum() : plain).select(selection);
      TrafficResult result = solve(problem, run.start(problem.network().links().size()));
      if (flags.out != null && result.pathCount() > PathsFile.MOST_PATHS) {
        run.warn(tooManyPaths(result.pathCount()));
      }
      TrafficPresentation answer =
          new TrafficPresentation(
              source(),
              TrafficReading.of(problem, tollWeight, distanceWeight),
              problem,
              result,
              new TrafficClasses(tripsFiles, problem, result),
              links,
              nodes);
      if (systemOptimum) {
        answer.compareWith(selfishCost(plain, result, run));
      }
      return run.finish(Verdict.of(result.summary(), SELECTION_CONDITION), answer);
    }
  }

  private static String tooManyPaths(double count) {
    return String.format(
        Locale.ROOT,
        "%s is left out: the trips spread over %s paths, and it lists at most %,d. --select-link"
            + " still works, and --select none gives few paths with the same link flows",
        PathsFile.FILE_NAME,
        Double.isFinite(count) ? String.format(Locale.ROOT, "%.3g", count) : "more than 1e308",
        PathsFile.MOST_PATHS);
  }

  private @Nullable NodeMap nodes(TrafficProblem problem, SolveRun run) {
    if (nodeFile == null) {
      return null;
    }
    if (flags.out == null) {
      run.warn("--nodes draws its map in report.html, which only --out DIR writes");
      return null;
    }
    return NodeMap.read(nodeFile, problem.network().links(), run::warn);
  }

  private PathSelection selection() {
    SelectOption option = flags.select();
    if (option == null) {
      return PathSelection.none();
    }
    if (flags.isPaper() && option.kind() != SelectOption.Kind.NONE) {
      throw new InputException(
          "--select", "--method paper selects by the sum of path costs, and by nothing else");
    }
    return switch (option.kind()) {
      case NONE -> PathSelection.none();
      case ENTROPY -> PathSelection.maxEntropy();
      case NORM -> PathSelection.minNorm();
      case CLOSEST -> PathSelection.closestTo(PathsFile.read(option.file()));
      case LINEAR ->
          throw new InputException(
              "--select", "traffic takes none, entropy, norm or closest=paths.csv, but not linear");
    };
  }

  private TrafficProblem read(SolveRun run) {
    if (networkFile != null && !tripsFiles.isEmpty()) {
      return TrafficFiles.read(networkFile, tripsFiles, !flags.isSingleThreaded(), run::warn);
    }
    if (networkFile == null && flags.isPaper()) {
      return NguyenDupuis.problem();
    }
    throw new InputException(
        "traffic", "give NET and TRIPS, or --method paper alone for the Nguyen-Dupuis network");
  }

  private TrafficProblem withOptions(TrafficProblem read) {
    TrafficProblem problem = read;
    problem = SolveOptions.set(problem, "--toll-weight", tollWeight, TrafficProblem::tollWeight);
    problem =
        SolveOptions.set(
            problem, "--distance-weight", distanceWeight, TrafficProblem::distanceWeight);
    return flags.warmStart == null ? problem : problem.warmStart(PathsFile.read(flags.warmStart));
  }

  private void warnOfOwnWeights(List<Demand> classes, SolveRun run) {
    for (int c = 0; c < tripsFiles.size(); c++) {
      if (tollWeight != null && classes.get(c).tollWeight().orElse(tollWeight) != tollWeight) {
        run.warn(tripsFiles.get(c) + ": its <TOLL FACTOR> holds in place of --toll-weight");
      }
      if (distanceWeight != null
          && classes.get(c).distanceWeight().orElse(distanceWeight) != distanceWeight) {
        run.warn(tripsFiles.get(c) + ": its <DISTANCE FACTOR> holds in place of --distance-weight");
      }
    }
  }

  private TrafficResult solve(TrafficProblem problem, Options options) {
    return blame(source(), () -> problem.solve(options));
  }

  /** The total cost at the user equilibrium, or NaN unless both solves are certified. */
  private double selfishCost(TrafficProblem problem, TrafficResult optimum, SolveRun run) {
    Status status = optimum.summary().status();
    if (status == Status.SOLVED) {
      TrafficResult selfish = solve(problem, run.again(optimum.summary().seconds()));
      status = selfish.summary().status();
      if (status == Status.SOLVED) {
        return selfish.totalTravelTime();
      }
    }
    run.warn("no price of anarchy: it takes two solves, and one ended as " + status.label());
    return Double.NaN;
  }

  private String source() {
    StringJoiner trips = new StringJoiner(", ");
    for (Path file : tripsFiles) {
      trips.add(file.toString());
    }
    return networkFile == null ? "Nguyen-Dupuis" : networkFile + " with " + trips;
  }
}
