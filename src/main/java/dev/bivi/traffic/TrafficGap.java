package dev.bivi.traffic;

/** What all trips pay above their cheapest routes, and what those routes would cost. */
record TrafficGap(double excess, double cheapestCost) {
  static final TrafficGap UNKNOWN = new TrafficGap(Double.NaN, Double.NaN);

  /** Returns what the gap is relative to. Where routes are free of cost, that is the gap itself. */
  double scale() {
    return cheapestCost > 0 ? cheapestCost : excess;
  }

  double relative() {
    return excess == 0 ? 0 : excess / scale();
  }
}
