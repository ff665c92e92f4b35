package dev.bivi.traffic.route;

import dev.bivi.traffic.network.Origin;

/** The cheapest routes from a batch of origins. One instance serves one thread. */
public interface RouteTrees {
  /** The most origins in a batch. */
  int BATCH = 8;

  /** A node is nearer than another, beyond all rounding, if it is so by this share. */
  double CLEARLY = 1e-6;

  /** Takes the origins [from, to), which belong to the class that has these costs. */
  void plant(Origin[] origins, int from, int to, RouteFinder.Costs costs);

  /** Turns to the batch's origin of this number, counted from its first. */
  void turnTo(int member);

  /** Returns +∞ for a node that the origin cannot reach. */
  double distance(int node);

  /**
   * Returns the last link of a cheapest route to a node that the origin reaches. They form a tree.
   */
  int linkInto(int node);
}
