package dev.bivi.bench.report;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;

/** A figure computed from a run, and the least or the most that it should be. */
record Target(
    String what,
    String where,
    boolean atLeast,
    double limit,
    Function<Run, Optional<Estimate>> figure) {
  /** How a figure stands to its limit. */
  enum Verdict {
    MET("met"),
    MISSED("**missed**"),
    /** A run was stopped before it could tell. */
    UNDECIDED("undecided");

    final String markdown;

    Verdict(String markdown) {
      this.markdown = markdown;
    }
  }

  /** Our time should be less than the peer's by a factor. */
  static Target faster(String what, String where, double factor, Query ours, Query peer) {
    return new Target(what, where, true, factor, run -> peer.over(ours, run));
  }

  /** One cost should be at most a multiple of another. */
  static Target atMost(String what, String where, double factor, Query cost, Query base) {
    return new Target(what, where, false, factor, run -> cost.over(base, run));
  }

  Verdict judge(Estimate figure) {
    boolean met = atLeast ? figure.mean() >= limit : figure.mean() <= limit;
    boolean couldCross = met == atLeast ? figure.mayBeSmaller() : figure.mayBeLarger();
    if (couldCross || Double.isNaN(figure.mean())) {
      return Verdict.UNDECIDED;
    }
    return met ? Verdict.MET : Verdict.MISSED;
  }

  String goal() {
    return (atLeast ? "≥ " : "≤ ") + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
  }

  String outcome(Run run) {
    return figure.apply(run).map(this::describe).orElse("not measured");
  }

  private String describe(Estimate measured) {
    boolean close = !measured.isBound() && measured.admits(limit);
    return measured + ", " + judge(measured).markdown + (close ? " within the error" : "");
  }
}
