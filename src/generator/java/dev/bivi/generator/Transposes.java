package dev.bivi.generator;

/** Writes {@code Transpose}. */
final class Transposes extends Butterfly {
  @Override
  public Heading heading() {
    return new Heading("Transpose", "Copies each block to a column of a panel.", 400);
  }

  @Override
  public String describe(int size) {
    String copy = "panel[%s + i] = x[xAt + %s * i + %s];";
    return "void apply(double[] x, int xAt, double[] panel, int i) {\n%s\n}"
        .formatted(Family.each(size, "\n", j -> copy.formatted(j * STRIDE, size, j)));
  }

  @Override
  int width(int size, int lanes) {
    return lanes / 2;
  }

  @Override
  String group(int size, int lanes) {
    int half = lanes / 2;
    StringBuilder code = new StringBuilder("DoubleVector crossed;\n");
    for (int row = 0; row < size; row += half) {
      int rows = Math.min(half, size - row);
      for (int k = 0; k < half; k++) {
        code.append("DoubleVector v%s = %s;\n".formatted(row + k, halves(size, k, row, half)));
      }
      for (int distance = half / 2; distance > 0; distance /= 2) {
        for (int k = 0; k < half; k++) {
          // Rows past the block's end are left out.
          if ((k & distance) == 0 && (k & -distance) < rows) {
            code.append("crossed = %s;\n".formatted(crossed(row + k, distance)));
            code.append("v%1$s = v%1$s.blend(crossed, BIT_%2$s);\n".formatted(row + k, distance));
          }
          if ((k & distance) == 0 && (k & -distance) + distance < rows) {
            int other = row + k + distance;
            code.append("v%1$s = crossed.blend(v%1$s, BIT_%2$s);\n".formatted(other, distance));
          }
        }
      }
    }
    // JDK 17 checks the shuffles anew after each store.
    return code
        + Family.each(size, "", j -> "v%s.intoArray(panel, %s + i);\n".formatted(j, j * STRIDE));
  }
}
