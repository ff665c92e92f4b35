package dev.bivi.generator;

/**
 * A family that moves a group's numbers between lanes. Each level takes a pair of vectors through
 * one {@code rearrange}, as JDK 17 has no shuffle of two sources. Two lanes stay scalar.
 */
abstract class Butterfly implements Family {
  /** Returns the statements for the group that starts at x[first]. */
  abstract String group(int size, int lanes);

  /** The entries of a block that each load is taken for. */
  abstract int width(int size, int lanes);

  @Override
  public final String groups(int size, int lanes) {
    if (lanes == 2) {
      return "end = from;";
    }
    int overrun = -size & (width(size, lanes) - 1);
    String fits =
        overrun == 0 ? "to" : "Math.min(to, (x.length - xAt - %s) / %s)".formatted(overrun, size);
    return """
        end = vectorsEnd(from, Math.max(from, %s));
        for (int i = from; i < end; i += LANES) {
        int first = xAt + %s * i;
        %s}\
        """
        .formatted(fits, size, group(size, lanes));
  }

  static String load(int offset) {
    return "fromArray(DOUBLES, x, first + " + offset + ")";
  }

  /** The first level costs no shuffle: two loads put a piece of two blocks in a vector's halves. */
  static String halves(int size, int block, int entry, int half) {
    int offset = block * size + entry;
    return "%s.blend(%s, BIT_%s)".formatted(load(offset), load(offset + half * size - half), half);
  }

  /** What two vectors, so far apart, hand each other, moved to the lanes that it goes to. */
  static String crossed(int first, int distance) {
    return "v%s.blend(v%s, BIT_%3$s).rearrange(FLIP_%3$s)"
        .formatted(first + distance, first, distance);
  }
}
