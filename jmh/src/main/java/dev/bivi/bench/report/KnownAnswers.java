package dev.bivi.bench.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The targets and tables for badly conditioned problems whose answers are known. */
final class KnownAnswers {
  private static final Query LP_TIME = Query.of("netlib", "Affine.whole");
  private static final Query LP_DIGITS = Query.of("netlib", "Affine.digits");
  private static final Query STRING_TIME = Query.of("obstacle", "Affine.whole");
  private static final Query STRING_DIGITS = Query.of("obstacle", "Affine.digits");
  private static final int COST_DIGITS = 6;

  private KnownAnswers() {}

  static List<Target> targets() {
    String right = "Netlib: per cent solved, with the cost right to 1e-6";
    List<Target> all = new ArrayList<>();
    all.add(new Target(right, "no selection", true, 100, run -> percentRight("none", run)));
    // Ten of twelve.
    all.add(new Target(right, "`--select norm`", true, 83, run -> percentRight("norm", run)));
    all.add(
        new Target(
            "Netlib: longest time, seconds", "no selection", false, 5, KnownAnswers::longest));
    all.addAll(byPoints("Obstacle: right decimals", true, 4, STRING_DIGITS));
    all.addAll(byPoints("Obstacle: seconds", false, 10, STRING_TIME));
    return all;
  }

  static List<Figure> figures() {
    return List.of(
        new Figure("Netlib's linear programmes", "")
            .over("problem", "problem")
            .saying("Whole processes. The digits are −log₁₀ of the cost's relative error.")
            .with("seconds", LP_TIME.with("select", "none"))
            .with("right digits", LP_DIGITS.with("select", "none"))
            .with("seconds, `--select norm`", LP_TIME.with("select", "norm"))
            .with("right digits, `--select norm`", LP_DIGITS.with("select", "norm")),
        new Figure("Obstacle problems", "")
            .over("points", "points")
            .saying("Whole processes. The decimals are −log₁₀ of the largest error in x.")
            .with("seconds", STRING_TIME)
            .with("right decimals", STRING_DIGITS));
  }

  private static List<Target> byPoints(String what, boolean atLeast, double limit, Query query) {
    return List.of("2000", "10000", "40000", "100000").stream()
        .map(
            points ->
                new Target(
                    what,
                    Figure.label(points) + " points",
                    atLeast,
                    limit,
                    query.with("points", points)::in))
        .toList();
  }

  private static Optional<Estimate> percentRight(String select, Run run) {
    return LP_TIME.with("select", select).all(run).stream()
        .mapToDouble(time -> isRight(time, run) ? 100 : 0)
        .average()
        .stream()
        .mapToObj(percent -> new Estimate(percent, Double.NaN, false, false))
        .findFirst();
  }

  private static boolean isRight(Measurement time, Run run) {
    Query digits = new Query(LP_DIGITS.suite(), LP_DIGITS.benchmark(), time.params());
    return !time.estimate().isBound()
        && digits.in(run).filter(right -> right.mean() >= COST_DIGITS).isPresent();
  }

  /** One unsolved problem makes this a lower bound, however soon it stopped. */
  private static Optional<Estimate> longest(Run run) {
    List<Estimate> times =
        LP_TIME.with("select", "none").all(run).stream().map(Measurement::estimate).toList();
    boolean stopped = times.stream().anyMatch(Estimate::isBound);
    return times.stream()
        .max(Comparator.comparingDouble(Estimate::mean))
        .map(most -> new Estimate(most.mean(), most.error(), stopped, false));
  }
}
