package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.method.linear.LinearMap;
import java.util.Arrays;

/** Lists the matrix of an operator that is known to be affine, whether or not it stores one. */
public final class AffineColumns {
  /** So long a move leaves no trace of the offset in a difference, and divides out exactly. */
  private static final double HUGE_MOVE = 0x1p200;

  private AffineColumns() {}

  /**
   * Lists at least the columns whose entry of {@code wanted} is not 0. It takes three vectors of
   * scratch, and returns false when told to stop.
   */
  public static boolean list(
      ModelOperator model,
      Operator bound,
      double[] wanted,
      LinearMap.Visitor visitor,
      WorkingProblem problem) {
    if (model.isListed()) {
      model.list(visitor, wanted);
      return true;
    }
    double[] point = problem.scratch[2];
    double[] offsets = problem.scratch[3];
    double[] value = problem.scratch[4];
    int order = model.dimension();
    Arrays.fill(point, 0);
    bound.apply(point, offsets);
    for (int j = 0; j < order; j++) {
      if (wanted[j] != 0) {
        if (problem.budget.getAsBoolean()) {
          return false;
        }
        point[j] = HUGE_MOVE;
        bound.apply(point, value);
        point[j] = 0;
        for (int i = 0; i < order; i++) {
          if (value[i] != offsets[i]) {
            visitor.visit(i, j, (value[i] - offsets[i]) / HUGE_MOVE);
          }
        }
      }
    }
    return true;
  }
}
