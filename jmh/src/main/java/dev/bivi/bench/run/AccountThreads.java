package dev.bivi.bench.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Two threads against one on many small accounts, and what two processes get from the machine. */
final class AccountThreads {
  private static final int ACCOUNTS = 32_000;
  private static final int ASSETS = 31;

  private AccountThreads() {}

  static void run(Workbench workbench) throws IOException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      workbench.skip("threads", "there is one processor");
      return;
    }
    JobFiles files = new JobFiles(workbench.scratch);
    ProcessJob job =
        ProcessJob.of(
            "%,d × %d".formatted(ACCOUNTS, ASSETS),
            "portfolio --json --impact 0.5 --select entropy --method paper --geometry kl --prices",
            files.prices(ASSETS),
            "--accounts",
            files.accounts(ACCOUNTS),
            "--iterations",
            workbench.isQuick() ? 50 : 200);
    Release bivi = Release.current();
    Map<String, String> params = Map.of("job", job.name());
    Samples one = new Samples("Accounts.oneThread", params, "s/op");
    Samples two = new Samples("Accounts.twoThreads", params, "s/op");
    Samples pair = new Samples("Accounts.sideBySide", params, "s/op");
    for (int round = 0; round < workbench.rounds; round++) {
      Answer alone = solve(bivi, job, 1);
      Answer shared = solve(bivi, job, 2);
      if (!Arrays.equals(alone.x(), shared.x())) {
        throw new IllegalStateException("one thread and two give different bits");
      }
      one.add(solving(alone));
      two.add(solving(shared));
      two.note("threads", shared.json().path("threads"));
      CompletableFuture<Answer> beside = CompletableFuture.supplyAsync(() -> solve(bivi, job, 1));
      double mean = (solving(solve(bivi, job, 1)) + solving(beside.join())) / 2;
      // Two solves end in that time.
      pair.add(mean / 2);
    }
    List.of(one, two, pair).forEach(workbench::record);
  }

  private static Answer solve(Release bivi, ProcessJob job, int threads) {
    try {
      return Answer.of(bivi.command(job.with("--threads", String.valueOf(threads))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double solving(Answer answer) {
    return answer.json().path("seconds").asDouble();
  }
}
