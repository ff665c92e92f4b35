package dev.bivi.census;

import dev.bivi.Options;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/** Solves the cases of some seeds, and judges each by its known answer. */
final class Census {
  /** A solve that needs more counts as unsolved. */
  private static final long ITERATIONS = 5000;

  /** What came of one case. */
  record Trial(
      String name,
      boolean unsolved,
      boolean wrong,
      boolean falseBound,
      boolean unproven,
      double error,
      double seconds,
      String result) {
    boolean failed() {
      return unsolved || wrong || falseBound;
    }

    @Override
    public String toString() {
      String fault = (wrong ? "WRONG " : "") + (falseBound ? "FALSE BOUND " : "");
      return String.format(Locale.ROOT, "%s%s: error %.1e; %s", fault, name, error, result);
    }
  }

  private final Family family;
  private final List<Trial> trials;

  Census(Family family, LongStream seeds) {
    this.family = family;
    trials =
        seeds
            .parallel()
            .boxed()
            .flatMap(seed -> family.cases(seed).stream().map(each -> judge(seed, each)))
            .toList();
  }

  private Trial judge(long seed, Case each) {
    String name = family + " " + seed + " (" + each.name() + ")";
    Result result;
    try {
      Options options = Options.defaults().threads(1).iterationLimit(ITERATIONS);
      result = Solver.solve(each.problem(), options.within(each.within()));
    } catch (RuntimeException e) {
      String thrown = e + " at " + Arrays.stream(e.getStackTrace()).limit(2).toList();
      return new Trial(name, true, false, false, false, Double.NaN, 0, thrown);
    }
    double[] x = result.x();
    double error = each.error().applyAsDouble(x);
    boolean solved = result.status() == Status.SOLVED;
    return new Trial(
        name,
        !solved,
        solved && !(error <= each.allowedError()),
        result.selectionGap().stream().anyMatch(gap -> each.excess().applyAsDouble(x) > gap),
        solved && result.objective().isPresent() && result.selectionGap().isEmpty(),
        error,
        result.seconds(),
        result.toString());
  }

  int size() {
    return trials.size();
  }

  List<Trial> those(Predicate<Trial> condition) {
    return trials.stream().filter(condition).toList();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%-17s %6d solves: %d unsolved, %d wrong, %d false bounds; %d solved with no bound;"
            + " largest error %.1e; %.1f s, at most %.2f s",
        family,
        size(),
        those(Trial::unsolved).size(),
        those(Trial::wrong).size(),
        those(Trial::falseBound).size(),
        those(Trial::unproven).size(),
        those(trial -> !trial.unsolved).stream().mapToDouble(Trial::error).max().orElse(0),
        trials.stream().mapToDouble(Trial::seconds).sum(),
        trials.stream().mapToDouble(Trial::seconds).max().orElse(0));
  }
}
