package dev.bivi.traffic.selection;

import dev.bivi.traffic.network.Routing;

/** The flows on the cheapest paths that minimise a criterion plus the link prices they pay. */
interface PricedFlows {
  /** Returns the links whose flows a price may move. {@link #load} counts them in this order. */
  int[] links();

  /** Finds those flows. Writes their link flows, and how fast each falls as its price rises. */
  void load(double[] prices, double[] linkFlows, double[] sensitivity);

  /** Returns the largest change of a price that one step should make. */
  double longestStep();

  /** Returns the criterion f at the latest flows. */
  double objective();

  /** Returns a value of f too small to matter. */
  double smallValue();

  /** Returns the latest flows. */
  Routing routing();
}
