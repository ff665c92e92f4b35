package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Multiply;
import dev.bivi.kernel.internal.loop.Scale;
import dev.bivi.kernel.internal.loop.ScaleFours;
import dev.bivi.kernel.internal.loop.Spread;
import dev.bivi.kernel.internal.loop.Subtract;

/**
 * Applies one number to each block of the cursor's tile. Small blocks have theirs spread out in
 * {@link Workspace#work} first, so that one flat loop serves them all.
 */
final class PerBlock {
  /** Above this mean size, a loop for each block repays its set-up. */
  private static final int LARGEST_SPREAD = 48;

  private PerBlock() {}

  /** Multiplies the tile at x[at] by each block's factor. */
  static void scale(Dispatch on, Workspace s, double[] x, int at, double[] factors) {
    Tile tile = s.cursor.tile;
    if (tile.runs == 1 && tile.runSizes[0] == 4) {
      ScaleFours.apply(on, x, at, factors, tile.count);
      return;
    }
    if (spread(on, s, factors)) {
      Multiply.apply(on, x, at, s.work, 0, tile.length());
      return;
    }
    for (int b = 0; b < tile.count; b++) {
      Scale.apply(on, x, factors[b], at + tile.starts[b], at + tile.starts[b + 1]);
    }
  }

  /** Writes max(x − its block's amount, floor), for the tile at x[at] and out[outAt]. */
  static void lower(
      Dispatch on,
      Workspace s,
      double[] x,
      int at,
      double[] amounts,
      double floor,
      double[] out,
      int outAt) {
    Tile tile = s.cursor.tile;
    if (spread(on, s, amounts)) {
      Subtract.apply(on, x, at, s.work, 0, floor, out, outAt, 0, tile.length());
      return;
    }
    for (int b = 0; b < tile.count; b++) {
      int from = at + tile.starts[b];
      Subtract.apply(
          on, x, 0, null, amounts[b], floor, out, outAt - at, from, at + tile.starts[b + 1]);
    }
  }

  private static boolean spread(Dispatch on, Workspace s, double[] values) {
    Tile tile = s.cursor.tile;
    boolean small = tile.length() <= LARGEST_SPREAD * tile.count;
    if (small) {
      Spread.apply(on, values, 0, tile.starts, tile.count, tile.runSizes[tile.runs - 1], s.work);
    }
    return small;
  }
}
