package dev.bivi.traffic;

import dev.bivi.method.runtime.Require;
import java.util.Arrays;

/** Trips between zones, where a zone is a node of the network. Immutable. */
public final class Demand {
  final int[] origins;
  final int[] destinations;
  final double[] trips;
  private final double withinZones;

  private Demand(Builder builder) {
    origins = Arrays.copyOf(builder.origins, builder.count);
    destinations = Arrays.copyOf(builder.destinations, builder.count);
    trips = Arrays.copyOf(builder.trips, builder.count);
    withinZones = builder.withinZones;
  }

  /** {@return a builder with no trips yet} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return the trips between different zones} */
  public double betweenZones() {
    double total = 0;
    for (double value : trips) {
      total += value;
    }
    return total;
  }

  /** {@return the trips that start and end in one zone, which stay off the network} */
  public double withinZones() {
    return withinZones;
  }

  /** Collects trips. */
  public static final class Builder {
    private int[] origins = new int[16];
    private int[] destinations = new int[16];
    private double[] trips = new double[16];
    private int count;
    private double withinZones;

    private Builder() {}

    /**
     * Adds trips. Those of one pair add up.
     *
     * @param origin the node they start at
     * @param destination the node they end at
     * @param amount not negative
     * @return this builder
     */
    public Builder add(int origin, int destination, double amount) {
      Require.notNegative("the number of trips", amount);
      if (origin == destination) {
        withinZones += amount;
      } else if (amount > 0) {
        if (count == trips.length) {
          origins = Arrays.copyOf(origins, 2 * count);
          destinations = Arrays.copyOf(destinations, 2 * count);
          trips = Arrays.copyOf(trips, 2 * count);
        }
        origins[count] = origin;
        destinations[count] = destination;
        trips[count++] = amount;
      }
      return this;
    }

    /** {@return the demand so far} */
    public Demand build() {
      return new Demand(this);
    }
  }
}
