package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bivi.kernel.internal.Backends;
import dev.bivi.kernel.internal.Primitives;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** AUTO starts on the scalar twins and moves to SIMD unseen. The time limits only end a hang. */
@Timeout(300)
class WarmUpTest {
  @Test
  void busyLoopMovesToSimdAndSaysSo() throws InterruptedException {
    assumeTrue(Kernel.FASTEST == Backend.SIMD, Backends.reason());
    Primitives auto = Backends.of(Backend.AUTO);
    assertEquals("scalar", auto.name());
    double[] x = new double[4099];
    Arrays.fill(x, 3);
    while (auto.lanes() == 1 && !Thread.currentThread().isInterrupted()) {
      assertEquals(9 * 4099, auto.dot(x, x, 0, x.length));
    }
    assertEquals("simd", auto.name());

    Primitives later = Backends.of(Backend.AUTO);
    assertEquals("scalar", later.name(), "it has run nothing yet");
    assertEquals(9 * 16, later.dot(x, x, 0, 16));
    assertEquals("simd", later.name(), "the warm state belongs to the JVM");

    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("simd-warm-up")) {
        assertThat(thread.isDaemon()).isTrue();
        thread.join();
      }
    }
  }

  @Test
  void bitsStayTheSameWhileLoopsChangeOver() {
    Backends.expectLargeWork();
    Samples samples = new Samples(7);
    Blocks blocks = Blocks.ofSizes(3, 3, 4, 1, 10, 10, 10, 37, 100, 700, 2, 2500);
    double[] x = samples.positive(blocks.length());
    double[] g = samples.positive(blocks.length());
    SimplexKernels kernels = SimplexKernels.of(blocks);
    double[] out = new double[blocks.length()];
    for (Kernel kernel : Kernel.values()) {
      double[] expected = kernel.apply(blocks, Backend.SCALAR, x, g);
      for (int call = 0; call < 2000; call++) {
        kernel.run(kernels, x, g, out, 0, blocks.count());
        assertArrayEquals(expected, out);
      }
    }
  }
}
