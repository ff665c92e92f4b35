package dev.bivi.method.operator;

import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;

/** The map Mx + q. */
public final class AffineOperator extends ModelOperator {
  /** The largest order whose monotonicity is worth a factorisation. */
  private static final int MOST_FACTORED = 1200;

  private static final double DATA_ROUNDING = 1e-6;

  private final LinearMap matrix;
  private final double[] offset;

  public AffineOperator(Matrix matrix, double[] offset) {
    this.matrix = LinearMap.of(matrix);
    if (matrix.rows() != matrix.columns()) {
      throw new IllegalArgumentException(
          "the matrix must be square, but is " + matrix.rows() + " by " + matrix.columns());
    }
    Require.length("the offset", offset.length, matrix.rows());
    this.offset = Require.finiteCopy("offset", offset);
  }

  /** Returns this map as an upper level, with f = ½xᵀMx + qᵀx if M is symmetric. */
  public Criterion asCriterion() {
    if (!matrix.isSymmetric()) {
      return new Criterion.General(this, null, 0);
    }
    return new Criterion.General(this, this::potential, Math.max(0, matrix.leastEigenvalueBound()));
  }

  private double potential(double[] x) {
    double linear = 0;
    for (int i = 0; i < x.length; i++) {
      linear += offset[i] * x[i];
    }
    return matrix.form(x, 0, 0) / 2 + linear;
  }

  @Override
  public Operator on(Machine machine) {
    LinearMap.Product product = matrix.on(machine, offset);
    return (x, out) -> product.multiply(1, x, 0, out, 0);
  }

  @Override
  public int dimension() {
    return offset.length;
  }

  @Override
  public long work() {
    return matrix.work();
  }

  @Override
  public boolean isAffine() {
    return true;
  }

  /** Only moves within the feasible set count, so the matrix is first restricted to them. */
  @Override
  public boolean isProvablyNotMonotone(ShardedSet set) {
    if (offset.length > MOST_FACTORED) {
      return false;
    }
    double[][] dense = new double[offset.length][offset.length];
    double[] largest = new double[1];
    matrix.forEach(
        (row, column, value) -> {
          dense[row][column] = value;
          largest[0] = Math.max(largest[0], Math.abs(value));
        });
    double[][] restricted = tangentRows(Matrices.transpose(tangentRows(dense, set)), set);
    for (int i = 0; i < restricted.length; i++) {
      restricted[i][i] += DATA_ROUNDING * largest[0];
    }
    return Matrices.firstIndefiniteRow(restricted, 0) >= 0;
  }

  private static double[][] tangentRows(double[][] rows, ShardedSet set) {
    for (double[] row : rows) {
      for (Region region : set.regions) {
        region.makeTangent(row);
      }
    }
    return rows;
  }
}
