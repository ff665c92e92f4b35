package dev.bivi.traffic;

import dev.bivi.Status;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Selects path flows. The equilibria are the flows on cheapest paths that match the equilibrium on
 * every link whose cost rises. So it solves tightly, collects the cheapest paths, and looks for
 * link prices at which the criterion's own best flows match.
 */
final class PathSelector {
  /** Telling ties from near ties takes a far smaller gap than users ask for. */
  private static final double TIGHT_GAP = 1e-13;

  /** A link that adds at most this share of the mean trip cost to a route counts as tied. */
  private static final double TIE = 1e-9;

  Routing routing;
  double objective = Double.NaN;
  double selectionGap = Double.NaN;

  private final Equilibrium equilibrium;
  private final PathSelection selection;
  private final Settings settings;
  private final List<String> warnings;
  private final TrafficRun run;

  PathSelector(
      Equilibrium equilibrium, PathSelection selection, Settings settings, List<String> warnings) {
    this.equilibrium = equilibrium;
    this.selection = selection;
    this.settings = settings;
    this.warnings = warnings;
    run = equilibrium.run;
    routing = new PathList(equilibrium.origins);
  }

  /** Short of {@link Status#SOLVED} it leaves the equilibrium's own paths. */
  Status solve() {
    double needed = settings.tolerance / 2;
    Status status = equilibrium.solve(needed, Long.MAX_VALUE);
    if (status == Status.SOLVED) {
      status = equilibrium.solve(Math.min(TIGHT_GAP, needed), 10 * run.iteration() + 10_000);
    }
    boolean nearEnough = status == Status.STALLED && run.gap.worst() <= settings.tolerance;
    if (status != Status.SOLVED && !nearEnough) {
      return status;
    }
    if (run.gap.worst() > TIE) {
      warnings.add("the equilibrium is too coarse to tell all cheapest paths from near ties");
    }
    run.beginSelection();
    Bush[] bushes = cheapestPaths();
    List<PathFlow> target = selection.target;
    PricedFlows flows =
        target == null
            ? new LikelyFlows(bushes, equilibrium)
            : new ClosestFlows(
                bushes, equilibrium, EarlierPaths.match(target, equilibrium.model, warnings));
    return match(flows);
  }

  private Bush[] cheapestPaths() {
    double[] costs = equilibrium.law.at(run.linkFlows);
    boolean[] usable = new boolean[costs.length];
    for (int link = 0; link < usable.length; link++) {
      usable[link] = run.linkFlows[link] > 0 || !equilibrium.law.rises(link);
    }
    Bush[] bushes = new Bush[equilibrium.origins.length];
    boolean cutCycle = false;
    for (VehicleClass vehicles : equilibrium.model.classes) {
      cutCycle |= buildBushes(vehicles.index(), vehicles.costs(costs), usable, bushes);
    }
    if (cutCycle) {
      warnings.add(
          "many links of no cost form cycles; each origin's paths cross them in one direction"
              + " only, and the selection is the best among those paths");
    }
    return bushes;
  }

  /** Fills in one class's bushes. Returns whether some ways through a cycle were left out. */
  private boolean buildBushes(int vehicleClass, double[] costs, boolean[] usable, Bush[] bushes) {
    Graph graph = equilibrium.graph;
    Origin[] origins = equilibrium.origins;
    int first = equilibrium.model.firstOrigin(vehicleClass);
    int end = equilibrium.model.firstOrigin(vehicleClass + 1);
    double trips = 0;
    for (int o = first; o < end; o++) {
      for (Pair pair : origins[o].pairs()) {
        trips += pair.demand;
      }
    }
    double tie = TIE * run.gap.ofClass(vehicleClass).cheapestCost() / trips;
    Workers workers = equilibrium.machine.workers();
    BushBuilder[] builders = new BushBuilder[workers.size()];
    for (int worker = 0; worker < builders.length; worker++) {
      builders[worker] = new BushBuilder(graph, new TiedLinks(graph, costs, usable, tie));
    }
    equilibrium.finder.visit(
        vehicleClass,
        costs,
        (o, tree, worker) -> bushes[o] = builders[worker].build(origins[o], tree));
    return Arrays.stream(builders).anyMatch(builder -> builder.cutCycle);
  }

  private Status match(PricedFlows flows) {
    boolean[] pinned = new boolean[equilibrium.graph.links];
    for (int link = 0; link < pinned.length; link++) {
      pinned[link] = equilibrium.law.rises(link);
    }
    PriceSearch prices = new PriceSearch(flows, run.linkFlows.clone(), pinned, run);
    for (double mismatch = Math.min(1e-8, settings.tolerance); mismatch > 1e-15; mismatch /= 8) {
      if (!prices.solve(mismatch)) {
        break;
      }
      double[] linkFlows = prices.linkFlows();
      TrafficGap gap = equilibrium.gapOf(flows.routing(), linkFlows);
      double value = flows.objective();
      double bound = prices.dualityGap();
      if (gap.worst() <= settings.tolerance
          && bound <= settings.selectionTolerance * Math.max(Math.abs(value), flows.smallValue())) {
        routing = flows.routing();
        objective = value;
        selectionGap = bound;
        run.gap = gap;
        System.arraycopy(linkFlows, 0, run.linkFlows, 0, linkFlows.length);
        return Status.SOLVED;
      }
    }
    warnings.add("the selection did not finish, so the path flows are those of any equilibrium");
    return run.stop != null ? run.stop : Status.STALLED;
  }
}
