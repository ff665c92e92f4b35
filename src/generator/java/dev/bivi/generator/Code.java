package dev.bivi.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A generated file. It indents by its braces, wraps long lines and imports what it names. */
final class Code {
  static final String SCALAR = "dev.bivi.kernel.internal.loop";
  static final String SIMD = "dev.bivi.kernel.simd";

  /** A name that is no member of another. */
  static final Pattern NAME = Pattern.compile("(?<![.\\w])[A-Za-z]\\w*");

  private static final Pattern WHOLE_LINE = Pattern.compile("|.*[;{}]|[@/*].*");
  private static final int WIDTH = 100;

  /** What may be imported: each owner, followed by its members. */
  private static final List<String> LIBRARY =
      List.of(
          "static dev.bivi.kernel.internal.dispatch.Fma fma",
          "static dev.bivi.kernel.simd.Lanes BIT_1 BIT_2 BIT_4 FLIP_1 FLIP_2 FLIP_4 LAST_OF_4",
          "static dev.bivi.kernel.simd.Lanes FROM_1 FROM_2 FROM_3 FROM_4 FROM_5 FROM_6 FROM_7",
          "static dev.bivi.kernel.simd.Species BLENDS DOUBLES EXACT EXACT_LONGS LANES LONGS blendsEnd vectorsEnd",
          "static java.lang.Double doubleToRawLongBits longBitsToDouble",
          "static jdk.incubator.vector.DoubleVector broadcast fromArray",
          "static jdk.incubator.vector.VectorOperators ADD AND ASHR LSHL LSHR MUL NEG OR SUB XOR",
          "static jdk.incubator.vector.VectorOperators EQ GE GT LE LT NE",
          "dev.bivi.kernel.internal.dispatch Branchless Dispatch Fma Loop Rehearsal Twins",
          "jdk.incubator.vector DoubleVector LongVector VectorMask ",
          "org.jspecify.annotations Nullable");

  final List<String> lines = new ArrayList<>();

  private final String home;
  final String name;
  private final String origin;

  Code(String home, String name, String origin) {
    this.home = home;
    this.name = name;
    this.origin = origin;
  }

  /** Adds lines, whose own indentation is dropped. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  void add(String format, Object... arguments) {
    copy(format.formatted(arguments));
  }

  /** Adds text as it is, but for its indentation. */
  void copy(String text) {
    Stream.of(text.split("\\R", -1)).map(String::strip).forEach(lines::add);
  }

  boolean isScalar() {
    return home.equals(SCALAR);
  }

  String path() {
    return home.replace('.', '/') + "/" + name + ".java";
  }

  String text(Set<String> loops) {
    String body = layOut();
    StringBuilder head = new StringBuilder("// Generated from " + origin + ". Edit that file.\n");
    head.append("package ").append(home).append(";\n\n");
    List<String> library = new ArrayList<>(LIBRARY);
    if (home.equals(SIMD)) {
      library.add(SCALAR + " " + String.join(" ", loops));
    }
    Set<String> named =
        NAME.matcher(body).results().map(MatchResult::group).collect(Collectors.toSet());
    Set<String> imports = new TreeSet<>();
    for (String entry : library) {
      List<String> words = List.of(entry.replace("static ", "static:").split(" "));
      for (String member : words.subList(1, words.size())) {
        if (named.contains(member)) {
          imports.add("import " + words.get(0).replace(':', ' ') + "." + member + ";\n");
        }
      }
    }
    return head + String.join("", imports) + "\n" + body;
  }

  private String layOut() {
    StringBuilder out = new StringBuilder();
    int depth = 0;
    String before = "{";
    for (String line : lines) {
      if (line.isEmpty() && (before.isEmpty() || before.endsWith("{"))) {
        continue;
      }
      depth -= line.startsWith("}") ? 1 : 0;
      boolean continues = !WHOLE_LINE.matcher(before).matches();
      String indent = "  ".repeat(depth + (continues ? 2 : 0)) + (line.startsWith("*") ? " " : "");
      wrap(line.isEmpty() ? "" : indent + line, indent + "    ", out);
      depth += line.endsWith("{") ? 1 : 0;
      before = line;
    }
    return out.toString();
  }

  /** Breaks a long line of code after a comma, or before the next call of a chain. */
  private static void wrap(String line, String indent, StringBuilder out) {
    int cut = Math.max(line.lastIndexOf(", ", WIDTH - 1), line.lastIndexOf(").", WIDTH - 1)) + 1;
    if (line.length() <= WIDTH || cut <= indent.length() || line.strip().matches("[/*].*")) {
      out.append(line).append('\n');
    } else {
      out.append(line, 0, cut).append('\n');
      wrap(indent + line.substring(cut).strip(), indent, out);
    }
  }
}
