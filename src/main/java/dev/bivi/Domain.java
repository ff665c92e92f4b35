package dev.bivi;

import dev.bivi.kernel.Blocks;
import dev.bivi.method.Part;
import java.util.List;

/** The feasible set X: a product of simple sets, their coordinates one after another. Immutable. */
public final class Domain {
  final List<Part> parts;
  private final int dimension;

  private Domain(List<Part> parts) {
    this.parts = parts;
    long total = 0;
    for (Part part : parts) {
      total += part.length();
    }
    if (total < 1 || total > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "a domain needs from 1 to about 2 billion coordinates, but has " + total);
    }
    dimension = (int) total;
  }

  /**
   * Returns a product of unit simplices.
   *
   * @param blocks one simplex a block
   * @return the set
   */
  public static Domain simplices(Blocks blocks) {
    return new Domain(List.of(new Part.Simplices(blocks, null)));
  }

  /** {@return the number of coordinates} */
  public int dimension() {
    return dimension;
  }
}
