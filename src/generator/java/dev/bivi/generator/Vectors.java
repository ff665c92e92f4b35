package dev.bivi.generator;

import com.sun.source.tree.Tree;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells Java's operators as calls of the Vector API. */
final class Vectors {
  /** What an expression holds. */
  enum Shape {
    DOUBLES("DoubleVector"),
    LONGS("LongVector"),
    MASK("VectorMask<Double>"),
    /** A scalar that is the same throughout a call. */
    FIXED(""),
    /** A scalar that an inner loop changes. */
    COUNTED("");

    final String declared;

    Shape(String declared) {
      this.declared = declared;
    }
  }

  /** An expression as it is written. */
  record Value(String text, Shape shape) {
    boolean isScalar() {
      return shape.declared.isEmpty();
    }

    /** A whole number would choose the API's methods for longs. */
    String asDouble() {
      return text.matches("-?\\d+") ? text + ".0" : text;
    }

    /** Returns this as a vector, which a scalar becomes if it is a double. */
    Value spread() {
      return isScalar() ? new Value("broadcast(DOUBLES, " + asDouble() + ")", Shape.DOUBLES) : this;
    }

    Value call(String method, Shape result) {
      return new Value(spread().text + "." + method, result);
    }
  }

  /** Each operator's call, up to its right operand. */
  private static final Map<Tree.Kind, String> CALLS =
      Map.ofEntries(
          Map.entry(Tree.Kind.PLUS, "add("),
          Map.entry(Tree.Kind.MINUS, "sub("),
          Map.entry(Tree.Kind.MULTIPLY, "mul("),
          Map.entry(Tree.Kind.DIVIDE, "div("),
          Map.entry(Tree.Kind.AND, "and("),
          Map.entry(Tree.Kind.OR, "or("),
          Map.entry(Tree.Kind.XOR, "lanewise(XOR, "),
          Map.entry(Tree.Kind.RIGHT_SHIFT, "lanewise(ASHR, "),
          Map.entry(Tree.Kind.CONDITIONAL_AND, "and("),
          Map.entry(Tree.Kind.CONDITIONAL_OR, "or("),
          Map.entry(Tree.Kind.LEFT_SHIFT, "lanewise(LSHL, "),
          Map.entry(Tree.Kind.UNSIGNED_RIGHT_SHIFT, "lanewise(LSHR, "),
          Map.entry(Tree.Kind.LESS_THAN, "compare(LT, "),
          Map.entry(Tree.Kind.LESS_THAN_EQUAL, "compare(LE, "),
          Map.entry(Tree.Kind.GREATER_THAN, "compare(GT, "),
          Map.entry(Tree.Kind.GREATER_THAN_EQUAL, "compare(GE, "),
          Map.entry(Tree.Kind.EQUAL_TO, "compare(EQ, "),
          Map.entry(Tree.Kind.NOT_EQUAL_TO, "compare(NE, "));

  private Vectors() {}

  /** Returns null where the API has no call that C2 is known to compile well. */
  static @Nullable Value binary(Tree.Kind operator, Value left, Value right) {
    String call = CALLS.get(operator);
    Shape shape = left.spread().shape;
    boolean compares = call != null && call.startsWith("compare");
    // A mask or a broadcast of longs would bring in a second species.
    if (call == null
        || (shape != right.shape && !right.isScalar())
        || (compares && shape != Shape.DOUBLES)) {
      return null;
    }
    if (shape == Shape.LONGS && call.matches("(add|sub|mul|and|or)\\(")) {
      // Casts knows a vector of longs by this method.
      call = "lanewise(" + call.toUpperCase(Locale.ROOT).replace("(", ", ");
    }
    // JDK 17 can box the scalar operand of a long loop.
    String operand =
        shape == Shape.DOUBLES
            ? right.spread().text
            : right.isScalar() && !call.contains("SH")
                ? "LongVector.broadcast(LONGS, " + right.text + ")"
                : right.text;
    return left.call(call + operand + ")", compares ? Shape.MASK : shape);
  }

  static Value fma(Value a, Value b, Value c) {
    return a.call("fma(" + b.spread().text + ", " + c.spread().text + ")", Shape.DOUBLES);
  }

  static Value choose(Value condition, Value then, Value otherwise) {
    String mask =
        condition.isScalar()
            ? "broadcast(DOUBLES, " + condition.text + " ? 1.0 : 0.0).compare(GT, 0.0)"
            : condition.text;
    return otherwise.call("blend(" + then.spread().text + ", " + mask + ")", Shape.DOUBLES);
  }
}
