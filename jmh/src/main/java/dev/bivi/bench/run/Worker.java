package dev.bivi.bench.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A JVM that runs {@link LibraryJobs} on request: a job's name goes in, its timing comes out. */
final class Worker implements AutoCloseable {
  private static final String READY = "ready";

  private final Process process;
  private final BufferedReader replies;
  private final PrintStream requests;

  /** Starts it and waits until it is warm. A release's jar hides this build's classes. */
  Worker(@Nullable Path releaseJar, LibraryJobs jobs, Length length) throws IOException {
    String classPath =
        (releaseJar == null ? "" : releaseJar + File.pathSeparator) + Processes.ownClassPath();
    process =
        Processes.java(
                Processes.ownJavaHome(),
                // The JVM's own warnings would otherwise go among the replies.
                List.of("-XX:+UseSerialGC", "-Xmn64m", "-Xlog:disable"),
                classPath,
                Worker.class.getName(),
                List.of(jobs.name(), length.name()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    replies = process.inputReader(UTF_8);
    requests = new PrintStream(process.getOutputStream(), true, UTF_8);
    String greeting = reply("its warm-up");
    if (!greeting.equals(READY)) {
      process.destroy();
      throw new IOException("a worker JVM said: " + greeting);
    }
  }

  /** Takes the names of the jobs' kind and of the length. Ends with its input. */
  public static void main(String[] args) throws IOException {
    LibraryJobs kind = LibraryJobs.valueOf(args[0]);
    Length length = Length.valueOf(args[1]);
    Map<String, Supplier<Timing>> jobs = kind.of(length);
    kind.warmUp(length);
    System.out.println(READY);
    BufferedReader names = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String name = names.readLine(); name != null; name = names.readLine()) {
      Timing timing = mean(Objects.requireNonNull(jobs.get(name), name), length);
      System.out.println(timing.score() + " " + timing.iterations() + " " + timing.capped());
    }
  }

  /** One run of a few milliseconds would measure mostly the caches that the other JVM emptied. */
  private static Timing mean(Supplier<Timing> job, Length length) {
    long start = System.nanoTime();
    Timing first = job.get();
    double total = first.score();
    int runs = 1;
    for (; Processes.secondsSince(start) < 1e-3 * Length.SAMPLES * length.sampleMillis; runs++) {
      total += job.get().score();
    }
    return new Timing(total / runs, first.iterations(), first.capped());
  }

  Trial trial(Samples samples, String job) {
    return new SampledTrial(
        samples,
        () -> {
          requests.println(job);
          String[] words = reply(job).split(" ", -1);
          return new Timing(
                  Double.parseDouble(words[0]),
                  Long.parseLong(words[1]),
                  Boolean.parseBoolean(words[2]))
              .notedIn(samples);
        });
  }

  private String reply(String task) throws IOException {
    String line = replies.readLine();
    if (line == null) {
      throw new IOException("a worker JVM ended during " + task);
    }
    return line;
  }

  @Override
  public void close() throws IOException {
    requests.close();
    Processes.await(process);
    replies.close();
  }
}
