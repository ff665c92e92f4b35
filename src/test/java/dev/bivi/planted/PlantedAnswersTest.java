package dev.bivi.planted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bivi.Result;
import dev.bivi.Status;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** No disguise changes an answer or a status. {@link CensusTest} runs more, and shows a seed. */
class PlantedAnswersTest {
  @Property(tries = 300, seed = "11", shrinking = ShrinkingMode.OFF)
  void theSolveEndsAtThePlantedAnswer(@ForAll long seed) {
    Planted planted = new Planted(seed);
    Result result = planted.solve();
    assertThat(result.status()).as("%s", planted).isEqualTo(Status.SOLVED);
    assertThat(planted.error(result.x())).as("%s", planted).isLessThan(planted.allowedError());
  }
}
