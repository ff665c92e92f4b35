package dev.bivi.paper;

import java.util.List;
import java.util.Locale;

/** The two experiments of the paper's Section 5. */
enum Experiment {
  PORTFOLIO("Portfolio game"),
  TRAFFIC("Nguyen-Dupuis network");

  final String title;

  Experiment(String title) {
    this.title = title;
  }

  /** The name in files. */
  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  Instance instance(Plan plan, long seed) {
    return this == PORTFOLIO
        ? new PortfolioInstance(seed, plan.accounts(), plan.assets())
        : new TrafficInstance(seed, seed != plan.seed());
  }

  /** The paper gives a step for the portfolio game only. */
  double commonStep(Instance instance) {
    return this == PORTFOLIO ? StepRule.PAPER_STEP : StepRule.workable(instance);
  }

  /** What the paper's text says of this experiment's figures. */
  List<Claim> claims() {
    return this == PORTFOLIO
        ? List.of(
            Claim.EUCLIDEAN_STEADIER,
            Claim.EUCLIDEAN_STALLS,
            Claim.KL_CONVERGES,
            Claim.KL_NEARER,
            Claim.KL_NEARER_IN_TIME,
            Claim.KL_CHEAPER_ITERATION,
            Claim.KL_LOWER_OBJECTIVE,
            Claim.KL_LOWER_OBJECTIVE_AND_NEARER)
        : List.of(
            Claim.KL_STEADIER,
            Claim.KL_NEARER,
            Claim.KL_NEARER_IN_TIME,
            Claim.KL_LOWER_OBJECTIVE,
            Claim.KL_LOWER_OBJECTIVE_AND_NEARER);
  }
}
