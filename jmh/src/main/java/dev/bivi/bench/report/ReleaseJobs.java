package dev.bivi.bench.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A suite that times each of its jobs on this build and on an earlier release. */
record ReleaseJobs(String suite, String title) {
  static final ReleaseJobs KERNELS = new ReleaseJobs("release-kernels", "the kernels");

  static final ReleaseJobs ITERATION =
      new ReleaseJobs("release-iteration", "an iteration of the paper's method");

  static final List<ReleaseJobs> SOLVES =
      List.of(
          new ReleaseJobs("release-solve", "the ring problem"),
          new ReleaseJobs("release-threads", "a million variables"),
          new ReleaseJobs("release-game", "dense games"),
          new ReleaseJobs("release-startup", "whole processes"),
          new ReleaseJobs("release-traffic", "traffic"));

  Query current() {
    return Query.of(suite, "Release.current");
  }

  Query earlier() {
    return Query.of(suite, "Release.earlier");
  }

  Figure figure(String unit) {
    return new Figure("Against the release: " + title, unit)
        .over("job", "job")
        .with("this build", current())
        .with("release", earlier())
        .ratio("release / this build", 1, 0);
  }

  /** The release's time over this build's, on the job where that is least. */
  Optional<Estimate> leastGain(Run run) {
    return current().all(run).stream()
        .map(ours -> ours.params().getOrDefault("job", ""))
        .flatMap(job -> earlier().with("job", job).over(current().with("job", job), run).stream())
        .min(Comparator.comparingDouble(Estimate::mean));
  }
}
