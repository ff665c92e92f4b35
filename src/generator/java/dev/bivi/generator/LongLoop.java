package dev.bivi.generator;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Keeps JDK 17 from boxing the vectors of a loop that makes many calls of the Vector API.
 *
 * <p>C2 breaks off inlining when it has made 18,000 nodes, which is about 45 calls, and again after
 * each further 44,000. A call on doubles survives a break. One on longs, or a reinterpretation, may
 * not.
 */
final class LongLoop {
  /** So many calls end before the first break. */
  private static final int EARLY_CALLS = 36;

  /** After so many real calls come so many idle ones, and the first break falls among those. */
  private static final int BEFORE_IDLE = 24;

  private static final int IDLE_CALLS = 36;

  /** So many real calls end before the second break. */
  private static final int LATE_CALLS = 100;

  private static final Pattern CALL = Pattern.compile("(\\.[a-z]\\w*|(?<!\\.)fromArray)\\(");
  private static final Pattern ON_LONGS =
      Pattern.compile("reinterpret|LONGS|(?<!Math)\\.m(in|ax)\\(");

  private LongLoop() {}

  static Code guard(Code code, Description loop) {
    List<String> lines = code.lines;
    int calls = 0;
    int upToLastLong = 0;
    int idleAt = 0;
    for (int k = 0; k < lines.size(); k++) {
      calls += (int) CALL.matcher(lines.get(k)).results().count();
      upToLastLong = ON_LONGS.matcher(lines.get(k)).find() ? calls : upToLastLong;
      idleAt = calls <= BEFORE_IDLE ? k + 1 : idleAt;
    }
    Casts.add(code, loop);
    if (upToLastLong > LATE_CALLS) {
      throw loop.source.fault(loop.method.getReturnType(), "the loop is too long to work on longs");
    }
    if (upToLastLong > EARLY_CALLS) {
      lines.addAll(
          idleAt,
          List.of(
              "// This compiles to nothing. The generator's LongLoop says why it is here.",
              "DoubleVector idle = broadcast(DOUBLES, 0.0);",
              "idle = idle" + ".add(idle)".repeat(IDLE_CALLS) + ";"));
    }
    return code;
  }
}
