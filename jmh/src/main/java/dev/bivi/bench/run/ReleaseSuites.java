package dev.bivi.bench.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** This build against an earlier release. The two take turns on each job. */
final class ReleaseSuites {
  private static final String CURRENT = "Release.current";
  private static final String EARLIER = "Release.earlier";

  private ReleaseSuites() {}

  /** Lists jobs, once it is known that they will run. */
  interface Jobs {
    List<ProcessJob> list(Workbench workbench) throws IOException;
  }

  /** Times commands as whole processes. One that does not end with status 0 fails the suite. */
  static void processes(Workbench workbench, Jobs jobs) throws IOException {
    Path path = workbench.options.release;
    if (path == null) {
      skip(workbench);
      return;
    }
    Release earlier = Release.at(path).started();
    Release current = Release.currentLike(earlier);
    List<Trial> trials = new ArrayList<>();
    for (ProcessJob job : jobs.list(workbench)) {
      trials.add(whole(CURRENT, current, job));
      trials.add(whole(EARLIER, earlier, job));
    }
    workbench.measureWarm(trials);
  }

  /** Times calls of the library, in one warm JVM for each side. */
  static void library(Workbench workbench, LibraryJobs jobs) throws IOException {
    Path path = workbench.options.release;
    if (path == null) {
      skip(workbench);
      return;
    }
    try (Worker current = new Worker(null, jobs, workbench.length);
        Worker earlier = new Worker(Release.at(path).jar(), jobs, workbench.length)) {
      List<Trial> trials = new ArrayList<>();
      for (String job : jobs.of(workbench.length).keySet()) {
        trials.add(current.trial(new Samples(CURRENT, Map.of("job", job), jobs.unit), job));
        trials.add(earlier.trial(new Samples(EARLIER, Map.of("job", job), jobs.unit), job));
      }
      workbench.measureWarm(trials);
    }
  }

  private static Trial whole(String side, Release release, ProcessJob job) {
    ProcessBuilder command = release.command(job.arguments());
    return new SampledTrial(
        new Samples(side, Map.of("job", job.name()), "s/op"),
        () -> new double[] {Processes.run(command).seconds()});
  }

  private static void skip(Workbench workbench) {
    workbench.skip("the comparison with a release", "--release names none");
  }
}
