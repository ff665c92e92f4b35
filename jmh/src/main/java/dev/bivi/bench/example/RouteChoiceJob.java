package dev.bivi.bench.example;

import dev.bivi.kernel.BprCosts;
import examples.LogitRouteChoice;
import java.util.Arrays;

/** 3,000 pairs with 2 to 8 routes, each over 6 of 2,000 links. */
@SuppressWarnings("NullAway.Init")
final class RouteChoiceJob extends ExampleJob {
  private static final int PAIRS = 3000;
  private static final int LINKS = 2000;
  private static final int LINKS_OF_ROUTE = 6;
  private static final double B = 0.15;
  private static final double THETA = 0.5;
  private static final double SHARE = 0.1;

  private final double[] demand = uniform(PAIRS, 50, 150);
  private final double[] freeFlow = uniform(LINKS, 1, 3);
  private final double[] capacity = uniform(LINKS, 800, 1600);
  private final int[] firstRoute = new int[PAIRS + 1];
  private final double[] linkFlow = new double[LINKS];
  private final double[] linkCost = new double[LINKS];
  private final double[] logSums = new double[PAIRS];
  private final int[][] routes;
  private final double[] routeCost;
  private final double[] routeFlow;
  private LogitRouteChoice example;

  RouteChoiceJob() {
    for (int pair = 0; pair < PAIRS; pair++) {
      firstRoute[pair + 1] = firstRoute[pair] + random.nextInt(2, 9);
    }
    routes = new int[firstRoute[PAIRS]][];
    Arrays.setAll(routes, r -> random.ints(LINKS_OF_ROUTE, 0, LINKS).toArray());
    routeCost = new double[routes.length];
    routeFlow = new double[routes.length];
  }

  @Override
  void setUpKernels() {
    double[] b = new double[LINKS];
    double[] power = new double[LINKS];
    Arrays.fill(b, B);
    Arrays.fill(power, 4);
    BprCosts roads = BprCosts.of(freeFlow, capacity, b, power);
    example = new LogitRouteChoice(firstRoute, demand, routes, LINKS, roads, THETA);
  }

  @Override
  void stepKernels() {
    example.step(SHARE);
  }

  @Override
  void stepPlain() {
    for (int link = 0; link < LINKS; link++) {
      double ratio = linkFlow[link] / capacity[link];
      double square = ratio * ratio;
      linkCost[link] = freeFlow[link] * (1 + B * square * square);
    }
    LogitRouteChoice.sumAlongRoutes(routes, linkCost, routeCost);
    for (int pair = 0; pair < PAIRS; pair++) {
      int from = firstRoute[pair];
      int to = firstRoute[pair + 1];
      double sum = 0;
      for (int r = from; r < to; r++) {
        routeFlow[r] = Math.exp(-THETA * routeCost[r]);
        sum += routeFlow[r];
      }
      logSums[pair] = Math.log(sum);
      double factor = demand[pair] / sum;
      for (int r = from; r < to; r++) {
        routeFlow[r] *= factor;
      }
    }
    LogitRouteChoice.loadLinks(routes, routeFlow, SHARE, linkFlow);
  }

  @Override
  void operator() {
    LogitRouteChoice.sumAlongRoutes(routes, linkCost, routeCost);
    LogitRouteChoice.loadLinks(routes, routeFlow, SHARE, linkFlow);
  }

  @Override
  double[] kernelsResult() {
    return example.routeFlow;
  }

  @Override
  double[] plainResult() {
    return routeFlow;
  }
}
