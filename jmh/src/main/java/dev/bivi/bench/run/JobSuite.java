package dev.bivi.bench.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Games and portfolios as whole processes, beside the release and HiGHS where they are given. */
final class JobSuite {
  private final Workbench workbench;
  private final JobFiles files;
  private final @Nullable Release earlier;
  private final Release current;
  private final Optional<PythonPeers> highs;
  private final int capSeconds;

  JobSuite(Workbench workbench) throws IOException {
    this.workbench = workbench;
    files = new JobFiles(workbench.scratch);
    Path release = workbench.options.release;
    earlier = release == null ? null : Release.at(release).started();
    current = earlier == null ? Release.current() : Release.currentLike(earlier);
    highs = PythonPeers.withHighs(workbench);
    capSeconds = Math.max(workbench.length.capSeconds, Length.STANDARD.capSeconds);
    if (earlier == null) {
      workbench.skip("the comparison with a release", "--release names none");
    }
  }

  void run() throws IOException {
    boolean quick = workbench.isQuick();
    Path market = workbench.options.market;
    if (market == null) {
      workbench.skip("the portfolio of OR-Library", "--market names no file");
    } else {
      Path accounts = workbench.options.accounts;
      measure(
          ProcessJob.of(
              String.valueOf(market.getFileName()).replace(".txt", "") + ", entropy",
              "portfolio --impact 0.5 --select entropy --market",
              market,
              "--accounts",
              accounts == null ? files.accounts(40) : accounts));
    }
    int assets = quick ? 200 : 2000;
    Path prices = files.prices(assets);
    measure(
        ProcessJob.of(
            "%,d assets, 50 accounts, norm".formatted(assets),
            "portfolio --impact 0.5 --select norm --prices",
            prices,
            "--accounts",
            files.accounts(50)));
    measure(
        ProcessJob.of("%,d assets, one account".formatted(assets), "portfolio --prices", prices));
    int order = quick ? 200 : 1000;
    measure(ProcessJob.of("%,d × %<,d game".formatted(order), "game", files.normalGame(order)));
    int soldiers = quick ? 8 : 16;
    measure(
        ProcessJob.of(
            "Blotto, %d against %d".formatted(soldiers, soldiers - 3),
            "game",
            files.blotto(soldiers, soldiers - 3, 4)));
    runMandate();
  }

  /** The targets compare each job with the release's time without limits, so it runs no other. */
  private void runMandate() throws IOException {
    boolean quick = workbench.isQuick();
    MandateFiles mandate =
        MandateFiles.write(workbench.scratch, quick ? 200 : 500, quick ? 10 : 50);
    String name = quick ? "small mandate" : "mandate";
    measure(mandate.job(name));
    measure(mandate.job(name + ", limits", "--limits", mandate.limits()), null);
    for (String rule : List.of("fees", "entropy", "norm")) {
      String selection = rule.equals("fees") ? "linear=" + mandate.fees() : rule;
      measure(
          mandate.job(
              name + ", limits, " + rule, "--limits", mandate.limits(), "--select", selection),
          null);
    }
  }

  private void measure(ProcessJob job) throws IOException {
    measure(job, earlier);
  }

  private void measure(ProcessJob job, @Nullable Release rival) throws IOException {
    Map<String, String> params = Map.of("job", job.name());
    Samples ours = new Samples("Release.current", params, "s/op");
    Samples released = new Samples("Release.earlier", params, "s/op");
    Samples lp = new Samples("Game.highs", params, "s/op");
    List<Samples> sides = new ArrayList<>(List.of(ours, released, lp));
    List<String> arguments = Answer.arguments(job, capSeconds);
    for (int round = 0; round < workbench.rounds; round++) {
      Answer answer = Answer.of(current.command(arguments));
      answer.addTo(ours);
      if (rival != null && sides.contains(released)) {
        Answer before = Answer.of(rival.command(arguments));
        before.addTo(released);
        released.note("massApart", answer.massApart(before));
        if (answer.isSolved() && before.isSolved() && !answer.agreesWith(before)) {
          workbench.skip("the release on " + job.name(), difference(answer, before));
          sides.remove(released);
        }
      }
      if (highs.isPresent() && arguments.get(0).equals("game") && answer.isSolved()) {
        double value = answer.json().path("value").asDouble();
        lp.add(highs.get().solveGame(Path.of(arguments.get(1)), value, capSeconds, lp));
      }
    }
    sides.stream().filter(side -> !side.isEmpty()).forEach(workbench::record);
  }

  private static String difference(Answer ours, Answer theirs) {
    return "the answers differ: %.2g of x lies elsewhere, and the criterion is %s against its %s"
        .formatted(
            ours.massApart(theirs), ours.json().path("objective"), theirs.json().path("objective"));
  }
}
