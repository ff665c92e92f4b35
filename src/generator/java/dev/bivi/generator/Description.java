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
    kind =
        returned.equals("void") ? Kind.MAP : returned.equals("long") ? Kind.CHECKED_MAP : Kind.SUM;
    readParameters();
    List<? extends StatementTree> all = method.getBody().getStatements();
    int once = (int) all.stream().takeWhile(each -> !matches(each, "\\b(i|sum)\\b")).count();
    prelude = all.subList(0, once);
    body = all.subList(once, all.size());
  }

  private void readParameters() {
    List<? extends VariableTree> all = method.getParameters();
    String before = "";
    for (VariableTree each : all.subList(0, all.size() - (kind == Kind.SUM ? 2 : 1))) {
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

  String listed(Function<Parameter, String> each) {
    return parameters.stream().map(each).collect(Collectors.joining(", "));
  }

  /** Returns the head of the method that the SIMD twin overrides. */
  String twinned() {
    return switch (kind) {
      case MAP -> "protected void run(%s, int from, int to)".formatted(declared());
      case CHECKED_MAP -> "protected long run(%s, int from, int to)".formatted(declared());
      case SUM ->
          "protected double addRows(double total, %s, int from, int to)".formatted(declared());
    };
  }
}
