package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import org.junit.jupiter.api.Test;

/** Layouts, argument checks and the choice of back end. */
class SetUpTest {
  @Test
  void blocksKnowTheirPlaces() {
    Blocks blocks = Blocks.ofSizes(3, 1, 40);
    assertThat(
            new int[] {
              blocks.count(), blocks.length(), blocks.size(2), blocks.start(2), blocks.start(3)
            })
        .containsExactly(3, 44, 40, 4, 44);
    assertThat(Blocks.ofSizes(2, 2, 2))
        .isEqualTo(Blocks.uniform(3, 2))
        .isNotEqualTo(Blocks.uniform(2, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> Blocks.uniform(3, 2).size(3));
  }

  @Test
  void impossibleLayoutsAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Blocks.ofSizes(2, 0))
        .withMessageContaining("block 1");
    assertThatIllegalArgumentException().isThrownBy(() -> Blocks.uniform(-1, 2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Blocks.uniform(1 << 16, 1 << 16))
        .withMessageContaining("4294967296");
  }

  @Test
  void wrongLengthsAndRangesAreRefused() {
    SimplexKernels kernels = SimplexKernels.of(Blocks.uniform(2, 3));
    double[] fits = new double[6];
    double[] tooLong = new double[7];
    for (Kernel kernel : Kernel.values()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> kernel.run(kernels, fits, tooLong, fits, 0, 2))
          .withMessageEndingWith("has length 7, but the blocks need 6");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> kernel.run(kernels, fits, fits, tooLong, 0, 2));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> kernel.run(kernels, fits, fits, fits, 1, 3));
      assertDoesNotThrow(() -> kernel.apply(Blocks.ofSizes(), new double[0]));
    }
  }

  @Test
  void simdRunsOrSaysWhyNot() {
    Blocks blocks = Blocks.uniform(1, 1);
    assertThat(Kernel.FASTEST).isEqualTo(SimplexKernels.of(blocks).backend());
    assertThat(SimplexKernels.of(blocks, Backend.SCALAR).backend()).isEqualTo(Backend.SCALAR);
    assumeFalse(Dispatch.reason().contains("multiply-add"), "SIMD needs a CPU with FMA");
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      // Otherwise the comparisons of SIMD with scalar code would pass without comparing anything.
      assertThat(SimplexKernels.of(blocks).backend()).as(Dispatch.reason()).isEqualTo(Backend.SIMD);
    } else {
      assertThat(SimplexKernels.of(blocks).backend()).isEqualTo(Backend.SCALAR);
      assertThatIllegalStateException()
          .isThrownBy(() -> SimplexKernels.of(blocks, Backend.SIMD))
          .withMessageContaining("--add-modules jdk.incubator.vector");
    }
  }
}
