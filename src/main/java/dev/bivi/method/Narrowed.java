package dev.bivi.method;

import dev.bivi.kernel.Blocks;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.linear.SparseMap;
import dev.bivi.method.operator.ConstrainedOperator;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.set.Part;
import dev.bivi.method.set.Region;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem on some of the options that its simplices share. The shares of all others are 0. */
final class Narrowed {
  final WorkingProblem problem;

  /** The place of each coordinate, multipliers included, in the whole problem. */
  private final int[] places;

  Narrowed(WorkingProblem whole, int[] kept, boolean selects, Settings settings) {
    int options = whole.ownModel.sharedOptions();
    int[] own = new int[whole.own.simplices * kept.length];
    Arrays.setAll(own, k -> k / kept.length * options + kept[k % kept.length]);
    Constraints rows = whole.constraints == null ? null : narrow(whole.constraints, own);
    problem =
        new WorkingProblem(
            List.of(simplices(whole, kept)),
            whole.ownModel.narrowedTo(kept, whole.set.machine),
            selects ? narrow(whole.criterion, own) : new Criterion.None(),
            rows,
            settings,
            whole.set.machine);
    ConstrainedOperator all = whole.constrained;
    IntStream multipliers =
        IntStream.range(whole.own.dimension, whole.set.dimension)
            .filter(i -> rows != null && all != null && !rows.matrix().isEmpty(all.rowOf(i)));
    places = IntStream.concat(Arrays.stream(own), multipliers).toArray();
  }

  private static Part simplices(WorkingProblem whole, int[] kept) {
    double[] mass = new double[whole.own.simplices];
    double[] lower = new double[mass.length * kept.length];
    double[] upper = new double[lower.length];
    int simplex = 0;
    for (Region region : whole.own.regions) {
      for (int group = 0; group < region.groups(); group++, simplex++) {
        mass[simplex] = region.mass(group);
        for (int k = 0; k < kept.length; k++) {
          lower[simplex * kept.length + k] = region.lower(region.start(group) + kept[k]);
          upper[simplex * kept.length + k] = region.upper(region.start(group) + kept[k]);
        }
      }
    }
    return Part.BoundedSimplices.of(Blocks.uniform(mass.length, kept.length), mass, lower, upper);
  }

  private static Constraints narrow(Constraints rows, int[] own) {
    int[] inner = new int[rows.matrix().columns()];
    Arrays.fill(inner, -1);
    for (int k = 0; k < own.length; k++) {
      inner[own[k]] = k;
    }
    SparseMap matrix =
        SparseMap.of(
            rows.count(),
            own.length,
            visitor ->
                rows.matrix()
                    .forEach(
                        (row, column, value) -> {
                          if (inner[column] >= 0) {
                            visitor.visit(row, inner[column], value);
                          }
                        }));
    return new Constraints(matrix, rows.lower(), rows.upper());
  }

  private static Criterion narrow(Criterion criterion, int[] own) {
    return criterion instanceof Criterion.Quadratic quadratic
        ? new Criterion.Quadratic(
            pick(quadratic.weights(), own), quadratic.modulus(), pick(quadratic.centre(), own))
        : criterion;
  }

  private static double @Nullable [] pick(double @Nullable [] values, int[] own) {
    return values == null ? null : Matrices.pick(values, own);
  }

  /** Returns the part of a point of the whole problem that lies here, without multipliers. */
  double[] restrict(double[] point) {
    double[] part = new double[problem.own.dimension];
    Arrays.setAll(part, k -> point[places[k]]);
    return part;
  }

  /** Writes a vector of this problem as one of the whole, and returns that. */
  double[] lift(double[] vector, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < places.length; k++) {
      out[places[k]] = vector[k];
    }
    return out;
  }
}
