package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Exp;

/**
 * The careful way to a {@link BoundedBlock}'s point, whatever its values.
 *
 * <p>Where a trial point on the path is too heavy, the entries below their lower bounds stay there,
 * and those below their upper bounds never reach them; and the reverse where it is too light. A
 * trial puts a random entry on a bound, so O(log K) of them are expected. Only differences between
 * entries are used, so huge ones cost no accuracy.
 */
final class Pegging {
  /** Whether the entries have their mass, or those without weight have kept them short of it. */
  enum Ending {
    FULL,
    SHORT,
    NOT_A_NUMBER
  }

  /** So many KL trials first give the open entries their mass, which mostly ends sooner. */
  private static final int FILLING_TRIALS = 6;

  /** The entries not yet pegged. */
  final int[] open;

  /** The bounds that may still bind; the others are infinite. */
  final double[] floors;

  final double[] ceilings;
  final double[] trial;

  private final BoundedBlock block;
  private final double[] bases;
  private final double[] slopes;
  private final double[] point;

  /** The pegged entries less the mass. */
  private final CompensatedSum pegged = new CompensatedSum();

  private final CompensatedSum sum = new CompensatedSum();
  private int count;
  private boolean kl;
  private int top;

  Pegging(BoundedBlock block, int largestBlock) {
    this.block = block;
    bases = block.bases;
    slopes = block.slopes;
    point = block.point;
    floors = new double[largestBlock];
    ceilings = new double[largestBlock];
    trial = new double[largestBlock];
    open = new int[largestBlock];
  }

  /** Writes the members' point. */
  Ending solve(Dispatch on) {
    kl = block.kl;
    boolean sound = begin();
    boolean solved = false;
    for (int round = 0; sound && kl && !solved && round < FILLING_TRIALS; round++) {
      solved = fill(on);
      if (!solved) {
        peg();
      }
    }
    for (int seed = 1; sound && !solved && tryBound(on, seed); seed = nextSeed(seed)) {
      peg();
    }
    if (sound && !solved) {
      fill(on);
    }
    for (int k = 0; k < count; k++) {
      point[open[k]] = trial[k];
    }
    double slack = 0;
    for (int k = 0; k < block.size; k++) {
      int i = block.member(k);
      point[i] = clip(point[i], block.lower[block.first + i], block.upper[block.first + i]);
      sound &= Double.isFinite(point[i]);
      slack += 2 * Bounds.ROUNDING * Math.abs(point[i]);
    }
    block.anchor = top;
    block.atAnchor = count > 0 ? point[top] : Double.NaN;
    boolean isShort = count == 0 && -pegged.value() > slack;
    return !sound ? Ending.NOT_A_NUMBER : isShort ? Ending.SHORT : Ending.FULL;
  }

  /** Pegs the entries without weight or room, and returns false if there is a NaN. */
  private boolean begin() {
    pegged.set(-block.mass);
    count = 0;
    boolean sound = !Double.isNaN(block.rate) && !Double.isNaN(block.decay);
    for (int k = 0; k < block.size; k++) {
      int i = block.member(k);
      double lower = block.lower[block.first + i];
      double upper = block.upper[block.first + i];
      sound &= !Double.isNaN(bases[i]) && !Double.isNaN(slopes[i]);
      if (tier(i) < 0 || lower == upper) {
        point[i] = lower;
        pegged.add(lower);
      } else {
        floors[i] = kl && lower == 0 ? Double.NEGATIVE_INFINITY : lower;
        ceilings[i] = upper;
        open[count++] = i;
      }
    }
    return sound && Double.isFinite(pegged.value());
  }

  /** Whether an entry stands at −∞ (−1), at +∞ (1) or between. A rate of 0 counts by its sign. */
  int tier(int i) {
    if (Double.isFinite(bases[i]) && Double.isFinite(slopes[i])) {
      return 0;
    }
    double base = Double.isFinite(bases[i]) ? 0 : block.decay < 0 ? -bases[i] : bases[i];
    double slope = Double.isFinite(slopes[i]) ? 0 : Math.copySign(1, block.rate) * slopes[i];
    return base < 0 || slope < 0 ? -1 : 1;
  }

  /** How far one entry stands above another, neither at −∞. */
  double rise(int i, int j) {
    double decay = block.decay;
    double rate = block.rate;
    double rise = decay * (bases[i] - bases[j]) + rate * (slopes[i] - slopes[j]);
    if (Double.isFinite(rise)) {
      return rise;
    }
    if (tier(i) != tier(j)) {
      return tier(i) > tier(j) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return 2 * (decay * halfGap(bases[i], bases[j]) + rate * halfGap(slopes[i], slopes[j]));
  }

  private static double halfGap(double a, double b) {
    return Double.isFinite(a) && Double.isFinite(b) ? 0.5 * a - 0.5 * b : 0;
  }

  /** Writes the point of the path where an entry has this value. */
  private void follow(Dispatch on, int anchor, double value) {
    for (int k = 0; k < count; k++) {
      trial[k] = rise(open[k], anchor);
    }
    if (kl) {
      Exp.apply(on, trial, trial, 0, count);
    }
    for (int k = 0; k < count; k++) {
      trial[k] = kl ? trial[k] * value : trial[k] + value;
    }
  }

  /** Gives the open entries the mass that is left, and returns whether they keep their bounds. */
  private boolean fill(Dispatch on) {
    top = open[0];
    for (int k = 1; k < count; k++) {
      top = rise(open[k], top) > 0 ? open[k] : top;
    }
    follow(on, top, kl ? 1 : 0);
    sum.set(kl ? 0 : pegged.value());
    for (int k = 0; k < count; k++) {
      sum.add(trial[k]);
    }
    double move = kl ? Math.max(0, -pegged.value()) / sum.value() : -sum.value() / count;
    boolean within = true;
    for (int k = 0; k < count; k++) {
      double x = kl ? trial[k] * move : trial[k] + move;
      trial[k] = x;
      // Pegging an entry for a rounding error would take all the mass of far smaller ones.
      within &= x >= floors[open[k]] * (1 - Bounds.ROUNDING);
      within &= x <= ceilings[open[k]] * (1 + Bounds.ROUNDING);
    }
    return within;
  }

  /** Puts a random entry on a bound that may still bind, and returns false if there is none. */
  private boolean tryBound(Dispatch on, int seed) {
    for (int step = 0, k = pick(seed, count); step < count; step++, k = k + 1 < count ? k + 1 : 0) {
      int i = open[k];
      boolean hasFloor = floors[i] > Double.NEGATIVE_INFINITY;
      boolean hasCeiling = ceilings[i] < Double.POSITIVE_INFINITY;
      if (hasFloor || hasCeiling) {
        boolean heads = (seed & (1 << 16)) == 0;
        double bound = hasFloor && (heads || !hasCeiling) ? floors[i] : ceilings[i];
        follow(on, i, bound);
        // Rounding or overflow must not keep the anchor off its bound: each trial settles it.
        trial[k] = bound;
        return true;
      }
    }
    return false;
  }

  /** Draws the consequences of the trial. */
  private void peg() {
    sum.set(pegged);
    for (int k = 0; k < count; k++) {
      sum.add(clip(trial[k], floors[open[k]], ceilings[open[k]]));
    }
    boolean heavy = sum.value() >= 0;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      int i = open[k];
      double x = trial[k];
      double bound = heavy ? floors[i] : ceilings[i];
      if ((heavy ? x <= bound : x >= bound) && Double.isFinite(bound)) {
        point[i] = bound;
        pegged.add(bound);
        continue;
      }
      if (heavy && x <= ceilings[i]) {
        ceilings[i] = Double.POSITIVE_INFINITY;
      } else if (!heavy && x >= floors[i]) {
        floors[i] = Double.NEGATIVE_INFINITY;
      }
      open[kept++] = i;
    }
    count = kept;
  }

  private static double clip(double x, double lower, double upper) {
    return x <= lower ? lower : x >= upper ? upper : x;
  }

  /** The linear congruential generator of Numerical Recipes. */
  static int nextSeed(int seed) {
    return seed * 1664525 + 1013904223;
  }

  /** An index below count, from the seed's high bits. */
  static int pick(int seed, int count) {
    return (int) ((Integer.toUnsignedLong(seed) * count) >>> 32);
  }
}
