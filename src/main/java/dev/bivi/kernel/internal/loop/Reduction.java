package dev.bivi.kernel.internal.loop;

import dev.bivi.kernel.internal.dispatch.Loop;

/**
 * A sum whose order depends on its length alone, whatever the vector width.
 *
 * <p>Each chunk of the range is summed in {@link #STRIDE} virtual lanes, which join the total in
 * turn; the last few terms follow one by one. A narrower machine takes several passes over a chunk,
 * which is why a chunk fits the first-level cache.
 */
public abstract class Reduction extends Loop {
  /** The lanes of the widest vector in use. */
  protected static final int STRIDE = 8;

  static final int CHUNK = 512;

  /** The end of the whole rows of virtual lanes in [from, to). */
  static int rowsEnd(int from, int to) {
    return to - (to - from) % STRIDE;
  }
}
