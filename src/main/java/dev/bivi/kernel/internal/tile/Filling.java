package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Exp;

/**
 * The fast way to a {@link BoundedBlock}'s point, by Bitran and Hax, "Disaggregation and resource
 * allocation using convex knapsack problems with bounded variables", 1981. The open entries take
 * the mass that is left, and the side that breaks its bounds more is pegged. The result is checked,
 * so special values and lost digits only make it fail.
 */
final class Filling {
  /** About as many rounds as {@link Pegging} costs. */
  private static final int MOST_ROUNDS = 24;

  private static final int MOST_CORRECTIONS = 2;

  /** A top weight beyond so many masses has cost the open ones digits of their exponents. */
  private static final double MOST_SCALE = 1e3;

  /** Stands for an infinite bound in the search. */
  private static final double FAR = 1e300;

  private final BoundedBlock block;

  /** Under KL, each entry's weight beside that of the top one. */
  private final double[] weights;

  private int top;

  // The open entries: their weights or values, and their bounds.
  private final double[] values;
  private final double[] floors;
  private final double[] ceilings;
  private int count;

  /** The sum of the open values, and the mass that is left for them. */
  private double total;

  private double rest;

  /** Borrows three arrays as long as the largest block. */
  Filling(BoundedBlock block, double[] values, double[] floors, double[] ceilings) {
    this.block = block;
    this.values = values;
    this.floors = floors;
    this.ceilings = ceilings;
    weights = new double[values.length];
  }

  /** Takes the KL weights of a whole block, for all solves on it. */
  void weigh(Dispatch on, int size) {
    top = 0;
    for (int i = 1; i < size; i++) {
      if (rise(i) > 0) {
        top = i;
      }
    }
    for (int i = 0; i < size; i++) {
      double rise = rise(i);
      boolean absent =
          block.decay * block.bases[i] == Double.NEGATIVE_INFINITY
              && Double.isInfinite(block.bases[i])
              && Double.isFinite(block.slopes[i]);
      weights[i] = Double.isFinite(rise) || absent ? rise : Double.NaN;
    }
    Exp.apply(on, weights, weights, 0, size);
  }

  private double rise(int i) {
    return block.decay * (block.bases[i] - block.bases[top])
        + block.rate * (block.slopes[i] - block.slopes[top]);
  }

  /** Writes the members' point, and returns whether it has their mass. */
  boolean solve() {
    boolean kl = block.kl;
    gather(kl ? weights : block.slopes);
    double slight = Bounds.ROUNDING / 4 * Math.abs(block.mass);
    double origin = 0;
    double move = 0;
    double slope = 1;
    for (int round = 0; count > 0; round++) {
      origin = kl ? 0 : values[0];
      slope = kl ? total : count;
      move = kl ? rest / total : (rest - total) / count;
      double over = 0;
      double under = 0;
      for (int k = 0; k < count; k++) {
        double x = kl ? values[k] * move : values[k] + move;
        // Twice the positive parts, as Math.max is slow on x86.
        over += (x - ceilings[k]) + Math.abs(x - ceilings[k]);
        under += (floors[k] - x) + Math.abs(floors[k] - x);
      }
      if (!Double.isFinite(over + under) || round == MOST_ROUNDS) {
        return false;
      }
      if (over + under <= slight) {
        break;
      }
      peg(kl, move, over > under);
    }
    if (kl && !(move > 0 && move <= MOST_SCALE * block.mass)) {
      return false;
    }
    return place(kl, origin, move + origin, slope);
  }

  private void gather(double[] entries) {
    int open = 0;
    double sum = 0;
    double left = block.mass;
    for (int k = 0; k < block.size; k++) {
      int i = block.member(k);
      double floor = block.lower[block.first + i];
      double ceiling = block.upper[block.first + i];
      if (floor == ceiling) {
        left -= floor;
      } else {
        values[open] = entries[i];
        floors[open] = floor < -FAR ? -FAR : floor;
        ceilings[open++] = ceiling > FAR ? FAR : ceiling;
        sum += entries[i];
      }
    }
    count = open;
    total = sum;
    rest = left;
  }

  /** No branch depends on an entry, as about half of them go. */
  private void peg(boolean kl, double move, boolean above) {
    double[] bounds = above ? ceilings : floors;
    double sign = above ? 1 : -1;
    int kept = 0;
    double sum = 0;
    double left = rest;
    for (int k = 0; k < count; k++) {
      double value = values[k];
      double bound = bounds[k];
      double beyond = sign * ((kl ? value * move : value + move) - bound);
      long stays = Double.doubleToRawLongBits(beyond + 0.0) >> 63;
      values[kept] = value;
      floors[kept] = floors[k];
      ceilings[kept] = ceilings[k];
      kept -= (int) stays;
      sum += Double.longBitsToDouble(Double.doubleToRawLongBits(value) & stays);
      left -= Double.longBitsToDouble(Double.doubleToRawLongBits(bound) & ~stays);
    }
    count = kept;
    total = sum;
    rest = left;
  }

  /** Values count from that of an open entry, so that huge ones cost no accuracy. */
  private boolean place(boolean kl, double origin, double firstMove, double slope) {
    double[] entries = kl ? weights : block.slopes;
    double move = firstMove;
    for (int corrections = 0; corrections <= MOST_CORRECTIONS; corrections++) {
      double sum = -block.mass;
      double error = 0;
      double terms = 0;
      for (int k = 0; k < block.size; k++) {
        int i = block.member(k);
        double free = kl ? entries[i] * move : entries[i] - origin + move;
        double floor = block.lower[block.first + i];
        double ceiling = block.upper[block.first + i];
        double x = free <= floor ? floor : free >= ceiling ? ceiling : free;
        block.point[i] = x;
        // Knuth's two-sum.
        double next = sum + x;
        double taken = next - sum;
        error += (sum - (next - taken)) + (x - taken);
        sum = next;
        terms += Math.abs(x);
      }
      double excess = sum + error;
      if (Math.abs(excess) <= Bounds.ROUNDING / 4 * terms) {
        block.anchor = top;
        block.atAnchor = move;
        return true;
      }
      move -= excess / slope;
    }
    return false;
  }
}
