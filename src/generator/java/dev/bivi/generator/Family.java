package dev.bivi.generator;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A loop over blocks that is written out for each size, so that it has no short inner loop and its
 * offsets are constants. Its index i counts blocks, and a <i>group</i> is one block for each lane.
 */
interface Family {
  int SMALLEST = 2;

  /** Beyond this, a block's entries no longer fit the registers. */
  int LARGEST = 16;

  /** The cells from one row of a panel to the next. It is no power of two, to spare the cache. */
  int STRIDE = 360;

  /** The loop's name, what it does, and roughly the picoseconds that SIMD saves on an element. */
  record Heading(String name, String purpose, int saving) {}

  Heading heading();

  /** Returns the members of the description for one size. */
  String describe(int size);

  /** Returns the vector loop for so many lanes, or nothing to have it made from the description. */
  default String groups(int size, int lanes) {
    return "";
  }

  /** Joins a text for each number from 0 to just below the count. */
  static String each(int count, String between, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(between));
  }

  /** Returns the descriptions of all sizes, as a file of them would hold them. */
  default String descriptions() {
    String loop =
        "/** {@link %1$s} for blocks of %2$s. */\n@Saves(%3$s)\nclass %1$s%2$s {\n%4$s\n}\n";
    StringBuilder all = new StringBuilder("interface Sizes {\n");
    for (int size = SMALLEST; size <= LARGEST; size++) {
      all.append(loop.formatted(heading().name, size, size * heading().saving, describe(size)));
    }
    return all + "}";
  }

  /** Adds the method that hands a call to the loop of its size. */
  default void writeEntry(Description member, Code code) {
    code.add("\n/** The least and the greatest size that has a loop of its own. */");
    code.add("public static final int SMALLEST = %s, LARGEST = %s;\n", SMALLEST, LARGEST);
    code.add("/** Runs on equal blocks of such a size. */");
    code.add(
        "public static void apply(Dispatch on, %s, int size, int count) {\nswitch (size) {",
        member.declared());
    for (int size = SMALLEST; size <= LARGEST; size++) {
      code.add(
          "case %2$s -> %1$s%2$s.apply(on, %3$s, 0, count);",
          heading().name, size, member.passed());
    }
    code.add("default -> throw new IllegalArgumentException();\n}\n}");
  }
}
