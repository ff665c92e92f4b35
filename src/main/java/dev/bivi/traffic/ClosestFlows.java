package dev.bivi.traffic;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.runtime.Machine;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flows nearest to earlier ones at given prices: a projection for each pair's listed paths. */
final class ClosestFlows implements PricedFlows {
  private static final double MOST_PATHS = 5e6;

  private final Origin[] origins;
  private final List<Map<IntBuffer, Double>> earlier;
  private final Machine machine;
  private final double[] fixedFlows;
  private final @Nullable Projection projection;
  private double largestDemand;

  ClosestFlows(Bush[] bushes, Equilibrium equilibrium, List<Map<IntBuffer, Double>> earlier) {
    this.earlier = earlier;
    machine = equilibrium.machine;
    Graph graph = equilibrium.graph;
    double paths = Arrays.stream(bushes).mapToDouble(Bush::pathCount).sum();
    if (paths > MOST_PATHS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "selecting by distance lists every cheapest path, and there are %.3g (the limit is"
                  + " %,.0f); select by entropy, which needs no list",
              paths,
              MOST_PATHS));
    }
    origins = new Origin[bushes.length];
    Arrays.setAll(origins, origin -> list(bushes[origin], graph));
    fixedFlows = new double[graph.links];
    new OriginShards(origins.length, graph.links, machine.workers(), new PathList(origins))
        .load(fixedFlows);
    Choices choices = Choices.of(origins, graph.links, false, machine.workers());
    projection = choices == null ? null : new Projection(choices);
  }

  /** Returns a copy of the bush's origin with all its paths, each pair's demand split evenly. */
  private Origin list(Bush bush, Graph graph) {
    Pair[] pairs = bush.origin.pairs().clone();
    Arrays.setAll(pairs, p -> new Pair(pairs[p].destination, pairs[p].demand));
    int[] current = {0};
    bush.forEachPath(
        0,
        (links, unused) -> {
          if (pairs[current[0]].destination != graph.head[links[links.length - 1]]) {
            current[0]++;
          }
          pairs[current[0]].add(links, 1);
        });
    for (Pair pair : pairs) {
      pair.scaleToDemand();
      largestDemand = Math.max(largestDemand, pair.demand);
    }
    return new Origin(bush.origin.vehicles(), bush.origin.node(), pairs);
  }

  private double earlierFlow(VehicleClass vehicles, int[] links) {
    return earlier.get(vehicles.index()).getOrDefault(IntBuffer.wrap(links), 0.0);
  }

  @Override
  public void load(double[] prices, double[] linkFlows, double[] sensitivity) {
    System.arraycopy(fixedFlows, 0, linkFlows, 0, linkFlows.length);
    Arrays.fill(sensitivity, 0);
    if (projection != null) {
      projection.load(prices, linkFlows, sensitivity);
    }
  }

  @Override
  public double longestStep() {
    return largestDemand;
  }

  @Override
  public double objective() {
    double unmatched =
        earlier.stream()
            .flatMap(flows -> flows.values().stream())
            .mapToDouble(flow -> flow * flow)
            .sum();
    double[] sums = {0, 0};
    Routing routing = routing();
    for (int o = 0; o < origins.length; o++) {
      VehicleClass vehicles = origins[o].vehicles();
      routing.forEachPath(
          o,
          (links, flow) -> {
            double before = earlierFlow(vehicles, links);
            sums[0] += (flow - before) * (flow - before);
            sums[1] += before * before;
          });
    }
    return (sums[0] + Math.max(0, unmatched - sums[1])) / 2;
  }

  @Override
  public double smallValue() {
    return 1e-6 * largestDemand * largestDemand;
  }

  @Override
  public Routing routing() {
    if (projection != null) {
      projection.choices.scatter(projection.flows);
    }
    return new PathList(origins);
  }

  /** The pairs that have several paths. */
  private final class Projection {
    final Choices choices;
    final double[] flows;
    private final SimplexOps simplices;
    private final SimplexOps.Scratch scratch;
    private final double[] target;
    private final double[] pathsOnLink;
    private final double[] links;

    Projection(Choices choices) {
      this.choices = choices;
      Blocks layout = choices.layout;
      simplices = new SimplexOps(layout, choices.masses, 0);
      scratch = new SimplexOps.Scratch(layout.size(layout.count() - 1));
      flows = choices.gather();
      links = choices.paths.sumByLink(flows);
      for (int k = 0; k < links.length; k++) {
        fixedFlows[choices.paths.links[k]] =
            Math.max(0, fixedFlows[choices.paths.links[k]] - links[k]);
      }
      target = new double[flows.length];
      Arrays.fill(target, 1);
      pathsOnLink = choices.paths.sumByLink(target);
      for (int b = 0; b < layout.count(); b++) {
        Pair pair = choices.blocks[b].pair;
        for (int k = 0; k < pair.count; k++) {
          target[layout.start(b) + k] = earlierFlow(choices.blocks[b].vehicles, pair.paths[k]);
        }
      }
    }

    void load(double[] prices, double[] linkFlows, double[] sensitivity) {
      Arrays.setAll(links, k -> prices[choices.paths.links[k]]);
      choices.paths.sumByPath(links, flows);
      Combine.apply(machine.ops(), 1, target, -1, flows, flows, 0, flows.length);
      simplices.project(machine.ops(), scratch, flows, flows);
      choices.paths.sumByLink(flows, links);
      for (int k = 0; k < links.length; k++) {
        linkFlows[choices.paths.links[k]] += links[k];
        sensitivity[choices.paths.links[k]] = pathsOnLink[k];
      }
    }
  }
}
