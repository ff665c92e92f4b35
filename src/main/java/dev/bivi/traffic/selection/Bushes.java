package dev.bivi.traffic.selection;

import dev.bivi.traffic.equilibrium.Equilibrium;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.IndexedProblem;
import dev.bivi.traffic.network.VehicleClass;

/** Every origin's cheapest paths, at the costs of an equilibrium. */
final class Bushes {
  final Bush[] byOrigin;

  /** Whether some ways through a cycle were left out. */
  boolean cutCycle;

  /** A link counts if it adds at most {@code tie} times its class's mean trip cost to a route. */
  Bushes(Equilibrium equilibrium, double tie) {
    IndexedProblem problem = equilibrium.problem;
    double[] flows = equilibrium.run.linkFlows;
    double[] costs = problem.law.at(flows);
    boolean[] usable = new boolean[costs.length];
    for (int link = 0; link < usable.length; link++) {
      usable[link] = flows[link] > 0 || !problem.law.rises(link);
    }
    byOrigin = new Bush[problem.origins.length];
    for (VehicleClass vehicles : problem.classes) {
      int index = vehicles.index();
      double trips = 0;
      for (int o = problem.firstOrigin(index); o < problem.firstOrigin(index + 1); o++) {
        trips += problem.origins[o].demand();
      }
      double meanCost = equilibrium.run.gap.ofClass(index).cheapestCost() / trips;
      build(equilibrium, index, vehicles.costs(costs), usable, tie * meanCost);
    }
  }

  private void build(
      Equilibrium equilibrium, int vehicleClass, double[] costs, boolean[] usable, double tie) {
    Graph graph = equilibrium.problem.graph;
    BushBuilder[] builders = new BushBuilder[equilibrium.machine.workers().size()];
    for (int worker = 0; worker < builders.length; worker++) {
      builders[worker] = new BushBuilder(graph, new TiedLinks(graph, costs, usable, tie));
    }
    equilibrium.finder.visit(
        vehicleClass,
        costs,
        (o, routes, worker) -> byOrigin[o] = builders[worker].build(equilibrium.trees[o], routes));
    for (BushBuilder builder : builders) {
      cutCycle |= builder.cutCycle;
    }
  }

  static double pathCount(Bush[] bushes) {
    double count = 0;
    for (Bush bush : bushes) {
      count += bush.pathCount();
    }
    return count;
  }
}
