package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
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

  /** Whether there is an f. */
  public final boolean hasValue;

  /** The modulus of strong convexity of f that is known. */
  public final double modulus;

  UpperLevel(ShardedSet set, boolean hasValue, double modulus) {
    this.hasValue = hasValue;
    this.modulus = modulus;
    this.set = set;
    vectors = new Vectors(set);
  }

  /** A built-in criterion is lowered by a constant. */
  public static UpperLevel of(Criterion criterion, ShardedSet set, double excess) {
    if (criterion instanceof Criterion.Entropy) {
      return new EntropyLevel(set, excess);
    }
    if (criterion instanceof Criterion.Quadratic quadratic) {
      return new QuadraticLevel(set, quadratic, excess);
    }
    if (criterion instanceof Criterion.General general) {
      return new GeneralLevel(set, general);
    }
    return new GeneralLevel(set, new Criterion.General((x, out) -> Arrays.fill(out, 0), null, 0));
  }

  /** Returns f(x), or NaN where there is no f. */
  public abstract double value(double[] x, double[] work);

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

  /** Writes H at x as a constant to push F by, which must not be huge where x is 0. */
  public void pushAt(double[] x, double[] out) {
    apply(x, out);
  }

  /** Tells whether f's excess shrinks as the square of the distance to its least point. */
  public final boolean isStronglyConvex() {
    return modulus > 0 || this instanceof EntropyLevel;
  }
}
