package dev.bivi.method.linear;

import dev.bivi.method.runtime.Machine;
import org.jspecify.annotations.Nullable;

/** The matrix [M, Bᵀ; −B, 0], which shares the entries of a square M. */
public final class BorderedMap extends LinearMap {
  private final LinearMap core;
  private final SparseMap border;
  private final int own;

  public BorderedMap(LinearMap core, SparseMap border) {
    this.core = core;
    this.border = border;
    own = core.rows();
  }

  @Override
  public int rows() {
    return own + border.rows();
  }

  @Override
  public int columns() {
    return rows();
  }

  @Override
  public boolean isSparse() {
    return core.isSparse();
  }

  @Override
  public long work() {
    return core.work() + 2 * border.work();
  }

  @Override
  public void forEach(Visitor visitor) {
    core.forEach(visitor);
    border.forEach(
        (row, column, value) -> {
          visitor.visit(column, own + row, value);
          visitor.visit(own + row, column, -value);
        });
  }

  @Override
  public void absoluteProduct(double[] x, double[] out) {
    core.absoluteProduct(x, out);
    border.addAbsoluteTransposed(x, own, out);
    border.absoluteProduct(x, out, own);
  }

  @Override
  public double entry(int row, int column) {
    if (row < own) {
      return column < own ? core.entry(row, column) : border.entry(column - own, row);
    }
    return column < own ? -border.entry(row - own, column) : 0;
  }

  @Override
  public boolean isSymmetric() {
    return false;
  }

  @Override
  public Product on(Machine machine, double @Nullable [] offset) {
    return copy().on(machine, offset);
  }

  @Override
  public LinearMap transpose() {
    return copy().transpose();
  }

  @Override
  public double form(double[] x, int rowsAt, int columnsAt) {
    return core.form(x, rowsAt, columnsAt)
        + border.form(x, columnsAt + own, rowsAt)
        - border.form(x, rowsAt + own, columnsAt);
  }

  private SparseMap copy() {
    return SparseMap.of(rows(), rows(), this::forEach);
  }
}
