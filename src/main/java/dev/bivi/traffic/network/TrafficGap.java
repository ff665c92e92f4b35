package dev.bivi.traffic.network;

import java.util.ArrayList;
import java.util.List;

/**
 * What all trips pay above their cheapest routes, and what those routes would cost.
 *
 * @param classes the same for each class, if known
 */
public record TrafficGap(double excess, double cheapestCost, List<TrafficGap> classes) {
  public static final TrafficGap UNKNOWN = new TrafficGap(Double.NaN, Double.NaN, List.of());

  /** Takes each class's excess, which rounding may have left below 0, and its cheapest cost. */
  public static TrafficGap of(double[] excess, double[] cheapestCost) {
    List<TrafficGap> classes = new ArrayList<>();
    double allExcess = 0;
    double allCost = 0;
    for (int c = 0; c < excess.length; c++) {
      classes.add(new TrafficGap(Math.max(0, excess[c]), cheapestCost[c], List.of()));
      allExcess += Math.max(0, excess[c]);
      allCost += cheapestCost[c];
    }
    return new TrafficGap(allExcess, allCost, classes);
  }

  public TrafficGap ofClass(int index) {
    return classes.isEmpty() ? this : classes.get(index);
  }

  /** Returns the largest relative gap of a class: a small class could hide in the total. */
  public double worst() {
    double worst = relative();
    for (TrafficGap gap : classes) {
      worst = Math.max(worst, gap.relative());
    }
    return worst;
  }

  /** Returns what the gap is relative to. Where routes are free of cost, that is the gap itself. */
  public double scale() {
    return cheapestCost > 0 ? cheapestCost : excess;
  }

  public double relative() {
    return excess == 0 ? 0 : excess / scale();
  }
}
