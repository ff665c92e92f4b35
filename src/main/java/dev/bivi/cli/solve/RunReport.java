package dev.bivi.cli.solve;

import dev.bivi.Status;
import dev.bivi.cli.solve.Convergence.Sample;
import dev.bivi.cli.terminal.TextTable;
import dev.bivi.report.Page;
import dev.bivi.report.Plot;
import dev.bivi.report.Plot.Axis;
import dev.bivi.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The page of a solve: how it ended, what is proven, the command's answer, and the convergence. */
final class RunReport {
  static final String FILE_NAME = "report.html";

  private final Verdict verdict;
  private final Choice choice;
  private final Sample end;
  private final List<Sample> samples;
  private final SolveOptions flags;

  RunReport(Verdict verdict, Choice choice, List<Sample> samples, SolveOptions flags) {
    this.verdict = verdict;
    this.choice = choice;
    this.end = verdict.measures();
    this.samples = samples;
    this.flags = flags;
  }

  Page page(String command, Presentation presentation, List<String> warnings) {
    Page page = new Page("bivi " + command, presentation.title());
    page.banner(verdict.status() == Status.SOLVED, outcome());
    for (String warning : warnings) {
      page.banner(false, "Warning: " + warning);
    }
    page.add(certificates());
    page.text("Work: %s.", verdict.work());
    choice.addSection(page);
    if (end.iteration() > 0) {
      page.heading("Convergence").grid(convergence());
    }
    presentation.addSections(page);
    return page;
  }

  private String outcome() {
    String label = verdict.status().label();
    if (verdict.status() == Status.SOLVED) {
      return "Solved: " + verdict.message() + ".";
    }
    if (flags.isPaper() && verdict.status() == Status.ITERATION_LIMIT) {
      return "The paper's method ran its iterations ("
          + label
          + "). The answer is the mean of its points, and is only as near to equilibrium as the"
          + " gap says.";
    }
    return "Not solved ("
        + label
        + "): "
        + verdict.message()
        + ". This page shows the best point that was found.";
  }

  private Table certificates() {
    Table table = new Table("", "lrp", "Measure", "Value", "What it says");
    if (!Double.isFinite(end.gap())) {
      return table.row("Gap", "none", "The operator was not finite, so nothing is proven.");
    }
    table.row(
        "Gap",
        exponent(end.gap()),
        "How far the answer is from equilibrium, in the problem's units: 0 at an equilibrium."
            + (isNear() ? " Up to " + exponent(flags.within()) + " is allowed." : ""));
    table.row(
        "Relative gap",
        exponent(end.relativeGap()),
        "The same without units."
            + (isNear() ? "" : " The tolerance is " + exponent(flags.tolerance()) + "."));
    if (Double.isFinite(verdict.distanceEstimate())) {
      table.row(
          "Distance estimate",
          exponent(verdict.distanceEstimate()),
          "An estimate, not a proof, of the distance to a solution: the largest over the"
              + " variables, each in its own scale.");
    }
    boolean objective = Double.isFinite(end.objective());
    if (objective) {
      table.row(
          "Objective",
          TextTable.digits(end.objective()),
          "The criterion that selects among equilibria. Lower is better.");
    }
    if (Double.isFinite(end.selectionGap())) {
      String condition = verdict.selectionCondition();
      String proven = condition == null ? "Proven" : "Holds only " + condition;
      table.row(
          "Selection gap",
          exponent(end.selectionGap()),
          objective
              ? proven + ": no equilibrium has an objective that is lower by more than this."
              : proven + ": the upper operator favours no equilibrium by more than this.");
    } else if (flags.isLogit()) {
      table.row(
          "Entropy term",
          exponent(flags.logit()),
          "The gaps are those of F + "
              + flags.logit()
              + " ln(x / mass), which has one equilibrium if F is monotone.");
    } else {
      table.row(
          "Selection gap",
          "none",
          objective
              ? "It is not proven that no other equilibrium has a lower objective."
              : "There may be other equilibria, and nothing is proven about the choice.");
    }
    return table;
  }

  private boolean isNear() {
    return flags.within() > 0;
  }

  private List<Plot> convergence() {
    List<Plot> plots = new ArrayList<>();
    for (boolean timed : new boolean[] {false, true}) {
      String caption = timed ? "Relative gap against time" : "Relative gap";
      plots.add(
          new Plot(caption, Axis.log(timed ? "seconds" : "iteration"), Axis.log("relative gap"))
              .line(
                  "relative gap",
                  column(timed ? Sample::seconds : RunReport::iteration),
                  column(Sample::relativeGap))
              .level("tolerance", flags.isPaper() || isNear() ? Double.NaN : flags.tolerance()));
    }
    addIfMeasured(plots, "Objective", Axis.linear("objective"), Sample::objective);
    addIfMeasured(plots, "Selection gap", Axis.log("selection gap"), Sample::selectionGap);
    addIfMeasured(plots, "Movement of the mean", Axis.log("stationarity"), Sample::stationarity);
    addIfMeasured(plots, "Squared natural residual", Axis.log("residual"), Sample::residual);
    return plots;
  }

  private void addIfMeasured(
      List<Plot> plots, String caption, Axis axis, ToDoubleFunction<Sample> measure) {
    if (samples.stream().mapToDouble(measure).filter(Double::isFinite).count() > 1) {
      plots.add(
          new Plot(caption, Axis.log("iteration"), axis)
              .line(axis.label(), column(RunReport::iteration), column(measure)));
    }
  }

  private double[] column(ToDoubleFunction<Sample> measure) {
    return samples.stream().mapToDouble(measure).toArray();
  }

  private static double iteration(Sample sample) {
    return (double) sample.iteration();
  }

  private static String exponent(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.2e", value);
  }
}
