package dev.bivi.paper;

import dev.bivi.Geometry;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.Status;
import java.util.Arrays;

/** The ways in which a step size λ is chosen. */
enum StepRule {
  /** One step for all variants, as in the paper. */
  COMMON("Paper's step"),
  /** Within the theorem's bound μ/L. */
  LAWFUL("Lawful step"),
  /** Each geometry at its best. */
  TUNED("Tuned step");

  static final double PAPER_STEP = 0.005;

  /** Power iteration approaches L from below, so the lawful step keeps a margin. */
  static final double MARGIN = 0.95;

  static final int DOUBLINGS = 8;
  static final long PILOT_ITERATIONS = 1000;
  private static final int MOST_HALVINGS = 20;

  final String label;

  StepRule(String label) {
    this.label = label;
  }

  /** The paper's step, halved until a pilot run of every variant ends below the start's φ. */
  static double workable(Instance instance) {
    double first = instance.infeasibility(instance.start());
    for (int halvings = 0; ; halvings++) {
      double step = Math.scalb(PAPER_STEP, -halvings);
      if (halvings == MOST_HALVINGS
          || Arrays.stream(Variant.values())
              .allMatch(variant -> pilot(instance, variant, step, PILOT_ITERATIONS) < first)) {
        return step;
      }
    }
  }

  /** Of the lawful step and its doublings, the one whose pilot run ends with the least φ. */
  static double tuned(Instance instance, Geometry geometry, double lawful, long iterations) {
    double best = lawful;
    double least = Double.POSITIVE_INFINITY;
    for (int doublings = 0; doublings <= DOUBLINGS; doublings++) {
      double step = Math.scalb(lawful, doublings);
      double reached =
          pilot(instance, Variant.of(geometry, true), step, Math.min(iterations, PILOT_ITERATIONS));
      if (reached < least) {
        least = reached;
        best = step;
      }
    }
    return best;
  }

  private static double pilot(Instance instance, Variant variant, double step, long iterations) {
    try (Solver solver = Solver.of(instance.problem(), variant.options(step, true, iterations))) {
      Result result = solver.solveFrom(instance.start());
      return result.status() == Status.NOT_FINITE
          ? Double.POSITIVE_INFINITY
          : instance.infeasibility(result.x());
    }
  }
}
