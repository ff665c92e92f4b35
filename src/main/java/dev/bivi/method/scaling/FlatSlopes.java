package dev.bivi.method.scaling;

import dev.bivi.method.linear.Balancing;
import dev.bivi.method.linear.Entries;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives a slope to each variable of a box that F is flat in but the constraints are not. It comes
 * from balancing the constraints' entries and the offsets against the slopes that F does have.
 */
final class FlatSlopes {
  private final WorkingProblem problem;
  private final Entries matrix = new Entries();
  private final BitSet inRows = new BitSet();
  private final double[] factors;
  private final double[] offsets;
  private final Balancing balancing;

  FlatSlopes(WorkingProblem problem, ConstrainedOperator constraints) {
    this.problem = problem;
    ShardedSet set = problem.set;
    constraints.listBorder(matrix);
    for (int k = 0; k < matrix.count; k++) {
      inRows.set(matrix.rows[k]);
    }
    factors = set.vector();
    offsets = set.vector();
    Arrays.setAll(offsets, i -> i < constraints.own ? 0 : constraints.shortfall(i, factors));
    balancing = new Balancing(set.dimension);
  }

  boolean isInRows(int coordinate) {
    return inRows.get(coordinate);
  }

  /** A row is flat if its entry of {@code changes} is 0, and its offset is then its value. */
  void fill(double[] changes, double[] values, double[] slopes) {
    boolean any = false;
    problem.clearMultipliers(factors);
    for (Region region : problem.own.regions) {
      for (int i = region.from; i < region.to; i++) {
        boolean flat = changes[i] == 0 && !region.isSimplex() && isInRows(i);
        factors[i] = flat ? 0 : 1 / Math.sqrt(slopes[i]);
        offsets[i] = flat ? values[i] : 0;
        any |= flat;
      }
    }
    if (any) {
      balancing.run(matrix, factors.length, offsets, factors);
      for (int i = 0; i < problem.own.dimension; i++) {
        slopes[i] = 1 / (factors[i] * factors[i]);
      }
    }
  }
}
