package dev.bivi.method.kink;

import dev.bivi.Operator;
import dev.bivi.method.linear.Coupling;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.operator.Aggregate;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An operator as the {@link Pieces} feel it: each has its coordinate's value, plus a constant. */
final class PiecewiseOperator extends ModelOperator {
  /** The multiply-adds that joining and spreading take for a variable. */
  private static final long WORK_PER_VARIABLE = 8;

  private final ModelOperator model;
  private final int[] sources;
  private final double[] offsets;
  private final double[] constants;

  /** Keeps the arrays: each variable's coordinate and constant, and each coordinate's offset. */
  PiecewiseOperator(ModelOperator model, int[] sources, double[] offsets, double[] constants) {
    this.model = model;
    this.sources = sources;
    this.offsets = offsets;
    this.constants = constants;
  }

  @Override
  public Operator on(Machine machine) {
    Operator inner = model.on(machine);
    double[] x = new double[offsets.length];
    double[] value = new double[x.length];
    return (pieces, out) -> {
      inner.apply(sum(pieces, x), value);
      for (int j = 0; j < sources.length; j++) {
        out[j] = value[sources[j]] + constants[j];
      }
    };
  }

  /** Writes the coordinates as an affine map of any pieces, and returns them. */
  double[] sum(double[] pieces, double[] x) {
    Arrays.fill(x, 0);
    for (int j = 0; j < sources.length; j++) {
      x[sources[j]] += pieces[j];
    }
    for (int i = 0; i < x.length; i++) {
      x[i] -= offsets[i];
    }
    return x;
  }

  @Override
  public int dimension() {
    return sources.length;
  }

  @Override
  public long work() {
    return model.work() + WORK_PER_VARIABLE * sources.length;
  }

  @Override
  public boolean isAffine() {
    return model.isAffine();
  }

  @Override
  public boolean isConvexGradient() {
    return model.isConvexGradient();
  }

  @Override
  public boolean slopes(double[] out) {
    double[] slopes = new double[offsets.length];
    if (!model.slopes(slopes)) {
      return false;
    }
    for (int j = 0; j < sources.length; j++) {
      out[j] = slopes[sources[j]];
    }
    return true;
  }

  @Override
  public int sharedOptions() {
    int options = model.sharedOptions();
    return options == 0 ? 0 : sources.length / (offsets.length / options);
  }

  /** A piece that may be left out starts at 0, and so adds nothing to an offset. */
  @Override
  public ModelOperator narrowedTo(int[] options, Machine machine) {
    int size = model.sharedOptions();
    int blocks = offsets.length / size;
    int[] kept =
        Arrays.stream(options).map(option -> sources[option]).sorted().distinct().toArray();
    int[] coordinates = new int[blocks * kept.length];
    int[] variables = new int[blocks * options.length];
    Arrays.setAll(coordinates, k -> k / kept.length * size + kept[k % kept.length]);
    Arrays.setAll(
        variables, k -> k / options.length * sharedOptions() + options[k % options.length]);
    return new PiecewiseOperator(
        model.narrowedTo(kept, machine),
        placesAmong(coordinates, variables),
        Matrices.pick(offsets, coordinates),
        Matrices.pick(constants, variables));
  }

  private int[] placesAmong(int[] coordinates, int[] variables) {
    return Arrays.stream(variables)
        .map(j -> Arrays.binarySearch(coordinates, sources[j]))
        .toArray();
  }

  @Override
  public @Nullable Aggregate aggregate() {
    Aggregate whole = model.aggregate();
    return whole == null
        ? null
        : (variables, machine, visitor) -> split(whole, variables, machine, visitor);
  }

  /** Each entry of the model's matrix serves all pieces of its row and its column. */
  private Coupling split(
      Aggregate whole, int[] variables, Machine machine, LinearMap.Visitor visitor) {
    int[] coordinates = Arrays.stream(variables).map(j -> sources[j]).sorted().distinct().toArray();
    // For each coordinate a list of its variables, by their places among those given.
    int[] first = new int[offsets.length];
    int[] next = new int[variables.length];
    Arrays.fill(first, -1);
    for (int k = 0; k < variables.length; k++) {
      next[k] = first[sources[variables[k]]];
      first[sources[variables[k]]] = k;
    }
    LinearMap.Visitor spread =
        (row, column, value) -> {
          for (int k = first[row]; k >= 0; k = next[k]) {
            for (int l = first[column]; l >= 0; l = next[l]) {
              visitor.visit(variables[k], variables[l], value);
            }
          }
        };
    return whole.split(coordinates, machine, spread).pick(placesAmong(coordinates, variables));
  }
}
