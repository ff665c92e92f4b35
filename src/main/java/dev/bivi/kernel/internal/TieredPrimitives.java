package dev.bivi.kernel.internal;

import org.jspecify.annotations.Nullable;

/**
 * Sends each loop to its scalar twin until {@link WarmUp} has had its SIMD form compiled. The bits
 * are the same, so the change can come at any moment.
 */
final class TieredPrimitives implements Primitives {
  private final Exponentials exponentials = new TieredExponentials();
  private final Reductions reductions = new TieredReductions();
  private final DenseRows denseRows = new TieredDenseRows();
  private final BlockLoops blockLoops = new TieredBlockLoops();
  private final Thresholds thresholds = new TieredThresholds();
  private final Powers powers = new TieredPowers();

  /** The SIMD back end once this instance has used it, and the scalar one before. */
  private volatile Primitives reached = Backends.scalar();

  TieredPrimitives() {
    WarmUp.prepare();
  }

  @SuppressWarnings("ReferenceEquality")
  private Primitives pick(Loop loop, long elements) {
    Primitives simd = loop.compiled;
    if (simd == null) {
      loop.missed(elements);
      return Backends.scalar();
    }
    if (reached != simd) {
      reached = simd;
    }
    return simd;
  }

  @Override
  public String name() {
    return reached.name();
  }

  @Override
  public int lanes() {
    return reached.lanes();
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    pick(Loop.COMBINE, to - from).combine(a, x, b, y, out, from, to);
  }

  @Override
  public void inertia(double[] x, double[] previous, double alpha, double[] out, int from, int to) {
    pick(Loop.INERTIA, to - from).inertia(x, previous, alpha, out, from, to);
  }

  @Override
  public void descend(
      double keep,
      double[] base,
      double step,
      double[] rate,
      double[] g,
      double[] out,
      int from,
      int to) {
    pick(Loop.DESCEND, to - from).descend(keep, base, step, rate, g, out, from, to);
  }

  @Override
  public void multiply(double[] x, double[] y, double[] out, int from, int to) {
    pick(Loop.MULTIPLY, to - from).multiply(x, y, out, from, to);
  }

  @Override
  public void clamp(double[] v, double[] lower, double[] upper, double[] out, int from, int to) {
    pick(Loop.CLAMP, to - from).clamp(v, lower, upper, out, from, to);
  }

  @Override
  public void atLeast(double[] v, double floor, double[] out, int from, int to) {
    pick(Loop.AT_LEAST, to - from).atLeast(v, floor, out, from, to);
  }

  @Override
  public Exponentials exponentials() {
    return exponentials;
  }

  @Override
  public Reductions reductions() {
    return reductions;
  }

  @Override
  public DenseRows denseRows() {
    return denseRows;
  }

  @Override
  public BlockLoops blockLoops() {
    return blockLoops;
  }

  @Override
  public Thresholds thresholds() {
    return thresholds;
  }

  @Override
  public Powers powers() {
    return powers;
  }

  private final class TieredExponentials extends Exponentials {
    @Override
    public void exp(
        double[] x,
        int at,
        double rate,
        int bias,
        double factor,
        double @Nullable [] weights,
        int weightsAt,
        double[] out,
        int outAt,
        int count) {
      pick(Loop.EXP, count)
          .exponentials()
          .exp(x, at, rate, bias, factor, weights, weightsAt, out, outAt, count);
    }

    @Override
    public void log(double[] x, double[] out, int from, int to) {
      pick(Loop.LOG, to - from).exponentials().log(x, out, from, to);
    }
  }

  private final class TieredReductions extends Reductions {
    @Override
    protected double sumRows(double total, double[] x, int from, int to) {
      return pick(Loop.SUM, to - from).reductions().sumRows(total, x, from, to);
    }

    @Override
    protected double dotRows(double total, double[] x, double[] y, int from, int to) {
      return pick(Loop.DOT, to - from).reductions().dotRows(total, x, y, from, to);
    }

    @Override
    protected double differenceRows(
        double total, double[] a, double[] b, double[] c, double[] d, int from, int to) {
      return pick(Loop.DIFFERENCE_DOT, to - from)
          .reductions()
          .differenceRows(total, a, b, c, d, from, to);
    }

    @Override
    protected double weightedRows(
        double total,
        double[] w,
        double[] a,
        double[] b,
        double[] c,
        double[] d,
        int from,
        int to) {
      return pick(Loop.WEIGHTED_DOT, to - from)
          .reductions()
          .weightedRows(total, w, a, b, c, d, from, to);
    }

    @Override
    protected double entropyRows(
        double total, double[] w, double[] a, double[] b, int from, int to) {
      return pick(Loop.ENTROPY_DISTANCE, to - from)
          .reductions()
          .entropyRows(total, w, a, b, from, to);
    }

    @Override
    public double largest(double sign, double[] x, int from, int to) {
      return pick(Loop.LARGEST, to - from).reductions().largest(sign, x, from, to);
    }
  }

  private final class TieredDenseRows extends DenseRows {
    @Override
    void accumulate(
        double[][] rows,
        int[] indices,
        double[] weights,
        int count,
        int from,
        int to,
        double[] out,
        int outAt) {
      pick(Loop.DENSE_ROWS, (long) count * (to - from))
          .denseRows()
          .accumulate(rows, indices, weights, count, from, to, out, outAt);
    }
  }

  private final class TieredBlockLoops extends BlockLoops {
    @Override
    public boolean invert(
        double[] mass, int massAt, double[] sums, double[] out, int from, int to) {
      return pick(Loop.INVERT, to - from).blockLoops().invert(mass, massAt, sums, out, from, to);
    }

    @Override
    public boolean normalizePacked(double[] x, int length, int size, double[] out, int outAt) {
      return pick(Loop.NORMALIZE_PACKED, length)
          .blockLoops()
          .normalizePacked(x, length, size, out, outAt);
    }

    @Override
    public boolean normalizeShort(double[] x, int length, int size, double[] out, int outAt) {
      return pick(Loop.NORMALIZE_SHORT, length)
          .blockLoops()
          .normalizeShort(x, length, size, out, outAt);
    }

    @Override
    public void scale(
        double[] x, int[] starts, int count, double[] factors, double[] out, int outAt) {
      pick(Loop.SCALE, starts[count]).blockLoops().scale(x, starts, count, factors, out, outAt);
    }

    @Override
    public void lower(
        double[] x,
        int[] starts,
        int count,
        double[] coarse,
        double[] fine,
        double floor,
        double[] out,
        int outAt) {
      pick(Loop.LOWER, starts[count])
          .blockLoops()
          .lower(x, starts, count, coarse, fine, floor, out, outAt);
    }

    @Override
    public void lowerRange(
        double[] x,
        int from,
        int to,
        double coarse,
        double fine,
        double floor,
        double[] out,
        int outAt) {
      pick(Loop.LOWER_RANGE, to - from)
          .blockLoops()
          .lowerRange(x, from, to, coarse, fine, floor, out, outAt);
    }
  }

  private final class TieredThresholds extends Thresholds {
    @Override
    public int leastWidth() {
      Primitives simd = Loop.SORT_COLUMNS.compiled;
      return simd == null ? 1 : simd.lanes();
    }

    @Override
    void sortColumns(double[] panel, int at, int rows, int width) {
      forPanel(Loop.SORT_COLUMNS, rows, width).sortColumns(panel, at, rows, width);
    }

    @Override
    public void ofSortedColumns(double[] panel, int rows, int width, double[] masses) {
      forPanel(Loop.SORTED_THRESHOLDS, rows, width).ofSortedColumns(panel, rows, width, masses);
    }

    @Override
    public boolean projectPacked(
        double[] x, int at, int length, int size, double[] out, int outAt) {
      return pick(Loop.PROJECT_PACKED, length)
          .thresholds()
          .projectPacked(x, at, length, size, out, outAt);
    }

    @Override
    public void ofBlocks(double[] x, int count, int size, Batch batch) {
      pick(Loop.BATCH_THRESHOLDS, (long) count * size).thresholds().ofBlocks(x, count, size, batch);
    }

    /** A panel that was laid out before the warm-up ended may be too narrow for SIMD. */
    private Thresholds forPanel(Loop loop, int rows, int width) {
      Thresholds chosen = pick(loop, (long) rows * width).thresholds();
      return width < chosen.leastWidth() ? SCALAR : chosen;
    }

    @Override
    protected int excessRows(double[] x, int from, int to, double threshold, double[] excess) {
      return pick(Loop.EXCESS, to - from).thresholds().excessRows(x, from, to, threshold, excess);
    }
  }

  private final class TieredPowers extends Powers {
    @Override
    public void wholePower(
        double[] x,
        int at,
        double[] unit,
        int power,
        double[] base,
        double[] rise,
        double[] out,
        int outAt,
        int from,
        int to) {
      pick(Loop.WHOLE_POWER, to - from)
          .powers()
          .wholePower(x, at, unit, power, base, rise, out, outAt, from, to);
    }

    @Override
    public void divide(double[] x, int at, double[] unit, double[] out, int from, int to) {
      pick(Loop.DIVIDE, to - from).powers().divide(x, at, unit, out, from, to);
    }

    @Override
    public void affine(
        double[] x, double[] base, double[] rise, double[] out, int outAt, int from, int to) {
      pick(Loop.AFFINE, to - from).powers().affine(x, base, rise, out, outAt, from, to);
    }

    @Override
    public void growth(double[] x, double[] previous, int at, double[] out, int from, int to) {
      pick(Loop.GROWTH, to - from).powers().growth(x, previous, at, out, from, to);
    }
  }
}
