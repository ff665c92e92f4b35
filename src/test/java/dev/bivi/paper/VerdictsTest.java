package dev.bivi.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Status;
import dev.bivi.paper.Trace.Sample;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Verdicts on made-up runs, where the right one is plain. */
class VerdictsTest {
  /** 100 iterations, in which every error is kᵖ. */
  private static Trace trace(double power, double secondsEach, double objective) {
    List<Sample> samples =
        IntStream.rangeClosed(1, 100)
            .mapToObj(
                k -> {
                  double error = Math.pow(k, power);
                  return new Sample(k, k * secondsEach, error, error, objective, error);
                })
            .toList();
    return new Trace(samples, Status.ITERATION_LIMIT);
  }

  @Test
  void aCheaperPointOffEquilibriumDoesNotCount() {
    Trace cheapAndFar = trace(-0.1, 1, 3);
    Trace dearAndNear = trace(-1, 1, 4);
    assertThat(Claim.KL_LOWER_OBJECTIVE.holds(cheapAndFar, dearAndNear)).isTrue();
    assertThat(Claim.KL_LOWER_OBJECTIVE_AND_NEARER.holds(cheapAndFar, dearAndNear)).isFalse();
    assertThat(Claim.KL_CONVERGES.holds(cheapAndFar, dearAndNear)).isFalse();
    assertThat(Claim.EUCLIDEAN_STALLS.holds(cheapAndFar, dearAndNear)).isFalse();
    assertThat(Claim.EUCLIDEAN_STALLS.holds(dearAndNear, cheapAndFar)).isTrue();
  }

  @Test
  void aBetterIterationCanLoseOnTime() {
    Trace slow = trace(-1, 20, 0);
    Trace quick = trace(-0.5, 1, 0);
    assertThat(Claim.KL_NEARER.holds(slow, quick)).isTrue();
    assertThat(Claim.KL_NEARER_IN_TIME.holds(slow, quick)).isFalse();
    assertThat(Claim.KL_CHEAPER_ITERATION.holds(slow, quick)).isFalse();
  }

  @Test
  void aRunThatBrokeDownLoses() {
    Trace broken = new Trace(trace(-2, 1, 0).samples(), Status.NOT_FINITE);
    for (Claim claim : Experiment.TRAFFIC.claims()) {
      assertThat(claim.holds(broken, trace(-1, 1, 1))).as(claim.text).isFalse();
      assertThat(claim.holds(trace(-1, 1, 1), broken)).as(claim.text).isTrue();
    }
  }

  @Test
  void talliesAndRatesGetTheirWords() {
    assertThat(List.of(new Tally(36, 40), new Tally(35, 40), new Tally(4, 40), Tally.NONE))
        .map(Tally::verdict)
        .containsExactly("holds 36/40", "mixed 35/40", "fails 4/40", "not tested");
    double exponent = trace(-0.75, 1, 0).exponent(Sample::gap);
    assertThat(exponent).isCloseTo(-0.75, within(1e-12));
    assertThat(Findings.pace(exponent, -0.5).text()).isEqualTo("faster");
    assertThat(Findings.pace(exponent, -1).text()).isEqualTo("slower");
  }

  @Test
  void aCurveHasTheMedianTimes() {
    Trace joined =
        Trace.withMedianTimes(List.of(trace(-1, 9, 0), trace(-1, 1, 0), trace(-1, 2, 0)));
    assertThat(joined.last().seconds()).isEqualTo(200);
  }
}
