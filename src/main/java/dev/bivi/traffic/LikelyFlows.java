package dev.bivi.traffic;

import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;

/**
 * The most likely flows at given prices: each pair's trips split by the exponential of the paths'
 * prices. That is the KL prox from the even split, and it needs no list of the paths.
 */
final class LikelyFlows implements PricedFlows, Routing, OriginShards.Loader {
  private static final double LEAST_SHARE = 1e-12;

  private final Bush[] bushes;
  private final Splits[] splits;
  private final Machine machine;
  private final OriginShards shards;
  private final double[] fixedFlows;
  private final double[] appeal;
  private final double[][] weights;
  private final double[][] throughs;

  LikelyFlows(Bush[] bushes, Equilibrium equilibrium) {
    this.bushes = bushes;
    machine = equilibrium.machine;
    Graph graph = equilibrium.graph;
    fixedFlows = new double[graph.links];
    appeal = new double[graph.links];
    splits = new Splits[bushes.length];
    Arrays.setAll(splits, origin -> new Splits(bushes[origin], fixedFlows));
    int largest = Arrays.stream(bushes).mapToInt(Bush::nodes).max().orElse(0);
    weights = new double[machine.workers().size()][largest];
    throughs = new double[machine.workers().size()][largest];
    shards = new OriginShards(bushes.length, graph.links, machine.workers(), this);
  }

  @Override
  public void load(double[] prices, double[] linkFlows, double[] sensitivity) {
    Combine.apply(machine.ops(), -1, prices, 0, prices, appeal, 0, appeal.length);
    Exp.apply(machine.ops(), appeal, appeal, 0, appeal.length);
    shards.load(sensitivity);
    for (int link = 0; link < linkFlows.length; link++) {
      double movable = Math.max(0, sensitivity[link]);
      linkFlows[link] = fixedFlows[link] + movable;
      sensitivity[link] = movable;
    }
  }

  @Override
  public void load(int origin, int worker, double[] linkFlows) {
    splits[origin].load(appeal, linkFlows, weights[worker], throughs[worker]);
  }

  @Override
  public double longestStep() {
    return 4;
  }

  @Override
  public double objective() {
    return 0 - entropy();
  }

  @Override
  public double smallValue() {
    return 1e-6 * Arrays.stream(fixedFlows).max().orElse(0);
  }

  @Override
  public Routing routing() {
    return this;
  }

  @Override
  public void forEachPath(int origin, Visitor visitor) {
    bushes[origin].forEachPath(LEAST_SHARE, visitor);
  }

  @Override
  public void addFlows(int origin, double[] linkFlows) {
    bushes[origin].addFlows(linkFlows);
  }

  @Override
  public double[] flowsOnLink(int origin, int link) {
    return bushes[origin].flowsOnLink(link);
  }

  @Override
  public double entropy() {
    return Arrays.stream(bushes).mapToDouble(Bush::entropy).sum();
  }

  @Override
  public double pathCount() {
    return Arrays.stream(bushes).mapToDouble(Bush::pathCount).sum();
  }
}
