package dev.bivi.traffic.selection;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.tile.SimplexOps;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.runtime.Machine;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.IndexedProblem;
import dev.bivi.traffic.network.ListedPaths;
import dev.bivi.traffic.network.PathList;
import dev.bivi.traffic.network.PathSums;
import dev.bivi.traffic.network.Routing;
import dev.bivi.traffic.network.VehicleClass;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The flows nearest to earlier ones at given prices: a projection for each pair's listed paths. */
final class ClosestFlows implements PricedFlows {
  private static final double MOST_PATHS = 5e6;
  private static final double FEW_PATHS = 2e4;

  private final PathList[] lists;
  private final List<Map<IntBuffer, Double>> earlier;
  private final Machine machine;
  private final double[] fixedFlows;

  /** The pairs that have several paths, by the number of those, so that equal blocks meet. */
  private final List<Choice> choices = new ArrayList<>();

  private final @Nullable Projection projection;
  private double largestDemand;

  /**
   * A pair's place in its list, and the links on which each of its paths differs from some other.
   */
  private record Choice(PathList list, int first, List<int[]> paths, double demand) {}

  ClosestFlows(
      Bush[] bushes,
      IndexedProblem problem,
      Machine machine,
      List<Map<IntBuffer, Double>> earlier) {
    this.earlier = earlier;
    this.machine = machine;
    Graph graph = problem.graph;
    if (Bushes.pathCount(bushes) > MOST_PATHS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "selecting by distance lists every cheapest path, and there are %.3g (the limit is"
                  + " %,.0f); select by entropy, which needs no list",
              Bushes.pathCount(bushes),
              MOST_PATHS));
    }
    lists = new PathList[bushes.length];
    fixedFlows = new double[graph.links];
    int[] uses = new int[graph.links];
    for (int o = 0; o < lists.length; o++) {
      List<int[]> all = new ArrayList<>();
      bushes[o].forEachPath(0, (links, flow) -> all.add(links));
      lists[o] = PathList.even(bushes[o].origin, graph, all);
      addChoices(lists[o], uses);
    }
    choices.sort(Comparator.comparingInt(choice -> choice.paths.size()));
    projection = choices.isEmpty() ? null : new Projection(problem.linkKeys);
  }

  /** Tells whether listing the paths costs less than a tighter gap, which leaves fewer, would. */
  static boolean isShortList(Bush[] bushes) {
    double pairs = 0;
    for (Bush bush : bushes) {
      pairs += bush.origin.pairs();
    }
    return Bushes.pathCount(bushes) <= Math.min(MOST_PATHS, 2 * pairs + FEW_PATHS);
  }

  private void addChoices(PathList list, int[] uses) {
    for (int pair = 0; pair < list.origin.pairs(); pair++) {
      double demand = list.origin.demands()[pair];
      largestDemand = Math.max(largestDemand, demand);
      List<int[]> paths =
          Arrays.asList(list.paths).subList(list.starts[pair], list.starts[pair + 1]);
      count(paths, uses, 1);
      for (int link : paths.get(0)) {
        fixedFlows[link] += uses[link] == paths.size() ? demand : 0;
      }
      if (paths.size() > 1) {
        List<int[]> differing = new ArrayList<>();
        for (int[] path : paths) {
          differing.add(Arrays.stream(path).filter(link -> uses[link] < paths.size()).toArray());
        }
        choices.add(new Choice(list, list.starts[pair], differing, demand));
      }
      count(paths, uses, -1);
    }
  }

  private static void count(List<int[]> paths, int[] uses, int change) {
    for (int[] path : paths) {
      for (int link : path) {
        uses[link] += change;
      }
    }
  }

  private double earlierFlow(VehicleClass vehicles, int[] links) {
    return earlier.get(vehicles.index()).getOrDefault(IntBuffer.wrap(links), 0.0);
  }

  @Override
  public int[] links() {
    return projection == null ? new int[0] : projection.paths.links;
  }

  @Override
  public void load(double[] prices, double[] linkFlows, double[] sensitivity) {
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
    for (int o = 0; o < lists.length; o++) {
      VehicleClass vehicles = lists[o].origin.vehicles();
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
    for (int b = 0, at = 0; projection != null && b < choices.size(); b++) {
      Choice choice = choices.get(b);
      System.arraycopy(projection.flows, at, choice.list.flows, choice.first, choice.paths.size());
      at += choice.paths.size();
    }
    return new ListedPaths(lists);
  }

  /** The flows of the choices. */
  private final class Projection {
    final double[] flows;
    final PathSums paths;
    private final SimplexOps simplices;
    private final SimplexOps.Scratch scratch;
    private final double[] fixed;
    private final double[] target;
    private final double[] pathsOnLink;

    Projection(long[] linkKeys) {
      int[] sizes = choices.stream().mapToInt(choice -> choice.paths.size()).toArray();
      double[] masses = choices.stream().mapToDouble(Choice::demand).toArray();
      simplices = new SimplexOps(Blocks.ofSizes(sizes), masses, 0);
      scratch = new SimplexOps.Scratch(sizes[sizes.length - 1]);
      PathSums.Builder builder = new PathSums.Builder(linkKeys);
      for (Choice choice : choices) {
        for (int[] path : choice.paths) {
          builder.add(path, path.length);
        }
      }
      paths = builder.build(machine.workers());
      flows = new double[builder.paths()];
      target = new double[flows.length];
      Arrays.fill(target, 1);
      pathsOnLink = paths.sumByLink(target);
      fixed = Matrices.pick(fixedFlows, paths.links);
      int at = 0;
      for (Choice choice : choices) {
        for (int k = choice.first; k < choice.first + choice.paths.size(); k++) {
          target[at++] = earlierFlow(choice.list.origin.vehicles(), choice.list.paths[k]);
        }
      }
    }

    void load(double[] prices, double[] linkFlows, double[] sensitivity) {
      paths.sumByPath(prices, flows);
      Combine.apply(machine.ops(), 1, target, -1, flows, flows, 0, flows.length);
      simplices.project(machine.ops(), scratch, flows, flows);
      paths.sumByLink(flows, linkFlows);
      Combine.apply(machine.ops(), 1, linkFlows, 1, fixed, linkFlows, 0, linkFlows.length);
      System.arraycopy(pathsOnLink, 0, sensitivity, 0, sensitivity.length);
    }
  }
}
