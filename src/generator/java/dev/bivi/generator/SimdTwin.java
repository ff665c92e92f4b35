package dev.bivi.generator;

import com.sun.source.tree.StatementTree;
import dev.bivi.generator.Description.Kind;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a loop's SIMD twin. Vectors that meet after a branch get boxed, so a condition that is the
 * same for all elements gives each of its cases a loop of its own.
 */
final class SimdTwin {
  private final Description loop;
  private final Map<String, Description> loops;
  private final @Nullable Family family;
  private final int size;
  private final Code code;

  /** Takes the family that the loop is one size of, if any. */
  SimdTwin(Description loop, Map<String, Description> loops, @Nullable Family family, int size) {
    this.family = family;
    this.size = size;
    this.loop = loop;
    this.loops = loops;
    code = new Code(Code.SIMD, "Simd" + loop.name, loop.source.name);
  }

  Code write() {
    code.add(
        "/** {@link %1$s}, a vector at a time. */\nfinal class Simd%1$s extends %1$s {", loop.name);

    code.add("@Override\n%s {", loop.twinned());
    for (StatementTree once : loop.prelude) {
      code.copy(loop.source.of(once));
    }

    boolean checked = loop.kind == Kind.CHECKED_MAP;
    if (loop.kind != Kind.SUM) {
      code.copy(checked ? "int end;\nlong found = 0;" : "int end;");
    }
    if (family == null || family.groups(size, 2).isEmpty()) {
      // SIMD runs only where multiply-adds are fused.
      writeCases(Map.of("Fma.IN_HARDWARE", true));
    } else {
      String byLanes = "if (LANES == 8) {\n%s\n} else if (LANES == 4) {\n%s\n} else {\n%s\n}";
      code.add(byLanes, family.groups(size, 8), family.groups(size, 4), family.groups(size, 2));
    }
    String tail = "super.run(%s, end, to);".formatted(loop.passed());
    code.copy(loop.kind == Kind.SUM ? "return total;" : checked ? "return found | " + tail : tail);
    code.add("}\n}");
    return loop.isWide() ? LongLoop.guard(code, loop) : Casts.add(code, loop);
  }

  private void writeCases(Map<String, Boolean> decided) {
    Vectorizer body = new Vectorizer(loop, loops, decided);
    String open = body.undecided;
    if (open == null) {
      writeLoop(body);
      return;
    }
    for (boolean holds : new boolean[] {true, false}) {
      Map<String, Boolean> more = new HashMap<>(decided);
      more.put(open, holds);
      code.copy(holds ? "if (" + open + ") {" : "} else {");
      writeCases(more);
    }
    code.add("}");
  }

  private void writeLoop(Vectorizer body) {
    String statements = String.join("\n", body.lines);
    if (loop.kind == Kind.SUM) {
      if (body.usesMasks) {
        code.add("if (!BLENDS) {\nreturn super.addRows(total, %s, from, to);\n}", loop.passed());
      }
      code.add(
          """
          for (int pass = 0; pass < STRIDE && from < to; pass += LANES) {
            DoubleVector sum = DoubleVector.zero(DOUBLES);
            for (int i = from + pass; i < to; i += STRIDE) {
              %s
            }
            // Lane by lane, because reduceLanes promises no order.
            for (int lane = 0; lane < LANES; lane++) {
              total += sum.lane(lane);
            }
          }\
          """,
          statements);
      return;
    }
    code.add("end = %s(from, to);", body.usesMasks ? "blendsEnd" : "vectorsEnd");
    String vectors = "for (int i = from; i < end; i += LANES) {\n" + statements + "\n}";

    if (loop.kind == Kind.MAP) {
      code.copy(vectors);
      return;
    }
    code.add(
        """
        if (from < end) {
          LongVector faults = broadcast(DOUBLES, 0.0).reinterpretAsLongs();
          %s
          found = faults.reduceLanes(OR);
        }\
        """,
        vectors);
  }
}
