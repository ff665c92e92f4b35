package dev.bivi.method.kink;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.tile.CompensatedSum;
import dev.bivi.method.operator.Kink;
import dev.bivi.method.set.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts each coordinate's interval at its kinks, and gives each piece a variable: the coordinate
 * clipped to that piece. A term with a kink, like any convex function of one coordinate, is then a
 * sum of smooth terms of the pieces, and the cheapest way to a value fills them in order. A simplex
 * stays a simplex with bounds.
 *
 * <p>The solver takes its sizes from the masses, so it also shifts a simplex whose mass is not
 * clearly positive.
 */
public final class Pieces {
  /** A mass below this share of the simplex's size is shifted up to that size. */
  private static final double SLIGHT_MASS = 0.01;

  /** A piece within this share of its mass from an end is at it, but for rounding. */
  private static final double ROUNDING = 1e-15;

  /** The sets of the pieces. */
  public final List<Part> parts = new ArrayList<>();

  /** The pieces of a coordinate. */
  final int count;

  /** By piece and coordinate, the piece's variable. Each simplex lists its first pieces first. */
  final int[][] places;

  // By variable: its coordinate, the ends of its piece, and what it is shifted by.
  final int[] sources;
  final double[] lows;
  final double[] highs;
  final double[] shifts;

  /** Each coordinate is the sum of its variables less this. */
  final double[] offsets;

  /** Σ m ln m over the new masses, less that over the old. */
  double massTerm;

  // The range of the entropy on the old simplices and on the new, with no simplex below 2 shares.
  double rangeBefore;
  double rangeAfter;

  private final List<Kink> kinks;
  private final double[] nearness;

  private Pieces(List<Part> stated, List<Kink> kinks) {
    this.kinks = kinks;
    int dimension = stated.stream().mapToInt(Part::length).sum();
    count = 1 + kinks.size();
    places = new int[count][dimension];
    sources = new int[Math.multiplyExact(count, dimension)];
    lows = new double[sources.length];
    highs = new double[sources.length];
    shifts = new double[sources.length];
    offsets = new double[dimension];
    nearness = new double[dimension];
    int from = 0;
    for (Part part : stated) {
      if (part instanceof Part.Box box) {
        for (int i = 0; i < box.length(); i++) {
          place(from + i, 0, from + i, box.lower()[i], box.upper()[i]);
        }
        parts.add(box);
      } else {
        parts.add(cut(Part.BoundedSimplices.from(part), from));
      }
      from += part.length();
    }
  }

  /** Returns null for a problem that the solver can take as it is. */
  public static @Nullable Pieces of(List<Part> stated, List<Kink> kinks) {
    if (!kinks.isEmpty()) {
      Part only = stated.get(0);
      if (stated.size() > 1
          || only instanceof Part.Box
          || Part.BoundedSimplices.from(only).mass().length != kinks.get(0).limits().length) {
        throw new IllegalArgumentException(
            "an operator with trading costs or limits needs its own domain, one simplex an account");
      }
    }
    boolean massless = stated.stream().anyMatch(Part::lacksMass);
    return massless || !kinks.isEmpty() ? new Pieces(stated, kinks) : null;
  }

  private Part cut(Part.BoundedSimplices simplices, int from) {
    Blocks blocks = simplices.blocks();
    int[] sizes = new int[blocks.count()];
    double[] masses = new double[sizes.length];
    double[] ends = new double[count + 1];
    for (int b = 0; b < sizes.length; b++) {
      int start = from + blocks.start(b);
      int size = blocks.size(b);
      for (int k = 0; k < size; k++) {
        findEnds(
            start + k,
            b,
            simplices.lower()[start - from + k],
            simplices.upper()[start - from + k],
            ends);
        for (int piece = 0; piece < count; piece++) {
          place(start + k, piece, count * start + piece * size + k, ends[piece], ends[piece + 1]);
        }
      }
      sizes[b] = count * size;
      masses[b] = settleMass(start, size, simplices.mass()[b]);
    }
    double[] lower = new double[count * blocks.length()];
    double[] upper = new double[lower.length];
    Arrays.setAll(lower, j -> lows[count * from + j] + shifts[count * from + j]);
    Arrays.setAll(upper, j -> highs[count * from + j] + shifts[count * from + j]);
    return Part.BoundedSimplices.of(Blocks.ofSizes(sizes), masses, lower, upper);
  }

  /** A kink that plays no part leaves a piece of no length. */
  private void findEnds(int i, int block, double lower, double upper, double[] ends) {
    ends[0] = lower;
    ends[count] = upper;
    for (int k = 0; k < kinks.size(); k++) {
      Kink kink = kinks.get(k);
      boolean counts = kink.costs()[i] > 0 || Double.isFinite(kink.limits()[block]);
      ends[k + 1] = counts ? Math.max(lower, Math.min(kink.at()[i], upper)) : lower;
    }
    Arrays.sort(ends);
  }

  private void place(int coordinate, int piece, int variable, double low, double high) {
    places[piece][coordinate] = variable;
    sources[variable] = coordinate;
    lows[variable] = low;
    highs[variable] = high;
    offsets[coordinate] += piece > 0 ? low : 0;
  }

  /** Returns the mass of a simplex's pieces, which it shifts if that is slight. */
  private double settleMass(int start, int size, double stated) {
    CompensatedSum mass = new CompensatedSum();
    mass.add(stated);
    double depth = 0;
    for (int j = count * start; j < count * (start + size); j++) {
      mass.add(j < count * start + size ? 0 : lows[j]);
      depth += Math.abs(lows[j]);
    }
    double scale = Math.max(Math.abs(mass.value()), Math.min(1, depth));
    boolean slight = mass.value() <= SLIGHT_MASS * scale;
    double settled = !slight ? mass.value() : scale > 0 ? scale : 1;
    double shift = (settled - mass.value()) / (count * size);
    for (int j = count * start; j < count * (start + size); j++) {
      shifts[j] = shift;
      offsets[sources[j]] += shift;
    }
    Arrays.fill(nearness, start, start + size, ROUNDING * settled);
    massTerm += xLogX(settled) - xLogX(stated);
    rangeBefore += (stated > 0 ? stated : settled) * StrictMath.log(Math.max(2, size));
    rangeAfter += settled * StrictMath.log(Math.max(2, count * size));
    return settled;
  }

  static double xLogX(double x) {
    return x > 0 ? x * StrictMath.log(x) : 0;
  }

  /** Returns the number of the problem's own coordinates. */
  public int dimension() {
    return offsets.length;
  }

  /** Returns a vector with an entry for each piece. */
  public double[] vector() {
    return new double[sources.length];
  }

  /** Writes the pieces of a point, and returns them. The outer ones take what is beyond a bound. */
  public double[] split(double[] x, double[] out) {
    for (int piece = 0; piece < count; piece++) {
      for (int i = 0; i < x.length; i++) {
        int j = places[piece][i];
        double raised = piece > 0 ? Math.max(x[i], lows[j]) : x[i];
        out[j] = (piece < count - 1 ? Math.min(raised, highs[j]) : raised) + shifts[j];
      }
    }
    return out;
  }

  /** Writes the point of some pieces, and returns it. A coordinate at a kink or bound is exact. */
  public double[] join(double[] pieces, double[] out) {
    for (int i = 0; i < out.length; i++) {
      // From the last piece that is not empty, take what those before it lack.
      int piece = count - 1;
      while (piece > 0 && unshifted(pieces, places[piece][i]) == lows[places[piece][i]]) {
        piece--;
      }
      out[i] = unshifted(pieces, places[piece][i]);
      while (--piece >= 0) {
        out[i] -= highs[places[piece][i]] - unshifted(pieces, places[piece][i]);
      }
      out[i] = Math.max(lows[places[0][i]], out[i]);
    }
    return out;
  }

  private double unshifted(double[] pieces, int j) {
    double value = pieces[j] - shifts[j];
    double near = nearness[sources[j]];
    return value - lows[j] <= near ? lows[j] : highs[j] - value <= near ? highs[j] : value;
  }

  /** Returns the change of a point that a change of its pieces makes. */
  public double[] joinChange(double[] change) {
    double[] sums = new double[dimension()];
    for (int j = 0; j < sources.length; j++) {
      sums[sources[j]] += change[j];
    }
    return sums;
  }

  /** Tells whether a variable's piece lies above a kink. */
  boolean isAbove(int variable, Kink kink) {
    return lows[variable] >= kink.at()[sources[variable]];
  }
}
