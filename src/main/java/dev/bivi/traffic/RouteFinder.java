package dev.bivi.traffic;

import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shows each origin's cheapest routes to a visitor, on all threads. */
final class RouteFinder {
  /** With fewer arcs to scan in a round of Dijkstra's algorithm, the ordering is not repaid. */
  private static final double LEAST_ARCS = 1e6;

  /** Road networks have up to four edges for each arc. From this many on, sweeps gain little. */
  private static final long MOST_FILL = 16;

  /** About so many triangles are weighed in the time that Dijkstra's algorithm scans an arc. */
  private static final double TRIANGLES_AN_ARC = 4;

  private static final Hierarchy.Weights NO_WEIGHTS =
      new Hierarchy.Weights(new double[0], new double[0]);

  /** Is shown an origin, by its number in the model, with the trees turned to it. */
  interface Visitor {
    void visit(int origin, RouteTrees trees, int worker);
  }

  /** One class's costs. Without a hierarchy there are no weights. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Costs(double[] byArc, Hierarchy.Weights weights) {}

  private final Model model;
  private final Machine machine;
  private final @Nullable Hierarchy hierarchy;
  private final RouteTrees[] trees;

  /** Without a hierarchy it takes Dijkstra's algorithm. */
  RouteFinder(Model model, @Nullable Hierarchy hierarchy, Machine machine) {
    this.model = model;
    this.hierarchy = hierarchy;
    this.machine = machine;
    trees = new RouteTrees[machine.workers().size()];
    Arrays.setAll(
        trees,
        worker ->
            hierarchy == null
                ? new ShortestPaths(model.graph)
                : new SweptTrees(model.graph, hierarchy, machine.ops()));
  }

  /** Returns null where sweeps would not pay. That depends on the model alone. */
  static @Nullable Hierarchy hierarchyFor(Model model) {
    int arcs = model.graph.arcLink.length;
    double scanned = (double) model.origins.length * arcs;
    Hierarchy found = scanned < LEAST_ARCS ? null : Hierarchy.of(model.graph, MOST_FILL * arcs);
    return found == null || found.triangles() * model.classes.length > TRIANGLES_AN_ARC * scanned
        ? null
        : found;
  }

  /** Visits the origins of one class, given what each link costs it. */
  void visit(int vehicleClass, double[] linkCosts, Visitor visitor) {
    double[] byArc = model.graph.byArc(linkCosts);
    Costs costs = new Costs(byArc, hierarchy == null ? NO_WEIGHTS : hierarchy.weigh(byArc));
    int first = model.firstOrigin(vehicleClass);
    int end = model.firstOrigin(vehicleClass + 1);
    int batch = hierarchy == null ? 1 : RouteTrees.BATCH;
    machine
        .workers()
        .run(
            (task, worker) -> {
              int from = first + task * batch;
              int to = Math.min(end, from + batch);
              trees[worker].plant(model.origins, from, to, costs);
              for (int origin = from; origin < to; origin++) {
                trees[worker].turnTo(origin - from);
                visitor.visit(origin, trees[worker], worker);
              }
            },
            (end - first + batch - 1) / batch);
  }
}
