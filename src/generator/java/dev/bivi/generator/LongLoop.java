package dev.bivi.generator;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps JDK 17 from boxing the vectors of a loop that makes many calls of the Vector API.
 *
 * <p>C2 breaks off inlining when it has made 18,000 nodes, which is about 45 calls, and again after
 * each further 44,000. A call on doubles survives a break. One on longs, or a reinterpretation, may
 * not. And in so long a method, every call must be told its receiver's class.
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

  /** A call on a vector. It has a group for the methods of longs, and one for a store's array. */
  private static final Pattern RECEIVED =
      Pattern.compile(
          "(?<!Math)\\.(?:(lanewise|min|max|reinterpretAsDoubles)\\(|intoArray\\((\\w+)"
              + "|(?:add|sub|mul|div|fma|blend|compare|rearrange|reinterpretAsLongs)\\()");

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
      lines.set(k, withCasts(lines.get(k), loop));
    }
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

  private static String withCasts(String line, Description loop) {
    StringBuilder cast = new StringBuilder();
    int done = 0;
    for (Matcher call = RECEIVED.matcher(line); call.find(); done = call.start()) {
      cast.append(line, done, call.start());
      int start = cast.length();
      for (int depth = 0; start > 0 && (depth > 0 || " (".indexOf(cast.charAt(start - 1)) < 0); ) {
        char before = cast.charAt(--start);
        depth += before == ')' ? 1 : before == '(' ? -1 : 0;
      }
      boolean longs = call.group(1) != null || loop.declared().contains("long[] " + call.group(2));
      cast.insert(start, longs ? "EXACT_LONGS.cast(" : "EXACT.cast(").append(')');
    }
    return cast + line.substring(done);
  }
}
