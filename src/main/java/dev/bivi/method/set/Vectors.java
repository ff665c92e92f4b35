package dev.bivi.method.set;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.kernel.internal.loop.DifferenceDot;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.Inertia;
import dev.bivi.kernel.internal.tile.SimplexOps;

/** Operations on whole vectors, each one pass over the shards. */
public final class Vectors implements ShardedSet.Pass {
  private enum Kind {
    COPY,
    COMBINE,
    EXTRAPOLATE,
    DOT,
    DIFFERENCE_DOT,
    ABSOLUTE_DOT,
    PROJECT,
    GAP,
    RESIDUAL,
    RANGE,
    INTERIOR
  }

  private static final double[] UNUSED = {};

  private final ShardedSet set;
  private Kind kind = Kind.COPY;
  private double factor;
  private int draw;
  private double[] a = UNUSED;
  private double[] b = UNUSED;
  private double[] c = UNUSED;
  private double[] d = UNUSED;

  public Vectors(ShardedSet set) {
    this.set = set;
  }

  public void copy(double[] x, double[] out) {
    pass(Kind.COPY, 0, x, out, UNUSED, UNUSED);
  }

  /** out = x + weight y. */
  public void add(double[] x, double weight, double[] y, double[] out) {
    pass(Kind.COMBINE, weight, x, y, out, UNUSED);
  }

  /** out = x + weight (x − y). */
  public void extrapolate(double[] x, double weight, double[] y, double[] out) {
    pass(Kind.EXTRAPOLATE, weight, x, y, out, UNUSED);
  }

  public double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  public double dot(double[] x, double[] y) {
    return pass(Kind.DOT, 0, x, y, UNUSED, UNUSED);
  }

  /** Returns Σ |x y|, which bounds the rounding of a dot product. */
  public double absoluteDot(double[] x, double[] y) {
    return pass(Kind.ABSOLUTE_DOT, 0, x, y, UNUSED, UNUSED);
  }

  /** Returns ⟨x − y, u − v⟩. */
  public double differenceDot(double[] x, double[] y, double[] u, double[] v) {
    return pass(Kind.DIFFERENCE_DOT, 0, x, y, u, v);
  }

  public double distance(double[] x, double[] y) {
    return Math.sqrt(differenceDot(x, y, x, y));
  }

  public void project(double[] v, double[] out) {
    pass(Kind.PROJECT, 0, v, out, UNUSED, UNUSED);
  }

  /** Returns the maximum over z in X of ⟨g, x − z⟩. */
  public double gap(double[] x, double[] g) {
    return pass(Kind.GAP, 0, x, g, UNUSED, UNUSED);
  }

  /** Returns ‖x − P(x − weight g)‖. */
  public double naturalResidual(double[] x, double weight, double[] g, double[] work) {
    return Math.sqrt(pass(Kind.RESIDUAL, weight, x, g, work, UNUSED));
  }

  /** Returns the greatest less the least value of ⟨g, ·⟩ on a bounded X. */
  public double range(double[] g) {
    return pass(Kind.RANGE, 0, g, UNUSED, UNUSED, UNUSED);
  }

  /** Makes a nearly feasible point feasible: see {@link Region#restore}. */
  public void restore(double[] x) {
    for (Region region : set.regions) {
      region.restore(x);
    }
  }

  public void centre(double[] out) {
    interior(0, 0, out);
  }

  /** See {@link Region#interior}. */
  public void interior(double spread, int number, double[] out) {
    draw = number;
    pass(Kind.INTERIOR, spread, out, UNUSED, UNUSED, UNUSED);
  }

  private double pass(
      Kind what, double scalar, double[] first, double[] second, double[] third, double[] fourth) {
    kind = what;
    factor = scalar;
    a = first;
    b = second;
    c = third;
    d = fourth;
    return set.sum(this);
  }

  @Override
  public double run(int shard, Dispatch ops, SimplexOps.Scratch scratch) {
    Region region = set.regions[shard];
    int from = region.from;
    int to = region.to;
    double term = 0;
    switch (kind) {
      case COPY -> System.arraycopy(a, from, b, from, to - from);
      case COMBINE -> Combine.apply(ops, 1, a, factor, b, c, from, to);
      case EXTRAPOLATE -> Inertia.apply(ops, a, b, factor, c, from, to);
      case DOT -> term = Dot.of(ops, a, b, from, to);
      case DIFFERENCE_DOT -> term = DifferenceDot.of(ops, null, a, b, c, d, from, to);
      case ABSOLUTE_DOT -> {
        for (int i = from; i < to; i++) {
          term += Math.abs(a[i] * b[i]);
        }
      }
      case PROJECT -> region.project(ops, scratch, a, b);
      case GAP -> term = region.gap(ops, scratch, a, b);
      case RESIDUAL -> term = region.squaredResidual(ops, scratch, a, factor, b, c);
      case RANGE -> term = region.range(a);
      case INTERIOR -> region.interior(factor, draw, a);
    }
    return term;
  }
}
