package dev.bivi.method;

import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the identified support, for stages that the iteration finds hard. It is tried
 * only once a stage has cost about as much as the try will, and its point is kept only if the
 * certificates say that it is better.
 */
final class SupportSolve {
  private static final int MOST_ORDER = 4096;
  private static final int MOST_COORDINATES = 50_000;

  /** Matrices up to this order are allocated at set-up, larger ones when first needed. */
  private static final int PREALLOCATED_ORDER = 512;

  private static final int MOST_ROUNDS = 4;
  private static final double NARROW = 1.25;
  private static final int LEAST_WAIT = 60;

  /** The best point of the latest try. */
  final Point point;

  final double[] force;
  final Measures measures = new Measures();

  private final Setup setup;
  private final Certifier certifier;
  private final Support support;
  private final Linearizer linearizer;
  private final Point trial;
  private final double[] trialForce;
  private final double[] gradient;
  private final Measures ofTrial = new Measures();
  private final int mostOrder;
  private Workspace workspace;

  private long waitingSince;
  private long nextLook;
  private double reluctance;
  private double breadth;

  private static final class Workspace {
    final int capacity;
    final LinearModel model;
    final InteriorNewton newton;

    Workspace(int capacity, Machine machine) {
      this.capacity = capacity;
      model = new LinearModel(capacity);
      newton = new InteriorNewton(model, capacity, machine);
    }
  }

  private SupportSolve(Setup setup, Certifier certifier, double[] slopes) {
    this.setup = setup;
    this.certifier = certifier;
    Space space = setup.space;
    support = new Support(space, slopes);
    linearizer = new Linearizer(setup, certifier.scales, slopes);
    point = setup.metric.point();
    trial = setup.metric.point();
    force = space.vector();
    trialForce = space.vector();
    gradient = space.vector();
    int order = space.dimension;
    for (Region region : space.regions) {
      order += region instanceof SimplexRegion ? region.groups() : 0;
    }
    // Two matrices of this order take at most a quarter of the heap.
    int affordable = (int) Math.sqrt(Runtime.getRuntime().maxMemory() / 64.0);
    mostOrder = Math.min(order, Math.min(MOST_ORDER, affordable));
    workspace = new Workspace(order <= PREALLOCATED_ORDER ? order : 0, space.machine);
  }

  /** Returns null for problems that are too large, or whose model solves its stages itself. */
  static @Nullable SupportSolve of(Setup setup, Certifier certifier, double[] slopes) {
    return setup.space.dimension > MOST_COORDINATES || setup.lower.isVouchedFor()
        ? null
        : new SupportSolve(setup, certifier, slopes);
  }

  void begin() {
    reluctance = 1;
    breadth = NARROW;
  }

  /** Starts to count a stage's cost at the given iteration. */
  void waitFrom(long iterations) {
    waitingSince = iterations;
    nextLook = iterations + (long) (LEAST_WAIT * reluctance);
  }

  /** Returns true if a try was due and found a much better point than x. */
  boolean improves(long iterations, double[] x, double[] itsForce, double eta, double error) {
    if (iterations < nextLook) {
      return false;
    }
    long waited = iterations - waitingSince;
    nextLook = iterations + waited / 4;
    int order = identify(x, itsForce, eta);
    if (order > mostOrder || waited < reluctance * costInIterations(order)) {
      return false;
    }
    Stopwatch.Phase outer = setup.stopwatch.enter(Stopwatch.Phase.SUPPORT_SOLVE);
    boolean better = solve(x, order, eta, error) < error / 2;
    setup.stopwatch.enter(outer);
    reluctance = better ? 0.25 : 3 * Math.max(1, reluctance);
    waitFrom(iterations);
    return better;
  }

  private int identify(double[] x, double[] itsForce, double eta) {
    setup.vectors.copy(itsForce, gradient);
    linearizer.addUpper(x, eta, gradient);
    return support.identify(x, gradient, linearizer.entropy(eta), breadth);
  }

  private double costInIterations(int order) {
    double factorisation = (order / 3.0 + 60) * order * order;
    return (order + InteriorNewton.TYPICAL_STEPS * factorisation / (setup.work + 4000)) / 2;
  }

  /** Returns the least stage error reached. Later rounds mend the support and the linearisation. */
  private double solve(double[] start, int firstOrder, double eta, double error) {
    double least = Double.POSITIVE_INFINITY;
    double[] x = start;
    int order = firstOrder;
    for (int round = 0; round < MOST_ROUNDS && order <= mostOrder; round++) {
      if (!solveOnSupport(x, order, eta)) {
        break;
      }
      setup.lower.apply(trial.primal, trialForce);
      certifier.measure(trial.primal, trialForce, eta, ofTrial);
      if (ofTrial.stageError < least) {
        least = ofTrial.stageError;
        point.copyFrom(trial, setup.vectors);
        setup.vectors.copy(trialForce, force);
        measures.copyFrom(ofTrial);
      }
      if (!(ofTrial.stageError > Math.max(0.02 * error, ofTrial.stageNoise))) {
        break;
      }
      breadth *= NARROW;
      x = trial.primal;
      order = identify(x, trialForce, eta);
    }
    breadth = Math.max(NARROW, breadth / NARROW);
    return least;
  }

  private boolean solveOnSupport(double[] x, int order, double eta) {
    if (order > workspace.capacity) {
      workspace = new Workspace(Math.min(mostOrder, order + order / 4), setup.space.machine);
    }
    LinearModel model = workspace.model;
    InteriorNewton newton = workspace.newton;
    if (!linearizer.build(x, gradient, support, eta, model)) {
      return false;
    }
    newton.begin();
    for (int count = 0; newton.step(count); count++) {
      if (setup.limits.reached(0) != null) {
        return false;
      }
    }
    newton.snap();
    setup.vectors.copy(linearizer.base, trial.primal);
    for (int k = 0; k < model.size; k++) {
      trial.primal[model.coordinate[k]] = newton.x[k];
    }
    for (Region region : setup.space.regions) {
      region.restore(trial.primal);
    }
    if (!Double.isFinite(setup.vectors.norm(trial.primal))) {
      return false;
    }
    setup.metric.enter(trial);
    return true;
  }
}
