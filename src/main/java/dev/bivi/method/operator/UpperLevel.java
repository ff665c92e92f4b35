package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;
import java.util.Arrays;

/**
 * The upper level at work: its operator H and, where H is a gradient, its criterion f. Both ignore
 * any multipliers that follow x.
 */
public abstract class UpperLevel implements Operator {
  public final ShardedSet set;
  public final Vectors vectors;

  UpperLevel(ShardedSet set) {
    this.set = set;
    vectors = new Vectors(set);
  }

  public static UpperLevel of(Criterion criterion, ShardedSet set) {
    if (criterion instanceof Criterion.Entropy) {
      return new EntropyLevel(set);
    }
    if (criterion instanceof Criterion.Quadratic quadratic) {
      return new QuadraticLevel(set, quadratic);
    }
    if (criterion instanceof Criterion.General general) {
      return new GeneralLevel(set, general);
    }
    return new GeneralLevel(set, new Criterion.General(UpperLevel::zero, null, 0));
  }

  private static void zero(double[] x, double[] out) {
    Arrays.fill(out, 0);
  }

  public abstract boolean hasValue();

  /** Returns f(x), or NaN where there is no f. */
  public abstract double value(double[] x, double[] work);

  /** Returns the modulus of strong convexity of f that is known. */
  public abstract double modulus();

  /** Tells whether H is affine, once any ln x is taken out. */
  public boolean isAffineBesideEntropy() {
    return true;
  }

  /** Does the part of H(x) that cannot be split into shards. {@link #finish} does the rest. */
  public void prepare(double[] x, double[] g) {}

  /** Turns what {@link #prepare} left in {@code g} into H(x), on a range. */
  public abstract void finish(Dispatch ops, int from, int to, double[] x, double[] g);

  @Override
  public final void apply(double[] x, double[] out) {
    prepare(x, out);
    finish(set.machine.ops(), 0, set.dimension, x, out);
    Arrays.fill(out, set.dimension, out.length, 0);
  }

  /** Tells whether {@link #error} is finite, so that it proves something. */
  public boolean isCertifiable() {
    return set.confined || modulus() > 0;
  }

  /** Tells whether {@link #error} shrinks as the square of the distance to the stage's solution. */
  public boolean isStronglyConvex() {
    return modulus() > 0;
  }

  /**
   * Returns the maximum over z in X of f(y) − f(z) + ⟨F(y), y − z⟩ / η, or a bound from above. As F
   * is monotone, that is at least f(y) − f*. Without an f it is the gap of F/η + H.
   */
  public double error(double[] y, double[] fx, double inverseEta, double[] g, double[] work) {
    apply(y, g);
    vectors.add(g, inverseEta, fx, g);
    double modulus = modulus();
    if (modulus == 0) {
      return vectors.gap(y, g);
    }
    vectors.add(y, -1 / modulus, g, work);
    vectors.project(work, work);
    for (Region region : set.regions) {
      if (region instanceof BoundedRegion bounded) {
        priceMasses(bounded, y, g, work);
      }
    }
    vectors.add(y, -1, work, work);
    double error = vectors.dot(g, work) - modulus / 2 * vectors.dot(work, work);
    // A tiny modulus sends the projected point far out, where rounding can spoil it.
    return set.bounded && !(error >= 0) ? vectors.gap(y, g) : error;
  }

  /**
   * Takes the price of each mass out of g, and makes z the best point between the bounds alone.
   * That errs upward, where a huge force times the projection's rounding could err either way.
   */
  private void priceMasses(BoundedRegion region, double[] y, double[] g, double[] z) {
    double modulus = modulus();
    for (int group = 0; group < region.groups(); group++) {
      int first = region.start(group);
      int end = region.start(group + 1);
      for (int i = first; i < end; i++) {
        z[i] = g[i] + modulus * (z[i] - y[i]);
      }
      double price = region.price(group, z);
      for (int i = first; i < end; i++) {
        g[i] -= price;
        z[i] = region.clamp(i, y[i] - g[i] / modulus);
      }
    }
  }
}
