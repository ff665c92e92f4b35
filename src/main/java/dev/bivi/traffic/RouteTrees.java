package dev.bivi.traffic;

/** The cheapest routes from a batch of origins. One instance serves one thread. */
interface RouteTrees {
  /** The most origins in a batch. */
  int BATCH = 8;

  /** Takes the origins [from, to), which belong to the class that has these costs. */
  void plant(Origin[] origins, int from, int to, RouteFinder.Costs costs);

  /** Turns to the batch's origin of this number, counted from its first. */
  void turnTo(int member);

  /** Returns +∞ for a node that the origin cannot reach. */
  double distance(int node);

  /** Returns the links of a cheapest route to a node that the origin reaches. */
  int[] pathTo(int destination);
}
