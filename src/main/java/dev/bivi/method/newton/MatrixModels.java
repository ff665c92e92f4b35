package dev.bivi.method.newton;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.SparseLu;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a matrix into a model with its solver, dense or sparse, if that fits the heap. */
final class MatrixModels {
  /** Up to this order dense factors cost next to nothing, and their pivoting is safer. */
  private static final int ALWAYS_DENSE = 150;

  /** A dense multiply-add runs in vectors, and a sparse one costs about so many. */
  private static final double SPARSE_COST = 12;

  /** A solver with the dense multiply-adds of one factorisation. */
  record Plan(ModelSolver solver, double work) {}

  private MatrixModels() {}

  /** Lists the entries of a matrix, no two in one place. It is asked several times. */
  interface Entries extends Consumer<LinearMap.Visitor> {}

  /** Returns the number of variables, with a multiplier for each simplex. */
  static int order(ShardedSet set) {
    int order = set.dimension;
    for (Region region : set.regions) {
      order += region.isSimplex() ? region.groups() : 0;
    }
    return order;
  }

  /** Lists a matrix with the row and column of each simplex's multiplier. */
  static Entries withSimplices(Entries matrix, ShardedSet set) {
    return visitor -> {
      matrix.accept(visitor);
      int multiplier = set.dimension;
      for (Region region : set.regions) {
        for (int group = 0; region.isSimplex() && group < region.groups(); group++, multiplier++) {
          for (int i = region.start(group); i < region.start(group + 1); i++) {
            visitor.visit(i, multiplier, -1);
            visitor.visit(multiplier, i, 1);
          }
        }
      }
    };
  }

  /** Returns null if the factors would not fit, or when told to stop. */
  static @Nullable Plan plan(int order, Entries entries, Machine machine, BooleanSupplier stop) {
    long[] count = new long[1];
    entries.accept((row, column, value) -> count[0] += value != 0 ? 1 : 0);
    long room = freeDoubles() - (long) order * (ModelSolver.VECTORS + Refinement.VECTORS);
    double denseWork = (double) order * order * order / 3;
    boolean denseFits = 2L * order * order < room && order <= Math.sqrt(Integer.MAX_VALUE);
    // The model, its scaled copy and the ordering's graph take about six numbers an entry.
    if (order > ALWAYS_DENSE && count[0] < (long) order * order / 4 && 6 * count[0] < room) {
      LinearModel model = sparseModel(order, entries, (int) count[0]);
      int[] columns = Objects.requireNonNull(model.columns);
      SparseLu lu =
          SparseLu.analyse(order, model.rowStarts, columns, (room - 6 * count[0]) * 2 / 3, stop);
      if (lu != null && !(denseFits && denseWork < SPARSE_COST * lu.work())) {
        return new Plan(
            new ModelSolver(NewtonSystem.sparse(model, lu, stop), stop), SPARSE_COST * lu.work());
      }
    }
    if (!denseFits || stop.getAsBoolean()) {
      return null;
    }
    return densePlan(order, entries, machine, stop);
  }

  /** Returns a plan whose matrix may change, as long as its order does not. */
  static Plan densePlan(int order, Entries entries, Machine machine, BooleanSupplier stop) {
    LinearModel model = new LinearModel(order);
    model.refill(entries);
    double work = (double) order * order * order / 3;
    return new Plan(new ModelSolver(NewtonSystem.dense(model, machine), stop), work);
  }

  /** Half of what is left, since a collector cannot give its whole heap to large arrays. */
  private static long freeDoubles() {
    Runtime runtime = Runtime.getRuntime();
    long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    return Math.min(Integer.MAX_VALUE, free / 2 / Double.BYTES);
  }

  private static LinearModel sparseModel(int order, Entries entries, int count) {
    int[] starts = new int[order + 1];
    entries.accept((row, column, value) -> starts[row + 1] += value != 0 ? 1 : 0);
    for (int row = 0; row < order; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = Arrays.copyOf(starts, order);
    int[] columns = new int[count];
    double[] values = new double[count];
    entries.accept(
        (row, column, value) -> {
          if (value != 0) {
            columns[next[row]] = column;
            values[next[row]++] = value;
          }
        });
    return new LinearModel(starts, columns, values);
  }
}
