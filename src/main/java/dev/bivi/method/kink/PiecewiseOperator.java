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

  /** Null once options have been left out. */
  private final @Nullable Pieces whole;

  private double[] ownSlopes = {};

  /** Keeps the array, of a constant for each piece. */
  PiecewiseOperator(ModelOperator model, Pieces whole, double[] constants) {
    this(model, whole.sources, whole.offsets, constants, whole);
  }

  private PiecewiseOperator(
      ModelOperator model,
      int[] sources,
      double[] offsets,
      double[] constants,
      @Nullable Pieces whole) {
    this.whole = whole;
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
    // A sum may round to beyond a bound, where a lambda need not be defined.
    Pieces exact = model.isAffine() ? null : whole;
    return (pieces, out) -> {
      inner.apply(exact == null ? sum(pieces, x) : exact.join(pieces, x), value);
      for (int j = 0; j < sources.length; j++) {
        out[j] = value[sources[j]] + constants[j];
      }
    };
  }

  /** Writes the coordinates as an affine map of any pieces, and returns them. */
  private double[] sum(double[] pieces, double[] x) {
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
    ownSlopes = ownSlopes.length == 0 ? new double[offsets.length] : ownSlopes;
    if (!model.slopes(ownSlopes)) {
      return false;
    }
    for (int j = 0; j < sources.length; j++) {
      out[j] = ownSlopes[sources[j]];
    }
    return true;
  }

  @Override
  public int sharedOptions() {
    int options = model.sharedOptions();
    return options == 0 ? 0 : sources.length / (offsets.length / options);
  }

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
    double[] pulls = pullOfAllBut(coordinates, machine);
    double[] own = new double[variables.length];
    Arrays.setAll(own, k -> constants[variables[k]] + pulls[sources[variables[k]]]);
    return new PiecewiseOperator(
        model.narrowedTo(kept, machine),
        placesAmong(coordinates, variables),
        Matrices.pick(offsets, coordinates),
        own,
        null);
  }

  /** A narrowed model has 0 for what is left out, but empty pieces of a shifted simplex are not. */
  private double[] pullOfAllBut(int[] coordinates, Machine machine) {
    double[] rest = sum(new double[sources.length], new double[offsets.length]);
    Arrays.stream(coordinates).forEach(i -> rest[i] = 0);
    double[] pulls = new double[rest.length];
    if (Arrays.stream(rest).anyMatch(share -> share != 0)) {
      Operator inner = model.on(machine);
      inner.apply(rest, pulls);
      double[] atOrigin = new double[rest.length];
      inner.apply(new double[rest.length], atOrigin);
      Arrays.setAll(pulls, i -> pulls[i] - atOrigin[i]);
    }
    return pulls;
  }

  private int[] placesAmong(int[] coordinates, int[] variables) {
    return Arrays.stream(variables)
        .map(j -> Arrays.binarySearch(coordinates, sources[j]))
        .toArray();
  }

  @Override
  public @Nullable Aggregate aggregate() {
    Aggregate own = model.aggregate();
    return own == null
        ? null
        : (variables, machine, visitor) -> split(own, variables, machine, visitor);
  }

  /** Each entry of the model's matrix serves all pieces of its row and its column. */
  private Coupling split(
      Aggregate own, int[] variables, Machine machine, LinearMap.Visitor visitor) {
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
    return own.split(coordinates, machine, spread).pick(placesAmong(coordinates, variables));
  }
}
