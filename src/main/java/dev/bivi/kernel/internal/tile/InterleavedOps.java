package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * The kernels on the columns of a row-major matrix. The KL steps and the projection of short blocks
 * work across columns; all else is transposed and given to contiguous kernels. Immutable.
 */
final class InterleavedOps implements BlockOps {
  private final Layout layout;
  private final Columns matrix;
  private final Masses masses;

  private final BlockOps[] strips;
  private final boolean bounded;

  InterleavedOps(Layout layout) {
    this.layout = layout;
    Layout[] layouts = Transposer.strips(layout);
    strips = new BlockOps[layouts.length];
    for (int strip = 0; strip < strips.length; strip++) {
      strips[strip] = BlockOps.of(layouts[strip]);
    }
    matrix = new Columns(layout.blocks().count(), layout.blocks().size(0));
    masses = new Masses(layout.masses());

    bounded = layout.lower() != null;
  }

  /** Whether a layout's elements lie otherwise than block after block. */
  static boolean isNeeded(Layout layout) {
    return layout.interleaved() && layout.blocks().count() > 1 && layout.blocks().size(0) > 1;
  }

  @Override
  public void equip(Scratch s) {
    s.columnSteps(matrix);
    strips[0].equip(s);
  }

  @Override
  public int largestBlock() {
    return strips[0].largestBlock();
  }

  @Override
  public void softmax(
      Dispatch on,
      Scratch s,
      double[] values,
      double rate,
      double @Nullable [] out,
      double @Nullable [] logSums,
      int from,
      int to) {
    if (out != null) {
      requireNonnegative();
    }
    if (bounded || !ColumnSteps.takes(rate)) {
      transposedSoftmax(on, s, values, rate, out, logSums, from, to);
      return;
    }
    for (ColumnSteps tile = start(s, out == values, from, to); tile.advance(layout); ) {
      tile.softmax(on, values, rate, out, logSums);
      while (tile.nextUnsettled()) {
        transposedSoftmax(on, s, values, rate, out, logSums, tile.from, tile.to);
      }
    }
  }

  private void transposedSoftmax(
      Dispatch on,
      Scratch s,
      double[] values,
      double rate,
      double @Nullable [] out,
      double @Nullable [] logSums,
      int from,
      int to) {
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      double[] result = out == null ? null : t.spare();
      strips[t.strip].softmax(on, s, t.read(values, 0), rate, result, logSums, t.from, t.to);
      if (out != null) {
        t.write(t.spare(), out);
      }
    }
  }

  @Override
  public void klProx(
      Dispatch on, Scratch s, double[] x, double[] g, double step, double[] out, int from, int to) {
    requireNonnegative();
    if (bounded || !ColumnSteps.takes(step)) {
      transposedProx(on, s, x, g, step, out, from, to);
      return;
    }
    for (ColumnSteps tile = start(s, out == x || out == g, from, to); tile.advance(layout); ) {
      tile.prox(on, x, g, step, out);
      while (tile.nextUnsettled()) {
        transposedProx(on, s, x, g, step, out, tile.from, tile.to);
      }
    }
  }

  private void transposedProx(
      Dispatch on, Scratch s, double[] x, double[] g, double step, double[] out, int from, int to) {
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      strips[t.strip].klProx(on, s, t.read(x, 0), t.read(g, 1), step, t.spare(), t.from, t.to);
      t.write(t.spare(), out);
    }
  }

  @Override
  public void klStep(
      Dispatch on,
      Scratch s,
      double[] logX,
      double decay,
      double[] g,
      double step,
      double[] x,
      int from,
      int to) {
    requireNonnegative();
    if (bounded) {
      transposedStep(on, s, logX, decay, g, step, x, from, to);
      return;
    }
    for (ColumnSteps tile = start(s, false, from, to); tile.advance(layout); ) {
      tile.step(on, logX, decay, g, step, x);
      while (tile.nextUnsettled()) {
        transposedStep(on, s, logX, 1, null, 1, x, tile.from, tile.to);
      }
    }
  }

  /** Without g, it only normalises. */
  private void transposedStep(
      Dispatch on,
      Scratch s,
      double[] logX,
      double decay,
      double @Nullable [] g,
      double step,
      double[] x,
      int from,
      int to) {
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      double[] logs = t.read(logX, 0);
      double[] force = g == null ? t.zeros(1) : t.read(g, 1);
      strips[t.strip].klStep(on, s, logs, decay, force, step, t.spare(), t.from, t.to);
      t.write(logs, logX);
      t.write(t.spare(), x);
    }
  }

  @Override
  public void extrapolate(
      Dispatch on,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] out,
      int from,
      int to) {
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      strips[t.strip].extrapolate(
          on, s, t.read(x, 0), t.read(previous, 1), alpha, t.spare(), t.from, t.to);
      t.write(t.spare(), out);
    }
  }

  @Override
  public void extrapolatedProx(
      Dispatch on,
      Scratch s,
      double[] x,
      double[] previous,
      double alpha,
      double[] g,
      double step,
      double[] out,
      int from,
      int to) {
    requireNonnegative();
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      double[] result = t.read(previous, 1);
      strips[t.strip].extrapolatedProx(
          on, s, t.read(x, 0), result, alpha, t.read(g, 2), step, result, t.from, t.to);
      t.write(result, out);
    }
  }

  @Override
  public void project(
      Dispatch on, Scratch s, double[] v, boolean bySort, double[] out, int from, int to) {
    if (bounded || Tile.runs(matrix.size) > Projection.sortedRuns(bySort)) {
      transposedProject(on, s, v, bySort, out, from, to);
      return;
    }
    s.projection.applyToColumns(on, s.panel, matrix, v, layout.offset(), masses, out, from, to);
    applyZeroMasses(out, from, to);
  }

  private void applyZeroMasses(double[] out, int from, int to) {
    for (int b = from; masses.hasZeros() && b < to; b++) {
      for (int j = 0; masses.isZero(b) && j < matrix.size; j++) {
        out[layout.offset() + j * matrix.count + b] *= 0;
      }
    }
  }

  private void transposedProject(
      Dispatch on, Scratch s, double[] v, boolean bySort, double[] out, int from, int to) {
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      double[] blocks = t.read(v, 0);
      strips[t.strip].project(on, s, blocks, bySort, blocks, t.from, t.to);
      t.write(blocks, out);
    }
  }

  @Override
  public void gaps(
      Dispatch on, Scratch s, double[] x, double[] g, double[] gaps, int from, int to) {
    for (Transposer t = transpose(s, from, to); t.advance(); ) {
      strips[t.strip].gaps(on, s, t.read(x, 0), t.read(g, 1), gaps, t.from, t.to);
    }
  }

  /** Lets every strip refuse a KL step under its bounds before any has written. */
  private void requireNonnegative() {
    for (int strip = 0; bounded && strip < strips.length; strip++) {
      ((BoundedOps) strips[strip]).requireNonnegative();
    }
  }

  private ColumnSteps start(Scratch s, boolean inPlace, int from, int to) {
    ColumnSteps steps = s.columnSteps(matrix);
    steps.start(masses, inPlace, from, to);
    return steps;
  }

  private Transposer transpose(Scratch s, int from, int to) {
    Transposer transposer = s.columnSteps(matrix).transposer;
    transposer.start(layout.offset(), from, to);
    return transposer;
  }
}
