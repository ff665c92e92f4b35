package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.ClipBlocks;
import dev.bivi.kernel.internal.loop.LowerBlocks;
import dev.bivi.kernel.internal.loop.ScaleBlocks;

/** Applies a number of each block to the cursor's tile, which lies at x[at] and out[outAt]. */
final class PerBlock {
  private PerBlock() {}

  /** Writes x times its block's factor. Only a tile that works in place may have x as out. */
  static void scale(
      Dispatch on, Workspace s, double[] x, int at, double[] factors, double[] out, int outAt) {
    Tile tile = s.cursor.tile;
    if (tile.fixed) {
      ScaleBlocks.apply(on, x, at, factors, out, outAt, tile.largest, tile.count);
    } else if (tile.goesByTables(on) && on.likelyLanes() <= 2) {
      byte[] owners = tile.owners;
      for (int i = 0, length = tile.length(); i < length; i++) {
        out[outAt + i] = x[at + i] * factors[owners[i] & 0xff];
      }
    } else {
      ScaleBlocks.apply(on, x, at, factors, out, outAt, tile.starts, tile.largest, tile.count);
    }
  }

  /** Writes max(x − its block's amount, floor). */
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
    if (tile.fixed) {
      LowerBlocks.apply(on, x, at, amounts, floor, out, outAt, tile.largest, tile.count);
      return;
    }
    double[] apart = apart(s, x, at, out);
    LowerBlocks.apply(
        on,
        apart,
        apart == x ? at : 0,
        amounts,
        floor,
        out,
        outAt,
        tile.starts,
        tile.largest,
        tile.count);
  }

  /** Writes a projection to the cursor's place in out. */
  static void clip(
      Dispatch on, Workspace s, double[] x, int at, double[] tops, double[] peaks, double[] out) {
    Tile tile = s.cursor.tile;
    if (tile.fixed) {
      ClipBlocks.apply(on, x, at, tops, peaks, out, s.cursor.at, tile.largest, tile.count);
      return;
    }
    if (tile.goesByTables(on)) {
      byte[] owners = tile.owners;
      for (int i = 0, outAt = s.cursor.at, length = tile.length(); i < length; i++) {
        int b = owners[i] & 0xff;
        long rise = Double.doubleToRawLongBits(x[at + i] - tops[b] + peaks[b]);
        out[outAt + i] = Double.longBitsToDouble(rise & ~(rise >> 63));
      }
      return;
    }
    double[] apart = apart(s, x, at, out);
    ClipBlocks.apply(
        on,
        apart,
        apart == x ? at : 0,
        tops,
        peaks,
        out,
        s.cursor.at,
        tile.starts,
        tile.largest,
        tile.count);
  }

  /** Returns x, or a copy of its tile in {@link Workspace#work} if the loop would spoil it. */
  private static double[] apart(Workspace s, double[] x, int at, double[] out) {
    if (x != out || s.cursor.tile.worksInPlace()) {
      return x;
    }
    System.arraycopy(x, at, s.work, 0, s.cursor.tile.length());
    return s.work;
  }
}
