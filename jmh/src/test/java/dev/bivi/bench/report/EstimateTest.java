package dev.bivi.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void intervalIsStudents() {
    // The standard deviation is 1, and t(0.975, 2) is 4.3027.
    Estimate estimate = Estimate.of(new double[] {9, 10, 11}, false);
    assertThat(estimate.error()).isCloseTo(4.3027 / Math.sqrt(3), within(1e-4));
    assertThat(estimate).hasToString("10.0 ± 2.5");
  }

  @Test
  void relativeErrorsOfRatioAddInQuadrature() {
    Estimate ratio = new Estimate(100, 3, false, false).over(new Estimate(50, 2, false, false));
    assertThat(ratio.mean()).isEqualTo(2);
    assertThat(ratio.error()).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void stoppedRunsGiveBounds() {
    Estimate stopped = Estimate.of(new double[] {90}, true);
    Estimate finished = Estimate.of(new double[] {3}, false);
    assertThat(stopped.over(finished)).hasToString("≥ 30.0");
    assertThat(finished.over(stopped)).hasToString("≤ 0.0333");
    assertThat(stopped.over(stopped)).hasToString("unknown");
  }
}
