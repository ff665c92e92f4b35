package dev.bivi.paper;

import dev.bivi.Result;
import dev.bivi.paper.Trace.Sample;
import dev.bivi.report.Page;
import dev.bivi.report.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The text of index.html. It explains the method; every finding in it is computed. */
final class PaperPage {
  private PaperPage() {}

  static Page of(Plan plan, List<Study> studies) {
    Page page =
        new Page(
            "The paper's experiments, rerun",
            String.format(
                Locale.ROOT,
                "Algorithm 2 of Chen, Hori and Fukuda. bivi paper --seed %d --seeds %d --accounts"
                    + " %d --assets %d --iterations %d",
                plan.seed(),
                plan.seeds(),
                plan.accounts(),
                plan.assets(),
                plan.iterations()));
    page.heading("The paper's claims");
    page.text(
        "Each claim compares KL with Euclidean geometry on every seed, once with dynamic and once"
            + " with fixed η. It holds if it is true in at least 90%% of those pairs of runs, and"
            + " fails if in at most 10%%. The first column has the paper's settings. D is how far"
            + " the mean moved in the last iteration, φ the infeasibility and f the upper"
            + " objective.");
    page.text(
        "A run stalls if its φ does not halve over the last nine tenths of its iterations. Claims"
            + " on time depend on the machine and on its load.");
    for (Study study : studies) {
      page.subheading(study.experiment().title).add(new Findings(study).claims());
    }
    page.heading("What the paper leaves open, and what was chosen").add(choices(plan));
    for (Study study : studies) {
      addFigures(page, study);
      addFindings(page, study);
    }
    return page;
  }

  private static Table choices(Plan plan) {
    return new Table("", "lp")
        .row(
            "Seed",
            "The figures use seed %d, and the tables %d in a row from there."
                .formatted(plan.seed(), plan.seeds()))
        .row(
            "Length",
            String.format(Locale.ROOT, "Every run has %,d iterations.", plan.iterations()))
        .row(
            "Start",
            "Portfolios start from equal shares. Traffic starts with each demand split evenly and"
                + " each pair's cost at its cheapest path's; later seeds multiply each coordinate"
                + " of that by a random factor from 0.5 to 1.5.")
        .row("Safeguard", "Ω = X: the extrapolated point is projected before F is evaluated.")
        .row(
            "Traffic data",
            "The capacities, times and demands in common use for this network, with power 4.")
        .row(
            StepRule.COMMON.label,
            ("%s for portfolios. The paper gives none for traffic, so that step is halved until"
                    + " every variant ends a pilot run of %d iterations with less φ than at its"
                    + " start.")
                .formatted(StepRule.PAPER_STEP, StepRule.PILOT_ITERATIONS))
        .row(
            StepRule.LAWFUL.label,
            StepRule.MARGIN
                + " μ/L, in the Euclidean norm. For portfolios μ = 1. Traffic has no global L, so"
                + " it takes F's slope at the start, and for KL μ = 1 / the largest demand.")
        .row(
            StepRule.TUNED.label,
            ("For each geometry, the one of the lawful step and its first %d doublings that ends"
                    + " a pilot run with the least φ. The theorem does not cover it.")
                .formatted(StepRule.DOUBLINGS))
        .row(
            "Time",
            ("Scalar Java on one thread, after a warm-up, without the cost of the metrics."
                    + " Euclidean variants use the fastest projection. A curve has the median times of %d runs."
                    + " bivi bench compares the SIMD kernels.")
                .formatted(Study.REPEATS));
  }

  private static void addFigures(Page page, Study study) {
    Trial first = study.first();
    Result best = first.equilibria.best();
    page.heading(study.experiment().title);
    page.text(
        "Seed %d, λ = %s, inertia 0.5/√(k+1), and η = 0.1/√(k+1) or 0.1. The variants show their"
            + " ergodic mean. auto, the default method, shows its latest point, and one of its"
            + " iterations may do more work.",
        first.seed, Findings.number(first.run(Setting.PAPER, Variant.KL_DYNAMIC).step()));
    if (Double.isNaN(first.equilibria.optimum())) {
      page.banner(false, "The true optimum is not known: auto ended as " + best.status().label());
    } else {
      page.text(
          "The true optimum f* = %.8g comes from auto, with a relative gap of %s and %s.",
          first.equilibria.optimum(),
          Findings.number(best.relativeGap()),
          best.selectionGap().isPresent()
              ? "a proven f − f* ≤ " + Findings.number(best.selectionGap().getAsDouble())
              : "no need to select: all equilibria share their link costs, and so their f");
    }
    Sample auto = study.auto().last();
    page.text(
        "With its default options auto ends as %s after %,.0f iterations and %s seconds, at φ = %s."
            + " The axes are cut to the four variants; hide those in the legend to see all of auto.",
        study.auto().status().label(),
        auto.iteration(),
        Findings.number(auto.seconds()),
        Findings.number(auto.infeasibility()));
    for (Figure figure : Figure.values()) {
      page.grid(figure.plots(study));
    }
    page.text(
        "Data: %s.",
        Arrays.stream(Figure.values())
            .map(figure -> figure.fileName(study.experiment()))
            .collect(Collectors.joining(", ")));
  }

  private static void addFindings(Page page, Study study) {
    Findings findings = new Findings(study);
    page.subheading("Objective beside infeasibility");
    page.text(
        "A point off equilibrium can look cheaper than the true optimum, so a lower objective"
            + " counts only with its φ. Each mark is the end of one seed's run.");
    page.grid(
        List.of(
            findings.objectiveAgainstInfeasibility(Setting.PAPER),
            findings.objectiveAgainstInfeasibility(Setting.LAWFUL)));
    page.text("Medians over the seeds, with inertia. %s has every run.", Rerun.RUNS_FILE);
    page.add(findings.endings());
    page.subheading("Premises").add(findings.premises());
    page.subheading("Rates");
    page.text(
        "Exponents p of kᵖ, fitted to the last decade of the runs with the lawful step; medians over"
            + " the seeds. The theorem gives upper bounds with large constants, so a slower fit"
            + " does not refute it. Under fixed η its gap stops at a floor proportional to η. The"
            + " measured objective error is |f − f*|, which the theorem bounds from above only. %s",
        study.experiment() == Experiment.PORTFOLIO
            ? "The measured gap, max ⟨F(y), y − z⟩, is at least the theorem's."
            : "The theorem needs a bounded set and does not cover this problem, whose gap is the"
                + " natural residual.");
    page.add(findings.rates());
  }
}
