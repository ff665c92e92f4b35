package dev.bivi.method.newton;

import dev.bivi.Operator;
import dev.bivi.method.linear.Coupling;
import dev.bivi.method.linear.Entries;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.AffineColumns;
import dev.bivi.method.operator.Aggregate;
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

  /** The rest of the matrix, where an aggregate lists only its blocks. */
  @Nullable Coupling coupling;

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
  private final ModelOperator model;
  private final @Nullable Aggregate aggregate;
  private final Support support;
  private final Units units;

  /** By simplex, the variable that is its pivot. */
  private final int[] pivots;

  private final double[] base;
  private final double[] atBase;
  private final double[] point;
  private final double[] value;
  private final double[] farValue;

  Jacobian(
      WorkingProblem problem,
      Operator operator,
      ModelOperator model,
      @Nullable Aggregate aggregate,
      Support support,
      Units units) {
    this.problem = problem;
    this.operator = operator;
    this.model = model;
    this.aggregate = aggregate;
    this.support = support;
    this.units = units;
    exact = model.isAffine();
    entries = new Entries();
    offsets = problem.set.vector();
    pivots = new int[problem.set.simplices];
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
    Arrays.fill(pivots, -1);
    boolean taken = true;
    coupling = null;
    if (aggregate != null && !support.whole) {
      int[] coordinates = Arrays.copyOf(support.coordinate, support.own);
      coupling = aggregate.split(coordinates, problem.set.machine, this);
    } else if (exact) {
      for (int i = 0; i < problem.own.dimension; i++) {
        base[i] = support.place[i] == Support.OUTSIDE ? 0 : 1;
      }
      taken = AffineColumns.list(model, operator, base, this, problem);
    } else {
      placeBase(x, LONG_MOVE);
      curved = !isStraight();
      if (curved && operator == problem.lower) {
        units.local.takeAt(x, offsets);
        units.takeAt(x, support.force);
      }
      if (model.hasJacobian()) {
        Arrays.fill(pivots, -1);
        model.jacobianAt(Arrays.copyOf(x, problem.own.dimension)).forEach(this);
        curved = true;
      } else {
        taken = sample(x, mostShare);
      }
    }
    count = entries.count;
    rebase(x);
    double check = 0;
    for (int k = 0; k < support.own; k++) {
      check += offsets[k];
    }
    return taken && Double.isFinite(check);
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
    for (int k = 0; k < support.own; k++) {
      point[k] = exact ? 0 : x[support.coordinate[k]];
      base[support.coordinate[k]] = point[k];
    }
    operator.apply(base, atBase);
    double[] terms = farValue;
    for (int k = 0; k < support.own; k++) {
      double level = pivotOf(k) < 0 ? 0 : atBase[pivotOf(k)];
      value[k] = atBase[support.coordinate[k]] - level;
      terms[k] = Math.abs(atBase[support.coordinate[k]]) + Math.abs(level);
    }
    entries.addProduct(exact ? 0 : count, -1, point, value);
    entries.addTerms(exact ? 0 : count, point, terms);
    boolean fits = true;
    for (int k = 0; k < support.own; k++) {
      double lost = cancelled(support.coordinate[k], support.coordinate[k]);
      double allowed = AGREEMENT * (terms[k] + Math.abs(offsets[k]));
      fits &= Math.abs(value[k] - offsets[k]) <= allowed + lost;
      offsets[k] = Math.abs(value[k]) <= ROUNDING * terms[k] + (curved ? lost : 0) ? 0 : value[k];
    }
    return fits || exact;
  }

  private boolean sample(double[] x, double mostShare) {
    if (curved) {
      placeBase(x, 2 * SHORT_MOVE);
    }
    System.arraycopy(base, 0, point, 0, base.length);
    for (int column = 0; column < support.own; column++) {
      takeColumn(column);
      boolean tooDense = entries.count > mostShare * support.own * (column + TRIAL_COLUMNS);
      if (tooDense || !Heap.fits(3.0 * entries.count) || problem.budget.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  /** Makes room between bounds on shares, chooses the pivots, and evaluates there. */
  private void placeBase(double[] x, double inward) {
    problem.vectors.copy(x, base);
    problem.clearMultipliers(base);
    for (Region region : problem.own.regions) {
      if (region instanceof BoundedRegion bounded) {
        bounded.moveInward(inward, base);
      }
    }
    for (int s = 0; s < support.simplices; s++) {
      pivots[s] = support.roomiest(s, base);
    }
    operator.apply(base, atBase);
  }

  /** Returns the coordinate of a variable's pivot, or −1. */
  private int pivotOf(int k) {
    int pivot = support.simplex[k] < 0 ? -1 : pivots[support.simplex[k]];
    return pivot < 0 ? -1 : support.coordinate[pivot];
  }

  /** Returns the longest sensible move of a variable, which goes toward its farther bound. */
  private double fullMove(int k) {
    int j = support.coordinate[k];
    double up = support.upper(k) - base[j];
    double down = base[j] - support.lower(k);
    int simplex = support.simplex[k];
    double most = simplex < 0 ? units.lengths[j] : support.leeway(pivots[simplex], base);
    return pivotOf(k) == j ? 0 : up >= down ? Math.min(most, up) : -Math.min(most, down);
  }

  /** Evaluates at two more points of a line along which all variables move. */
  private boolean isStraight() {
    for (int half = 1; half <= 2; half++) {
      System.arraycopy(base, 0, point, 0, base.length);
      for (int k = 0; k < support.own; k++) {
        int simplex = support.simplex[k];
        int sharers = simplex < 0 ? 1 : support.last[simplex] - support.first[simplex] + 1;
        double share = half * LONG_MOVE * (0.3 + 0.2 * Region.noise(support.coordinate[k], 0));
        shift(k, share / sharers * fullMove(k));
      }
      operator.apply(point, half == 1 ? value : farValue);
    }
    boolean straight = true;
    for (int k = 0; k < support.own; k++) {
      int i = support.coordinate[k];
      double far = farValue[i];
      double terms = Math.abs(far) + Math.abs(atBase[i]);
      straight &= Math.abs(far - 2 * value[i] + atBase[i]) <= AGREEMENT * terms;
    }
    return straight;
  }

  private void shift(int k, double move) {
    point[support.coordinate[k]] += move;
    if (pivotOf(k) >= 0) {
      point[pivotOf(k)] -= move;
    }
  }

  private void takeColumn(int column) {
    int j = support.coordinate[column];
    double move = (base[j] + (curved ? SHORT_MOVE : LONG_MOVE) * fullMove(column)) - base[j];
    if (move == 0) {
      return;
    }
    shift(column, move);
    operator.apply(point, value);
    if (curved) {
      shift(column, move);
      operator.apply(point, farValue);
    }
    point[j] = base[j];
    if (pivotOf(column) >= 0) {
      point[pivotOf(column)] = base[pivotOf(column)];
    }
    for (int row = 0; row < support.own; row++) {
      int i = support.coordinate[row];
      int pivot = pivotOf(row);
      double change = change(i) - (pivot < 0 ? 0 : change(pivot));
      if (change != 0
          && !(Math.abs(change) <= ROUNDING * (terms(i) + terms(pivot)) + cancelled(i, j))) {
        entries.visit(row, column, change / move);
      }
    }
  }

  /** Returns the rounding that terms which cancel may leave in a row, when a variable moves. */
  private double cancelled(int row, int moved) {
    double terms =
        Math.sqrt(units.local.values[row] * units.local.values[moved]) * units.lengths[moved];
    return operator == problem.lower ? CANCELLED * terms : 0;
  }

  private double change(int i) {
    double near = value[i] - atBase[i];
    return curved ? 2 * near - (farValue[i] - atBase[i]) / 2 : near;
  }

  private double terms(int i) {
    return i < 0 ? 0 : Math.abs(atBase[i]);
  }
}
