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

  /**
   * A link counts if it adds at most {@code tie} to a cheapest route. What one origin uses should
   * be open to others, so a link may also add twice what it does for its users, up to {@code
   * widest}. Both are shares of the class's mean trip cost.
   */
  Bushes(Equilibrium equilibrium, double tie, double widest) {
    IndexedProblem problem = equilibrium.problem;
    double[] costs = problem.law.at(equilibrium.run.linkFlows);
    byOrigin = new Bush[problem.origins.length];
    for (VehicleClass vehicles : problem.classes) {
      int index = vehicles.index();
      double trips = 0;
      for (int o = problem.firstOrigin(index); o < problem.firstOrigin(index + 1); o++) {
        trips += problem.origins[o].demand();
      }
      double meanCost = equilibrium.run.gap.ofClass(index).cheapestCost() / trips;
      double[] allowed = allowed(equilibrium, tie * meanCost, widest * meanCost);
      build(equilibrium, index, vehicles.costs(costs), allowed);
    }
  }

  /** A link of constant cost is not held to its flow, so it gets no wider tie. */
  private static double[] allowed(Equilibrium equilibrium, double tie, double widest) {
    double[] flows = equilibrium.run.linkFlows;
    double[] allowed = new double[flows.length];
    for (int link = 0; link < allowed.length; link++) {
      if (!equilibrium.problem.law.rises(link)) {
        allowed[link] = tie;
      } else if (flows[link] > 0) {
        allowed[link] = Math.max(tie, Math.min(2 * equilibrium.mostAdded(link), widest));
      } else {
        allowed[link] = Double.NEGATIVE_INFINITY;
      }
    }
    return allowed;
  }

  private void build(Equilibrium equilibrium, int vehicleClass, double[] costs, double[] allowed) {
    Graph graph = equilibrium.problem.graph;
    BushBuilder[] builders = new BushBuilder[equilibrium.machine.workers().size()];
    for (int worker = 0; worker < builders.length; worker++) {
      builders[worker] = new BushBuilder(graph, new TiedLinks(graph, costs, allowed));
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
