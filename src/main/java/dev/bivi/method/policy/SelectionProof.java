package dev.bivi.method.policy;

import dev.bivi.method.certify.Certifier;
import dev.bivi.method.certify.Incumbent;
import dev.bivi.method.certify.Measures;
import dev.bivi.method.operator.EntropyLevel;
import dev.bivi.method.set.Region;
import dev.bivi.method.step.WorkingProblem;

/**
 * Tries to prove that a plain equilibrium x is the selected one, as it is wherever there is no
 * other. It pushes F by the constant ηH(x). The iteration then finds x + ηd on the tangent of the
 * stages, and that one point bounds f*, in place of a dozen stages.
 */
final class SelectionProof {
  /** Under entropy, a variable that is 0 is pushed as if it had this share. */
  private static final double ABSENT_SHARE = 1e-9;

  /** What has come of the proof. */
  enum State {
    GOING_ON,
    PUSHED_ANEW,
    PROVEN,
    FAILED
  }

  private final WorkingProblem problem;
  private final Certifier certifier;
  private final StoppingRules rules;
  private final Incumbent incumbent;
  private final double[] push;
  private final double[] unpushed;
  private double eta;
  private int pushes;
  private long deadline;

  SelectionProof(
      WorkingProblem problem, Certifier certifier, StoppingRules rules, Incumbent incumbent) {
    this.problem = problem;
    this.certifier = certifier;
    this.rules = rules;
    this.incumbent = incumbent;
    push = problem.set.vector();
    unpushed = problem.set.vector();
  }

  /** Whether F is pushed, so that the iterates are no candidates for the answer. */
  boolean isRunning() {
    return pushes > 0;
  }

  /** Starts on the incumbent, which took so many iterations. */
  void begin(long iterations) {
    double[] x = incumbent.x;
    problem.vectors.copy(x, unpushed);
    for (Region region : problem.set.regions) {
      for (int group = 0;
          problem.upper instanceof EntropyLevel && group < region.groups();
          group++) {
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          unpushed[i] = Math.max(x[i], ABSENT_SHARE * region.mass(group));
        }
      }
    }
    problem.upper.apply(unpushed, push);
    deadline = StoppingRules.proofDeadline(iterations);
    pushWith(
        StoppingRules.FIRST_PUSH * certifier.scales.balancedEta(incumbent.measures.selectionScale));
  }

  void end() {
    pushes = 0;
    problem.lower.push(0, push);
  }

  /** Judges a point y of the pushed problem, with its value and measures there. */
  State judge(double[] y, double[] pushed, Measures measures, long iterations) {
    if (rules.solvesPushedProblem(measures.gap / eta, incumbent.measures)) {
      problem.vectors.add(pushed, -eta, push, unpushed);
      certifier.addWitness(y, unpushed, eta);
      if (rules.isSolved(incumbent.measures, 0) && rules.staysNear(greatestMove(y))) {
        return State.PROVEN;
      }
      if (pushes < StoppingRules.MOST_PUSHES) {
        pushWith(StoppingRules.PUSH_RATIO * eta);
        return State.PUSHED_ANEW;
      }
      return State.FAILED;
    }
    return iterations > deadline ? State.FAILED : State.GOING_ON;
  }

  private double greatestMove(double[] y) {
    double most = 0;
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        for (int i = region.start(group); i < region.start(group + 1); i++) {
          most = Math.max(most, Math.abs(y[i] - incumbent.x[i]) / region.mass(group));
        }
      }
    }
    return most;
  }

  private void pushWith(double newEta) {
    eta = newEta;
    pushes++;
    problem.lower.push(eta, push);
  }
}
