package dev.bivi.generator;

import dev.bivi.generator.Description.Kind;
import dev.bivi.generator.Description.Parameter;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a loop's own class: its entry, its scalar twin and its rehearsal. */
final class ScalarTwin {
  private final Description loop;
  private final Source source;
  private final Code code;

  ScalarTwin(Description loop) {
    this.loop = loop;
    source = loop.source;
    code = new Code(Code.SCALAR, loop.name, source.name);
  }

  Code write() {
    int start = source.start(loop.tree);
    code.copy(loop.comment());
    code.add(
        "public class %s extends %s {", loop.name, loop.kind == Kind.SUM ? "Reduction" : "Loop");
    code.add(
        "private static final Twins<%1$s> TWINS = new Twins<>(new %1$s(), %2$s);",
        loop.name, loop.saving());
    copyMembers(source.text.indexOf('{', start) + 1, source.start(loop.method));
    if (loop.kind == Kind.SUM) {
      writeSum();
    } else {
      writeMap();
    }
    copyMembers(source.end(loop.method), source.end(loop.tree) - 1);
    writeRehearsal();
    code.add("}");
    return code;
  }

  private void copyMembers(int from, int to) {
    code.add("");
    code.copy(source.text.substring(from, to).replaceAll("(?m)^( +)static ", "$1public static "));
  }

  private void writeMap() {
    boolean checked = loop.kind == Kind.CHECKED_MAP;
    String entry =
        "public static %s %s(Dispatch on"
            .formatted(checked ? "boolean" : "void", loop.method.getName());
    String returns = checked ? "return " : "";
    String run = "on.pick(TWINS, to - from).run(%s, from, to)".formatted(loop.passed());
    code.add("%s, %s, int from, int to) {", entry, loop.declared());
    code.add(checked ? "return (%s & FAULTS) == 0;\n}\n" : "%s;\n}\n", run);
    List<String> offsets =
        loop.parameters.stream().filter(Parameter::isOffset).map(Parameter::name).toList();
    if (!offsets.isEmpty() && !loop.isWide()) {
      String plain =
          loop.parameters.stream()
              .filter(each -> !each.isOffset())
              .map(Parameter::toString)
              .collect(Collectors.joining(", "));
      code.add("/** The same with no offsets. */\n%s, %s, int from, int to) {", entry, plain);
      code.add(
          "%s%s(on, %s, from, to);\n}\n",
          returns, loop.method.getName(), loop.listed(each -> each.isOffset() ? "0" : each.name()));
    }
    code.add("%s {\n%soneByOne(%s, from, to);\n}\n", loop.twinned(), returns, loop.passed());
    code.add(
        loop.twinned().replace("protected", "private static").replace(" run(", " oneByOne(")
            + " {");
    if (!loop.prelude.isEmpty()) {
      code.copy(source.spanning(loop.prelude));
    }
    String body = "for (int i = from; i < to; i++) {\n" + source.spanning(loop.body) + "\n}";
    if (checked) {
      code.copy("long faults = 0;\n" + body.replace("return ", "faults |= ") + "\nreturn faults;");
    } else if (offsets.isEmpty() || loop.isWide() || loop.matches(loop.method, "\\?")) {
      code.copy(body);
    } else {
      code.add("// C2 vectorises a loop by itself only where all arrays have one index.");
      code.add("if (%s == 0) {", String.join(" == 0 && ", offsets));
      code.copy(body.replaceAll("\\w+At \\+ i", "i") + "\nreturn;\n}\n" + body);
    }
    code.add("}");
  }

  private void writeSum() {
    code.add(
        """
        public static double %1$s(Dispatch on, %2$s, int from, int to) {
          %4$s twin = on.pick(TWINS, to - from);
          double total = 0;
          int end = rowsEnd(from, to);
          for (int i = from; i < end; i += CHUNK) {
            total = twin.addRows(total, %3$s, i, Math.min(i + CHUNK, end));
          }
          for (int i = end; i < to; i++) {
            total = addTerm(%3$s, total, i);
          }
          return total;
        }

        /** Adds a chunk to the total, two lanes at a time to hide the latency. */
        %5$s {
          for (int lane = from; lane < from + STRIDE; lane += 2) {
            double even = 0;
            double odd = 0;
            for (int i = lane; i < to; i += STRIDE) {
              even = addTerm(%3$s, even, i);
              odd = addTerm(%3$s, odd, i + 1);
            }
            total = total + even + odd;
          }
          return total;
        }

        private static double addTerm(%2$s, double sum, int i) {\
        """,
        loop.method.getName(), loop.declared(), loop.passed(), loop.name, loop.twinned());
    code.copy(source.spanning(loop.method.getBody().getStatements()) + "\n}");
  }

  private void writeRehearsal() {
    code.add("\n@Override\npublic void rehearse(Rehearsal r) {\nwhile (r.next()) {");
    String call = loop.rehearsed();
    if (loop.kind == Kind.SUM) {
      code.add("r.keep(addRows(0, %s, 0, rowsEnd(0, r.length())));", call);
    } else {
      code.add(
          "// The SIMD twin's tail is this code, and is too short to meet every special value.");
      for (String method : List.of("oneByOne", "run")) {
        String whole =
            "%s(%s, 0, r.%s())".formatted(method, call, loop.isWide() ? "few" : "length");
        code.add(loop.kind == Kind.MAP ? "%s;" : "r.keep((double) (%s & FAULTS));", whole);
      }
    }
    code.add("}\n}");
  }
}
