package dev.bivi.generator;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Writes a loop whose elements also read a number of their block b: for blocks of any sizes, and as
 * a family for equal ones.
 */
final class BlockMap implements Family {
  private static final Pattern OF_BLOCK = Pattern.compile("(\\w+)\\[b]");

  private final Description loop;
  private final String element;
  private final Vectorizer vector;
  private final List<String> perBlock;

  BlockMap(Description loop, Map<String, Description> loops) {
    this.loop = loop;
    element = loop.source.spanning(loop.method.getBody().getStatements());
    vector = new Vectorizer(loop, loops, Map.of());
    if (vector.undecided != null || !loop.members.isEmpty()) {
      throw loop.source.fault(loop.method, "a loop over blocks has one case, and no members");
    }
    perBlock = OF_BLOCK.matcher(element).results().map(each -> each.group(1)).distinct().toList();
  }

  @Override
  public Heading heading() {
    return new Heading(loop.name, "", Integer.parseInt(loop.saving()));
  }

  @Override
  public String describe(int size) {
    String shifted = element.replaceAll("\\bi\\b", size + " * i + j").replace("[b]", "[i]");
    return "void apply(%s, int i) {\nfor (int j = 0; j < %s; j++) {\n%s\n}\n}"
        .formatted(loop.declared(), size, shifted);
  }

  /** Returns the statements for the vector at an index, given the lanes of each block's number. */
  private String vectorAt(String index, UnaryOperator<String> lanes) {
    String code = String.join("\n", vector.lines).replaceAll("\\bi\\b", index);
    for (String array : perBlock) {
      String spread = lanes.apply(array);
      code = code.replace("broadcast(DOUBLES, " + array + "[b])", spread);
      code = code.replace(array + "[b]", spread);
    }
    return code;
  }

  @Override
  public String groups(int size, int lanes) {
    // The pattern of blocks in lanes repeats after so many blocks.
    int period = lanes / Math.min(lanes, Integer.lowestOneBit(size));
    StringBuilder code = new StringBuilder();
    code.append("end = BLENDS ? to - (to - from) %% %s : from;\n".formatted(period));
    code.append(
        "for (int i = from; i < end; i += %s) {\nint first = %s * i;\n".formatted(period, size));
    for (String array : perBlock) {
      String broadcast = "DoubleVector %1$s%2$s = broadcast(DOUBLES, %1$s[i + %2$s]);\n";
      code.append(Family.each(period, "", b -> broadcast.formatted(array, b)));
    }
    for (int at = 0; at < period * size; at += lanes) {
      int head = at;
      String body = vectorAt("first + " + at, array -> blended(array, size, head, lanes));
      code.append(vector.lines.size() > 1 ? "{\n" + body + "\n}\n" : body + "\n");
    }
    return code + "}";
  }

  /** Returns the numbers of the blocks that a vector's lanes lie in. */
  private static String blended(String array, int size, int head, int lanes) {
    StringBuilder spread = new StringBuilder(array + head / size);
    for (int b = head / size + 1; b * size < head + lanes; b++) {
      spread.append(".blend(%s%s, FROM_%s)".formatted(array, b, b * size - head));
    }
    return spread.toString();
  }

  /** Adds the members of the scalar twin for blocks of any sizes. */
  void writeScalar(Code code) {
    code.add(
        """
        private static final Twins<%1$s> TWINS = new Twins<>(new %1$s(), %2$s);

        /**
         * Runs on blocks of at most the largest size, whose starts end with the last one's end. With
         * two blocks or more, the output must not be an input.
         */
        public static void apply(Dispatch on, %3$s, int[] starts, int largest, int count) {
          on.pick(TWINS, starts[count]).run(%4$s, starts, largest, count);
        }

        protected void run(%3$s, int[] starts, int largest, int count) {
          for (int b = 0; b < count; b++) {
            oneByOne(%4$s, b, starts[b], starts[b + 1]);
          }
        }

        protected static void oneByOne(%3$s, int b, int from, int to) {
          for (int i = from; i < to; i++) {
            %5$s
          }
        }

        @Override
        public void rehearse(Rehearsal r) {
          while (r.next()) {
            run(%6$s, r.raggedBlocks(), r.largestRagged(), r.variant() %% 9);
          }
        }\
        """,
        loop.name, loop.saving(), loop.declared(), loop.passed(), element, loop.rehearsed());
  }

  Code writeSimd() {
    Code code = new Code(Code.SIMD, "Simd" + loop.name, loop.source.name);
    String broadcast = "DoubleVector %1$sOfBlock = broadcast(DOUBLES, %1$s[b]);";
    code.add(
        """
        /** {@link %1$s} in whole vectors. What spills past a block, the next ones overwrite. */
        final class Simd%1$s extends %1$s {
          @Override
          protected void run(%2$s, int[] starts, int largest, int count) {
            %3$s
            int reach = largest <= 8 ? 8 : 16;
            int spilling = Math.max(0, count - 1);
            while (spilling > 0 && starts[count] - starts[spilling] < reach) {
              spilling--;
            }
            // An empty call reaches each method too, so that a rehearsal has all three compiled.
            byEights(%5$s, starts, largest <= 8 ? spilling : 0);
            bySixteens(%5$s, starts, largest <= 8 ? 0 : spilling);
            byVectors(%5$s, starts, spilling, count);
          }

          private static void byEights(%2$s, int[] starts, int count) {
            for (int b = 0; b < count; b++) {
              %4$s
              int i = starts[b];
              %7$s
            }
          }

          private static void bySixteens(%2$s, int[] starts, int count) {
            int step = 16 / LANES * Species.shortLoopStep;
            for (int b = 0; b < count; b++) {
              %4$s
              int i = starts[b];
              int end = starts[b + 1];
              do {
                %8$s
                i += step;
              } while (i < end);
            }
          }

          private static void byVectors(%2$s, int[] starts, int first, int count) {
            for (int b = first; b < count; b++) {
              %4$s
              int end = vectorsEnd(starts[b], starts[b + 1]);
              for (int i = starts[b]; i < end; i += LANES) {
                %6$s
              }
              oneByOne(%5$s, b, end, starts[b + 1]);
            }
          }
        }\
        """,
        loop.name,
        loop.declared(),
        vector.usesMasks
            ? "if (!BLENDS) {\nsuper.run(%s, starts, largest, count);\nreturn;\n}"
                .formatted(loop.passed())
            : "",
        Family.each(perBlock.size(), "\n", k -> broadcast.formatted(perBlock.get(k))),
        loop.passed(),
        vectorAt("i", array -> array + "OfBlock"),
        stretch(8),
        stretch(16));
    return LongLoop.guard(code, loop);
  }

  /** Returns the statements for so many elements from i on. */
  private String stretch(int length) {
    String vector = "if (%s * LANES < " + length + ") {\n%s\n}";
    return Family.each(
        length / 2,
        "\n",
        k -> vector.formatted(k, vectorAt("i + " + k + " * LANES", array -> array + "OfBlock")));
  }
}
