package dev.bivi.traffic.route;

import dev.bivi.method.linear.Matrices;
import dev.bivi.method.runtime.Machine;
import dev.bivi.traffic.network.IndexedProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shows each origin's cheapest routes to a visitor, on all threads. */
public final class RouteFinder {
  /** With fewer arcs to scan in a round of Dijkstra's algorithm, the ordering is not repaid. */
  private static final double LEAST_ARCS = 1e6;

  /** Road networks have up to four edges for each arc. From this many on, sweeps gain little. */
  private static final long MOST_FILL = 16;

  /** About so many triangles are weighed in the time that Dijkstra's algorithm scans an arc. */
  private static final double TRIANGLES_AN_ARC = 4;

  private static final Hierarchy.Weights NO_WEIGHTS =
      new Hierarchy.Weights(new double[0], new double[0]);

  /** Is shown an origin, by its number in the problem, with the trees turned to it. */
  public interface Visitor {
    void visit(int origin, RouteTrees trees, int worker);
  }

  /** One class's costs. Without a hierarchy there are no weights. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Costs(double[] byLink, double[] byArc, Hierarchy.Weights weights) {}

  public final IndexedProblem problem;
  public final @Nullable Hierarchy hierarchy;
  private final Machine machine;
  private final RouteTrees[] trees;

  /** Without a hierarchy it takes Dijkstra's algorithm. */
  public RouteFinder(IndexedProblem problem, @Nullable Hierarchy hierarchy, Machine machine) {
    this.problem = problem;
    this.hierarchy = hierarchy;
    this.machine = machine;
    trees = new RouteTrees[machine.workers().size()];
    Arrays.setAll(
        trees,
        worker ->
            hierarchy == null
                ? new DijkstraTrees(problem.graph)
                : new SweptTrees(problem.graph, hierarchy, machine.ops()));
  }

  /** Returns null where sweeps would not pay. That depends on the problem alone. */
  public static @Nullable Hierarchy hierarchyFor(IndexedProblem problem) {
    int arcs = problem.graph.arcLink.length;
    double scanned = (double) problem.origins.length * arcs;
    Hierarchy found = scanned < LEAST_ARCS ? null : Hierarchy.of(problem.graph, MOST_FILL * arcs);
    return found == null || found.triangles() * problem.classes.length > TRIANGLES_AN_ARC * scanned
        ? null
        : found;
  }

  /** Visits the origins of one class, given what each link costs it. */
  public void visit(int vehicleClass, double[] linkCosts, Visitor visitor) {
    visitPart(vehicleClass, linkCosts, 0, 1, visitor);
  }

  /** Visits one of so many parts of a class's origins. Each is spread over all of them. */
  public void visitPart(
      int vehicleClass, double[] linkCosts, int part, int parts, Visitor visitor) {
    double[] byArc = Matrices.pick(linkCosts, problem.graph.arcLink);
    Costs costs =
        new Costs(linkCosts, byArc, hierarchy == null ? NO_WEIGHTS : hierarchy.weigh(byArc));
    int first = problem.firstOrigin(vehicleClass);
    int end = problem.firstOrigin(vehicleClass + 1);
    int batch = hierarchy == null ? 1 : RouteTrees.BATCH;
    machine
        .workers()
        .run(
            (task, worker) -> {
              int from = first + (task * parts + part) * batch;
              int to = Math.min(end, from + batch);
              trees[worker].plant(problem.origins, from, to, costs);
              for (int origin = from; origin < to; origin++) {
                trees[worker].turnTo(origin - from);
                visitor.visit(origin, trees[worker], worker);
              }
            },
            ((end - first + batch - 1) / batch + parts - 1 - part) / parts);
  }
}
