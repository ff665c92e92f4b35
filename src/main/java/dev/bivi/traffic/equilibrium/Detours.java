package dev.bivi.traffic.equilibrium;

import dev.bivi.method.runtime.Workers;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.Numbering;
import dev.bivi.traffic.network.PathSums;

/**
 * The distinct detours of all origins, each a simplex of its two legs' flows. They are told apart
 * by 64-bit keys. A clash would misguide one round and no more, as each tree moves its own flow and
 * is then measured.
 */
final class Detours {
  final int count;

  /** The flow that may leave each leg. */
  final double[] flows;

  final double[] masses;
  final double[] surcharges;
  final PathSums legs;

  private final TreeDetours[] origins;

  /** For each origin's detours, their first leg here. The other differs in the last bit. */
  private final int[][] firstLegs;

  /** Scratch for the links of a leg. */
  private final int[] listed;

  /** The numbering and the builder are scratch. */
  Detours(
      TreeDetours[] origins,
      Graph graph,
      Numbering numbering,
      PathSums.Builder builder,
      Workers workers) {
    this.origins = origins;
    listed = new int[graph.nodes];
    firstLegs = new int[origins.length][];
    numbering.clear();
    for (int o = 0; o < origins.length; o++) {
      firstLegs[o] = number(origins[o], numbering);
    }
    count = numbering.count();
    flows = new double[2 * count];
    surcharges = new double[2 * count];
    builder.clear();
    for (int o = 0; o < origins.length; o++) {
      gather(origins[o], firstLegs[o], builder);
    }
    legs = builder.build(workers);
    masses = new double[count];
    for (int detour = 0; detour < count; detour++) {
      masses[detour] = flows[2 * detour] + flows[2 * detour + 1];
    }
  }

  private static int[] number(TreeDetours own, Numbering numbering) {
    int[] numbers = new int[own.count];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = 2 * numbering.numberOf(Math.abs(own.keys[k])) + (own.keys[k] < 0 ? 1 : 0);
    }
    return numbers;
  }

  private void gather(TreeDetours own, int[] numbers, PathSums.Builder builder) {
    for (int k = 0; k < numbers.length; k++) {
      flows[numbers[k]] += own.rooms[2 * k];
      flows[numbers[k] ^ 1] += own.rooms[2 * k + 1];
      while (builder.paths() <= (numbers[k] | 1)) {
        addLeg(own, 2 * k + (builder.paths() == numbers[k] ? 0 : 1), builder);
      }
    }
  }

  private void addLeg(TreeDetours own, int leg, PathSums.Builder builder) {
    int length = own.listLinks(leg, listed);
    double[] surcharge = own.tree.origin.vehicles().surcharge();
    for (int k = 0; surcharge != null && k < length; k++) {
      surcharges[builder.paths()] += surcharge[listed[k]];
    }
    builder.add(listed, length);
  }

  /** Gives the legs new flows. Every origin leaves a leg by the same share of its room. */
  void moveTo(double[] moved) {
    double[] leaving = new double[flows.length];
    for (int leg = 0; leg < flows.length; leg++) {
      leaving[leg] = moved[leg] < flows[leg] ? (flows[leg] - moved[leg]) / flows[leg] : 0;
    }
    for (int o = 0; o < origins.length; o++) {
      move(origins[o], firstLegs[o], leaving);
    }
  }

  private static void move(TreeDetours own, int[] numbers, double[] leaving) {
    for (int k = 0; k < numbers.length; k++) {
      double moved =
          leaving[numbers[k]] * own.rooms[2 * k] - leaving[numbers[k] ^ 1] * own.rooms[2 * k + 1];
      own.addFlow(2 * k, -moved);
      own.addFlow(2 * k + 1, moved);
    }
  }
}
