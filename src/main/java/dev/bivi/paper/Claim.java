package dev.bivi.paper;

import dev.bivi.Geometry;
import dev.bivi.paper.Trace.Sample;
import java.util.List;

/** A statement about KL and Euclidean runs that share a seed, a setting and a rule for η. */
enum Claim {
  EUCLIDEAN_STEADIER("Euclidean ends with the smaller D"),
  KL_STEADIER("KL ends with the smaller D"),
  EUCLIDEAN_STALLS("Euclidean stalls under dynamic η"),
  KL_CONVERGES("KL keeps converging under dynamic η"),
  KL_NEARER("KL ends with the smaller φ"),
  KL_NEARER_IN_TIME("KL has the smaller φ after the same time"),
  KL_CHEAPER_ITERATION("A KL iteration takes less time"),
  KL_LOWER_OBJECTIVE("KL ends with the lower objective"),
  KL_LOWER_OBJECTIVE_AND_NEARER("KL's objective is lower at no larger φ");

  final String text;

  Claim(String text) {
    this.text = text;
  }

  Tally tally(List<Trial> trials, Setting setting) {
    // A fixed η levels off short of equilibrium by design, which is no stall.
    boolean dynamicOnly = this == EUCLIDEAN_STALLS || this == KL_CONVERGES;
    Tally tally = Tally.NONE;
    for (Trial trial : trials) {
      for (boolean dynamic : dynamicOnly ? List.of(true) : List.of(true, false)) {
        tally =
            tally.plus(
                holds(
                    trial.trace(setting, Variant.of(Geometry.KL, dynamic)),
                    trial.trace(setting, Variant.of(Geometry.EUCLIDEAN, dynamic))));
      }
    }
    return tally;
  }

  boolean holds(Trace kl, Trace euclidean) {
    Sample ofKl = kl.last();
    Sample ofEuclidean = euclidean.last();
    return switch (this) {
      case EUCLIDEAN_STEADIER -> ofEuclidean.stationarity() < ofKl.stationarity();
      case KL_STEADIER -> ofKl.stationarity() < ofEuclidean.stationarity();
      case EUCLIDEAN_STALLS -> !converges(euclidean);
      case KL_CONVERGES -> converges(kl);
      case KL_NEARER -> ofKl.infeasibility() < ofEuclidean.infeasibility();
      case KL_NEARER_IN_TIME -> nearerInTime(kl, euclidean);
      case KL_CHEAPER_ITERATION ->
          ofKl.seconds() / ofKl.iteration() < ofEuclidean.seconds() / ofEuclidean.iteration();
      case KL_LOWER_OBJECTIVE -> ofKl.objective() < ofEuclidean.objective();
      case KL_LOWER_OBJECTIVE_AND_NEARER ->
          ofKl.objective() < ofEuclidean.objective()
              && ofKl.infeasibility() <= ofEuclidean.infeasibility();
    };
  }

  private static boolean converges(Trace trace) {
    return !trace.brokeDown()
        && trace.last().infeasibility() <= trace.decadeBefore().infeasibility() / 2;
  }

  /** Compared when the quicker of the two runs ended. */
  private static boolean nearerInTime(Trace kl, Trace euclidean) {
    double seconds = Math.min(kl.last().seconds(), euclidean.last().seconds());
    return kl.atSeconds(seconds).infeasibility() < euclidean.atSeconds(seconds).infeasibility();
  }
}
