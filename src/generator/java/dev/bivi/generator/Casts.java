package dev.bivi.generator;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells C2 the class of each call's receiver. It would otherwise box the vectors of a long loop,
 * and of any loop that it compiles before the Vector API's own methods have a ripe profile.
 */
final class Casts {
  /** A call on a vector. It has a group for the methods of longs, and one for a store's array. */
  private static final Pattern RECEIVED =
      Pattern.compile(
          "(?<!Math)\\.(?:(lanewise|reduceLanes|min|max|reinterpretAsDoubles)\\(|intoArray\\((\\w+)"
              + "|(?:add|sub|mul|div|neg|fma|lane|blend|compare|rearrange|reinterpretAsLongs)\\()");

  private Casts() {}

  static Code add(Code code, Description loop) {
    code.lines.replaceAll(line -> withCasts(line, loop));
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
      // Arithmetic on a known class returns that class, unless C2 puts off inlining it.
      String receiver = cast.substring(start);
      if (!loop.isWide()
          && receiver.matches("EXACT.*\\)")
          && !receiver.matches(".*reinterpretAs\\w+\\(\\)")) {
        continue;
      }
      boolean longs = call.group(1) != null || loop.declared().contains("long[] " + call.group(2));
      cast.insert(start, longs ? "EXACT_LONGS.cast(" : "EXACT.cast(").append(')');
    }
    return cast + line.substring(done);
  }
}
