package dev.bivi.method.newton;

import dev.bivi.Operator;
import dev.bivi.method.linear.Entries;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.AffineColumns;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heap;
import dev.bivi.method.set.BoundedRegion;
import dev.bivi.method.set.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix and offset of F or H on a support: the operator's own, or else from differences.
 *
 * <p>A lambda is evaluated inside X only, so a move in a simplex takes mass from the block's pivot,
 * its roomiest coordinate. The pivot's row is then taken off the block's rows as well. That changes
 * no equilibrium, and keeps the matrix monotone off the simplex too.
 */
final class Jacobian implements LinearMap.Visitor {
  /** A lambda that is straight over this share of the room gets differences so long. */
  private static final double LONG_MOVE = 0.5;

  /** Any other gets second-order differences, whose error is least near the cube root of an ulp. */
  private static final double SHORT_MOVE = 1e-5;

  /** A line is straight, and a matrix still fits, to this share of each row's terms. */
  static final double AGREEMENT = 1e-11;

  /** A difference within this share of its terms is rounding, and counts as 0. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /** Terms that cancel leave rounding, which as an entry would upset the balancing. */
  private static final double CANCELLED = 1e-14;

  /** A search for a sparse matrix gives up only after so many columns' worth of entries. */
  private static final int TRIAL_COLUMNS = 8;

  final Entries entries;

  /** The entries that are this operator's; a model may list more behind them. */
  int count;

  /** By variable, the operator's value where the variables are 0 and the outsiders stay. */
  final double[] offsets;

  /** Whether the operator is known to be affine, so that the matrix holds everywhere. */
  final boolean exact;

  /** Whether the matrix may change from point to point. */
  boolean curved;

  private final WorkingProblem problem;
  private final Operator operator;
  private final @Nullable ModelOperator model;
  private final Support support;
  private final double[] units;
  private final double[] slopes;

  /** Each variable's coordinate, and that of its pivot or −1. */
  private final int[] coordinates;

  private final int[] pivots;
  private final double[] base;
  private final double[] atBase;
  private final double[] point;
  private final double[] value;
  private final double[] farValue;

  /** The variables that are no multipliers. */
  private int size;

  Jacobian(
      WorkingProblem problem,
      Operator operator,
      @Nullable ModelOperator model,
      Support support,
      double[] units) {
    this.problem = problem;
    this.operator = operator;
    this.model = model;
    this.support = support;
    this.units = units;
    slopes = support.slopes;
    exact = model != null && model.isAffine();
    entries = new Entries();
    offsets = problem.set.vector();
    coordinates = new int[problem.own.dimension];
    pivots = new int[coordinates.length];
    base = problem.scratch[0];
    atBase = problem.scratch[1];
    point = problem.scratch[2];
    value = problem.scratch[3];
    farValue = problem.scratch[4];
  }

  /**
   * Takes the matrix at the feasible x. Returns false if it is not finite, if more than the given
   * share of it is nonzero, or when told to stop.
   */
  boolean takeAt(double[] x, double mostShare) {
    entries.count = 0;
    listAt(x);
    boolean taken = true;
    if (model != null && model.hasJacobian()) {
      model.jacobianAt(Arrays.copyOf(x, coordinates.length)).forEach(this);
      curved = true;
    } else if (model != null && exact) {
      for (int i = 0; i < coordinates.length; i++) {
        base[i] = support.place[i] == Support.OUTSIDE ? 0 : 1;
      }
      taken = AffineColumns.list(model, operator, base, this, problem);
    } else {
      taken = sample(mostShare);
    }
    count = entries.count;
    rebase(x);
    double check = 0;
    for (int k = 0; k < size; k++) {
      check += offsets[k];
    }
    return taken && Double.isFinite(check);
  }

  /** Tells whether a lambda bends near x. */
  boolean isCurvedAt(double[] x) {
    listAt(x);
    placeBase(LONG_MOVE);
    return !isStraight();
  }

  private void listAt(double[] x) {
    problem.vectors.copy(x, base);
    problem.clearMultipliers(base);
    size = 0;
    for (int i = 0; i < coordinates.length; i++) {
      if (support.place[i] != Support.OUTSIDE) {
        pivots[size] = -1;
        coordinates[size++] = i;
      }
    }
  }

  @Override
  public void visit(int row, int column, double entry) {
    if (entry != 0 && (support.place[row] | support.place[column]) >= 0) {
      entries.visit(support.place[row], support.place[column], entry);
    }
  }

  /** Takes the offsets that make the matrix fit at x, and tells whether they stay. */
  boolean rebase(double[] x) {
    problem.vectors.copy(x, base);
    problem.clearMultipliers(base);
    for (int k = 0; k < size; k++) {
      point[k] = exact ? 0 : x[coordinates[k]];
      base[coordinates[k]] = point[k];
    }
    operator.apply(base, atBase);
    double[] terms = farValue;
    for (int k = 0; k < size; k++) {
      double level = pivots[k] < 0 ? 0 : atBase[pivots[k]];
      value[k] = atBase[coordinates[k]] - level;
      terms[k] = Math.abs(atBase[coordinates[k]]) + Math.abs(level);
    }
    entries.addProduct(exact ? 0 : count, -1, point, value);
    entries.addTerms(exact ? 0 : count, point, terms);
    boolean fits = true;
    for (int k = 0; k < size; k++) {
      double lost = cancelled(coordinates[k], coordinates[k]);
      double allowed = AGREEMENT * (terms[k] + Math.abs(offsets[k]));
      fits &= Math.abs(value[k] - offsets[k]) <= allowed + lost;
      offsets[k] = Math.abs(value[k]) <= ROUNDING * terms[k] + (curved ? lost : 0) ? 0 : value[k];
    }
    return fits || exact;
  }

  private boolean sample(double mostShare) {
    System.arraycopy(base, 0, farValue, 0, base.length);
    placeBase(LONG_MOVE);
    boolean straight = isStraight();
    curved = !straight;
    if (!straight) {
      System.arraycopy(farValue, 0, base, 0, base.length);
      placeBase(2 * SHORT_MOVE);
    }
    System.arraycopy(base, 0, point, 0, base.length);
    int column = 0;
    for (Region region : problem.own.regions) {
      for (; column < size && coordinates[column] < region.to; column++) {
        takeColumn(region, column, straight);
        boolean tooDense = entries.count > mostShare * size * (column + TRIAL_COLUMNS);
        if (tooDense || !Heap.fits(3.0 * entries.count) || problem.budget.getAsBoolean()) {
          return false;
        }
      }
    }

    return true;
  }

  /** Makes room between bounds on shares, chooses the pivots, and evaluates there. */
  private void placeBase(double inward) {
    for (Region region : problem.own.regions) {
      if (region instanceof BoundedRegion bounded) {
        bounded.moveInward(inward, base);
      }
      for (int group = 0; region.isSimplex() && group < region.groups(); group++) {
        int pivot = -1;
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          boolean roomier = pivot < 0 || leeway(region, i) > leeway(region, pivot);
          pivot = support.place[i] != Support.OUTSIDE && roomier ? i : pivot;
        }
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          if (support.place[i] != Support.OUTSIDE) {
            pivots[support.place[i]] = pivot;
          }
        }
      }
    }
    operator.apply(base, atBase);
  }

  private double leeway(Region region, int i) {
    return Math.min(base[i] - region.lower(i), region.upper(i) - base[i]);
  }

  /** Returns the longest sensible move of a variable, which goes toward its farther bound. */
  private double fullMove(Region region, int k) {
    int j = coordinates[k];
    double up = region.upper(j) - base[j];
    double down = base[j] - region.lower(j);
    double most = pivots[k] < 0 ? units[j] : leeway(region, pivots[k]);
    return pivots[k] == j ? 0 : up >= down ? Math.min(most, up) : -Math.min(most, down);
  }

  /** Evaluates at two more points of a line along which all variables move. */
  private boolean isStraight() {
    for (int half = 1; half <= 2; half++) {
      System.arraycopy(base, 0, point, 0, base.length);
      for (Region region : problem.own.regions) {
        for (int group = 0; group < region.groups(); group++) {
          int first = region.start(group);
          int end = region.start(group + 1);
          for (int i = first; i < end; i++) {
            int k = support.place[i];
            double share = half * LONG_MOVE * (0.3 + 0.2 * Region.noise(i, 0)) / (end - first);
            if (k != Support.OUTSIDE) {
              shift(k, share * fullMove(region, k));
            }
          }
        }
      }
      operator.apply(point, half == 1 ? value : problem.scratch[5]);
    }
    boolean straight = true;
    for (int k = 0; k < size; k++) {
      int i = coordinates[k];
      double far = problem.scratch[5][i];
      double terms = Math.abs(far) + Math.abs(atBase[i]);
      straight &= Math.abs(far - 2 * value[i] + atBase[i]) <= AGREEMENT * terms;
    }
    return straight;
  }

  private void shift(int k, double move) {
    point[coordinates[k]] += move;
    if (pivots[k] >= 0) {
      point[pivots[k]] -= move;
    }
  }

  private void takeColumn(Region region, int column, boolean straight) {
    int j = coordinates[column];
    double move =
        (base[j] + (straight ? LONG_MOVE : SHORT_MOVE) * fullMove(region, column)) - base[j];
    if (move == 0) {
      return;
    }
    shift(column, move);
    operator.apply(point, value);
    if (!straight) {
      shift(column, move);
      operator.apply(point, farValue);
    }
    point[j] = base[j];
    if (pivots[column] >= 0) {
      point[pivots[column]] = base[pivots[column]];
    }
    for (int row = 0; row < size; row++) {
      int i = coordinates[row];
      int pivot = pivots[row];
      double change = change(i, straight) - (pivot < 0 ? 0 : change(pivot, straight));
      if (change == 0) {
        continue;
      }

      if (!(Math.abs(change) <= ROUNDING * (terms(i) + terms(pivot)) + cancelled(i, j))) {
        entries.visit(row, column, change / move);
      }
    }
  }

  /** Returns the rounding that terms which cancel may leave in a row, when a variable moves. */
  private double cancelled(int row, int moved) {
    double terms = Math.sqrt(slopes[row] * slopes[moved]) * units[moved];
    return operator == problem.lower ? CANCELLED * terms : 0;
  }

  private double change(int i, boolean straight) {
    double near = value[i] - atBase[i];
    return straight ? near : 2 * near - (farValue[i] - atBase[i]) / 2;
  }

  private double terms(int i) {
    return i < 0 ? 0 : Math.abs(atBase[i]);
  }
}
