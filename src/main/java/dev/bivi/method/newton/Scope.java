package dev.bivi.method.newton;

import dev.bivi.method.check.Checker;
import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.linear.CoupledLu;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.Aggregate;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Heap;
import dev.bivi.method.runtime.Heuristic;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Region;
import org.jspecify.annotations.Nullable;

/**
 * Chooses what Newton's method works on, by its cost: a sparse or small problem whole, and any
 * other on the support of a point. The length of one step there estimates the distance to a
 * solution.
 */
public final class Scope implements Checker.Distance {
  /** The factorisations that a solve usually takes from a cold start, and from a warm one. */
  private static final int COLD_STEPS = 25;

  static final int WARM_STEPS = 14;

  /** The multiply-adds that a step's scalar passes cost for an entry, and for a variable. */
  private static final double ENTRY_WORK = 60;

  private static final double VARIABLE_WORK = 400;

  /** An aggregate's evaluations are blocked products that skip zeros, and so much faster. */
  private static final double BLOCKED = 5;

  /** A step on the whole problem that costs so many evaluations is worth narrowing. */
  private static final double HEAVY = 100;

  /** Within this factor of being affordable, the factors' loop is compiled ahead. */
  private static final double SOON = 4;

  /** From this order on, a dominant diagonal is looked for before a matrix is factored. */
  private static final int LARGE = 1000;

  /** Multiply-adds that a lambda's distance may always take: about a second. */
  private static final double AFFORDABLE = 2e9;

  /** It may also take this multiple of the work so far. */
  private static final double SHARE_OF_WORK = 3;

  private final WorkingProblem problem;
  private final Scaling scaling;
  private final int wholeOrder;

  /** What splits the matrix of a support into blocks, unless a user's H ties them. */
  private final @Nullable Aggregate aggregate;

  private @Nullable Linearizer linearizer;
  private double[] copy = {};

  /** The work of a step on the whole problem: NaN until surveyed, and +∞ if it is dense. */
  private double wholeStep;

  private double condition = Double.NaN;
  private boolean mayKeepMatrix;
  private boolean announced;

  Scope(WorkingProblem problem, Scaling scaling) {
    this.problem = problem;
    this.scaling = scaling;
    boolean splits =
        problem.settings.uses(Heuristic.NEWTON_BY_BLOCKS)
            && !(problem.criterion instanceof Criterion.General);
    aggregate = splits ? problem.ownModel.aggregate() : null;
    wholeOrder = problem.set.dimension + problem.set.simplices;
  }

  /** Starts a solve, in which the operator may have other data. */
  public void begin() {
    wholeStep = wholeOrder <= NewtonSystem.ALWAYS_DENSE ? denseStep(wholeOrder) : Double.NaN;
    mayKeepMatrix = false;
    announced = false;
  }

  Linearizer linearizer() {
    if (linearizer == null) {
      linearizer = new Linearizer(problem, scaling, aggregate);
    }
    scaling.probeOnce();
    return linearizer;
  }

  private static double denseStep(double order) {
    return NewtonSystem.denseWork(order) + ENTRY_WORK * order * order / 2 + VARIABLE_WORK * order;
  }

  double sampling(double order) {
    boolean given = problem.ownModel.isListed() || problem.ownModel.hasJacobian();
    // An affine model skips the zeros of a point that has a single entry.
    double evaluation =
        problem.lower.isAffine()
            ? WorkingProblem.WORK_PER_COORDINATE * problem.set.dimension
            : problem.work;
    return given ? problem.work : order * evaluation;
  }

  /**
   * Returns the multiply-adds that a solve from x may be expected to take, and chooses between the
   * whole problem and the support for it. It spends no more than what is affordable to find out.
   */
  public double choose(double[] x, boolean cold, double affordable) {
    double leastWhole = sampling(wholeOrder) + COLD_STEPS * VARIABLE_WORK * wholeOrder;
    if (Double.isNaN(wholeStep) && leastWhole <= affordable) {
      survey(x);
    }
    double whole = sampling(wholeOrder) + COLD_STEPS * wholeStep;
    whole = Double.isNaN(whole) ? Double.POSITIVE_INFINITY : whole;
    double order = problem.set.simplices + offBounds(x);
    boolean narrows =
        !cold
            && wholeOrder > NewtonSystem.ALWAYS_DENSE
            && problem.settings.uses(Heuristic.NEWTON_ON_SUPPORT);
    // A support grows by a ring of neighbours a round, so a sparse matrix is better taken whole.
    narrows &=
        Double.isNaN(wholeStep) ? !problem.ownModel.isListed() : wholeStep > HEAVY * problem.work;
    double onSupport = narrows ? supportCost(order) : Double.POSITIVE_INFINITY;
    // An aggregate's own evaluations run that loop.
    if (!announced && aggregate == null && onSupport <= SOON * affordable) {
      announced = true;
      BlockProduct.expect(problem.set.machine.ops(), (long) (SOON * onSupport));
    }
    if (whole <= onSupport && whole <= affordable) {
      use(true);
    } else if (onSupport <= affordable) {
      use(false);
      Linearizer model = linearizer();
      onSupport =
          model.look(x, Stage.NONE) ? supportCost(model.support.order()) : Double.POSITIVE_INFINITY;
      use(whole <= onSupport);
    }
    return Math.min(whole, onSupport);
  }

  /** Returns the work of taking the matrix anew for what has been chosen, if that is due. */
  double matrixWork() {
    Linearizer model = linearizer();
    boolean listed = aggregate != null && !model.support.whole;
    return listed || (model.hasF && !model.ofF.curved) ? 0 : sampling(model.support.order());
  }

  /** Returns the work of one step on it. */
  double stepWork() {
    Support support = linearizer().support;
    return support.whole ? wholeStep : supportStep(support.order());
  }

  private double supportCost(double order) {
    return (aggregate == null ? sampling(order) : 0) + WARM_STEPS * supportStep(order);
  }

  private double supportStep(double order) {
    if (aggregate == null) {
      return denseStep(order);
    }
    int options = problem.ownModel.sharedOptions();
    double blocks = (double) problem.own.dimension / options;
    double entries = order * order / blocks;
    double links = blocks > 1 ? Math.min(options, order) : 0;
    double factors =
        Heap.fits(4 * (entries + links * links))
            ? CoupledLu.work(blocks, order / blocks, links)
            : Double.POSITIVE_INFINITY;
    return BLOCKED * (factors + 2 * ENTRY_WORK * entries + VARIABLE_WORK * order);
  }

  /** KL steps leave a trace where there should be 0, so this is no more than a first guess. */
  private int offBounds(double[] x) {
    int count = 0;
    for (Region region : problem.set.regions) {
      double trace =
          region.isSimplex() ? Scaling.NOISE_FLOOR * region.mass(0) / (region.to - region.from) : 0;
      for (int i = region.from; i < region.to; i++) {
        count += x[i] - region.lower(i) > trace && x[i] < region.upper(i) ? 1 : 0;
      }
    }
    return count;
  }

  private void use(boolean whole) {
    Linearizer model = linearizer();
    if (!(whole && model.support.whole && mayKeepMatrix)) {
      model.reset(whole);
    }
    mayKeepMatrix = true;
  }

  /** Takes the whole matrix as long as it looks sparse, and orders it. */
  private void survey(double[] x) {
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.NEWTON);
    wholeStep = denseStep(wholeOrder);
    boolean listed = problem.ownModel.isListed();
    // A dense matrix's work counts its entries, and a sparse one's counts each eight times.
    boolean full = problem.lower.model.work() >= (long) wholeOrder * wholeOrder / 4;
    // A model that stores no matrix has dense blocks.
    boolean dense = listed ? full && wholeOrder > LARGE : problem.lower.isAffine();
    double memory = (double) wholeOrder * ModelSolver.VECTORS + (listed ? problem.work / 2.0 : 0);
    if (!dense && Heap.fits(memory)) {
      use(true);
      Linearizer model = linearizer();
      ModelSolver solver =
          model.look(x, Stage.NONE) ? model.prepare(x, Stage.NONE, NewtonSystem.DENSE_SHARE) : null;
      if (solver != null) {
        wholeStep =
            model.factorWork + ENTRY_WORK * solver.model.entries.count + VARIABLE_WORK * wholeOrder;
      }
    }
    problem.stopwatch.enter(outer);
  }

  @Override
  public double from(double[] x, double relativeGap) {
    double limit = Math.sqrt(problem.settings.tolerance);
    LinearMap matrix = problem.lower.model.matrix();
    if (matrix != null
        && matrix.rows() >= LARGE
        && problem.settings.uses(Heuristic.DOMINANT_DIAGONAL)) {
      condition = Double.isNaN(condition) ? matrix.dominanceCondition() : condition;
      if (condition * relativeGap <= limit) {
        return condition * relativeGap;
      }
    }
    double most =
        problem.ownModel.isListed()
            ? Double.MAX_VALUE
            : Math.max(AFFORDABLE, SHARE_OF_WORK * problem.lower.evaluations * problem.work);
    double distance = Double.NaN;
    // One factorisation stands for all those of a solve.
    boolean ready = mayKeepMatrix && linearizer().support.whole && linearizer().hasF;
    if (ready || chooseForOneStep(x, most)) {
      Linearizer linear = linearizer();
      copy = copy.length == 0 ? problem.set.vector() : copy;
      problem.vectors.copy(x, copy);
      ModelSolver solver =
          linear.look(copy, Stage.NONE) ? linear.prepare(copy, Stage.NONE, 1) : null;
      if (solver != null && linear.factorWork <= most) {
        double noise = linear.ofF.curved ? Jacobian.AGREEMENT : ActiveSet.ROUNDING;
        distance = solver.activeSet.distance(solver.x, limit, noise, solver.candidate);
      }
    }
    return Double.isNaN(distance) && problem.budget.getAsBoolean()
        ? Double.POSITIVE_INFINITY
        : distance;
  }

  private boolean chooseForOneStep(double[] x, double most) {
    double order = problem.set.simplices + offBounds(x);
    boolean sampled = sampling(order) > problem.work;
    // Sampling a large lambda can cost far more than its solve did.
    boolean dear =
        order > Math.max(LARGE, SHARE_OF_WORK * problem.lower.evaluations)
            || sampling(order) > most;
    return !(sampled && dear)
        && Double.isFinite(choose(x, false, sampled ? WARM_STEPS * most : Double.MAX_VALUE));
  }
}
