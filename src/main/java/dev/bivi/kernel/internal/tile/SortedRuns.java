package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.Slots.WIDTH;
import static dev.bivi.kernel.internal.loop.SortRuns.STRIDE;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Subtract;
import dev.bivi.kernel.internal.loop.Sum;
import java.util.Arrays;

/**
 * Finds a long block's peak by sorting. A {@link Panel} sorts it in stretches, and the least
 * entries of each are dropped until all that are left lie above the threshold. It holds one
 * thread's buffers.
 */
final class SortedRuns {
  /** The entries of eight stretches, which are sorted side by side. */
  private static final int CHUNK = Panel.LARGEST * WIDTH;

  /** The cells that the sorted entries need beyond the block's size. */
  static final int SLACK = WIDTH * WIDTH;

  private final Panel panel;
  private final double[] sorted;

  /** The entries that each stretch still has. */
  private final int[] lengths;

  /** Borrows the panel and the array. */
  SortedRuns(int largestBlock, Panel panel, double[] sorted) {
    this.panel = panel;
    this.sorted = sorted;
    lengths = new int[(largestBlock / CHUNK + 1) * WIDTH];
  }

  /** Returns the peak of a block with a finite top, up to the rounding of a long sum. */
  double peak(Dispatch on, double[] v, int at, int size, double top, double mass) {
    // No entry a mass below the top stays positive, so others may be moved there, or added.
    int padded = (size + SLACK - 1) & -SLACK;
    Subtract.apply(on, v, at, null, top, -mass, sorted, 0, 0, size);
    Arrays.fill(sorted, size, padded, -mass);
    double sum = mass - Sum.of(on, sorted, 0, padded);
    for (int head = 0; head < padded; head += CHUNK) {
      sort(on, head, Math.min(CHUNK, padded - head) / WIDTH);
    }
    int count = padded;
    for (int before = 0; before != count; ) {
      before = count;
      for (int stretch = 0; stretch < ((padded - 1) / CHUNK + 1) * WIDTH; stretch++) {
        int head = stretch / WIDTH * CHUNK;
        int rowLength = Math.min(CHUNK, padded - head) / WIDTH;
        double threshold = -sum / count;
        int length = lengths[stretch];
        for (; length > 0; length--) {
          int rank = length - 1;
          double height = sorted[head + (rank & 7) * rowLength + (rank & -8) + stretch % WIDTH];
          if (!(height < threshold)) {
            break;
          }
          sum += height;
        }
        count -= lengths[stretch] - length;
        lengths[stretch] = length;
      }
    }
    return sum / count;
  }

  /** Sorts a chunk's stretches, and leaves the panel's eight rows in its place. */
  private void sort(Dispatch on, int head, int length) {
    panel.loadRuns(sorted, head, length / WIDTH);
    panel.sort(on);
    for (int row = 0; row < WIDTH; row++) {
      System.arraycopy(panel.cells, row * STRIDE, sorted, head + row * length, length);
    }
    Arrays.fill(lengths, head / CHUNK * WIDTH, (head / CHUNK + 1) * WIDTH, length);
  }
}
