package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.tile.SimplexOps;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * A solver starts on the scalar twins and moves to SIMD unseen. The time limits only end a hang.
 */
@Timeout(300)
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

    Dispatch later = Dispatch.of(Backend.AUTO);
    assertEquals("scalar", later.name(), "it has run nothing yet");
    assertEquals(9 * 16, Dot.of(later, x, x, 0, 16));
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
    Dispatch.expectLargeWork();
    Samples samples = new Samples(7);
    Blocks blocks = Blocks.ofSizes(3, 3, 4, 1, 10, 10, 10, 37, 100, 700, 2, 2500);
    double[] g = samples.positive(blocks.length());
    double[] softmax = Kernel.SOFTMAX.apply(blocks, Backend.SCALAR, g, g);
    double[] projected = Kernel.PROJECT.apply(blocks, Backend.SCALAR, g, g);
    Dispatch auto = Dispatch.of(Backend.AUTO);
    SimplexOps ops = new SimplexOps(blocks, null, 0);
    SimplexOps.Scratch scratch = new SimplexOps.Scratch(ops.largestBlock());
    double[] out = new double[blocks.length()];
    for (int call = 0; call < 10_000; call++) {
      ops.softmax(auto, scratch, g, out, 0, blocks.count());
      assertArrayEquals(softmax, out);
      ops.project(auto, scratch, g, out);
      assertArrayEquals(projected, out);
    }
  }
}
