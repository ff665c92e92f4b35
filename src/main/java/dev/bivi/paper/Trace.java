package dev.bivi.paper;

import dev.bivi.Callback;
import dev.bivi.Options;
import dev.bivi.Progress;
import dev.bivi.Result;
import dev.bivi.Solver;
import dev.bivi.Status;
import dev.bivi.kernel.Backend;
import dev.bivi.report.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The metrics along one run: at each of the first 100 iterations, then every 2 per cent. */
record Trace(List<Sample> samples, Status status) {
  /** Scalar code runs at full speed after a short warm-up, and alike on every machine. */
  static final Options OPTIONS = Options.defaults().backend(Backend.SCALAR).threads(1);

  /** The state after an iteration. */
  record Sample(
      double iteration,
      double seconds,
      double stationarity,
      double infeasibility,
      double objective,
      double gap) {}

  /** What a run that broke down ends with: the worst of everything. */
  private static final Sample BROKEN =
      new Sample(
          Double.NaN,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  static Trace of(Instance instance, Options options) {
    Recorder recorder = new Recorder(instance);
    try (Solver solver = Solver.of(instance.problem(), options.callback(recorder))) {
      return recorder.end(solver.solveFrom(instance.start()));
    }
  }

  /**
   * Joins repeats, which differ in nothing but their times. Each stretch between two samples gets
   * its median time, so a pause in one repeat leaves no mark.
   */
  static Trace withMedianTimes(List<Trace> repeats) {
    List<double[]> times = repeats.stream().map(trace -> trace.column(Sample::seconds)).toList();
    List<Sample> joined = new ArrayList<>();
    double seconds = 0;
    for (Sample s : repeats.get(0).samples) {
      int i = joined.size();
      seconds +=
          Study.median(times.stream().mapToDouble(t -> t[i] - (i > 0 ? t[i - 1] : 0)).toArray());
      joined.add(
          new Sample(s.iteration, seconds, s.stationarity, s.infeasibility, s.objective, s.gap));
    }
    return new Trace(joined, repeats.get(0).status);
  }

  /** Whether the run left the finite numbers. */
  boolean brokeDown() {
    return status == Status.NOT_FINITE
        || !Double.isFinite(samples.get(samples.size() - 1).infeasibility());
  }

  Sample last() {
    return brokeDown() ? BROKEN : samples.get(samples.size() - 1);
  }

  /** The sample from which the last decade of iterations runs. */
  Sample decadeBefore() {
    return latest(sample -> sample.iteration() <= last().iteration() / 10);
  }

  Sample atSeconds(double seconds) {
    return brokeDown() ? BROKEN : latest(sample -> sample.seconds() <= seconds);
  }

  private Sample latest(Predicate<Sample> early) {
    return samples.stream().filter(early).reduce(samples.get(0), (earlier, later) -> later);
  }

  double[] column(ToDoubleFunction<Sample> measure) {
    return samples.stream().mapToDouble(measure).toArray();
  }

  /** The p of measure ∝ kᵖ over the last decade, by least squares; NaN where there is none. */
  double exponent(ToDoubleFunction<Sample> measure) {
    List<Sample> decade = samples.subList(samples.indexOf(decadeBefore()), samples.size());
    double centre =
        decade.stream().mapToDouble(sample -> Math.log(sample.iteration())).sum() / decade.size();
    double covariance = 0;
    double variance = 0;
    for (Sample sample : decade) {
      double x = Math.log(sample.iteration()) - centre;
      covariance += x * Math.log(measure.applyAsDouble(sample));
      variance += x * x;
    }
    return brokeDown() || !Double.isFinite(covariance) ? Double.NaN : covariance / variance;
  }

  /** The solver's clock stands still in a callback, so the metrics cost a run nothing. */
  private static final class Recorder implements Callback {
    private final Instance instance;
    private final Samples<Sample> samples = new Samples<>(50);
    private final double[] point;
    private final double[] before;

    Recorder(Instance instance) {
      this.instance = instance;
      point = instance.start();
      before = instance.start();
    }

    @Override
    public boolean onIteration(Progress progress) {
      long k = progress.iteration();
      if (k >= samples.due()) {
        progress.copyPoint(point);
        // The automatic method has no mean, so its iterates' own movement stands in.
        double own = progress.stationarity();
        double moved = Double.isNaN(own) ? Norms.distance(point, before) : own;
        add(k, progress.seconds(), moved, point, progress.gap());
      }
      if (k + 1 == samples.due()) {
        progress.copyPoint(before);
      }
      return true;
    }

    private void add(long k, double seconds, double moved, double[] x, double gap) {
      samples.add(
          k,
          new Sample(
              (double) k, seconds, moved, instance.infeasibility(x), instance.objective(x), gap));
    }

    Trace end(Result result) {

      double moved = result.stationarity().orElse(Double.NaN);
      add(result.iterations(), result.seconds(), moved, result.x(), result.gap());
      return new Trace(samples.list(), result.status());
    }
  }
}
