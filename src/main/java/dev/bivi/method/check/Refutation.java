package dev.bivi.method.check;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import java.util.Arrays;

/**
 * Checks a claim that there is no solution: a direction d in which the variables may go for ever,
 * with ⟨F(x), d⟩ &lt; 0 at every x in X. For a matrix this is Farkas's lemma, and on an orthant it
 * reads d ≥ 0, Mᵀd ≤ 0 and qᵀd &lt; 0. Of any other operator it asks that there be none in reach.
 */
public final class Refutation {
  /** No solution is in reach beyond so many times the problem's length: few digits are left. */
  public static final double OUT_OF_REACH = 1e12;

  /** An entry of Mᵀd counts as 0 within this share of its terms. */
  private static final double ROUNDING = 1e-13;

  /** Whatever the tolerance, the rows must conflict by this share of their terms. */
  private static final double CLEAR = 1e-10;

  /** Dust in an offset, at 1e-14 of the level, is then within the default tolerance. */
  private static final double LEAST_LEVEL = 1e-6;

  /** A rough direction is tried with all entries below each of these shares of the largest at 0. */
  private static final double[] CUTS = {1e-11, 1e-7, 1e-3};

  /** How far to look along the direction, in multiples of its length. */
  private static final double[] REACHES = {1, 1e3, 1e6, 1e9, 1e12, 1e14};

  /** The direction that was checked last, and by how much the rows conflict, weighted by it. */
  public double[] direction = {};

  public double conflict;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final double[] image;
  private final double[] terms;
  private final double[] origin;
  private final double[] offsets;
  private final LinearMap.Visitor adder = this::add;

  // Of the latest least(): the squares of the entries that it left out, and the size of its terms.
  private double open;
  private double leastTerms;

  public Refutation(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    image = problem.scratch[0];
    terms = problem.scratch[1];
    origin = problem.scratch[2];
    offsets = problem.scratch[3];
  }

  /** Tries a rough direction without its dust, and without what leads to a bound. */
  public boolean holdsNear(double[] x, double[] guess, double[] d) {
    double largest = 0;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        d[i] = recedes(region, i, guess[i]) ? guess[i] : 0;
        largest = Math.max(largest, Math.abs(d[i]) * Math.sqrt(scaling.slopes[i]));
      }
    }
    for (int k = 0; k < CUTS.length && largest > 0 && Double.isFinite(largest); k++) {
      boolean changed = k == 0;
      for (int i = 0; i < d.length; i++) {
        boolean dust =
            d[i] != 0 && Math.abs(d[i]) * Math.sqrt(scaling.slopes[i]) < CUTS[k] * largest;
        d[i] = dust ? 0 : d[i];
        changed |= dust;
      }
      if (changed && holds(x, d)) {
        return true;
      }
    }
    return false;
  }

  private static boolean recedes(Region region, int i, double move) {
    return !region.isSimplex() && Double.isInfinite(region.room(i, 0, -move));
  }

  /** A lambda is evaluated on from x. Each row may be loosened by the tolerance. */
  public boolean holds(double[] x, double[] d) {
    direction = d;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        if (d[i] != 0 && !recedes(region, i, d[i])) {
          return false;
        }
      }
    }
    return problem.ownModel.isListed()
        ? holdsForMatrix()
        : !scaling.monotonicity.isBroken() && holdsFarOut(x);
  }

  private boolean holdsForMatrix() {
    Arrays.fill(image, 0);
    Arrays.fill(terms, 0);
    Arrays.fill(origin, 0);
    problem.lower.model.list(adder, null);
    problem.lower.apply(origin, offsets);
    double size = 0;
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        image[i] = Math.abs(image[i]) > ROUNDING * terms[i] ? -image[i] : 0;
        double length = region.isSimplex() ? 0 : region.clamp(i, 0);
        double floor = LEAST_LEVEL * scaling.level * Math.sqrt(scaling.slopes[i]);
        size +=
            Math.abs(direction[i]) * (Math.abs(offsets[i]) + floor) + terms[i] * Math.abs(length);
      }
    }
    conflict = least(image) - problem.vectors.dot(direction, offsets);
    return open == 0
        && conflict > Math.max(CLEAR, problem.settings.tolerance) * (size + leastTerms);
  }

  private void add(int row, int column, double entry) {
    image[column] += direction[row] * entry;
    terms[column] += Math.abs(direction[row] * entry);
  }

  /**
   * If F is monotone, each solution x has ⟨F(z), z − x⟩ ≥ 0 at every z in X (Minty). A z far along
   * the direction can so rule out a ball.
   */
  private boolean holdsFarOut(double[] x) {
    double[] z = origin;
    double unit = (scaling.length + problem.vectors.norm(x)) / problem.vectors.norm(direction);
    for (int k = 0; k < REACHES.length && Double.isFinite(unit); k++) {
      problem.vectors.add(x, REACHES[k] * unit, direction, z);
      problem.lower.apply(z, image);
      double cut = least(image) - problem.vectors.dot(z, image);
      double terms = problem.vectors.absoluteDot(z, image) + leastTerms;
      double margin = cut - Math.max(CLEAR, problem.settings.tolerance) * terms;
      if (margin > OUT_OF_REACH * scaling.length * Math.sqrt(open)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the least ⟨g, ·⟩ on X, without the coordinates along which it has no bound. */
  private double least(double[] g) {
    double least = 0;
    open = 0;
    leastTerms = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        int i = region.start(group);
        double bound = g[i] > 0 ? region.lower(i) : region.upper(i);
        boolean unbounded = !region.isSimplex() && Double.isInfinite(bound);
        double term = region.isSimplex() ? region.least(group, g) : unbounded ? 0 : g[i] * bound;
        least += term;
        leastTerms += Math.abs(term);
        open += unbounded ? g[i] * g[i] : 0;
      }
    }
    return least;
  }
}
