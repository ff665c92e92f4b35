package dev.bivi.traffic.equilibrium;

import dev.bivi.traffic.network.IndexedProblem;
import dev.bivi.traffic.network.VehicleClass;
import dev.bivi.traffic.route.RouteFinder;
import dev.bivi.traffic.route.RouteTrees;

/**
 * Routes the origins part by part, each at the costs that the parts before it have caused. Routing
 * them all on empty roads would start with about ten times the gap, and with more detours.
 */
final class FirstLoading implements RouteFinder.Visitor {
  private static final int PARTS = 8;

  private final FlowTree[] trees;
  private final TreeSurvey[] surveys;
  private final boolean[] unloaded;

  /** The trees have no routes yet. There is a survey for each thread. */
  FirstLoading(FlowTree[] trees, TreeSurvey[] surveys) {
    this.trees = trees;
    this.surveys = surveys;
    unloaded = new boolean[trees.length];
  }

  /** Throws if a pair has no route. Does nothing if the costs overflow on empty roads. */
  void run(RouteFinder finder) {
    IndexedProblem problem = finder.problem;
    double[] flows = new double[problem.graph.links];
    TreeArcs scratch = surveys[0].arcs;
    double[] costs = problem.law.at(flows);
    if (!problem.areFinite(costs)) {
      return;
    }
    for (int part = 0; part < PARTS; part++) {
      double[] loaded = problem.law.at(flows);
      costs = problem.areFinite(loaded) ? loaded : costs;
      for (VehicleClass vehicles : problem.classes) {
        finder.visitPart(vehicles.index(), vehicles.costs(costs), part, PARTS, this);
      }
      for (int o = 0; o < trees.length && part < PARTS - 1; o++) {
        if (unloaded[o]) {
          trees[o].addFlows(flows, scratch.flow, scratch.fromSides);
          unloaded[o] = false;
        }
      }
    }
    for (FlowTree tree : trees) {
      tree.requireRoutes(problem.graph);
    }
  }

  @Override
  public void visit(int origin, RouteTrees routes, int worker) {
    surveys[worker].plant(trees[origin], routes);
    unloaded[origin] = true;
  }
}
