package dev.bivi.generator;

import static dev.bivi.generator.Code.NAME;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import dev.bivi.generator.Vectors.Shape;
import dev.bivi.generator.Vectors.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the statements for one element as those for one vector, operation for operation. It
 * writes out the functions that they call, because C2 boxes a vector that is passed to a method.
 */
final class Vectorizer {

  private static final Pattern BROADCAST =
      Pattern.compile("broadcast\\(DOUBLES, ([A-Za-z]\\w*)\\)");

  final List<String> lines = new ArrayList<>();

  /** The first fixed condition that was not decided. If there is one, the lines are void. */
  @Nullable String undecided;

  boolean usesMasks;

  private final Description loop;
  private final Map<String, Description> loops;
  private final Map<String, Boolean> decided;
  private final Set<String> taken =
      new HashSet<>(Set.of("i", "from", "to", "end", "found", "faults", "total", "pass"));

  Vectorizer(Description loop, Map<String, Description> loops, Map<String, Boolean> decided) {
    this.loop = loop;
    this.loops = loops;
    this.decided = decided;
    Scope scope = new Scope(loop, loop.method);
    loop.method.getParameters().forEach(each -> taken.add(each.getName().toString()));
    loop.prelude.forEach(each -> taken.add(((VariableTree) each).getName().toString()));
    scope.names.put("i", new Value("i", Shape.DOUBLES));
    if (loop.kind == Description.Kind.SUM) {
      scope.names.put("sum", new Value("sum", Shape.DOUBLES));
    }
    Value result = scope.run(loop.body);
    if (result != null) {
      lines.add(
          (loop.kind == Description.Kind.SUM ? "sum = %s;" : "faults = faults.lanewise(OR, %s);")
              .formatted(result.text()));
    }
    shareBroadcasts();
  }

  /** Each call of the API counts toward C2's limit on inlining, past which a loop boxes. */
  private void shareBroadcasts() {
    for (int k = 0; k < lines.size(); k++) {
      for (MatchResult call : BROADCAST.matcher(lines.get(k)).results().toList()) {
        String all = String.join("\n", lines);
        if (all.indexOf(call.group()) < all.lastIndexOf(call.group())) {
          String name = fresh(call.group(1) + "InLanes");
          lines.replaceAll(line -> line.replace(call.group(), name));
          lines.add(k, "DoubleVector %s = %s;".formatted(name, call.group()));
        }
      }
    }
  }

  private String fresh(String wanted) {
    String name = wanted;
    for (int number = 2; !taken.add(name); number++) {
      name = wanted + number;
    }
    return name;
  }

  /** One method's names, and what stands for them. */
  private final class Scope {
    final Map<String, Value> names = new HashMap<>();

    private final Description owner;
    private final MethodTree method;

    Scope(Description owner, MethodTree method) {
      this.owner = owner;
      this.method = method;
    }

    /** Returns what the statements return, if they do. */
    @Nullable Value run(List<? extends StatementTree> statements) {
      for (int k = 0; k < statements.size(); k++) {
        StatementTree statement = statements.get(k);
        if (statement instanceof ReturnTree last) {
          return value(last.getExpression());
        } else if (statement instanceof VariableTree local) {
          Value first = value(local.getInitializer());
          boolean changes =
              first.isScalar() && owner.matches(method, "[;{}] " + local.getName() + " .?= ");
          declare(local, changes ? first.spread() : first);
        } else if (statement instanceof ForLoopTree inner) {
          repeat(inner);
        } else if (statement instanceof IfTree branch && branch.getElseStatement() == null) {
          Value condition = value(branch.getCondition());
          List<? extends StatementTree> block =
              ((BlockTree) branch.getThenStatement()).getStatements();
          if (condition.shape() != Shape.FIXED) {
            return leaveEarly(
                branch, condition, block, statements.subList(k + 1, statements.size()));
          }
          Value returned = holds(condition) ? run(block) : null;
          if (returned != null) {
            return returned;
          }
        } else {
          assign(statement);
        }
      }
      return null;
    }

    private Value leaveEarly(
        Tree branch,
        Value condition,
        List<? extends StatementTree> block,
        List<? extends StatementTree> rest) {
      Value early = block.get(0) instanceof ReturnTree && method != loop.method ? run(block) : null;
      Value late = run(rest);
      if (early == null || late == null) {
        throw owner.source.fault(branch, "a branch on an element may only return from a function");
      }
      return choose(condition, early, late);
    }

    private void declare(VariableTree variable, Value value) {
      if (value.shape() == Shape.FIXED && variable.getType().toString().equals("int")) {
        // A condition on it is decided outside the loop, where it would have no name.
        names.put(variable.getName().toString(), new Value("(" + value.text() + ")", Shape.FIXED));
        return;
      }
      String name = fresh(variable.getName().toString());
      String type = value.isScalar() ? variable.getType().toString() : value.shape().declared;
      lines.add("%s %s = %s;".formatted(type, name, value.text()));
      names.put(variable.getName().toString(), new Value(name, value.shape()));
    }

    private void repeat(ForLoopTree inner) {
      VariableTree counter = (VariableTree) inner.getInitializer().get(0);
      names.put(
          counter.getName().toString(),
          new Value(fresh(counter.getName().toString()), Shape.COUNTED));
      String text = owner.source.of(inner);
      lines.add(renamed(text.substring(0, text.indexOf('{') + 1)));
      run(((BlockTree) inner.getStatement()).getStatements());
      lines.add("}");
    }

    private void assign(StatementTree statement) {
      Tree tree =
          statement instanceof ExpressionStatementTree plain ? plain.getExpression() : statement;
      if (tree instanceof AssignmentTree simple) {
        store(simple.getVariable(), value(simple.getExpression()));
      } else if (tree instanceof CompoundAssignmentTree compound) {
        Tree.Kind operator =
            Tree.Kind.valueOf(compound.getKind().name().replace("_ASSIGNMENT", ""));
        store(
            compound.getVariable(),
            binary(tree, operator, compound.getVariable(), compound.getExpression()));
      } else {
        throw owner.source.fault(tree, "this statement has no form in vectors");
      }
    }

    private void store(ExpressionTree target, Value value) {
      lines.add(
          target instanceof ArrayAccessTree element
              ? "%s.intoArray(%s);".formatted(value.spread().text(), place(element))
              : "%s = %s;".formatted(value(target).text(), value.spread().text()));
    }

    private String place(ArrayAccessTree element) {
      String array = owner.source.of(element.getExpression());
      String index = owner.source.of(element.getIndex());
      if (!index.matches("(" + array + "At \\+ )?((\\d+|row|own) \\+ )?i")) {
        throw owner.source.fault(
            element, "an index is i, after the array's own offset and a row's");
      }
      return array + ", " + index.replace("row", renamed("row")).replace("own", renamed("own"));
    }

    private Value value(ExpressionTree tree) {
      if (tree instanceof ParenthesizedTree enclosed) {
        return value(enclosed.getExpression());
      }
      String text = owner.source.of(tree);
      List<Value> used =
          NAME.matcher(text)
              .results()
              .map(name -> names.get(name.group()))
              .filter(each -> each != null)
              .toList();
      if (used.stream().allMatch(Value::isScalar)) {
        boolean counted = used.stream().anyMatch(each -> each.shape() == Shape.COUNTED);
        return new Value(renamed(text), counted ? Shape.COUNTED : Shape.FIXED);
      } else if (tree instanceof IdentifierTree) {
        return used.get(0);
      } else if (tree instanceof ArrayAccessTree element) {
        return loop.parameters.contains(
                new Description.Parameter("long[]", element.getExpression().toString()))
            ? new Value("LongVector.fromArray(LONGS, " + place(element) + ")", Shape.LONGS)
            : new Value("fromArray(DOUBLES, " + place(element) + ")", Shape.DOUBLES);
      } else if (tree instanceof BinaryTree pair) {
        return binary(tree, tree.getKind(), pair.getLeftOperand(), pair.getRightOperand());
      } else if (tree instanceof UnaryTree negated && tree.getKind() == Tree.Kind.UNARY_MINUS) {
        Value operand = value(negated.getExpression());
        return operand.call(
            operand.shape() == Shape.LONGS ? "lanewise(NEG)" : "neg()", operand.shape());
      } else if (tree instanceof ConditionalExpressionTree choice) {
        Value condition = value(choice.getCondition());
        return condition.shape() == Shape.FIXED
            ? value(holds(condition) ? choice.getTrueExpression() : choice.getFalseExpression())
            : choose(
                condition, value(choice.getTrueExpression()), value(choice.getFalseExpression()));
      } else if (tree instanceof MethodInvocationTree call) {
        return call(call);
      }
      throw owner.source.fault(tree, "this expression has no form in vectors");
    }

    private Value binary(
        Tree whole, Tree.Kind operator, ExpressionTree left, ExpressionTree right) {
      Value result = Vectors.binary(operator, value(left), value(right));
      if (result == null) {
        throw owner.source.fault(whole, "this operation has no form in vectors");
      }
      return result;
    }

    private Value choose(Value condition, Value then, Value otherwise) {
      usesMasks = true;
      return Vectors.choose(condition, then, otherwise);
    }

    private boolean holds(Value condition) {
      if (undecided == null && !decided.containsKey(condition.text())) {
        undecided = condition.text();
      }
      return decided.getOrDefault(condition.text(), true);
    }

    private Value call(MethodInvocationTree call) {
      List<Value> arguments = call.getArguments().stream().map(this::value).toList();
      return switch (call.getMethodSelect().toString()) {
        case "fma" -> Vectors.fma(arguments.get(0), arguments.get(1), arguments.get(2));
        case "doubleToRawLongBits" -> arguments.get(0).call("reinterpretAsLongs()", Shape.LONGS);
        case "longBitsToDouble" -> arguments.get(0).call("reinterpretAsDoubles()", Shape.DOUBLES);
        case "Math.min", "Branchless.min" -> extreme("min", arguments.get(0), arguments.get(1));
        case "Math.max", "Branchless.max" -> extreme("max", arguments.get(0), arguments.get(1));
        default -> inline(call, arguments);
      };
    }

    /** On doubles the API's own methods are slow, so only the second argument's NaN spreads. */
    private Value extreme(String method, Value first, Value second) {
      if (first.shape() == Shape.LONGS) {
        return first.call(method + "(" + second.text() + ")", Shape.LONGS);
      }
      String beaten =
          "compare(%s, %s)".formatted(method.equals("min") ? "GT" : "LT", first.spread().text());
      return choose(second.call(beaten, Shape.MASK), first, second);
    }

    private Value inline(MethodInvocationTree call, List<Value> arguments) {
      String callee = call.getMethodSelect().toString();
      int dot = callee.indexOf('.');
      Description home = dot < 0 ? owner : loops.get(callee.substring(0, dot));
      if (home != null
          && home.members.get(callee.substring(dot + 1)) instanceof MethodTree function) {
        Scope inner = new Scope(home, function);
        for (int k = 0; k < arguments.size(); k++) {
          VariableTree parameter = function.getParameters().get(k);
          if (NAME.matcher(arguments.get(k).text()).matches()) {
            inner.names.put(parameter.getName().toString(), arguments.get(k));
          } else {
            inner.declare(parameter, arguments.get(k));
          }
        }
        Value result = inner.run(function.getBody().getStatements());
        if (result != null) {
          return result;
        }
      }
      throw owner.source.fault(call, "only a loop's own functions can be called on elements");
    }

    /** Returns scalar code with the names that hold where it is written out. */
    private String renamed(String text) {
      return NAME.matcher(text)
          .replaceAll(
              match -> {
                String name = match.group();
                Value local = names.get(name);
                boolean foreign = owner != loop && owner.members.containsKey(name);
                return Matcher.quoteReplacement(
                    local != null ? local.text() : foreign ? owner.name + "." + name : name);
              });
    }
  }
}
