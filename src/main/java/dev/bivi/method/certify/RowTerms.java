package dev.bivi.method.certify;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The size of the terms that x puts into each row of F: |M||x| for a matrix, and otherwise the
 * greatest change of the row under small relative moves of x, over the size of those moves.
 */
final class RowTerms {
  private static final int DRAWS = 4;
  private static final double MOVE = 1e-3;

  /** An estimate holds while no coordinate has changed by more than this share. */
  private static final double DRIFT = 0.25;

  /** Multiply-adds of well under a millisecond. */
  private static final long CHEAP_WORK = 1_000_000;

  final double[] sizes;

  private final WorkingProblem problem;
  private final @Nullable LinearMap matrix;
  private final double[] anchor;
  private final double[] point;
  private final double[] value;

  /** Both vectors are scratch. */
  RowTerms(WorkingProblem problem, double[] first, double[] second) {
    this.problem = problem;
    ModelOperator model = problem.lower.model;
    matrix = model == null ? null : model.jacobian();
    sizes = problem.set.vector();
    anchor = matrix != null ? new double[0] : problem.set.vector();
    point = first;
    value = second;
  }

  /** Tells whether to take the sizes at every point. */
  boolean isCheap() {
    return matrix != null && matrix.work() < CHEAP_WORK;
  }

  /** Tells whether the latest estimate was taken near x. */
  boolean holdsAt(double[] x) {
    for (int i = 0; i < anchor.length; i++) {
      if (Math.abs(x[i] - anchor[i]) > DRIFT * Math.abs(anchor[i])) {
        return false;
      }
    }
    return matrix == null;
  }

  void takeAt(double[] x, double[] fx) {
    if (matrix != null) {
      matrix.absoluteProduct(x, sizes);
      return;
    }
    problem.vectors.copy(x, anchor);
    Arrays.fill(sizes, 0);
    for (int draw = 1; draw <= DRAWS; draw++) {
      for (Region region : problem.set.regions) {
        move(region, x, draw);
      }
      problem.lower.apply(point, value);
      for (int i = 0; i < x.length; i++) {
        double size = Math.abs(value[i] - fx[i]) / MOVE;
        sizes[i] = size > sizes[i] && Double.isFinite(size) ? size : sizes[i];
      }
    }
    if (problem.constrained != null) {
      problem.constrained.rowTerms(x, sizes);
    }
  }

  private void move(Region region, double[] x, int draw) {
    for (int i = region.from; i < region.to; i++) {
      double step = MOVE * x[i] * Region.noise(i, draw);
      boolean fits = x[i] + step >= region.lower(i) && x[i] + step <= region.upper(i);
      point[i] = fits ? x[i] + step : x[i] - step;
    }
    region.restore(point);
  }
}
