package dev.bivi.method.route;

import dev.bivi.method.check.Certificate;
import dev.bivi.method.check.Checker;
import dev.bivi.method.check.Testimony;
import dev.bivi.method.operator.WorkingProblem;
import org.jspecify.annotations.Nullable;

/** The point and the witness that a solve would return now, with their certificate. */
public final class Incumbent {
  public final double[] x;
  public final Testimony witness;
  public final Certificate certificate = new Certificate();

  /** What the checker said of the point that was offered last. */
  public final Certificate offered = new Certificate();

  public final Unselected unselected;

  final Checker checker;

  private final WorkingProblem problem;
  private final Certificate rival = new Certificate();

  /** The witness that needs no F. */
  private final Testimony bare;

  public Incumbent(WorkingProblem problem, Checker checker) {
    this.problem = problem;
    this.checker = checker;
    x = problem.set.vector();
    unselected = new Unselected(problem, checker);
    int length = problem.selects ? x.length : 0;
    witness = new Testimony(new double[length]);
    bare = new Testimony(new double[length]);
  }

  /** Starts a solve from the point in {@link #x}, of which nothing is known. */
  public void forget() {
    certificate.clear();
    unselected.forget();
    witness.eta = Double.NaN;
  }

  public boolean isAccepted() {
    return checker.accepts(certificate);
  }

  public boolean isEquilibrium() {
    return checker.isEquilibrium(certificate);
  }

  /** Takes a point if it is better than the one held. Returns whether it is an equilibrium. */
  public boolean offer(double[] point) {
    return offer(point, null);
  }

  /** The same with a witness, which may also serve the point that is held. */
  public boolean offer(double[] point, @Nullable Testimony proposed) {
    checker.judge(point, offered);
    if (Double.isNaN(offered.gap)) {
      return false;
    }
    Testimony strongest = witness;
    if (proposed != null) {
      unselected.settle();
    }
    if (problem.selects) {
      unselected.offer(point, offered);
      checker.bound(point, witness, offered);
      strongest =
          strengthens(point, bare.set(point, Double.POSITIVE_INFINITY), offered) ? bare : strongest;
      strongest = proposed != null && strengthens(point, proposed, offered) ? proposed : strongest;
    }
    checker.complete(point, offered);
    if (isBetter(offered)) {
      keep(point, strongest);
    } else if (proposed != null) {
      offer(proposed);
    }
    return checker.isEquilibrium(offered);
  }

  /** Takes a point whatever is held, if the checker accepts it with that witness alone. */
  public boolean replace(double[] point, Testimony proposed) {
    unselected.settle();
    checker.judge(point, offered);
    checker.bound(point, proposed, offered);
    boolean accepted = checker.accepts(offered);
    if (accepted) {
      keep(point, proposed);
    }
    return accepted;
  }

  private void keep(double[] point, Testimony its) {
    problem.vectors.copy(point, x);
    certificate.copyFrom(offered);
    witness.copyFrom(its);
  }

  /** Takes a witness if it proves more of the point that is held. */
  void offer(Testimony proposed) {
    unselected.settle();
    if (!Double.isNaN(certificate.gap) && strengthens(x, proposed, certificate)) {
      witness.copyFrom(proposed);
      checker.complete(x, certificate);
    }
  }

  /** Puts a witness's bounds into the point's certificate if they are better. */
  private boolean strengthens(double[] point, Testimony proposed, Certificate its) {
    rival.copyFrom(its);
    checker.bound(point, proposed, rival);
    double enough = checker.allowedExcess(its);
    boolean byProof =
        Math.max(rival.nearExcess, its.nearExcess) <= enough && rival.excess != its.excess;
    boolean stronger = byProof ? rival.excess < its.excess : rival.nearExcess < its.nearExcess;
    if (stronger) {
      its.copyFrom(rival);
    }
    return stronger;
  }

  /** Of two equilibria that the tolerances cannot tell apart, the later is the more refined. */
  private boolean isBetter(Certificate other) {
    if (isAccepted()) {
      return checker.accepts(other) && (checker.isProven(other) || !checker.isProven(certificate));
    }
    if (isEquilibrium()) {
      boolean higher = other.objective > certificate.objective + checker.allowedExcess(certificate);
      return checker.accepts(other) || (checker.isEquilibrium(other) && !higher);
    }
    // The steps lower a vouched gradient's potential even while its gap rises.
    if (problem.lower.isVouchedFor()) {
      return true;
    }
    // Among many simplices, one that lags must not hide what all the others have gained.
    if (!problem.set.hasBoxes && !checker.isEquilibrium(other)) {
      return !(other.relativeGap * other.gap > certificate.relativeGap * certificate.gap);
    }
    return other.relativeGap == certificate.relativeGap
        ? other.progress <= certificate.progress
        : !(other.relativeGap > certificate.relativeGap);
  }

  /** Returns the bound on f − f* that is proven at a point with this f, or NaN. */
  double excessAt(double objective) {
    double bound =
        certificate.excess + (problem.upper.hasValue ? objective - certificate.objective : 0);
    return Double.isFinite(bound) ? Math.max(0, bound) : Double.NaN;
  }
}
