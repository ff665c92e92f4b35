package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.ShortProjection.TOP;
import static dev.bivi.kernel.internal.loop.ShortProjection.WIDTH;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.LongProjection;
import dev.bivi.kernel.internal.loop.ShortProjection;
import dev.bivi.kernel.internal.loop.SortingNetwork;
import dev.bivi.kernel.internal.loop.TinyProjection;
import java.util.Arrays;

/**
 * Euclidean projection of a tile: max(v − τ, 0), with the threshold τ that gives each block its
 * mass. Short blocks are copied into a {@link Panel} and solved side by side, and long ones where
 * they lie. It holds one thread's buffers.
 */
final class Projection {
  private final double[] entries = new double[Panel.CAPACITY];
  private final double[] points = new double[Panel.CAPACITY];

  /** The masses in the tile's order. Idle columns read past them. */
  private final double[] masses = new double[Tile.CAPACITY + WIDTH];

  private final int[] unsettled = new int[Panel.GROUPS];
  private final double[] work;
  private final double[] places;
  private final RunMerger merger;

  /** Borrows two arrays that are {@link LongProjection#SLACK} longer than the largest block. */
  Projection(int largestBlock, double[] work, double[] places) {
    this.work = work;
    this.places = places;
    this.merger = new RunMerger(largestBlock);
  }

  /** Projects the tile that starts at an index of v into the same places of out. */
  void apply(
      Dispatch on,
      Tile tile,
      double[] v,
      int at,
      double[] mass,
      int massAt,
      boolean bySort,
      double[] out) {
    int lastKind = Panel.lastKind(bySort);
    int columns = tile.panel.kindPositions[lastKind + 1];
    if (columns > 0) {
      orderMasses(tile, columns, mass, massAt);
      copy(tile, lastKind, v, at, true);
      if (solvePanel(on, tile.panel, lastKind)) {
        for (int position = 0; position < columns; position++) {
          int b = tile.order[position];
          shareInfinities(v, at + tile.starts[b], at + tile.starts[b + 1], 1, out);
        }
        copy(tile, lastKind, out, at, true);
        solvePanel(on, tile.panel, lastKind);
      }
      copy(tile, lastKind, out, at, false);
    }
    for (int position = columns; position < tile.count; position++) {
      int b = tile.order[position];
      solveLong(on, v, at + tile.starts[b], at + tile.starts[b + 1], mass[massAt + b], bySort, out);
    }
  }

  /**
   * Projects a tile of equal blocks that fit the panel and lie side by side already, with a stride
   * from each row to the next.
   */
  void applyToColumns(
      Dispatch on,
      Tile tile,
      double[] v,
      int at,
      int stride,
      double[] mass,
      int massAt,
      boolean bySort,
      double[] out) {
    orderMasses(tile, tile.count, mass, massAt);
    int lastKind = Panel.lastKind(bySort);
    pad(tile.panel, lastKind);
    copyRows(tile, v, at, stride, true);
    if (solvePanel(on, tile.panel, lastKind)) {
      for (int head = at; head < at + tile.count; head++) {
        shareInfinities(v, head, head + (tile.starts[1] - 1) * stride + 1, stride, out);
      }
      copyRows(tile, out, at, stride, true);
      solvePanel(on, tile.panel, lastKind);
    }
    copyRows(tile, out, at, stride, false);
  }

  private void copyRows(Tile tile, double[] x, int at, int stride, boolean inwards) {
    int[] groupStarts = tile.panel.groupStarts;
    int groups = tile.count / WIDTH;
    int rest = tile.count % WIDTH;
    for (int row = 0; row < tile.starts[1]; row++) {
      int head = at + row * stride;
      // A copy of constant length needs no call.
      for (int group = 0; inwards && group < groups; group++) {
        System.arraycopy(x, head + group * WIDTH, entries, groupStarts[group] + row * WIDTH, WIDTH);
      }
      for (int group = 0; !inwards && group < groups; group++) {
        System.arraycopy(points, groupStarts[group] + row * WIDTH, x, head + group * WIDTH, WIDTH);
      }
      if (rest > 0 && inwards) {
        System.arraycopy(
            x, head + groups * WIDTH, entries, groupStarts[groups] + row * WIDTH, rest);
      } else if (rest > 0) {
        System.arraycopy(points, groupStarts[groups] + row * WIDTH, x, head + groups * WIDTH, rest);
      }
    }
  }

  private void pad(Panel panel, int lastKind) {
    if (panel.padded) {
      int end = panel.groupEnds[panel.kindGroups[lastKind + 1] - 1];
      Arrays.fill(entries, 0, end, Double.NEGATIVE_INFINITY);
    }
  }

  private void orderMasses(Tile tile, int columns, double[] mass, int massAt) {
    if (tile.runs == 1) {
      System.arraycopy(mass, massAt, masses, 0, columns);
      return;
    }
    for (int position = 0; position < columns; position++) {
      masses[position] = mass[massAt + tile.order[position]];
    }
  }

  /** Copies the blocks up to a kind from x into the panel, or their projections back. */
  private void copy(Tile tile, int lastKind, double[] x, int at, boolean inwards) {
    Panel panel = tile.panel;
    if (inwards) {
      pad(panel, lastKind);
    }
    boolean whole = panel.kindPositions[lastKind + 1] == tile.count;
    int largest = Panel.largest(lastKind);
    // Each stretch between two long blocks is one flat loop.
    for (int first = 0, end; first < tile.count; first = end + 1) {
      end = whole ? tile.count : first;
      while (end < tile.count && tile.starts[end + 1] - tile.starts[end] <= largest) {
        end++;
      }
      if (inwards) {
        scatter(x, at, panel.cells, tile.starts[first], tile.starts[end], entries);
      } else {
        gather(points, panel.cells, tile.starts[first], tile.starts[end], x, at);
      }
    }
  }

  private static void scatter(double[] x, int at, int[] cells, int from, int to, double[] panel) {
    for (int i = from; i < to; i++) {
      panel[cells[i]] = x[at + i];
    }
  }

  private static void gather(double[] panel, int[] cells, int from, int to, double[] x, int at) {
    for (int i = from; i < to; i++) {
      x[at + i] = panel[cells[i]];
    }
  }

  /** Projects the entries into the points, and returns whether a block with +∞ spoilt them. */
  private boolean solvePanel(Dispatch on, Panel panel, int lastKind) {
    boolean infinite = solveTiny(on, panel, Panel.PAIRS);
    infinite |= solveTiny(on, panel, Panel.FOURS);
    int first = panel.kindGroups[Panel.SHORT];
    int end = panel.kindGroups[lastKind + 1];
    if (first == end) {
      return infinite;
    }
    if (lastKind == Panel.MEDIUM) {
      sortGroups(on, panel, first, end);
    } else {
      settleGroups(on, panel, first, end);
    }
    for (int group = first; group < end; group++) {
      int tops = panel.groupStarts[group] + TOP;
      for (int column = 0; column < WIDTH; column++) {
        if (points[tops + column] > Double.MAX_VALUE) {
          return true;
        }
      }
    }
    return infinite;
  }

  private boolean solveTiny(Dispatch on, Panel panel, int kind) {
    int position = panel.kindPositions[kind];
    int columns = panel.kindPositions[kind + 1] - position;
    if (columns == 0) {
      return false;
    }
    int at = panel.groupStarts[panel.kindGroups[kind]];
    TinyProjection loop = TinyProjection.on(on, (long) columns * Panel.largest(kind));
    return kind == Panel.PAIRS
        ? loop.pairs(entries, at, columns, masses, position, points)
        : loop.fours(entries, at, columns, masses, position, points);
  }

  /**
   * Sweeps over the groups that still move, so that one's division overlaps the next one's pass.
   */
  private void settleGroups(Dispatch on, Panel panel, int first, int end) {
    int[] starts = panel.groupStarts;
    int[] ends = panel.groupEnds;
    ShortProjection loop = ShortProjection.on(on, ends[end - 1] - starts[first]);
    int left = 0;
    for (int group = first; group < end; group++) {
      loop.start(entries, starts[group], ends[group], masses, panel.groupPositions[group], points);
      unsettled[left++] = group;
    }
    for (int pass = 0; left > 0; pass++) {
      int kept = 0;
      for (int j = 0; j < left; j++) {
        int group = unsettled[j];
        unsettled[kept] = group;
        int position = panel.groupPositions[group];
        kept += loop.pass(pass, entries, starts[group], ends[group], masses, position, points);
      }
      left = kept;
    }
  }

  private void sortGroups(Dispatch on, Panel panel, int first, int end) {
    int at = panel.groupStarts[first];
    int cells = panel.groupEnds[end - 1] - at;
    SortingNetwork network = SortingNetwork.on(on, cells);
    ShortProjection loop = ShortProjection.on(on, cells);
    System.arraycopy(entries, at, points, at, cells);
    for (int group = first; group < end; group++) {
      int from = panel.groupStarts[group];
      int to = panel.groupEnds[group];
      network.sort(points, from, to);
      network.thresholds(points, from, to, masses, panel.groupPositions[group]);
      loop.pass(0, entries, from, to, masses, panel.groupPositions[group], points);
    }
  }

  private void solveLong(
      Dispatch on, double[] v, int from, int to, double mass, boolean bySort, double[] out) {
    LongProjection loop = LongProjection.on(on, to - from);
    double top = loop.top(v, from, to);
    if (Double.isFinite(top)) {
      // After a sort, Newton's passes only remove the rounding of the long prefix sum.
      double guess = bySort ? merger.threshold(on, v, from, to, top, mass, work) : -mass;
      loop.project(v, from, to, top, mass, guess, work, places, out);
    } else if (top > 0) {
      shareInfinities(v, from, to, 1, out);
      solveLong(on, out, from, to, mass, bySort, out);
    } else {
      Arrays.fill(out, from, to, Double.NaN);
    }
  }

  /** Copies a block. If it holds +∞, those entries become 0 and the others −∞, but NaN stays. */
  private static void shareInfinities(double[] v, int from, int to, int stride, double[] out) {
    double shift = 0;
    for (int i = from; i < to; i += stride) {
      shift = v[i] == Double.POSITIVE_INFINITY ? v[i] : shift;
    }
    for (int i = from; i < to; i += stride) {
      out[i] = v[i] == Double.POSITIVE_INFINITY ? 0 : v[i] - shift;
    }
  }
}
