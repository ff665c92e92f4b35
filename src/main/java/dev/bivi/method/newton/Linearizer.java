package dev.bivi.method.newton;

import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.method.check.PreciseValue;
import dev.bivi.method.operator.Aggregate;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.operator.GeneralLevel;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heap;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the {@link LinearModel} of a stage near a point, and maps points to its variables. */
final class Linearizer {
  /** A tangent may have no solution, or a far one by its errors, so this slope ties it to x. */
  private static final double TETHER = 1e-9;

  /** A Jacobian that is given has no errors but rounding. */
  private static final double GIVEN_TETHER = 1e-12;

  /** Far from a solution it is stronger, as in Levenberg and Marquardt's method. */
  private static final double TETHER_BY_VIOLATION = 1e-2;

  final Support support;
  final Jacobian ofF;

  /** Whether the latest {@link #prepare} had to add coordinates. */
  boolean widened;

  /** The multiply-adds of one factorisation of the latest model. */
  double factorWork;

  private final WorkingProblem problem;
  private final Scaling scaling;

  /** Null unless H is a user's. */
  private final @Nullable Jacobian ofH;

  /** H at the origin, or for a user's H at the point. */
  private final double[] h;

  private final Units units;
  private @Nullable ModelSolver solver;
  boolean hasF;

  private boolean hasH;

  Linearizer(WorkingProblem problem, Scaling scaling, @Nullable Aggregate aggregate) {
    this.problem = problem;
    this.scaling = scaling;
    units = new Units(problem, scaling);
    support = new Support(problem, units);
    h = problem.set.vector();
    ofF = new Jacobian(problem, problem.lower, problem.ownModel, aggregate, support, units);
    ofH =
        problem.selects && problem.upper instanceof GeneralLevel general
            ? new Jacobian(problem, general, general.model, null, support, units)
            : null;
  }

  /** Forgets the matrices, and starts on all coordinates or on none. */
  void reset(boolean whole) {
    support.reset(whole);
    units.local.reset();
    hasF = false;
  }

  /** Evaluates the stage at x and widens the support as that asks. Returns false on overflow. */
  boolean look(double[] x, Stage stage) {
    takeForce(x, stage);
    widened = support.widen(x);
    hasF &= !widened;
    return Double.isFinite(problem.vectors.dot(x, support.force));
  }

  /** Gives the support its force at x. */
  void takeForce(double[] x, Stage stage) {
    double[] g = support.force;
    problem.lower.apply(x, g);
    units.takeAt(x, g);
    if (stage.eta > 0) {
      problem.upper.apply(x, h);
      for (int i = 0; i < problem.own.dimension; i++) {
        double pull = isEntropy() ? 1 + Log.ln(x[i] + LinearModel.ABSENT * units.lengths[i]) : h[i];
        g[i] +=
            stage.spring(i) > 0 ? stage.springs[i] * (x[i] - stage.anchor[i]) : stage.eta * pull;
      }
    }
    for (Region region : problem.set.regions) {
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        double price = region.level(problem.set.machine.ops(), group, x, g);
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          g[i] -= price;
        }
      }
    }
  }

  /** Tells whether the model is the stage itself, wherever the point lies. */
  boolean isExact(Stage stage) {
    return ofF.exact && (stage.eta == 0 || ofH == null || ofH.exact);
  }

  private boolean isEntropy() {
    return problem.upper instanceof EntropyLevel;
  }

  /**
   * After a {@link #look} at x, puts the outsiders on their bounds and makes the model there, with
   * x as its solver's point. Returns null if that fails, or if a sampled matrix has more than the
   * given share of nonzero entries.
   */
  @Nullable ModelSolver prepare(double[] x, Stage stage, double mostShare) {
    if (widened) {
      restOutsiders(x);
    }
    boolean kept = hasF && ofF.rebase(x);
    hasF = kept || ofF.takeAt(x, mostShare);
    hasH &= kept;
    if (ofH != null && stage.eta > 0) {
      hasH = (hasH && ofH.rebase(x)) || ofH.takeAt(x, 1);
    }
    ModelSolver ready =
        hasF && (hasH || ofH == null || stage.eta == 0) ? solverFor(support.order()) : null;
    if (ready == null) {
      return null;
    }
    LinearModel model = ready.model;
    model.order = support.order();
    model.share = stage.share;
    model.entries.count = ofF.count;
    model.coupling = ofF.coupling;
    if (problem.constrained != null) {
      problem.constrained.listBorder(ofF);
    }
    listVariables(x, ready);
    if (!kept && support.whole) {
      ready.balance();
    }
    Arrays.fill(model.entropy, 0, model.order, 0);
    if (stage.eta > 0) {
      addStage(stage, model);
    }
    double leastTether = problem.ownModel.hasJacobian() ? GIVEN_TETHER : TETHER;
    for (int k = 0; ofF.curved && k < model.own; k++) {
      double spring =
          Math.max(leastTether, TETHER_BY_VIOLATION * units.remoteness)
              / (model.balance[k] * model.balance[k]);
      model.entries.visit(k, k, spring);
      model.value[k] -= spring * ready.x[k];
    }
    // Each mass's multiplier starts at the value at which its simplex's rows hold best.
    model.evaluate(ready.x, ready.candidate);
    for (int s = 0; s < support.simplices; s++) {
      ready.x[support.size + s] = ready.candidate[support.roomiest(s, x)];
    }
    factorWork = ready.system.analyse();
    return Double.isFinite(factorWork) ? ready : null;
  }

  private void restOutsiders(double[] x) {
    for (Region region : problem.set.regions) {
      for (int i = region.from; i < region.to; i++) {
        boolean atTop = support.force[i] < 0 && Double.isFinite(region.upper(i));
        if (support.place[i] == Support.OUTSIDE) {
          x[i] = atTop ? region.upper(i) : region.lower(i);
        }
      }
      region.restore(x);
    }
  }

  private @Nullable ModelSolver solverFor(int order) {
    if (solver == null || solver.x.length < order) {
      if (!Heap.fits((double) order * ModelSolver.VECTORS)) {
        return null;
      }
      LinearModel model = new LinearModel(order + 1, ofF.entries);
      solver = new ModelSolver(model, problem.set.machine, problem.budget);
    }
    return solver;
  }

  private void listVariables(double[] x, ModelSolver out) {
    LinearModel model = out.model;
    double[] outsiders = problem.scratch[0];
    for (int i = 0; i < x.length; i++) {
      outsiders[i] = support.place[i] == Support.OUTSIDE ? x[i] : 0;
    }
    model.own = support.own;
    for (int k = 0; k < support.size; k++) {
      int i = support.coordinate[k];
      double offset =
          k < model.own
              ? ofF.offsets[k]
              : Objects.requireNonNull(problem.constrained).shortfall(i, outsiders);
      offset = !(k < model.own && ofF.curved) && scaling.isDust(i, offset) ? 0 : offset;
      model.describe(k, offset, support.lower(k), support.upper(k), unit(k));
      out.x[k] = x[i];
      // A support is large and dense, and the probed slopes spare it the passes over its entries.
      model.balance[k] = support.whole ? model.balance[k] : 1 / Math.sqrt(units.local.values[i]);
      if (support.simplex[k] >= 0) {
        model.entries.visit(k, support.size + support.simplex[k], -1);
        model.entries.visit(support.size + support.simplex[k], k, 1);
      }
    }
    for (int s = 0, k = support.size; s < support.simplices; s++, k++) {
      model.describe(
          k, excessMass(s, outsiders), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1);
      model.balance[k] = support.whole ? model.balance[k] : 1 / model.balance[support.first[s]];
      out.x[k] = 0;
    }
  }

  /** On a support, a simplex's mass lies on its variables alone. */
  private double unit(int k) {
    int simplex = support.simplex[k];
    return support.whole || simplex < 0
        ? units.lengths[support.coordinate[k]]
        : support.region[k].mass(support.group[simplex])
            / (support.last[simplex] - support.first[simplex] + 1);
  }

  private double excessMass(int simplex, double[] x) {
    return PreciseValue.excessMass(
        support.region[support.first[simplex]], support.group[simplex], x, null);
  }

  private void addStage(Stage stage, LinearModel model) {
    double eta = stage.eta;
    for (int k = 0; ofH != null && k < ofH.count; k++) {
      model.entries.visit(ofH.entries.rows[k], ofH.entries.columns[k], eta * ofH.entries.values[k]);
    }
    double[] origin = problem.scratch[0];
    if (ofH == null && !isEntropy()) {
      Arrays.fill(origin, 0);
      problem.upper.apply(origin, h);
    }
    for (int k = 0; k < support.own; k++) {
      int i = support.coordinate[k];
      if (ofH != null) {
        model.value[k] += eta * ofH.offsets[k];
      } else if (stage.spring(i) > 0) {
        model.value[k] -= stage.springs[i] * stage.anchor[i];
        model.entries.visit(k, k, stage.springs[i]);
      } else {
        model.value[k] += isEntropy() ? eta : eta * h[i];
        model.entropy[k] = isEntropy() ? eta : 0;
        model.entries.visit(k, k, eta * problem.upper.modulus);
      }
    }
  }

  /**
   * After {@link #prepare}, makes the variables changes of x. Their rows start from the given
   * values, and a slight pull toward 0 keeps them from running along the solutions.
   */
  void recentre(double[] x, double[] values, double pull, ModelSolver out) {
    LinearModel model = out.model;
    for (int k = 0; k < support.size; k++) {
      int i = support.coordinate[k];
      model.describe(k, values[i], model.lower[k] - x[i], model.upper[k] - x[i], model.unit[k]);
      model.entries.visit(k, k, pull / (model.balance[k] * model.balance[k]));
    }
    for (int s = 0; s < support.simplices; s++) {
      model.value[support.size + s] = excessMass(s, x);
    }
    Arrays.fill(out.x, 0);
    factorWork = out.system.analyse();
  }

  /** Writes the variables to their coordinates. The outsiders get 0 in a direction. */
  void unload(double[] variables, boolean direction, double[] x) {
    for (int i = 0; i < x.length; i++) {
      int k = support.place[i];
      x[i] = k != Support.OUTSIDE ? variables[k] : direction ? 0 : x[i];
    }
    if (!direction) {
      problem.vectors.restore(x);
    }
  }
}
