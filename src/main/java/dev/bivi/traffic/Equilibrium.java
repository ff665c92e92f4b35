package dev.bivi.traffic;

import dev.bivi.Geometry;
import dev.bivi.Status;
import dev.bivi.method.Driver;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Part;
import java.util.List;

/** Alternates between adding cheapest paths and letting the engine balance the known ones. */
final class Equilibrium {
  /** Balancing further than this share of the gap is wasted while paths are still missing. */
  private static final double ROUND_SHARE = 0.02;

  private static final int LEAST_ITERATIONS = 60;
  private static final int MOST_ITERATIONS = 20_000;
  private static final int MOST_IDLE_ROUNDS = 12;

  final Model model;
  final Graph graph;
  final Origin[] origins;
  final LinkCosts law;
  final Machine machine;
  final TrafficRun run;
  final RouteFinder finder;
  final PathSearch search;

  private final Settings settings;
  private final OriginShards loading;

  Equilibrium(Model model, Machine machine, Settings settings, TrafficRun run) {
    this.model = model;
    graph = model.graph;
    origins = model.origins;
    law = model.law;
    this.machine = machine;
    this.settings = settings;
    this.run = run;
    finder = new RouteFinder(model, RouteFinder.hierarchyFor(model), machine);
    search = new PathSearch(model, finder);
    loading =
        new OriginShards(origins.length, graph.links, machine.workers(), new PathList(origins));
  }

  /** Sends the pairs that have no path yet along a cheapest one. */
  void begin() {
    run.stopwatch.enter(Stopwatch.Phase.SHORTEST_PATHS);
    loading.load(run.linkFlows);
    double[] costs = law.at(run.linkFlows);
    if (areFinite(costs)) {
      search.generate(costs);
      search.requireRoutes();
    }
    run.stopwatch.enter(Stopwatch.Phase.OTHER);
  }

  /** Loads the pairs' paths and measures their gap. Returns false if a cost overflows. */
  boolean measure() {
    run.stopwatch.enter(Stopwatch.Phase.SHORTEST_PATHS);
    loading.load(run.linkFlows);
    double[] costs = law.at(run.linkFlows);
    run.evaluations++;
    run.gap = areFinite(costs) ? search.generate(costs) : TrafficGap.UNKNOWN;
    run.stopwatch.enter(Stopwatch.Phase.OTHER);
    return Double.isFinite(run.gap.relative());
  }

  /** Measures flows that meet the demand but are not those of the pairs' paths. */
  TrafficGap gapOf(Routing routing, double[] linkFlows) {
    double[] costs = law.at(linkFlows);
    double[] cheapest = search.cheapestCosts(costs);
    double[] excess = new double[cheapest.length];
    for (int c = 0; c < excess.length; c++) {
      double[] flows = model.flowsOf(c, routing, linkFlows);
      excess[c] = LinkCosts.total(flows, model.classes[c].costs(costs)) - cheapest[c];
    }
    return TrafficGap.of(excess, cheapest);
  }

  private boolean areFinite(double[] costs) {
    double total = 0;
    for (int link : graph.arcLink) {
      total += costs[link];
    }
    return Double.isFinite(total);
  }

  /** Gives up once the run has taken {@code mostIterations}. */
  Status solve(double tolerance, long mostIterations) {
    double record = Double.POSITIVE_INFINITY;
    int idle = 0;
    long allowance = LEAST_ITERATIONS;
    while (true) {
      if (!measure()) {
        return Status.NOT_FINITE;
      }
      double gap = run.gap.worst();
      if (gap <= tolerance) {
        return Status.SOLVED;
      }
      Status stop = run.mustStop() ? run.stop : null;
      if (stop != null) {
        return stop;
      }
      idle = gap < 0.9 * record ? 0 : idle + 1;
      record = idle == 0 ? gap : record;
      if (idle > MOST_IDLE_ROUNDS || run.iteration() >= mostIterations) {
        return Status.STALLED;
      }
      // The engine sees the total gap, which must fall as far as the worst class's.
      double goal = Math.max(ROUND_SHARE * gap, 0.5 * tolerance) * (run.gap.relative() / gap);
      if (!balance(goal, allowance)) {
        allowance = Math.min(allowance + allowance / 2, MOST_ITERATIONS);
      }
    }
  }

  /** Returns false if the iterations ran out first. */
  private boolean balance(double tolerance, long iterations) {
    Choices choices = Choices.of(origins, graph.links, true, machine.workers());
    if (choices == null) {
      return true;
    }
    double[] x = choices.gather();
    PathCosts operator = new PathCosts(choices, x, run.linkFlows, law, settings.backend, run.gap);
    boolean entropic = Geometry.KL.equals(settings.geometry);
    if (entropic) {
      seedEmptyPaths(choices, x);
    }
    Settings inner = new Settings();
    inner.geometry = entropic ? Geometry.KL : Geometry.EUCLIDEAN;
    inner.tolerance = tolerance;
    inner.iterationLimit = iterations;
    inner.callback = run;
    inner.outerStopwatch = run.stopwatch;
    List<Part> parts = List.of(new Part.Simplices(choices.layout, choices.masses));
    Driver driver =
        new Driver(
            new WorkingProblem(parts, operator, new Criterion.None(), null, inner, machine), false);
    Status status = driver.solve(x);
    run.evaluations += driver.evaluations();
    driver.copyAnswer(x);
    if (entropic) {
      clearVanishedPaths(choices, x);
    }
    choices.scatter(x);
    return status != Status.ITERATION_LIMIT;
  }

  /** KL steps multiply, so a new path needs some flow to grow from. */
  private void seedEmptyPaths(Choices choices, double[] x) {
    double share = Math.min(0.01, 100 * run.gap.relative());
    for (int b = 0; b < choices.blocks.length; b++) {
      for (int i = choices.layout.start(b); i < choices.layout.start(b + 1); i++) {
        x[i] = x[i] > 0 ? x[i] : share * choices.masses[b];
      }
    }
  }

  private static void clearVanishedPaths(Choices choices, double[] x) {
    for (int b = 0; b < choices.blocks.length; b++) {
      for (int i = choices.layout.start(b); i < choices.layout.start(b + 1); i++) {
        x[i] = x[i] > 1e-16 * choices.masses[b] ? x[i] : 0;
      }
    }
  }
}
