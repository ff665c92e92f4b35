package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Twins;
import dev.bivi.kernel.internal.loop.Dot;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** {@code AUTO} starts on the scalar twins and moves to SIMD unseen. */
@Timeout(300) // It only ends a hang.
class WarmUpTest {
  @Test
  void busyLoopMovesToSimdAndSaysSo() throws InterruptedException {
    assumeTrue(Kernel.FASTEST == Backend.SIMD, Dispatch.reason());
    Dispatch auto = Dispatch.of(Backend.AUTO);
    assertEquals("scalar", auto.name());
    double[] x = new double[4099];
    Arrays.fill(x, 3);
    while (auto.lanes() == 1 && !Thread.currentThread().isInterrupted()) {
      assertEquals(9 * 4099, Dot.of(auto, x, x, 0, x.length));
    }
    assertEquals("simd", auto.name());
    assertThat(LoopState.ofLoopsInUse()).containsEntry("Dot", LoopState.SIMD);

    Dispatch later = Dispatch.of(Backend.AUTO);
    assertEquals("scalar", later.name(), "it has run nothing yet");
    assertEquals(9 * 16, Dot.of(later, x, x, 0, 16));
    assertEquals("simd", later.name(), "the warm state belongs to the JVM");
    awaitEndOfWarmUp();
  }

  /** Meanwhile the public kernels run, and each result is held to the scalar one. */
  @Test
  void everyLoopChangesOverAndTheBitsStay() throws InterruptedException {
    assumeTrue(Kernel.FASTEST == Backend.SIMD, Dispatch.reason());
    Dispatch auto = Dispatch.of(Backend.AUTO);
    assumeTrue(Dispatch.of(Backend.SIMD).lanes() > 2, "the tests let loops box at two lanes");
    Blocks blocks = Blocks.ofSizes(3, 3, 4, 1, 10, 10, 10, 37, 100, 700, 2, 2500);
    double[] g = new Samples(7).positive(blocks.length());
    double[][] expected =
        Arrays.stream(Kernel.values())
            .map(kernel -> kernel.apply(blocks, Backend.SCALAR, g, g))
            .toArray(double[][]::new);
    SimplexKernels kernels = SimplexKernels.of(blocks);
    double[] out = new double[blocks.length()];
    List<Twins<?>> waiting = AllLoops.twins();
    while (!waiting.isEmpty()) {
      waiting.removeIf(loop -> auto.pick(loop, 100_000) != Dispatch.scalar().pick(loop, 0));
      for (Kernel kernel : Kernel.values()) {
        kernel.run(kernels, g, g, out, 0, blocks.count());
        assertArrayEquals(expected[kernel.ordinal()], out);
      }
      assertThat(waiting.stream().filter(Twins::isRefused).map(Twins::name)).isEmpty();
      Thread.sleep(1);
    }
    assertEquals("simd", auto.name());
    awaitEndOfWarmUp();
  }

  private static void awaitEndOfWarmUp() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("simd-warm-up")) {
        assertThat(thread.isDaemon()).isTrue();
        thread.join();
      }
    }
  }
}
