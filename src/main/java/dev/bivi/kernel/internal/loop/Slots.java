package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;

/** Brings blocks of any sizes into <i>slots</i> of eight cells, for the loops on equal blocks. */
public class Slots extends Loop {
  /** The cells of a slot. */
  public static final int WIDTH = 8;

  private static final Twins<Slots> TWINS = new Twins<>(new Slots(), 600);

  /** Returns the twin to run on so many elements. */
  public static Slots on(Dispatch on, long elements) {
    return on.pick(TWINS, elements);
  }

  /**
   * Copies the eight entries after the skipped ones of each of the blocks [from, to) to its slot,
   * and fills the slot up. Each block has one such entry at least, and x has seven more cells.
   */
  public void copy(
      double[] x,
      int xAt,
      int[] starts,
      int[] sizes,
      int skipped,
      double filler,
      double[] slots,
      int slotsAt,
      int from,
      int to) {
    for (int b = from; b < to; b++) {
      int head = xAt + starts[b] + skipped;
      int slot = slotsAt + WIDTH * b;
      for (int j = 0; j < WIDTH; j++) {
        slots[slot + j] = filler;
      }
      for (int j = Math.min(WIDTH, sizes[b] - skipped) - 1; j >= 0; j--) {
        slots[slot + j] = x[head + j];
      }
    }
  }

  /**
   * Adds each block's entries that lie eight apart into its slot: the even ones in turn, the odd
   * ones in turn, and then both. For up to 16 entries, that is how {@link BlockSums} begins. The
   * last block may be followed by anything, but by 15 cells at least.
   */
  public void fold(double[] x, int xAt, int[] starts, double[] slots, int count) {
    for (int b = 0; b < count; b++) {
      int to = xAt + starts[b + 1];
      for (int j = 0; j < WIDTH; j++) {
        double even = 0;
        double odd = 0;
        int i = xAt + starts[b] + j;
        for (; to - i > WIDTH; i += 2 * WIDTH) {
          even += x[i];
          odd += x[i + WIDTH];
        }
        slots[WIDTH * b + j] = (i < to ? even + x[i] : even) + odd;
      }
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    int[] sizes = r.sizes;
    while (r.next()) {
      int count = r.variant() % 9;
      int[] starts = r.raggedBlocks();

      for (int b = 0; b < count; b++) {
        sizes[b] = starts[b + 1] - starts[b];
      }
      copy(r.either(), 1, starts, sizes, 0, r.number(0), r.out, 2, 0, count);
      fold(r.either(), 1, starts, r.secondOut, count);
    }
  }
}
