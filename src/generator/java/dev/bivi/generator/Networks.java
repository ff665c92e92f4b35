package dev.bivi.generator;

import static dev.bivi.generator.Family.each;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Describes the loops that sort the columns of a panel, falling, by Batcher's networks (Knuth,
 * 5.2.2 and 5.3.4). NaN stays in its column.
 *
 * <p>A block's <i>peak</i> is the largest entry of its projection: the least (mass + the k least
 * depths below the top) / k (Held, Wolfe and Crowder, 1974).
 */
final class Networks {
  /** The rows of a run. */
  private static final int RUN = 8;

  private static final String BY_BLENDS =
      """
      boolean swap%3$s = v%1$s < v%2$s;
      double high%3$s = swap%3$s ? v%2$s : v%1$s;
      v%2$s = swap%3$s ? v%1$s : v%2$s;
      v%1$s = high%3$s;
      """;

  private static final String BY_KEYS =
      """
      long high%3$s = Branchless.max(v%1$s, v%2$s);
      v%2$s = Branchless.min(v%1$s, v%2$s);
      v%1$s = high%3$s;
      """;

  /** Turns a double's bits into its key, a long that rises with the double. */
  private static final String FLIP = "v%1$s ^= v%1$s >> 63 >>> 1;\n";

  private static final String ENTRY =
      "long k%1$s = keys[%2$s + i];\ndouble v%1$s = longBitsToDouble(k%1$s ^ (k%1$s >> 63 >>> 1));\n";

  private static final String PEAKS =
      """
      void apply(%s, double[] masses, int massesAt, double[] tops, double[] sums, double[] peaks,
          int i) {
        %stops[i] = v0;
        double sum = masses[massesAt + i] + v0 * 0;
        double peak0 = sum;
        %s%ssums[i] = sum;
        peaks[i] = peak0;
      }\
      """;

  private static final String RUNS =
      """
      interface Runs {
        /** Writes each run's keys, sorted. */
        @Saves(12000)
        class SortRuns {
          /** The cells from one row of a panel to the next. */
          static final int STRIDE = %s;

          void apply(double[] panel, long[] keys, int i) {
            %s}
        }

        /** Merges two sorted runs of keys, and leaves the greater half in the first. */
        @Saves(16000)
        class MergeRuns {
          void apply(long[] first, int firstAt, long[] second, int secondAt, int i) {
            %s}
        }

        /** Writes the entries that keys stand for. */
        @Saves(400)
        class ReadKeys {
          void apply(long[] keys, double[] panel, int i) {
            %spanel[i] = v0;
          }
        }

        /** Carries each block's sum and peak on through its sorted run after so many entries. */
        @Saves(6000)
        class ScanRuns {
          void apply(double[] panel, int panelAt, int before, double[] tops, double[] sums,
              double[] peaks, int i) {
            %sdouble top = tops[i];
            double sum = sums[i];
            %s%sdouble earlier = peaks[i];
            sums[i] = sum;
            peaks[i] = earlier < peak0 ? earlier : peak0;
          }
        }
      }
      """;

  private Networks() {}

  static List<Family> families() {
    String finds =
        "Finds each column's top and peak. Its sum is NaN if it has NaN or an infinite top.";
    return List.of(
        new Plain(
            new Family.Heading("Peaks", finds, 4000),
            size ->
                peaks(
                    "double[] panel",
                    size,
                    rows(size, "double v%s = panel[%s + i];\n") + sort(0, size, BY_BLENDS))),
        new Plain(
            new Family.Heading(
                "SortKeys",
                "Writes each column's keys, falling. Above 8 rows it goes on from those that {@link"
                    + " SortRuns} has made of the first run, and above 12 of both.",
                1500),
            Networks::allSortedKeys),
        new Plain(
            new Family.Heading("SortedPeaks", "{@link Peaks} after {@link SortKeys}.", 800),
            size -> peaks("long[] keys", size, rows(size, ENTRY))));
  }

  /** A family whose SIMD twins follow from its descriptions. */
  private record Plain(Heading heading, IntFunction<String> members) implements Family {
    @Override
    public String describe(int size) {
      return members.apply(size);
    }
  }

  /** Returns the descriptions of the loops on runs, from which larger blocks are put together. */
  static String runs() {
    String[] halves = {"first[firstAt + %s + i]", "second[secondAt + %s + i]"};
    IntFunction<String> cell = j -> halves[j / RUN].formatted(j % RUN * Family.STRIDE);
    return RUNS.formatted(
        Family.STRIDE,
        sortedKeys(0, RUN) + rows(RUN, "keys[%2$s + i] = v%1$s;\n"),
        each(2 * RUN, "", j -> "long v%s = %s;\n".formatted(j, cell.apply(j)))
            + merge(RUN, 0, 2 * RUN, BY_KEYS)
            + each(2 * RUN, "", j -> "%s = v%s;\n".formatted(cell.apply(j), j)),
        ENTRY.formatted(0, 0).replace("0 + i", "i"),
        rows(RUN, "double share%1$s = 1.0 / (before + %1$s + 1);\n"),
        rows(RUN, "sum += top - panel[panelAt + %2$s + i];\ndouble peak%1$s = sum * share%1$s;\n"),
        leastPeak(RUN));
  }

  /** Repeats a text for each row, with its number and its first cell. */
  private static String rows(int from, int to, String text) {
    return each(to - from, "", j -> text.formatted(from + j, (from + j) * Family.STRIDE));
  }

  private static String rows(int count, String text) {
    return rows(0, count, text);
  }

  private static String peaks(String input, int size, String sorted) {
    String scan = "sum += v0 - v%1$s;\ndouble peak%1$s = sum * (1.0 / %2$s);\n";
    return PEAKS.formatted(
        input, sorted, each(size - 1, "", j -> scan.formatted(j + 1, j + 2)), leastPeak(size));
  }

  /** In a tree, since a chain of blends is slow to settle. After a NaN, all peaks are NaN. */
  private static String leastPeak(int count) {
    StringBuilder code = new StringBuilder();
    for (int step = 1; step < count; step *= 2) {
      for (int j = 0; j + step < count; j += 2 * step) {
        code.append("peak%1$s = Math.min(peak%1$s, peak%2$s);\n".formatted(j, j + step));
      }
    }
    return code.toString();
  }

  /** More work on longs would be too much for a {@link LongLoop}. */
  private static String allSortedKeys(int size) {
    int sorted = size <= RUN ? 0 : size <= 12 ? RUN : size;
    return "void apply(double[] panel, long[] keys, int i) {\n%s}"
        .formatted(
            sortedKeys(sorted, size)
                + rows(sorted, "long v%s = keys[%s + i];\n")
                + merge(RUN, 0, size, BY_KEYS)
                + rows(size, "keys[%2$s + i] = v%1$s;\n"));
  }

  /** Reads and sorts the rows [from, to) of one run. */
  private static String sortedKeys(int from, int to) {
    return rows(from, to, "long v%s = doubleToRawLongBits(panel[%s + i]);\n")
        + rows(from, to, FLIP)
        + sort(from, to, BY_KEYS);
  }

  private static String sort(int from, int to, String exchange) {
    StringBuilder code = new StringBuilder();
    for (int length = 1; length < to - from; length *= 2) {
      code.append(merge(length, from, to, exchange));
    }
    return code.toString();
  }

  /** Merges each two neighbouring stretches that are sorted. */
  private static String merge(int length, int from, int to, String exchange) {
    StringBuilder code = new StringBuilder();
    for (int gap = length; gap > 0 && from + length < to; gap /= 2) {
      for (int j = from; j + gap < to; j++) {
        if ((j & gap) == (gap == length ? 0 : gap)
            && j / (2 * length) == (j + gap) / (2 * length)) {
          code.append(exchange.formatted(j, j + gap, length + "x" + gap + "x" + j));
        }
      }
    }
    return code.toString();
  }
}
