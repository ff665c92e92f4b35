package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.util.Arrays;

/**
 * Projects one block with vectors along it. Only entries within the mass of the largest can stay
 * positive, so they are set aside, and Newton's method (Michelot, 1986) passes over them alone.
 *
 * <p>The passes round those candidates to a grid and add them as integers. The sum is then exact,
 * and so the same in any order and for any superset of the candidates. The grid's unit is at most
 * 2⁻⁴⁸ of the block's largest result and 2⁻⁵¹ of its mass, and the threshold errs by half of it.
 */
public class LongProjection extends Loop {
  /** The cells that work and places need beyond the block's size. */
  public static final int SLACK = 16;

  /** The cell of a work array in which a pass counts the support. */
  protected static final int COUNT = 0;

  /** The cell from which it holds the candidates. */
  protected static final int FIRST = 8;

  /** So many terms of up to 2⁵² fit in a long. */
  private static final int CHUNK = 1024;

  /** Candidates reach this many masses below the top, since rounding may take a trial beyond 1. */
  private static final double REACH = 1.001;

  /** Out of reach: a pass at least quarters the product of the support and the excess. */
  private static final int MOST_PASSES = 256;

  private static final Twins<LongProjection> TWINS = new Twins<>(new LongProjection(), 2500);

  /** Returns the twin to run on so many elements. */
  public static LongProjection on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /** Returns the largest entry, or NaN if there is a NaN. */
  public double top(double[] v, int from, int to) {
    double top = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      // A new record is rare, so this branch is cheaper than Math.max on every entry.
      if (!(v[i] <= top)) {
        top = Math.max(top, v[i]);
      }
    }
    return top;
  }

  /**
   * Projects v[from, to), whose largest entry is finite, into the same range of out.
   *
   * @param guess a threshold to start from, measured from the top: at least −mass, and negative
   * @param work scratch for the candidates
   * @param places scratch for their indices, which doubles hold exactly
   */
  public final void project(
      double[] v,
      int from,
      int to,
      double top,
      double mass,
      double guess,
      double[] work,
      double[] places,
      double[] out) {
    int end = filter(v, from, to, top, -REACH * mass, work, places, out);
    double trial = guess;
    double origin = 0;
    double unit = 0;
    double step = 0;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      // Doubles between origin / 2 and origin are evenly spaced, and their bits count the units.
      if (-trial > origin / 2 || -trial < origin / 32) {
        origin = 4 * Double.longBitsToDouble(Math.max(1L, exponentField(trial)) << 52);
        unit = origin * 0x1p-53;
        trial = Math.floor(trial / unit) * unit;
      }
      step = newtonStep(work, end, origin, origin + trial, mass / unit);
      // No candidate lies between two neighbours on the grid, so such a step is the last.
      if (!(step < 0 || step >= 1)) {
        break;
      }
      trial += Math.floor(step) * unit;
      step = 0;
    }
    write(work, places, end, trial, step * unit, out);
  }

  private static long exponentField(double x) {
    return Double.doubleToRawLongBits(x) << 1 >>> 53;
  }

  /** Returns (excess − mass) / support, in units of the grid. */
  private double newtonStep(double[] work, int end, double origin, double level, double mass) {
    work[COUNT] = 0;
    long high = 0;
    long low = 0;
    for (int i = FIRST; i < end; i += CHUNK) {
      low += excess(work, i, Math.min(i + CHUNK, end), origin, level);
      high += low >>> 32;
      low &= 0xffffffffL;
    }
    return (high * 0x1p32 - mass + low) / work[COUNT];
  }

  /**
   * Lists v − top in work and its index in places, at least where it is above the limit, and writes
   * 0 to out for the other entries.
   *
   * @return the end of the list, which only the same twin can read
   */
  protected int filter(
      double[] v,
      int from,
      int to,
      double top,
      double limit,
      double[] work,
      double[] places,
      double[] out) {
    int end = FIRST;
    for (int i = from; i < to; i++) {
      double candidate = v[i] - top;
      out[i] = 0;
      if (candidate > limit) {
        work[end] = candidate;
        places[end++] = i;
      }
    }
    return end;
  }

  /** Returns Σ max(origin + candidate − level, 0) in units, and counts its positive terms. */
  protected long excess(double[] work, int from, int to, double origin, double level) {
    long levelBits = Double.doubleToRawLongBits(level);
    long sum = 0;
    long count = 0;
    for (int i = from; i < to; i++) {
      // Masks by sign bits, since a branch here would be a coin toss.
      long bits = Double.doubleToRawLongBits(work[i] + origin);
      long shortfall = levelBits - bits;
      long above = (shortfall & ~bits) >> 63;
      sum -= shortfall & above;
      count -= above;
    }
    work[COUNT] += (double) count;
    return sum;
  }

  /** Writes max(candidate − coarse − fine, 0) to each candidate's place. */
  protected void write(
      double[] work, double[] places, int end, double coarse, double fine, double[] out) {
    for (int i = FIRST; i < end; i++) {
      long rise = Double.doubleToRawLongBits(work[i] - coarse - fine);
      out[(int) places[i]] = Double.longBitsToDouble(rise & ~(rise >> 63));
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int from = Rehearsal.LENGTH / 2 + r.variant();
      int to = from + (r.variant() == 0 ? 0 : 16 + r.length());
      double top = top(r.either(), from, to);
      r.keep(top + 0.0);
      if (Double.isFinite(top)) {
        double mass = 0.125 * (1 << (r.variant() % 7));
        project(r.either(), from, to, top, mass, -mass, r.out, r.scratch, r.out);
        // The twins keep different candidates.
        Arrays.fill(r.out, 0, Rehearsal.LENGTH / 2, 0);
      } else {
        filter(r.plain, 0, 0, 0, 0, r.out, r.scratch, r.out);
        excess(r.out, 0, 0, 2, 1);
        write(r.out, r.scratch, FIRST, 0, 0, r.out);
      }
    }
  }
}
