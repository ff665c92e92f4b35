package dev.bivi.method.operator;

import dev.bivi.method.linear.Coupling;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.runtime.Machine;

/** The matrix of an affine map whose blocks share their options, and meet only in their totals. */
@FunctionalInterface
public interface Aggregate {
  /**
   * Lists the entries within each block for some coordinates, and returns the rest of the matrix.
   * That numbers the coordinates as they are given, in rising order.
   */
  Coupling split(int[] coordinates, Machine machine, LinearMap.Visitor visitor);
}
