package dev.bivi.method.kink;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.tile.CompensatedSum;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.Matrices;
import dev.bivi.method.linear.SparseMap;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.Kink;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.set.Part;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operator, the constraints and the criterion of a problem, in terms of its {@link Pieces}. */
public final class Restatement {
  private final Pieces pieces;
  private final ModelOperator model;

  public Restatement(Pieces pieces, ModelOperator model) {
    this.pieces = pieces;
    this.model = model;
  }

  /** Returns F, with the slope of the kinks' costs on each piece. */
  public ModelOperator operator() {
    double[] slopes = pieces.vector();
    for (Kink kink : model.kinks()) {
      for (int j = 0; j < slopes.length; j++) {
        slopes[j] += (pieces.isAbove(j, kink) ? 1 : -1) * kink.costs()[pieces.sources[j]];
      }
    }
    return new PiecewiseOperator(model, pieces, slopes);
  }

  /** Returns a row for each finite limit of a kink, and then the given rows. */
  public @Nullable Constraints constraints(@Nullable Constraints stated) {
    Constraints all = null;
    for (Kink kink : model.kinks()) {
      if (Arrays.stream(kink.limits()).anyMatch(Double::isFinite)) {
        all = all == null ? limitsOf(kink) : all.and(limitsOf(kink));
      }
    }
    if (stated != null) {
      all = all == null ? spread(stated) : all.and(spread(stated));
    }
    return all;
  }

  /**
   * With the mass fixed, what lies below the kinks follows from what lies above. So a limit is one
   * on the sum of the upper pieces: a group, which the prox can keep.
   */
  private Constraints limitsOf(Kink kink) {
    Part.BoundedSimplices simplices = Part.BoundedSimplices.from(pieces.parts.get(0));
    Blocks blocks = simplices.blocks();
    int[] limited =
        IntStream.range(0, blocks.count()).filter(b -> Double.isFinite(kink.limits()[b])).toArray();
    double[] lower = new double[limited.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    double[] upper =
        Arrays.stream(limited)
            .mapToDouble(b -> mostAbove(kink, blocks, b, simplices.mass()[b]))
            .toArray();
    Consumer<LinearMap.Visitor> entries =
        visitor -> {
          for (int row = 0; row < limited.length; row++) {
            for (int j = blocks.start(limited[row]); j < blocks.start(limited[row] + 1); j++) {
              if (pieces.isAbove(j, kink)) {
                visitor.visit(row, j, 2);
              }
            }
          }
        };
    return new Constraints(SparseMap.of(limited.length, blocks.length(), entries), lower, upper);
  }

  /** Returns the limit on twice the sum of a simplex's upper pieces. */
  private double mostAbove(Kink kink, Blocks blocks, int b, double mass) {
    CompensatedSum most = new CompensatedSum();
    most.add(kink.limits()[b]);
    most.add(mass);
    for (int j = blocks.start(b); j < blocks.start(b + 1); j++) {
      // Each piece is measured from its end that is nearer to the kink.
      most.add(
          pieces.isAbove(j, kink)
              ? pieces.lows[j] + pieces.shifts[j]
              : -(pieces.highs[j] + pieces.shifts[j]));
      int i = pieces.sources[j];
      if (j == pieces.places[0][i]) {
        double beyond = kink.at()[i] - pieces.highs[pieces.places[pieces.count - 1][i]];
        most.add(-Math.max(0, Math.max(pieces.lows[j] - kink.at()[i], beyond)));
      }
    }
    return most.value();
  }

  private Constraints spread(Constraints stated) {
    SparseMap matrix = stated.matrix();
    Consumer<LinearMap.Visitor> entries =
        visitor ->
            matrix.forEach(
                (row, column, value) -> {
                  for (int[] places : pieces.places) {
                    visitor.visit(row, places[column], value);
                  }
                });
    double[] lower = stated.lower().clone();
    double[] upper = stated.upper().clone();
    for (int row = 0; row < lower.length; row++) {
      double offset = matrix.rowTimes(row, pieces.offsets, 0);
      lower[row] += offset;
      upper[row] += offset;
    }
    return new Constraints(
        SparseMap.of(lower.length, pieces.sources.length, entries), lower, upper);
  }

  /** A criterion that is a sum over the coordinates is the same one on each piece. */
  public Criterion criterion(Criterion stated) {
    if (stated instanceof Criterion.Quadratic quadratic) {
      double[] weights = quadratic.weights();
      double[] centre = pieces.vector();
      Arrays.setAll(centre, j -> entry(quadratic.centre(), pieces.sources[j]) + pieces.shifts[j]);
      return new Criterion.Quadratic(
          weights == null ? null : Matrices.pick(weights, pieces.sources),
          quadratic.modulus(),
          centre);
    }
    if (stated instanceof Criterion.General general) {
      PiecewiseOperator operator =
          new PiecewiseOperator(ModelOperator.of(general.operator()), pieces, pieces.vector());
      ToDoubleFunction<double[]> value = general.value();
      double[] x = new double[pieces.dimension()];
      return new Criterion.General(
          operator, value == null ? null : point -> value.applyAsDouble(pieces.join(point, x)), 0);
    }
    return stated;
  }

  /** Makes the callback and the objective speak of the problem as it was stated. */
  public void adapt(Settings settings, Criterion stated) {
    if (settings.mirrorMap != null || !settings.omega.isFeasibleSet()) {
      throw new IllegalArgumentException(
          "a geometry or safeguard of your own takes no trading costs, limits on turnover or gross"
              + " exposure, or masses that are not positive");
    }
    settings.callback =
        settings.callback == null ? null : new JoinedProgress(pieces, settings.callback);
    settings.criterionExcess = excessOf(stated);
    // The entropy's size grows with the mass and the number of the pieces.
    settings.selectionTolerance *=
        stated instanceof Criterion.Entropy ? pieces.rangeBefore / pieces.rangeAfter : 1;
  }

  /**
   * Returns the constant by which the criterion on pieces exceeds the stated one, where pieces are
   * filled in order.
   */
  private double excessOf(Criterion stated) {
    double[] x = new double[pieces.dimension()];
    Arrays.setAll(
        x,
        i ->
            Math.max(
                pieces.lows[pieces.places[0][i]],
                Math.min(0, pieces.highs[pieces.places[pieces.count - 1][i]])));
    double[] split = pieces.split(x, pieces.vector());
    CompensatedSum excess = new CompensatedSum();
    excess.add(stated instanceof Criterion.Entropy ? -pieces.massTerm : 0);
    for (int j = 0; j < split.length; j++) {
      int i = pieces.sources[j];
      excess.add(term(stated, i, split[j], pieces.shifts[j]));
      excess.add(j == pieces.places[0][i] ? -term(stated, i, x[i], 0) : 0);
    }
    return excess.value();
  }

  private static double term(Criterion stated, int coordinate, double x, double shift) {
    if (stated instanceof Criterion.Quadratic quadratic) {
      double away = x - shift - entry(quadratic.centre(), coordinate);
      return entry(quadratic.weights(), coordinate) * x + quadratic.modulus() / 2 * away * away;
    }
    return stated instanceof Criterion.Entropy ? Pieces.xLogX(x) : 0;
  }

  private static double entry(double @Nullable [] values, int i) {
    return values == null ? 0 : values[i];
  }
}
