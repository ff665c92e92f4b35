package dev.bivi.paper;

import dev.bivi.paper.Trace.Sample;
import dev.bivi.report.Plot;
import dev.bivi.report.Plot.Axis;
import dev.bivi.report.Table;
import dev.bivi.report.Table.Tag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The tables of an experiment, computed from all its seeds. */
record Findings(Study study) {
  /** Well above what the tolerance of {@link Equilibria} leaves open. */
  private static final double DISTINCT_POINTS = 1e-3;

  private static final double DISTINCT_OBJECTIVES = 1e-5;

  /** How far a fitted exponent may fall short of the theorem's and still match it. */
  private static final double RATE_SLACK = 0.05;

  Table claims() {
    List<String> header = new ArrayList<>(List.of("Claim"));
    Setting.ALL.forEach(setting -> header.add(setting.label()));
    Table table =
        new Table("", "p" + "l".repeat(Setting.ALL.size()), header.toArray(String[]::new));
    table.note(
        "Median λ for KL and for Euclidean. "
            + Arrays.stream(StepRule.values()).map(this::steps).collect(Collectors.joining(" ")));
    for (Claim claim : study.experiment().claims()) {
      List<Object> row = new ArrayList<>(List.of(claim.text));
      Setting.ALL.forEach(setting -> row.add(claim.tally(study.trials(), setting).tag()));
      table.row(row.toArray());
    }
    return table;
  }

  private String steps(StepRule rule) {
    Setting setting = new Setting(rule, true);
    return "%s: %s and %s."
        .formatted(
            rule.label,
            number(study.median(t -> t.run(setting, Variant.KL_DYNAMIC).step())),
            number(study.median(t -> t.run(setting, Variant.EUCLIDEAN_DYNAMIC).step())));
  }

  /** What the experiment takes for granted. */
  Table premises() {
    Table table = new Table("", "plp", "Premise", "Verdict", "Measured");
    ToDoubleFunction<Trial> slack =
        t ->
            t.run(Setting.LAWFUL, Variant.KL_DYNAMIC).step()
                / (StepRule.MARGIN * t.run(Setting.PAPER, Variant.KL_DYNAMIC).step());
    table.row(
        "The paper's step obeys λ ≤ μ/L in both geometries",
        study.above(slack, 1).tag(),
        "L is " + range(t -> t.lipschitz));
    table.row(
        "There are several equilibria",
        study.above(t -> t.equilibria.width(), DISTINCT_POINTS).tag(),
        "Those nearest to two far points differ by "
            + range(t -> t.equilibria.width())
            + " of their norm");
    table.row(
        "The objective tells equilibria apart",
        study.above(t -> t.equilibria.objectiveSpread(), DISTINCT_OBJECTIVES).tag(),
        "Between those two it differs by "
            + range(t -> t.equilibria.objectiveSpread())
            + " of its value");
    for (StepRule rule : StepRule.values()) {
      double[] ratios = inertiaRatios(rule);
      Tally tally = Tally.NONE;
      for (double ratio : ratios) {
        tally = tally.plus(ratio < 1);
      }
      table.row(
          "Inertia lowers the final φ: " + rule.label.toLowerCase(Locale.ROOT),
          tally.tag(),
          "It multiplies φ by " + number(Study.median(ratios)) + " at the median");
    }
    return table;
  }

  private double[] inertiaRatios(StepRule rule) {
    return study.trials().stream()
        .flatMapToDouble(
            trial ->
                Arrays.stream(Variant.values())
                    .mapToDouble(
                        v ->
                            trial.trace(new Setting(rule, true), v).last().infeasibility()
                                / trial.trace(new Setting(rule, false), v).last().infeasibility()))
        .toArray();
  }

  /** Where the runs with inertia end, as medians over the seeds. */
  Table endings() {
    Table table =
        new Table(
            "",
            "lrrrrrrr",
            "Variant",
            "λ",
            "D",
            "φ",
            "f − f*",
            "Below f*",
            "Broke down",
            "µs an iteration");
    for (StepRule rule : StepRule.values()) {
      Setting setting = new Setting(rule, true);
      table.group(rule.label);
      for (Variant v : Variant.values()) {
        ToDoubleFunction<Trial> excess = t -> excess(t, t.trace(setting, v).last());
        Tally below = study.above(t -> -excess.applyAsDouble(t), 0);
        table.row(
            v.label(),
            number(study.median(t -> t.run(setting, v).step())),
            number(study.median(t -> t.trace(setting, v).last().stationarity())),
            number(study.median(t -> t.trace(setting, v).last().infeasibility())),
            number(study.median(excess)),
            below.held() + "/" + below.tried(),
            study.trials().stream().filter(t -> t.trace(setting, v).brokeDown()).count(),
            number(study.median(t -> microseconds(t.trace(setting, v).last()))));
      }
    }
    return table;
  }

  private static double microseconds(Sample last) {
    return 1e6 * last.seconds() / last.iteration();
  }

  private static double excess(Trial trial, Sample sample) {
    return sample.objective() - trial.equilibria.optimum();
  }

  /** Each seed's final objective beside its infeasibility. */
  Plot objectiveAgainstInfeasibility(Setting setting) {
    Plot plot = new Plot(setting.label(), Axis.log("infeasibility"), Axis.linear("f − f*"));
    List<Trial> trials = study.trials();
    for (Variant v : Variant.values()) {
      plot.points(
          v.label(),
          trials.stream().mapToDouble(t -> t.trace(setting, v).last().infeasibility()).toArray(),
          trials.stream().mapToDouble(t -> excess(t, t.trace(setting, v).last())).toArray(),
          trials.stream().map(t -> v.label() + ", seed " + t.seed).toList());
    }
    return plot.level("true optimum", 0);
  }

  /** The exponents of the corollaries with b = ½, beside those of the runs with the lawful step. */
  Table rates() {
    Table table =
        new Table(
            "",
            "llrllrl",
            "Variant",
            "Gap: theorem",
            "measured",
            "",
            "f − f*: theorem",
            "measured",
            "");
    for (Variant v : Variant.values()) {
      double theorem = v.dynamic ? -0.5 : -1;
      double gap = study.median(t -> t.trace(Setting.LAWFUL, v).exponent(Sample::gap));
      double objective =
          study.median(t -> t.trace(Setting.LAWFUL, v).exponent(s -> Math.abs(excess(t, s))));
      boolean below = study.median(t -> excess(t, t.trace(Setting.LAWFUL, v).last())) < 0;
      table.row(
          v.label(),
          v.dynamic ? "−0.5" : "−1, to a floor",
          number(gap),
          pace(gap, theorem),
          v.dynamic ? "−0.5" : "−1",
          number(objective),
          below ? new Tag("met: f < f*", 1) : pace(objective, theorem));
    }
    return table;
  }

  static Tag pace(double measured, double theorem) {
    if (Double.isNaN(measured)) {
      return new Tag("not measured", 0);
    }
    if (measured > theorem + RATE_SLACK) {
      return new Tag("slower", 0);
    }
    return new Tag(measured < theorem - RATE_SLACK ? "faster" : "as fast", 1);
  }

  private String range(ToDoubleFunction<Trial> value) {
    double[] values = study.sorted(value);
    return values.length == 0
        ? "an unknown part"
        : number(values[0]) + " to " + number(values[values.length - 1]);
  }

  static String number(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.isNaN(value) ? "none" : "∞";
    }
    boolean plain = Math.abs(value) >= 1e-3 && Math.abs(value) < 1e3;
    return String.format(Locale.ROOT, plain ? "%.3g" : "%.1e", value).replaceFirst("^-", "−");
  }
}
