package dev.bivi.method.newton;

import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.geometry.Point;
import dev.bivi.method.runtime.Stopwatch;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.step.WorkingProblem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the identified support, for stages that the iteration finds hard. It is tried
 * only once a stage has cost about as much as the try will, and its point is kept only if the
 * certificates say that it is better.
 */
public final class SupportSolve {
  private static final int MOST_ORDER = 4096;
  private static final int MOST_COORDINATES = 50_000;

  /** Matrices up to this order are allocated at set-up, larger ones when first needed. */
  private static final int PREALLOCATED_ORDER = 512;

  private static final int MOST_ROUNDS = 4;
  private static final double NARROW = 1.25;

  /** After a try, an error below this shows that the support is right. */
  private static final double ON_FACE = 1e-6;

  private static final int LEAST_WAIT = 60;

  /** The support is too vague to try before a stage has cost this share of the try. */
  private static final double EARLIEST = 0.125;

  /** The best point of the latest try. */
  public final Point point;

  public final double[] fPoint;
  public final Measures measures = new Measures();

  private final WorkingProblem problem;
  private final Certifier certifier;
  private final Support support;
  private final Linearizer linearizer;
  private final Point trial;
  private final double[] fTrial;
  private final double[] gradient;
  private final Measures ofTrial = new Measures();
  private final int mostOrder;
  private final BooleanSupplier stop;
  private SupportModel model;

  private long waitingSince;
  private long nextLook;
  private double reluctance;
  private double breadth;
  private boolean followingUp;
  private double errorAtLook;
  private long waitedAtLook;

  private SupportSolve(WorkingProblem problem, Certifier certifier, double[] slopes) {
    this.problem = problem;
    this.certifier = certifier;
    ShardedSet set = problem.set;
    support = new Support(set, problem.own.dimension, slopes);
    linearizer = new Linearizer(problem, certifier.scales, slopes);
    point = problem.metric.point();
    trial = problem.metric.point();
    fPoint = set.vector();
    fTrial = set.vector();
    gradient = set.vector();
    int order = MatrixModels.order(set);
    stop = () -> problem.budget.reached(-1) != null;
    // Two matrices of this order take at most a quarter of the heap.
    int affordable = (int) Math.sqrt(Runtime.getRuntime().maxMemory() / 64.0);
    mostOrder = Math.min(order, Math.min(MOST_ORDER, affordable));
    model = new SupportModel(order <= PREALLOCATED_ORDER ? order : 0, set.machine);
  }

  /** Returns null for problems that are too large, or whose model solves its stages itself. */
  public static @Nullable SupportSolve of(
      WorkingProblem problem, Certifier certifier, double[] slopes) {
    return problem.set.dimension > MOST_COORDINATES || problem.lower.isVouchedFor()
        ? null
        : new SupportSolve(problem, certifier, slopes);
  }

  public void begin() {
    reluctance = 1;
    breadth = NARROW;
    followingUp = false;
  }

  /** Starts to count a stage's cost at the given iteration. */
  public void waitFrom(long iterations) {
    waitingSince = iterations;
    errorAtLook = Double.NaN;
    nextLook = iterations + (long) (LEAST_WAIT * reluctance);
  }

  /**
   * For a stage whose F differs too little from the last to move the support. If that needed a try,
   * the next comes at once, and else none does.
   */
  public void followUp() {
    followingUp = reluctance < 1;
    nextLook = followingUp ? 0 : Long.MAX_VALUE;
  }

  /** Returns true if a try was due and found a much better point than x. */
  public boolean improves(
      long iterations, double[] x, double[] fx, double eta, double error, double goal) {
    if (iterations < nextLook) {
      return false;
    }
    long waited = iterations - waitingSince;
    nextLook = iterations + waited / 4;
    int order = identify(x, fx, eta);
    double cost = reluctance * costInIterations(order);
    boolean due = isFarFromEnd(waited, error, goal, cost) || waited >= cost || followingUp;
    if (order > mostOrder || !due) {
      return false;
    }
    Stopwatch.Phase outer = problem.stopwatch.enter(Stopwatch.Phase.SUPPORT_SOLVE);
    boolean better = solve(x, order, eta, error) < error / 2;
    problem.stopwatch.enter(outer);
    followingUp = false;
    reluctance = better ? 0.25 : 3 * Math.max(1, reluctance);
    waitFrom(iterations);
    return better;
  }

  /**
   * Tells whether, at the pace since an earlier look, reaching the goal would take more than a try.
   */
  private boolean isFarFromEnd(long waited, double error, double goal, double cost) {
    if (!Double.isNaN(errorAtLook) && waited < 2 * waitedAtLook) {
      return false;
    }
    double pace = Math.max(0, Log.ln(errorAtLook / error)) / (waited - waitedAtLook);
    errorAtLook = error;
    waitedAtLook = waited;
    double left = Log.ln(error / goal) / pace;
    return waited >= EARLIEST * cost && left > cost;
  }

  private int identify(double[] x, double[] fx, double eta) {
    problem.vectors.copy(fx, gradient);
    linearizer.addUpper(x, eta, gradient);
    return support.identify(x, gradient, linearizer.entropy(eta), breadth);
  }

  private double costInIterations(int order) {
    double factorisation = (order / 3.0 + 60) * order * order;
    return (order + SupportModel.TYPICAL_STEPS * factorisation / (problem.work + 4000)) / 2;
  }

  /** Returns the least stage error reached. Later rounds mend the support and the linearisation. */
  private double solve(double[] start, int firstOrder, double eta, double error) {
    double least = Double.POSITIVE_INFINITY;
    double[] x = start;
    int order = firstOrder;
    for (int round = 0; round < MOST_ROUNDS && order <= mostOrder; round++) {
      if (!solveOnSupport(x, order, eta, error)) {
        break;
      }
      problem.lower.apply(trial.primal, fTrial);
      certifier.measure(trial.primal, fTrial, eta, ofTrial);
      if (ofTrial.stageError < least) {
        least = ofTrial.stageError;
        point.copyFrom(trial, problem.vectors);
        problem.vectors.copy(fTrial, fPoint);
        measures.copyFrom(ofTrial);
      }
      if (!(ofTrial.stageError > Math.max(0.02 * error, ofTrial.stageNoise))) {
        break;
      }
      breadth *= NARROW;
      x = trial.primal;
      order = identify(x, fTrial, eta);
    }
    breadth = Math.max(NARROW, breadth / NARROW);
    return least;
  }

  /**
   * Returns the estimate of {@link ActiveSet#distance} from differences on x's support, or NaN if
   * that would take more multiply-adds than allowed.
   */
  public double distance(double[] x, double[] fx, double limit, double mostWork) {
    int order = identify(x, fx, 0);
    boolean affordable =
        order <= mostOrder && order * (order / 3.0 * order + problem.work) <= mostWork;
    if (!affordable || !linearize(x, order, 0)) {
      return Double.NaN;
    }
    return model.activeSet.distance(model.model.base, limit, model.x);
  }

  private boolean linearize(double[] x, int order, double eta) {
    if (order > model.model.capacity()) {
      model = new SupportModel(Math.min(mostOrder, order + order / 4), problem.set.machine);
    }
    return linearizer.build(x, gradient, support, order, eta, model);
  }

  private boolean solveOnSupport(double[] x, int order, double eta, double error) {
    if (!linearize(x, order, eta)) {
      return false;
    }
    // The pull leaves an error of its own, which one step from the face removes.
    boolean onFace = followingUp || (eta == 0 && error < ON_FACE && reluctance < 1);
    if (!(onFace && model.correct())) {
      linearizer.addPull(eta, error, model);
      if (!model.solve(stop)) {
        return false;
      }
    }
    problem.vectors.copy(linearizer.base, trial.primal);
    for (int k = 0; k < model.size; k++) {
      trial.primal[model.coordinate[k]] = model.x[k];
    }
    for (Region region : problem.set.regions) {
      region.restore(trial.primal);
    }
    if (!Double.isFinite(problem.vectors.norm(trial.primal))) {
      return false;
    }
    problem.metric.enter(trial);
    return true;
  }
}
