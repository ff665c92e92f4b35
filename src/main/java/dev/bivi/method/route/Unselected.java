package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Checker;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.scaling.Scaling;
import java.util.function.UnaryOperator;

/** The point with the least gap that a solve has had before it began to select. */
public final class Unselected {
  /** A share or a variable has changed once it has moved by this part of its size. */
  private static final double LEAST_MOVE = 1e-3;

  public final Certificate measures = new Certificate();

  private final WorkingProblem problem;
  private final Checker checker;
  final double[] x;
  private boolean settled;

  Unselected(WorkingProblem problem, Checker checker) {
    this.checker = checker;
    this.problem = problem;
    x = new double[problem.selects ? problem.set.dimension : 0];
  }

  void forget() {
    measures.clear();
    settled = false;
  }

  void offer(double[] point, Certificate its) {
    if (!settled) {
      improve(point, its);
    }
  }

  void improve(double[] point, Certificate its) {
    if (!Double.isNaN(its.gap) && !(its.relativeGap > measures.relativeGap)) {
      System.arraycopy(point, 0, x, 0, x.length);
      measures.copyFrom(its);
    }
  }

  /** Notes that the selection has had its say in all points from now on. */
  void settle() {
    settled = true;
  }

  /** Takes that of a solve within this one, unless its own is better. */
  public void offer(Unselected inner, UnaryOperator<double[]> lift) {
    offer(lift.apply(inner.x), inner.measures);
  }

  /** Tells whether it would have been the answer without a selection. */
  public boolean isEquilibrium() {
    return checker.isEquilibrium(measures);
  }

  public boolean isExact() {
    return measures.relativeGap <= problem.settings.tolerance;
  }

  /** Tells whether an answer differs from it by more than the tolerances explain. */
  public boolean differsFrom(double[] answer, Certificate its, Scaling scaling) {
    double gain = (measures.objective - its.objective) / its.criterionSize;
    return gain > problem.settings.selectionTolerance
        || Continuation.relativeMove(problem, scaling, answer, x) > LEAST_MOVE;
  }
}
