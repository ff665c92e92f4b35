package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.linear.SparseMap;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.set.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The map (F(x) + Bᵀv, b − Bx), which is monotone if F is. Each finite side of a constraint is one
 * row of Bx ≥ b with a multiplier v ≤ 0, and an equality is one with a free v. That sign keeps the
 * multipliers off an orthant, and so in the Euclidean geometry.
 */
public final class ConstrainedOperator extends ModelOperator {
  /** The number of the problem's own coordinates. The multipliers follow them. */
  public final int own;

  /** The matrix B. */
  public final SparseMap border;

  private final ModelOperator model;
  private final Constraints constraints;

  /** Each multiplier's constraint: row i for a lower side or an equality, ~i for an upper side. */
  private final int[] sides;

  private final double[] bounds;
  private final SparseMap transposed;

  /** Needs a row that {@linkplain Constraints#restrictsAny restricts}. */
  ConstrainedOperator(ModelOperator model, Constraints constraints) {
    this.model = model;
    this.constraints = constraints;
    own = constraints.matrix().columns();
    sides =
        IntStream.range(0, constraints.count())
            .filter(constraints::restricts)
            .flatMap(row -> isEquality(row) ? IntStream.of(row) : IntStream.of(row, ~row))
            .filter(side -> Double.isFinite(bound(side)))
            .toArray();
    bounds = Arrays.stream(sides).mapToDouble(this::bound).toArray();
    border = SparseMap.of(sides.length, own, this::listSides);
    transposed = border.transpose();
  }

  private boolean isEquality(int row) {
    return constraints.lower()[row] == constraints.upper()[row];
  }

  private double bound(int side) {
    return side >= 0 ? constraints.lower()[side] : -constraints.upper()[~side];
  }

  private void listSides(LinearMap.Visitor visitor) {
    for (int k = 0; k < sides.length; k++) {
      int row = k;
      double sign = sides[k] >= 0 ? 1 : -1;
      constraints.matrix().forEachIn(rowOf(own + k), (i, j, a) -> visitor.visit(row, j, sign * a));
    }
  }

  /** Returns the constraint whose multiplier is at this coordinate. */
  public int rowOf(int coordinate) {
    int side = sides[coordinate - own];
    return side >= 0 ? side : ~side;
  }

  /** Returns the parts of X, followed by the multipliers' box. */
  public List<Part> withMultipliers(List<Part> parts) {
    double[] lower = new double[sides.length];
    double[] upper = new double[sides.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.setAll(upper, k -> isFree(own + k) ? Double.POSITIVE_INFINITY : 0);
    List<Part> all = new ArrayList<>(parts);
    all.add(new Part.Box(lower, upper));
    return List.copyOf(all);
  }

  /** Returns the prices p of the constraints at a point, for which Aᵀp = Bᵀv. */
  public double[] prices(double[] point) {
    double[] prices = new double[constraints.count()];
    for (int k = 0; k < sides.length; k++) {
      prices[rowOf(own + k)] += sides[k] >= 0 ? point[own + k] : -point[own + k];
    }
    return prices;
  }

  /** Returns the multiplier at this coordinate for a price of its constraint. */
  public double multiplierFor(int coordinate, double price) {
    return isFree(coordinate) ? price : Math.min(0, sides[coordinate - own] >= 0 ? price : -price);
  }

  /** Tells whether the multiplier at this coordinate is an equality's. */
  public boolean isFree(int coordinate) {
    return isEquality(rowOf(coordinate));
  }

  /** Returns the entry of b − Bx for the multiplier at this coordinate. */
  public double shortfall(int coordinate, double[] point) {
    return bounds[coordinate - own] - border.rowTimes(coordinate - own, point, 0);
  }

  /** Returns the size of the largest entry in each row of B. */
  public double[] largestEntries() {
    double[] largest = new double[sides.length];
    border.forEach((row, i, entry) -> largest[row] = Math.max(largest[row], Math.abs(entry)));
    return largest;
  }

  /** Gives each multiplier the slope that it feels through x: the diagonal of B S⁻¹ Bᵀ. */
  public void completeSlopes(double[] slopes) {
    for (int k = 0; k < sides.length; k++) {
      slopes[own + k] = border.rowSquaresOver(k, slopes);
    }
  }

  @Override
  public Operator on(Machine machine) {
    Operator inner = model.on(machine);
    LinearMap.Product rows = border.on(machine, bounds);
    double[] x = new double[own];
    double[] value = new double[own];
    return (point, out) -> {
      System.arraycopy(point, 0, x, 0, own);
      inner.apply(x, value);
      System.arraycopy(value, 0, out, 0, own);
      border.addTransposed(point, own, out);
      rows.multiply(-1, point, 0, out, own);
    };
  }

  @Override
  public int dimension() {
    return own + sides.length;
  }

  @Override
  public long work() {
    return model.work() + 2 * border.work();
  }

  @Override
  public boolean isAffine() {
    return model.isAffine();
  }

  @Override
  public boolean isListed() {
    return model.isListed();
  }

  @Override
  public void list(LinearMap.Visitor visitor, double @Nullable [] wanted) {
    model.list(visitor, wanted);
    listBorder(visitor);
  }

  /** Lists the entries that the constraints add to F's matrix. */
  public void listBorder(LinearMap.Visitor visitor) {
    transposed.forEach(visitor, 0, own, 1, null);
    border.forEach(visitor, own, 0, -1, null);
  }
}
