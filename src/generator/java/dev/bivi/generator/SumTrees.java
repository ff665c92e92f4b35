package dev.bivi.generator;

import java.util.function.IntFunction;

/** Writes {@code BlockSums}. */
final class SumTrees extends Butterfly {
  @Override
  public Heading heading() {
    return new Heading(
        "BlockSums", "Sums each block as a tree that joins entries 8, 4, 2 and 1 apart.", 300);
  }

  @Override
  public String describe(int size) {
    return "void apply(double[] x, int xAt, double[] sums, int i) {\nsums[i] = %s;\n}"
        .formatted(sum(size, "xAt + " + size + " * i"));
  }

  private static String sum(int size, String first) {
    // Lanes past a block's end add 0, which makes −0 positive.
    return tree(0, 1, size, j -> "x[%s + %s]".formatted(first, j), "(%s + %s)") + " + 0.0";
  }

  /** Adds the scalar sums of unequal blocks, which cost less than bringing those into lanes. */
  @Override
  public void writeEntry(Description member, Code code) {
    super.writeEntry(member, code);
    String loop =
        """
        case %s -> {
          for (int k = from; k < to; k++) {
            int first = xAt + starts[blocks[k]];
            sums[blocks[k]] = %s;
          }
        }\
        """;
    code.add(
        """

        /** Sums the blocks that are listed in [from, to), which have one size. It may be 1. */
        public static void ofListed(double[] x, int xAt, int[] starts, char[] blocks, double[] sums,
            int size, int from, int to) {
          switch (size) {
            %s
            default -> throw new IllegalArgumentException();
          }
        }\
        """,
        Family.each(LARGEST, "\n", k -> loop.formatted(k + 1, sum(k + 1, "first"))));
  }

  @Override
  int width(int size, int lanes) {
    return size <= lanes / 2 ? lanes / 2 : lanes;
  }

  /** Joins in pairs the leaves from the first on that lie a step apart. */
  private static String tree(int first, int step, int size, IntFunction<String> leaf, String pair) {
    return first + step >= size
        ? leaf.apply(first)
        : pair.formatted(
            tree(first, 2 * step, size, leaf, pair),
            tree(first + step, 2 * step, size, leaf, pair));
  }

  @Override
  String group(int size, int lanes) {
    int width = width(size, lanes);
    // The lanes past a block's end. Where two blocks share a vector, each has its half.
    String past =
        width == lanes ? "FROM_" + size % width : width - size == 2 ? "BIT_2" : "LAST_OF_4";
    StringBuilder code = new StringBuilder("DoubleVector zero = broadcast(DOUBLES, 0.0);\n");
    for (int k = 0; k < width; k++) {
      int block = k;
      IntFunction<String> leaf =
          j ->
              (width < lanes ? halves(size, block, j, width) : load(block * size + j))
                  + (j + width > size ? ".blend(zero, %s)".formatted(past) : "");
      code.append(
          "DoubleVector v%s = %s;\n".formatted(k, tree(0, width, size, leaf, "%s.add(%s)")));
    }
    for (int distance = width / 2; distance > 0; distance /= 2) {
      for (int k = 0; k < distance; k++) {
        code.append(
            "v%1$s = v%1$s.blend(v%2$s, BIT_%3$s).add(%4$s);\n"
                .formatted(k, k + distance, distance, crossed(k, distance)));
      }
    }
    return code + "v0.add(zero).intoArray(sums, i);\n";
  }
}
