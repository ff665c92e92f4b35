package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.BoundedProjection.ABOVE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.BELOW;
import static dev.bivi.kernel.internal.loop.BoundedProjection.FINE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.FREE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.LEAST;
import static dev.bivi.kernel.internal.loop.BoundedProjection.MASS;
import static dev.bivi.kernel.internal.loop.BoundedProjection.MOST;
import static dev.bivi.kernel.internal.loop.BoundedProjection.SHARE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.SPARE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.STATE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.SUM;
import static dev.bivi.kernel.internal.loop.BoundedProjection.TARGETS;
import static dev.bivi.kernel.internal.loop.BoundedProjection.TOLERANCE;
import static dev.bivi.kernel.internal.loop.BoundedProjection.TRIAL;
import static dev.bivi.kernel.internal.loop.BoundedProjection.WIDTH;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.BoundedProjection;
import dev.bivi.kernel.internal.loop.Breakpoints;
import dev.bivi.kernel.internal.loop.Sum;
import java.util.Arrays;

/**
 * Projection under bounds, with the bounds laid out for {@link BoundedProjection}. A group is up to
 * eight short neighbours, one in each column, or one long block in all columns. A block that misses
 * its mass after Newton's passes, as one with an infinity does, goes to {@link BoundedBlock}.
 * Immutable.
 */
final class BoundedPanels {
  /** The most groups that take their passes by turns, so that their divisions overlap. */
  static final int BATCH_GROUPS = 32;

  private static final int LARGEST_SHORT = Tile.CAPACITY / WIDTH;

  /** About as many passes as pegging costs. */
  private static final int MOST_PASSES = 48;

  /** Lower bounds further below 0 than so many masses spoil the start of a tiny block. */
  private static final double MOST_DEBT = 1e6;

  private final Bounds bounds;
  private final Blocks blocks;

  /** Each group's first block; then the number of blocks. */
  private final int[] firstBlocks;

  /** Each group's first cell; then the number of cells. */
  private final int[] starts;

  /** Each element's cell. */
  private final int[] cells;

  /** Each cell's element. Padding repeats its column's first. */
  private final int[] elements;

  // One number a cell. Padding is held at 0.
  private final double[] lower;
  private final double[] upper;

  private final double[] targets;

  /** Whether a group holds a block for {@link Breakpoints}. */
  private final boolean[] hasTiny;

  /** Whether it holds another. */
  private final boolean[] hasOther;

  /** Whether the bounds of a long group let a few entries take all the mass. */
  private final boolean[] roomy;

  /** Whether a group has a bound with a minus sign. */
  private final boolean[] signed;

  BoundedPanels(Bounds bounds, int largestBlock) {
    this.bounds = bounds;
    this.blocks = bounds.blocks;
    int[] firsts = new int[blocks.count() + 1];
    int[] cellStarts = new int[firsts.length];
    int groups = 0;
    for (int b = 0; b < blocks.count(); groups++) {
      int rows =
          isLong(b) ? (blocks.size(b) - 1) / WIDTH + 1 : Math.max(Breakpoints.ROWS, blocks.size(b));
      int limit = isLong(b) ? b + 1 : Math.min(b + WIDTH, blocks.count());
      for (b++; b < limit && !isLong(b); b++) {
        rows = Math.max(rows, blocks.size(b));
      }
      firsts[groups + 1] = b;
      cellStarts[groups + 1] = Math.addExact(cellStarts[groups], rows * WIDTH);
    }
    firstBlocks = Arrays.copyOf(firsts, groups + 1);
    starts = Arrays.copyOf(cellStarts, groups + 1);
    cells = new int[blocks.length()];
    lower = new double[starts[groups]];
    upper = new double[lower.length];
    elements = new int[lower.length];
    targets = new double[groups * TARGETS];
    hasTiny = new boolean[groups];
    hasOther = new boolean[groups];
    roomy = new boolean[groups];
    signed = new boolean[groups];
    double[] origin = new double[largestBlock];
    BoundedBlock single = new BoundedBlock(largestBlock, origin, origin);
    for (int group = 0; group < groups; group++) {
      for (int cell = starts[group]; cell < starts[group + 1]; cell++) {
        int block = Math.min(firstBlocks[group] + cell % WIDTH, firstBlocks[group + 1] - 1);
        elements[cell] = blocks.start(block);
      }
      for (int b = firstBlocks[group]; b < firstBlocks[group + 1]; b++) {
        single.project(bounds, b, null, origin, 0);
        place(group, b, single.point);
      }
    }
  }

  private boolean isLong(int block) {
    return blocks.size(block) > LARGEST_SHORT;
  }

  private void place(int group, int block, double[] point) {
    int column = block - firstBlocks[group];
    double debt = 0;
    double room = 0;
    double spare = 0;
    double least = point[0];
    double most = point[0];
    for (int j = 0, i = blocks.start(block); j < blocks.size(block); j++, i++) {
      int cell = starts[group] + (isLong(block) ? j : j * WIDTH + column);
      cells[i] = cell;
      lower[cell] = bounds.lower[i];
      upper[cell] = bounds.upper[i];
      elements[cell] = i;
      least = Math.min(least, point[j]);
      most = Math.max(most, point[j]);
      signed[group] |= Math.copySign(1, lower[cell]) < 0 || Math.copySign(1, upper[cell]) < 0;
      debt -= Math.min(0, bounds.lower[i]);
      room += bounds.upper[i] - bounds.lower[i];
      spare += point[j] - bounds.lower[i];
    }
    boolean tiny =
        blocks.size(block) <= Breakpoints.ROWS
            && debt <= MOST_DEBT * Math.max(1, bounds.mass(block));
    hasTiny[group] |= tiny;
    hasOther[group] |= !tiny;
    roomy[group] = Double.isFinite(spare) && 4 * WIDTH * room > spare * blocks.size(block);
    int t = group * TARGETS + column;
    targets[t + MASS] = bounds.mass(block);
    targets[t + SPARE] = tiny ? spare : Double.NaN;
    // Negative entries cancel, so the mass alone, which may be 0, is no measure of the rounding.
    targets[t + TOLERANCE] = Bounds.ROUNDING * Math.max(bounds.mass(block), Math.min(1, debt));
    targets[t + SHARE] = 1.0 / blocks.size(block);
    targets[t + LEAST] = least;
    targets[t + MOST] = most;
  }

  /** Projects a range of blocks, whose elements lie so far into v and out. */
  void project(
      Dispatch on, BoundedScratch s, double[] v, double[] out, int offset, int from, int to) {
    int found = Arrays.binarySearch(firstBlocks, from);
    int group = found >= 0 ? found : -found - 2;
    for (int block = from; block < to; block = firstBlocks[group]) {
      int end = group + 1;
      if (isLong(block)) {
        projectLong(on, s, group, v, out, offset + blocks.start(block));
      } else {
        while (firstBlocks[end] < to
            && end - group < BATCH_GROUPS
            && !isLong(firstBlocks[end])
            && starts[end + 1] - starts[group] <= Tile.CAPACITY) {
          end++;
        }
        int stop = Math.min(to, firstBlocks[end]);
        scatter(v, offset, blocks.start(block), blocks.start(stop), group, end, s.entries);
        if (!settle(on, s, group, end)) {
          mend(s, group, end, v, offset, block, stop);
        }
        gather(s.points, starts[group], blocks.start(block), blocks.start(stop), out, offset);
      }
      group = end;
    }
  }

  private void scatter(
      double[] v, int offset, int from, int to, int group, int end, double[] entries) {
    int base = starts[group];
    // Going by elements is faster, but leaves out the padding.
    if (to - from < starts[end] - base) {
      for (int cell = base; cell < starts[end]; cell++) {
        entries[cell - base] = v[offset + elements[cell]];
      }
      return;
    }
    for (int i = from; i < to; i++) {
      entries[cells[i] - base] = v[offset + i];
    }
  }

  private void gather(double[] points, int base, int from, int to, double[] out, int offset) {
    for (int i = from; i < to; i++) {
      out[offset + i] = points[cells[i] - base];
    }
  }

  /** Tells whether every column has come to its mass. */
  private boolean settle(Dispatch on, BoundedScratch s, int first, int end) {
    int base = starts[first];
    BoundedProjection loop = BoundedProjection.on(on, starts[end] - base);
    int left = 0;
    for (int group = first; group < end; group++) {
      int at = starts[group];
      int state = (group - first) * STATE;
      int size = starts[group + 1] - at;
      int t = group * TARGETS;
      if (hasOther[group]) {
        loop.survey(s.entries, at - base, size, s.state, state);
      }
      loop.start(s.state, state, targets, t, WIDTH);
      if (hasTiny[group]) {
        Breakpoints.apply(
            on,
            s.entries,
            at - base,
            lower,
            at,
            upper,
            at,
            targets,
            t + SPARE,
            s.state,
            state + TRIAL,
            0,
            WIDTH);
      }
      s.unsettled[left++] = group;
    }
    for (int pass = 0; left > 0 && pass < MOST_PASSES; pass++) {
      for (int j = 0; j < left; j++) {
        int group = s.unsettled[j];
        int at = starts[group];
        int size = starts[group + 1] - at;
        int state = (group - first) * STATE;
        pass(on, loop, s, group, at - base, at, size, state);
      }
      int kept = 0;
      for (int j = 0; j < left; j++) {
        int group = s.unsettled[j];
        s.unsettled[kept] = group;
        kept += loop.step(s.state, (group - first) * STATE, targets, group * TARGETS, WIDTH);
      }
      left = kept;
    }
    double total = 0;
    for (int group = first; group < end; group++) {
      total += Sum.ofShort(s.state, (group - first) * STATE + SUM, WIDTH);
    }
    return left == 0 && !Double.isNaN(total);
  }

  private void pass(
      Dispatch on,
      BoundedProjection loop,
      BoundedScratch s,
      int group,
      int at,
      int table,
      int size,
      int state) {
    if (signed[group] || on.likelyLanes() < WIDTH) {
      loop.pass(s.entries, at, lower, upper, table, size, s.state, state, s.points);
    } else {
      loop.unsignedPass(s.entries, at, lower, upper, table, size, s.state, state, s.points);
    }
  }

  /** Pegs those of the blocks [from, to) that miss their mass. */
  private void mend(
      BoundedScratch s, int first, int end, double[] v, int offset, int from, int to) {
    for (int group = first; group < end; group++) {
      int head = firstBlocks[group];
      for (int b = Math.max(from, head); b < Math.min(to, firstBlocks[group + 1]); b++) {
        if (!hasMass(s.state, (group - first) * STATE + b - head, group * TARGETS + b - head)) {
          int at = blocks.start(b);
          s.block.project(bounds, b, null, v, offset + at);
          for (int j = 0; j < blocks.size(b); j++) {
            s.points[cells[at + j] - starts[first]] = s.block.point[j];
          }
        }
      }
    }
  }

  private boolean hasMass(double[] state, int s, int t) {
    return Math.abs(state[s + SUM] - targets[t + MASS]) <= targets[t + TOLERANCE];
  }

  private void projectLong(
      Dispatch on, BoundedScratch s, int group, double[] v, double[] out, int at) {
    int block = firstBlocks[group];
    int size = blocks.size(block);
    int table = starts[group];
    int padded = starts[group + 1] - table;
    int t = group * TARGETS;
    double[] state = s.state;
    BoundedProjection loop = BoundedProjection.on(on, size);
    System.arraycopy(v, at, s.entries, 0, size);
    System.arraycopy(v, at + size % WIDTH, s.entries, size, padded - size);
    loop.survey(s.entries, 0, padded, state, 0);
    double lowestTop = state[ABOVE];
    for (int c = 1; c < WIDTH; c++) {
      lowestTop = Math.min(lowestTop, state[ABOVE + c]);
      state[BELOW] = Math.min(state[BELOW], state[BELOW + c]);
      state[ABOVE] = Math.max(state[ABOVE], state[ABOVE + c]);
      int rows = (size - 1 - c) / WIDTH + 1;
      state[SUM] += state[SUM + c] + rows * (state[TRIAL + c] - state[TRIAL]);
    }
    loop.start(state, 0, targets, t, 1);
    // Where few entries will leave their lower bounds, τ lies near the columns' largest ones.
    if (roomy[group] && lowestTop - state[TRIAL] > targets[t + MASS] / WIDTH) {
      state[TRIAL] = lowestTop;
    }
    double slope = 2;
    for (int pass = 0, moved = 1; moved > 0 && pass < MOST_PASSES; pass++) {
      Arrays.fill(state, TRIAL, TRIAL + WIDTH, state[TRIAL]);
      Arrays.fill(state, FINE, FINE + WIDTH, state[FINE]);
      s.total.set(0);
      double free = 0;
      // In pieces, so that a block of millions is summed as well as a small one.
      for (int i = 0; i < padded; i += Tile.CAPACITY) {
        int piece = Math.min(Tile.CAPACITY, padded - i);
        pass(on, loop, s, group, i, table + i, piece, 0);
        s.total.add(Sum.ofShort(state, SUM, WIDTH));
        free += Sum.ofShort(state, FREE, WIDTH);
      }
      state[SUM] = s.total.value();
      // Narrow bounds make a staircase. Doubling steps cross a stair sooner than bisection does.
      slope = free > 0 ? free : slope / 2;
      state[FREE] = pass < MOST_PASSES / 4 ? slope : free;
      moved = loop.step(state, 0, targets, t, 1);
    }
    boolean settled = hasMass(state, 0, t);
    if (!settled) {
      s.block.project(bounds, block, null, v, at);
    }
    System.arraycopy(settled ? s.points : s.block.point, 0, out, at, size);
  }
}
