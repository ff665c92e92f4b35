package dev.bivi.paper;

import dev.bivi.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * All the runs of one experiment.
 *
 * @param curves the figures' runs on the first seed, by name: the four variants, then auto
 */
record Study(Experiment experiment, List<Trial> trials, Map<String, Trace> curves) {
  static final String AUTO = "auto";
  static final int REPEATS = 5;
  private static final long WARM_UP_ITERATIONS = 20_000;
  private static final long WARM_UP_NANOS = 2_000_000_000L;

  static Study of(Experiment experiment, Plan plan, Consumer<String> progress) {
    Instance first = experiment.instance(plan, plan.seed());
    double step = experiment.commonStep(first);
    Map<String, Options> methods = new LinkedHashMap<>();
    for (Variant variant : Variant.values()) {
      methods.put(variant.label(), variant.options(step, true, plan.iterations()));
    }
    methods.put(AUTO, Trace.OPTIONS.iterationLimit(Equilibria.MOST_ITERATIONS));
    progress.accept(experiment.title + ": warming up");
    warmUp(first, step);
    List<Trial> trials = new ArrayList<>();
    for (int i = 0; i < plan.seeds(); i++) {
      progress.accept(experiment.title + ": seed " + (i + 1) + " of " + plan.seeds());
      trials.add(new Trial(experiment, plan, plan.seed() + i));
    }
    progress.accept(experiment.title + ": timing the figures");
    Map<String, Trace> curves = new LinkedHashMap<>();
    methods.forEach((name, options) -> curves.put(name, ofMedianTime(first, options)));
    return new Study(experiment, trials, curves);
  }

  /** The variants take turns, so the compiler sees them all. Large problems need fewer rounds. */
  private static void warmUp(Instance instance, double step) {
    long began = System.nanoTime();
    long round = 200;
    for (long done = 0;
        done < WARM_UP_ITERATIONS && System.nanoTime() - began < WARM_UP_NANOS;
        done += round) {
      for (Variant variant : Variant.values()) {
        Trace.of(instance, variant.options(step, done % (2 * round) == 0, round));
      }
    }
  }

  private static Trace ofMedianTime(Instance instance, Options options) {
    return Trace.withMedianTimes(
        Stream.generate(() -> Trace.of(instance, options)).limit(REPEATS).toList());
  }

  Trace auto() {
    return Objects.requireNonNull(curves.get(AUTO));
  }

  Trial first() {
    return trials.get(0);
  }

  /** The values that exist, over the seeds, in rising order. */
  double[] sorted(ToDoubleFunction<Trial> value) {
    return trials.stream().mapToDouble(value).filter(v -> !Double.isNaN(v)).sorted().toArray();
  }

  double median(ToDoubleFunction<Trial> value) {
    return median(sorted(value));
  }

  static double median(double[] some) {
    double[] values = Arrays.stream(some).filter(v -> !Double.isNaN(v)).sorted().toArray();
    int count = values.length;
    return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }

  /** How often a value exceeds a bound, over the seeds where it exists. */
  Tally above(ToDoubleFunction<Trial> value, double bound) {
    double[] values = sorted(value);
    return new Tally((int) Arrays.stream(values).filter(v -> v > bound).count(), values.length);
  }
}
