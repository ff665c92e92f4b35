package dev.bivi.generator;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.bivi.generator.loops.Saves;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/** One loop, as it is described. */
final class Description {
  /** What the method for one element returns. */
  enum Kind {
    /** Nothing. */
    MAP,
    /** Bits. The loop tells whether no element has one of those in its constant FAULTS. */
    CHECKED_MAP,
    /** Nothing, and {@code int b} before i is the element's block. */
    BLOCK_MAP,
    /** The parameter {@code sum} with this element's term added. */
    SUM
  }

  /** A parameter that callers give. */
  record Parameter(String type, String name) {
    boolean isArray() {
      return type.endsWith("[]");
    }

    boolean isOffset() {
      return name.endsWith("At");
    }

    @Override
    public String toString() {
      return type + " " + name;
    }
  }

  final Source source;
  final ClassTree tree;
  final String name;
  final MethodTree method;
  final Kind kind;
  final List<Parameter> parameters = new ArrayList<>();

  /** The static fields and methods, by name. */
  final Map<String, Tree> members = new HashMap<>();

  /** The statements before the first that names i, which run once, and the rest. */
  final List<? extends StatementTree> prelude;

  final List<? extends StatementTree> body;

  Description(Source source, ClassTree tree) {
    this.source = source;
    this.tree = tree;
    name = tree.getSimpleName().toString();
    List<MethodTree> methods = new ArrayList<>();
    for (Tree member : tree.getMembers()) {
      if (member instanceof VariableTree field) {
        members.put(field.getName().toString(), field);
      } else if (member instanceof MethodTree helper
          && helper.getModifiers().getFlags().contains(Modifier.STATIC)) {
        members.put(helper.getName().toString(), helper);
      } else if (member instanceof MethodTree element) {
        methods.add(element);
      }
    }
    if (methods.size() != 1 || !methods.get(0).getParameters().toString().endsWith("int i")) {
      throw source.fault(tree, "a loop needs one instance method, whose last parameter is int i");
    }
    method = methods.get(0);
    String returned = method.getReturnType().toString();
    Kind map =
        method.getParameters().toString().endsWith("int b,int i") ? Kind.BLOCK_MAP : Kind.MAP;
    kind = returned.equals("void") ? map : returned.equals("long") ? Kind.CHECKED_MAP : Kind.SUM;
    readParameters();
    List<? extends StatementTree> all = method.getBody().getStatements();
    int once = (int) all.stream().takeWhile(each -> !matches(each, "\\b(i|sum)\\b")).count();
    prelude = all.subList(0, once);
    body = all.subList(once, all.size());
  }

  private void readParameters() {
    List<? extends VariableTree> all = method.getParameters();
    String before = "";
    for (VariableTree each :
        all.subList(0, all.size() - (kind == Kind.SUM || kind == Kind.BLOCK_MAP ? 2 : 1))) {
      Parameter parameter = new Parameter(source.of(each.getType()), each.getName().toString());
      if (parameter.isOffset() && !parameter.name.equals(before + "At")) {
        throw source.fault(each, "an offset follows its array, and is named after it");
      }
      parameters.add(parameter);
      before = parameter.name;
    }
  }

  boolean matches(Tree part, String pattern) {
    return Pattern.compile(pattern).matcher(source.of(part)).find();
  }

  String saving() {
    List<? extends AnnotationTree> saves = tree.getModifiers().getAnnotations();
    return saves.isEmpty()
        ? Integer.toString(Saves.USUAL)
        : source.of(saves.get(0).getArguments().get(0));
  }

  /** Returns the parameters as a method declares them. */
  String declared() {
    return listed(Parameter::toString);
  }

  /** Returns the parameters as a call passes them on. */
  String passed() {
    return listed(Parameter::name);
  }

  /** Returns the arguments that a rehearsal gives. */
  String rehearsed() {
    List<String> arguments = new ArrayList<>();
    int inputs = 0;
    int outputs = 0;
    int numbers = 0;
    int longs = 0;
    for (Parameter each : parameters) {
      if (each.name.equals("stride") || each.name.equals("cells")) {
        arguments.add("r." + each.name + "()");
      } else if (each.type.equals("int[]")) {
        arguments.add("r.rising");
      } else if (each.type.equals("long[]")) {
        arguments.add("r.bits(%s)".formatted(longs++));
      } else if (!each.isArray()) {
        arguments.add(
            "r.%s(%s)".formatted(each.type.equals("int") ? "whole" : "number", numbers++));
      } else if (matches(method, "\\b" + each.name + "\\[[^]]*] .?= ")) {
        arguments.add("r.output(%s)".formatted(outputs++));
      } else {
        arguments.add(
            "r.%s(%s)".formatted(each.type.contains("@") ? "inputOrNull" : "input", inputs++));
      }
    }
    return String.join(", ", arguments);
  }

  /** Whether an index stands for several elements, so that few make a rehearsal. */
  boolean isWide() {
    return matches(method, "(\\d|row) \\+ i]| \\* i \\+");
  }

  String comment() {
    int start = source.start(tree);
    return source.text.substring(source.text.lastIndexOf("/**", start), start).strip();
  }

  String listed(Function<Parameter, String> each) {
    return parameters.stream().map(each).collect(Collectors.joining(", "));
  }

  /** Returns the head of the method that the SIMD twin overrides. */
  String twinned() {
    return switch (kind) {
      case MAP, BLOCK_MAP -> "protected void run(%s, int from, int to)".formatted(declared());
      case CHECKED_MAP -> "protected long run(%s, int from, int to)".formatted(declared());
      case SUM ->
          "protected double addRows(double total, %s, int from, int to)".formatted(declared());
    };
  }
}
