package dev.bivi.traffic.selection;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.linear.Secants;
import dev.bivi.traffic.equilibrium.TrafficRun;
import dev.bivi.traffic.network.LinkCosts;
import java.util.Arrays;

/**
 * Finds link prices at which {@link PricedFlows} match the run's flows on the links whose costs
 * rise. That is a smooth convex problem, solved by L-BFGS. It steers by slopes alone, since values
 * of the dual lose their last digits long before the flows match.
 */
final class PriceSearch {
  private static final int MEMORY = 24;
  private static final double FIRST_FACTOR = 0.1;
  private static final double LEAST_FLOW = 1e-6;
  private static final int MOST_TRIALS = 40;

  private final PricedFlows flows;
  private final double[] target;
  private final boolean[] pinned;
  private final boolean byWorstLink;
  private final Dispatch ops;
  private final TrafficRun run;
  private final double typicalFlow;
  private final double totalFlow;
  private final Secants secants;
  private final double[] prices;
  private final double[] linkFlows;
  private final double[] sensitivity;
  private final double[] shortage;
  private final double[] direction;

  // The prices and the shortage before the running step.
  private final double[] earlierPrices;
  private final double[] earlierShortage;

  /** Flows below this share of a typical one do not matter yet. */
  private double leastMismatch = 1e-2;

  /** A mismatch is that of the worst link, or else that of all links together. */
  PriceSearch(PricedFlows flows, LinkCosts law, boolean byWorstLink, Dispatch ops, TrafficRun run) {
    this.flows = flows;
    this.byWorstLink = byWorstLink;
    this.ops = ops;
    this.run = run;
    target = Matrices.pick(run.linkFlows, flows.links());
    int links = target.length;
    pinned = new boolean[links];
    for (int link = 0; link < links; link++) {
      pinned[link] = law.rises(flows.links()[link]);
    }
    prices = new double[links];
    linkFlows = new double[links];
    sensitivity = new double[links];
    shortage = new double[links];
    direction = new double[links];
    secants = new Secants(MEMORY, links);
    earlierPrices = new double[links];
    earlierShortage = new double[links];
    typicalFlow = Math.sqrt(dot(run.linkFlows, run.linkFlows) / run.linkFlows.length);
    totalFlow = Arrays.stream(run.linkFlows).sum();
    load();
  }

  /** By duality, no flows that match exactly beat the present ones by more than this. */
  double dualityGap() {
    return Math.abs(dot(prices, shortage));
  }

  /** Returns true once the flows match, or false after so many steps without progress. */
  boolean solve(double tolerance, int patience) {
    double record = Double.POSITIVE_INFINITY;
    for (int idle = 0; idle < patience; idle++) {
      double mismatch = mismatch();
      leastMismatch = Math.min(leastMismatch, mismatch);
      if (mismatch <= tolerance) {
        return true;
      }
      if (mismatch < 0.9 * record) {
        record = mismatch;
        idle = 0;
      }
      boolean hadMemory = !secants.isEmpty();
      if (!step()) {
        secants.clear();
        if (!hadMemory) {
          return false;
        }
      }
      if (!run.onIteration(null)) {
        return false;
      }
    }
    return false;
  }

  /** Returns what a link is off, over its own plus a typical flow; or all are, over all flow. */
  private double mismatch() {
    double mismatch = 0;
    for (int link = 0; link < shortage.length; link++) {
      double off = Math.abs(shortage[link]);
      if (off != 0) {
        mismatch =
            byWorstLink
                ? Math.max(mismatch, off / (target[link] + typicalFlow))
                : mismatch + off / totalFlow;
      }
    }
    return mismatch;
  }

  private void load() {
    flows.load(prices, linkFlows, sensitivity);
    run.evaluations++;
    for (int link = 0; link < shortage.length; link++) {
      boolean movable = pinned[link] && sensitivity[link] > 0;
      // A flow that is NaN must not pass for a match, even on a link that is free.
      shortage[link] = (pinned[link] ? 1 : 0) * (target[link] - linkFlows[link]);
      // A nearly empty link would ask for a huge step, and the cap on it would stall the rest.
      double damping =
          4
              * (Math.abs(shortage[link]) + Math.max(LEAST_FLOW, leastMismatch) * typicalFlow)
              / flows.longestStep();
      // From here on it holds the inverse, the diagonal that L-BFGS starts from.
      sensitivity[link] = movable ? 1 / (sensitivity[link] + damping) : 0;
    }
  }

  private boolean step() {
    secants.findStep(shortage, sensitivity, FIRST_FACTOR, direction);
    double slope = -dot(direction, shortage);
    double largest = 0;
    for (double change : direction) {
      largest = Math.max(largest, Math.abs(change));
    }
    if (!(slope > 0)) {
      return false;
    }
    System.arraycopy(shortage, 0, earlierShortage, 0, shortage.length);
    System.arraycopy(prices, 0, earlierPrices, 0, prices.length);
    if (!searchLine(earlierPrices, slope, flows.longestStep() / largest)) {
      return false;
    }
    secants.add(earlierPrices, prices, earlierShortage, shortage);
    return true;
  }

  /** Moves to where the slope has fallen enough, but not turned far against the direction. */
  private boolean searchLine(double[] from, double slope, double longest) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = Math.min(1, longest);
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      moveTo(from, length);
      double left = -dot(direction, shortage) / slope;
      if (left >= -0.5 && (left <= 0.9 || length >= longest)) {
        return true;
      }
      low = left > 0 ? length : low;
      high = left > 0 ? high : length;
      double secant =
          low == 0 && left < 0 ? length * Math.max(0.1, 1 / (1 - left)) : (low + high) / 2;
      length = Double.isFinite(high) ? secant : Math.min(4 * length, longest);
    }
    moveTo(from, 0);
    return false;
  }

  private void moveTo(double[] from, double length) {
    for (int link = 0; link < prices.length; link++) {
      prices[link] = from[link] + length * direction[link];
    }
    load();
  }

  private double dot(double[] a, double[] b) {
    return Dot.of(ops, a, b, 0, a.length);
  }
}
