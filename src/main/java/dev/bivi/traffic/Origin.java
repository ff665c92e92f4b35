package dev.bivi.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A zone that a class's trips start at, with its pairs in the order of their destinations. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Origin(VehicleClass vehicles, int node, Pair[] pairs) {
  /** Returns the origins in the order of their nodes, with no paths yet. */
  static Origin[] allOf(VehicleClass vehicles, Graph graph) {
    Demand demand = vehicles.demand();
    int count = demand.trips.length;
    int[] from = new int[count];
    int[] to = new int[count];
    int[] order = new int[count];
    boolean sorted = true;
    for (int k = 0; k < count; k++) {
      from[k] = zone(vehicles, k, demand.origins[k], graph);
      to[k] = zone(vehicles, k, demand.destinations[k], graph);
      order[k] = k;
      sorted &= k == 0 || from[k] > from[k - 1] || (from[k] == from[k - 1] && to[k] >= to[k - 1]);
    }
    if (!sorted) {
      order = sortedBy(from, sortedBy(to, order, graph.nodes), graph.nodes);
    }
    List<Origin> origins = new ArrayList<>();
    for (int first = 0, end; first < count; first = end) {
      end = first;
      while (end < count && from[order[end]] == from[order[first]]) {
        end++;
      }
      origins.add(new Origin(vehicles, from[order[first]], pairs(demand, to, order, first, end)));
    }
    return origins.toArray(new Origin[0]);
  }

  private static int zone(VehicleClass vehicles, int entry, int number, Graph graph) {
    int node = graph.node(number);
    if (node < 0) {
      throw new IllegalArgumentException(
          "the network has no node "
              + number
              + ", so the trips"
              + vehicles.label()
              + " from zone "
              + vehicles.demand().origins[entry]
              + " to zone "
              + vehicles.demand().destinations[entry]
              + " have no route");
    }
    return node;
  }

  private static int[] sortedBy(int[] keys, int[] order, int limit) {
    int[] next = new int[limit + 1];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 0; key < limit; key++) {
      next[key + 1] += next[key];
    }
    int[] sorted = new int[order.length];
    for (int entry : order) {
      sorted[next[keys[entry]]++] = entry;
    }
    return sorted;
  }

  private static Pair[] pairs(Demand demand, int[] to, int[] order, int first, int end) {
    Pair[] pairs = new Pair[end - first];
    int count = 0;
    for (int k = first; k < end; k++) {
      int entry = order[k];
      double cars = demand.trips[entry] * demand.carEquivalent();
      if (count > 0 && pairs[count - 1].destination == to[entry]) {
        pairs[count - 1].demand += cars;
      } else {
        pairs[count++] = new Pair(to[entry], cars);
      }
    }
    return count == pairs.length ? pairs : Arrays.copyOf(pairs, count);
  }

  /** Returns the pair that ends at a node, if it has demand. */
  @Nullable Pair pairTo(int to) {
    int p = Arrays.binarySearch(pairs, new Pair(to, 0), (a, b) -> a.destination - b.destination);
    return p < 0 ? null : pairs[p];
  }

  IllegalArgumentException noRoute(Pair pair, Graph graph) {
    Set<Integer> excluded = vehicles.demand().excludedLinkTypes();
    return new IllegalArgumentException(
        "there is no route for the "
            + pair.demand / vehicles.cars()
            + " trips"
            + vehicles.label()
            + " from zone "
            + graph.number(node)
            + " to zone "
            + graph.number(pair.destination)
            + (graph.firstThrough > 0 ? " that passes through no other centroid" : "")
            + (excluded.isEmpty() ? "" : " without the link types " + excluded));
  }
}
