package dev.bivi.traffic.equilibrium;

import dev.bivi.method.runtime.Workers;
import dev.bivi.traffic.network.IndexedProblem;
import dev.bivi.traffic.network.LinkKeys;
import dev.bivi.traffic.network.Numbering;
import dev.bivi.traffic.network.Origin;
import dev.bivi.traffic.network.PathSums;
import dev.bivi.traffic.network.TrafficGap;
import dev.bivi.traffic.network.VehicleClass;
import dev.bivi.traffic.route.RouteFinder;
import dev.bivi.traffic.route.RouteTrees;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Surveys every origin's tree on all threads, which gives the gap and the detours. */
final class DetourSearch implements RouteFinder.Visitor {
  /** One a thread. */
  final TreeSurvey[] surveys;

  private final IndexedProblem problem;
  private final FlowTree[] trees;
  private final TreeDetours[] detours;
  private final Numbering numbering = new Numbering();
  private final PathSums.Builder legs;
  private final RouteFinder finder;
  private final DetourTracer[] tracers;
  private final long[][] linkKeys;
  private final double[] excess;
  private final double[] cheapest;
  private double[] linkCosts = {};
  private boolean extending;
  private volatile boolean routed;

  DetourSearch(IndexedProblem problem, FlowTree[] trees, RouteFinder finder, int threads) {
    this.problem = problem;
    this.trees = trees;
    this.finder = finder;
    legs = new PathSums.Builder(problem.linkKeys);
    detours = new TreeDetours[trees.length];
    for (int o = 0; o < trees.length; o++) {
      detours[o] = new TreeDetours(trees[o]);
    }
    excess = new double[trees.length];
    cheapest = new double[trees.length];
    surveys = new TreeSurvey[threads];
    tracers = new DetourTracer[threads];
    for (int worker = 0; worker < threads; worker++) {
      surveys[worker] = new TreeSurvey(problem.graph);
      tracers[worker] = new DetourTracer(problem.graph, surveys[worker]);
    }
    linkKeys = new long[problem.classes.length][];
    for (VehicleClass vehicles : problem.classes) {
      linkKeys[vehicles.index()] = LinkKeys.of(vehicles, problem.linkKeys);
    }
  }

  /**
   * Gives the trees the links that would save cost, and returns what their trips pay above the
   * cheapest routes. If some pair had no route it gets one, the flows change, and the answer is
   * null.
   */
  @Nullable TrafficGap extend(double[] sharedCosts) {
    routed = false;
    for (TreeSurvey survey : surveys) {
      Arrays.fill(survey.mostAdded, 0);
    }
    search(sharedCosts, true);
    for (int o = 0; o < trees.length; o++) {
      if (!Double.isFinite(cheapest[o])) {
        trees[o].requireRoutes(problem.graph);
      }
    }
    return routed ? null : TrafficGap.of(sumByClass(excess), sumByClass(cheapest));
  }

  /** Returns the detours that the latest {@link #extend} has found. */
  Detours merge(Workers workers) {
    return new Detours(detours, problem.graph, numbering, legs, workers);
  }

  /**
   * Returns the most that a link added to a cheapest route there, among the origins that use it.
   */
  double mostAdded(int link) {
    double most = 0;
    for (TreeSurvey survey : surveys) {
      most = Math.max(most, survey.mostAdded[link]);
    }
    return most;
  }

  /** Only measures. Returns each class's cost if every trip took a cheapest route. */
  double[] cheapestCosts(double[] sharedCosts) {
    search(sharedCosts, false);
    return sumByClass(cheapest);
  }

  private void search(double[] sharedCosts, boolean extend) {
    extending = extend;
    for (VehicleClass vehicles : problem.classes) {
      linkCosts = vehicles.costs(sharedCosts);
      finder.visit(vehicles.index(), linkCosts, this);
    }
  }

  @Override
  public void visit(int o, RouteTrees routes, int worker) {
    FlowTree tree = trees[o];
    Origin origin = tree.origin;
    cheapest[o] = cheapestCost(origin, routes);
    if (!extending) {
      return;
    }
    TreeSurvey survey = surveys[worker];
    excess[o] = survey.excess(tree, routes, linkCosts);
    if (survey.routeNewPairs(tree, routes)) {
      routed = true;
      return;
    }
    survey.addCheapestRoutes(tree, routes);
    tracers[worker].trace(detours[o], linkKeys[origin.vehicles().index()]);
  }

  private static double cheapestCost(Origin origin, RouteTrees routes) {
    double total = 0;
    for (int pair = 0; pair < origin.pairs(); pair++) {
      total += origin.demands()[pair] * routes.distance(origin.destinations()[pair]);
    }
    return total;
  }

  private double[] sumByClass(double[] byOrigin) {
    double[] totals = new double[problem.classes.length];
    for (int o = 0; o < trees.length; o++) {
      totals[trees[o].origin.vehicles().index()] += byOrigin[o];
    }
    return totals;
  }
}
