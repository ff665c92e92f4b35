package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.util.Arrays;

/**
 * Repeats one number for each block over the block's elements, so that a flat loop can apply it.
 */
public class Spread extends Loop {
  private static final Twins<Spread> TWINS = new Twins<>(new Spread(), 500);

  /** Four of the widest vectors. */
  public static final int SPILL = 32;

  /**
   * Fills out[starts[b], starts[b + 1]) with values[at + b], for count blocks of at most the
   * largest size. It may overwrite {@link #SPILL} places after the last.
   */
  public static void apply(
      Dispatch on, double[] values, int at, int[] starts, int count, int largest, double[] out) {
    on.pick(TWINS, starts[count]).run(values, at, starts, count, largest, out);
  }

  protected void run(double[] values, int at, int[] starts, int count, int largest, double[] out) {
    for (int b = 0; b < count; b++) {
      double value = values[at + b];
      int i = starts[b];
      do {
        out[i] = value;
        out[i + 1] = value;
        out[i + 2] = value;
        out[i + 3] = value;
        i += 4;
      } while (starts[b + 1] - i > 0);
    }
  }

  @Override
  public void rehearse(Rehearsal r) {
    while (r.next()) {
      int count = r.variant() % 8;
      int size = r.variant() < 8 ? 1 : r.variant() * r.variant() / 16;
      int[] starts = r.equalBlocks(size);
      run(r.odd, 1, starts, count, size, r.out);
      Arrays.fill(r.out, starts[count], starts[count] + SPILL, 0);
    }
  }
}
