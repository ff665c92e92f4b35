package dev.bivi;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.tile.GroupLimits;
import dev.bivi.kernel.internal.tile.Layout;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.set.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The feasible set X: a product of simple sets, their coordinates one after another. Immutable. */
public final class Domain {
  final List<Part> parts;
  private final int dimension;

  /** The limits on groups, as rows. */
  final @Nullable Constraints limits;

  private Domain(List<Part> parts) {
    this(parts, null);
  }

  private Domain(List<Part> parts, @Nullable Constraints limits) {
    this.limits = limits;
    this.parts = parts;
    long total = 0;
    for (Part part : parts) {
      total += part.length();
    }
    if (total < 1 || total > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "a domain needs from 1 to about 2 billion coordinates, but has " + total);
    }
    dimension = (int) total;
  }

  /**
   * Returns a product of unit simplices.
   *
   * @param blocks one simplex a block
   * @return the set
   */
  public static Domain simplices(Blocks blocks) {
    return new Domain(List.of(new Part.Simplices(blocks, null)));
  }

  /**
   * Returns a product of simplices with masses of their own.
   *
   * @param blocks one simplex a block
   * @param masses the positive sum of each block
   * @return the set
   */
  public static Domain simplices(Blocks blocks, double[] masses) {
    return new Domain(List.of(new Part.Simplices(blocks, checkedCopy(masses, blocks))));
  }

  /**
   * Returns a product of simplices with bounds on each coordinate.
   *
   * @param blocks one simplex a block
   * @param masses the sum of each block, of any sign
   * @param lower each coordinate's lower bound, which is finite and may be negative
   * @param upper each coordinate's upper bound, which may be +∞
   * @return the set
   * @throws IllegalArgumentException if the bounds leave a block no point
   */
  public static Domain simplices(Blocks blocks, double[] masses, double[] lower, double[] upper) {
    Require.length("the list of lower bounds", lower.length, blocks.length());
    Require.length("the list of upper bounds", upper.length, blocks.length());
    Require.length("the list of masses", masses.length, blocks.count());
    double[] mass = Require.finiteCopy("masses", masses);
    return new Domain(
        List.of(Part.BoundedSimplices.of(blocks, mass, lower.clone(), upper.clone())));
  }

  private static double[] checkedCopy(double[] masses, Blocks blocks) {
    Require.length("the list of masses", masses.length, blocks.count());
    double[] copy = masses.clone();
    for (double mass : copy) {
      Require.positive("the mass of a simplex", mass);
    }
    return copy;
  }

  /**
   * Returns one simplex.
   *
   * @param size the number of coordinates
   * @param mass their positive sum
   * @return the set
   */
  public static Domain simplex(int size, double mass) {
    Require.positive("the size of a simplex", size);
    return simplices(Blocks.uniform(1, size), new double[] {mass});
  }

  /**
   * Returns the points with no negative coordinate.
   *
   * @param size the number of coordinates
   * @return the set
   */
  public static Domain orthant(int size) {
    return above(0, size);
  }

  /**
   * Returns all points.
   *
   * @param size the number of coordinates
   * @return the set
   */
  public static Domain free(int size) {
    return above(Double.NEGATIVE_INFINITY, size);
  }

  private static Domain above(double bound, int size) {
    Require.positive("the size of a set", size);
    double[] lower = new double[size];
    double[] upper = new double[size];
    Arrays.fill(lower, bound);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new Domain(List.of(new Part.Box(lower, upper)));
  }

  /**
   * Returns a box.
   *
   * @param lower the lower bounds, which may be −∞
   * @param upper the upper bounds, which may be +∞
   * @return the set
   */
  public static Domain box(double[] lower, double[] upper) {
    Require.length("the list of upper bounds", upper.length, lower.length);
    Require.ordered(lower, upper);
    return new Domain(List.of(new Part.Box(lower.clone(), upper.clone())));
  }

  /**
   * Returns a product of sets.
   *
   * @param factors the sets, in the order of their coordinates
   * @return the set
   */
  public static Domain product(Domain... factors) {
    List<Part> parts = new ArrayList<>();
    for (Domain factor : factors) {
      parts.addAll(factor.parts);
    }
    Domain product = new Domain(Part.joinNeighbours(parts));
    Constraints all = null;
    int at = 0;
    for (Domain factor : factors) {
      if (factor.limits != null) {
        Constraints moved = factor.limits.shifted(at, product.dimension);
        all = all == null ? moved : all.and(moved);
      }
      at += factor.dimension;
    }
    return new Domain(product.parts, all);
  }

  /**
   * Limits the sums of groups within these simplices, in place of any earlier limits. The steps
   * keep them exactly, at little cost.
   *
   * <p>In all else they are the first {@linkplain Problem#subjectTo constraints} of a problem, one
   * for each group and in the order of a product's factors. So each has a price in the result, and
   * the operator must be defined and monotone without them.
   *
   * @param groups the coordinates of each group, all in one simplex. Any two groups are disjoint,
   *     or one holds the other
   * @param min the least sum of each group, which may be −∞
   * @param max the greatest, which may be +∞
   * @return the smaller set
   * @throws IllegalArgumentException naming the group or simplex, if the groups break those rules
   *     or admit no point; or if this set is a box or a product of unlike sets
   */
  public Domain withGroupLimits(int[][] groups, double[] min, double[] max) {
    Layout layout;
    if (parts.size() == 1 && parts.get(0) instanceof Part.Simplices plain) {
      layout = new Layout(plain.blocks(), 0, plain.mass(), null, null);
    } else if (parts.size() == 1 && parts.get(0) instanceof Part.BoundedSimplices bounded) {
      layout = new Layout(bounded.blocks(), 0, bounded.mass(), bounded.lower(), bounded.upper());
    } else {
      throw new IllegalArgumentException(
          "only simplices take limits on groups; give each factor its own before the product");
    }
    GroupLimits.add(layout, groups, min, max);
    return new Domain(
        parts, groups.length == 0 ? null : Constraints.onSums(groups, min, max, dimension));
  }

  /** {@return the number of coordinates} */
  public int dimension() {
    return dimension;
  }
}
