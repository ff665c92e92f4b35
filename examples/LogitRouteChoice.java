package examples;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.BprCosts;
import dev.bivi.kernel.SimplexKernels;
import java.util.Arrays;

/**
 * Logit route choice on congested roads. Each origin-destination pair is a block, its routes are
 * the elements, and its demand is the mass.
 */
public final class LogitRouteChoice {
  private final SimplexKernels pairs;
  private final int[][] routes;
  private final BprCosts roads;
  private final double theta;
  private final double[] linkFlow;
  private final double[] linkCost;
  private final double[] routeCost;
  private final double[] logSums;
  public final double[] routeFlow;

  /** Pair p has the routes from firstRoute[p] to before firstRoute[p + 1]. A route lists links. */
  public LogitRouteChoice(
      int[] firstRoute, double[] demand, int[][] routes, int links, BprCosts roads, double theta) {
    this.pairs = SimplexKernels.of(Blocks.ofStarts(firstRoute)).withMasses(demand);
    this.routes = routes;
    this.roads = roads;
    this.theta = theta;
    linkFlow = new double[links];
    linkCost = new double[links];
    routeCost = new double[routes.length];
    routeFlow = new double[routes.length];
    logSums = new double[demand.length];
  }

  /** Lets a share of the travellers choose again, at the present costs. */
  public void step(double share) {
    roads.evaluate(linkFlow, linkCost);
    sumAlongRoutes(routes, linkCost, routeCost);
    pairs.softmax(routeCost, -theta, routeFlow, logSums);
    loadLinks(routes, routeFlow, share, linkFlow);
  }

  /** The cost that a traveller of this pair expects of the route that seems best. */
  public double expectedCost(int pair) {
    return -logSums[pair] / theta;
  }

  public static void sumAlongRoutes(int[][] routes, double[] linkCost, double[] routeCost) {
    for (int r = 0; r < routes.length; r++) {
      double sum = 0;
      for (int link : routes[r]) {
        sum += linkCost[link];
      }
      routeCost[r] = sum;
    }
  }

  public static void loadLinks(
      int[][] routes, double[] routeFlow, double share, double[] linkFlow) {
    for (int link = 0; link < linkFlow.length; link++) {
      linkFlow[link] *= 1 - share;
    }
    for (int r = 0; r < routes.length; r++) {
      double moved = share * routeFlow[r];
      for (int link : routes[r]) {
        linkFlow[link] += moved;
      }
    }
  }

  public static void main(String[] args) {
    // Links 0 and 1 lead from A to B, link 2 from B to C, and link 3 from A to C.
    double[] freeFlow = {10, 12, 5, 20};
    double[] capacity = {400, 600, 500, 300};
    double[] b = {0.15, 0.15, 0.15, 0.15};
    double[] power = {4, 4, 4, 4};
    BprCosts roads = BprCosts.of(freeFlow, capacity, b, power);
    // Two routes from A to B, then three from A to C.
    int[][] routes = {{0}, {1}, {0, 2}, {1, 2}, {3}};
    int[] firstRoute = {0, 2, 5};
    double[] demand = {600, 800};

    LogitRouteChoice choice = new LogitRouteChoice(firstRoute, demand, routes, 4, roads, 0.5);
    for (int k = 0; k < 300; k++) {
      choice.step(0.1);
    }
    System.out.println("route flows: " + Arrays.toString(choice.routeFlow));
    System.out.println("expected costs: " + choice.expectedCost(0) + ", " + choice.expectedCost(1));
  }
}
