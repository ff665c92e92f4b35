package dev.bivi.traffic;

import org.jspecify.annotations.Nullable;

/**
 * A class of vehicles as the solver sees it. Its flows are counted in cars.
 *
 * @param label what messages add to name it: nothing if it is the only class
 * @param surcharge what it pays on each link beyond the cost that all classes share, infinite where
 *     it may not drive; null if that is 0 everywhere
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VehicleClass(int index, String label, Demand demand, double @Nullable [] surcharge) {
  double cars() {
    return demand.carEquivalent();
  }

  boolean mayUse(int link) {
    return surcharge == null || surcharge[link] != Double.POSITIVE_INFINITY;
  }

  /** Returns its link costs, which may be the given array itself. */
  double[] costs(double[] sharedCosts) {
    if (surcharge == null) {
      return sharedCosts;
    }
    double[] costs = new double[sharedCosts.length];
    for (int link = 0; link < costs.length; link++) {
      costs[link] = Math.max(0, sharedCosts[link] + surcharge[link]);
    }
    return costs;
  }

  double surchargeOn(int[] links) {
    return surcharge == null ? 0 : Pair.cost(links, surcharge);
  }

  /** Returns the surcharge on all of its link flows. */
  double surchargeOf(double[] flows) {
    return surcharge == null ? 0 : LinkCosts.total(flows, surcharge);
  }
}
