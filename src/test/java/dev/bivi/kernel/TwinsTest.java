package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Rehearsal;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Plays every loop's rehearsal, which takes all its branches, on both twins. */
class TwinsTest {
  private static final Dispatch FASTEST = Dispatch.of(Kernel.FASTEST);

  @Test
  void everyLoopHasATwinWithTheSameBits() {
    assertThat(AllLoops.twins()).hasSizeGreaterThan(10);
    for (Twins<?> twins : AllLoops.twins()) {
      Loop scalar = Dispatch.scalar().pick(twins, 0);
      double[] expected = transcript(scalar);
      String name = scalar.getClass().getSimpleName();
      assertThat(Arrays.stream(expected).anyMatch(value -> value != 0))
          .as("the rehearsal of %s leaves a result", name)
          .isTrue();
      assertArrayEquals(expected, transcript(FASTEST.pick(twins, 0)), name);
    }
  }

  /** The warm-up tries a copy of a twin that C2 has compiled badly. */
  @Test
  void everyTwinWorksAsACopy() throws ReflectiveOperationException {
    assumeTrue(Kernel.FASTEST == Backend.SIMD, Dispatch.reason());
    Method copier =
        Class.forName(Dispatch.class.getPackageName() + ".SimdProbe")
            .getDeclaredMethod("instantiateCopy", String.class);
    copier.setAccessible(true);
    for (Twins<?> twins : AllLoops.twins()) {
      Loop copy = (Loop) copier.invoke(null, "Simd" + twins.name());
      assertThat(copy).isNotExactlyInstanceOf(FASTEST.pick(twins, 0).getClass());
      assertArrayEquals(
          transcript(Dispatch.scalar().pick(twins, 0)), transcript(copy), twins.name());
    }
  }

  private static double[] transcript(Loop loop) {
    DoubleStream.Builder seen = DoubleStream.builder();
    new Rehearsal(FASTEST.lanes()) {
      @Override
      public boolean next() {
        Arrays.stream(out).forEach(seen);
        Arrays.stream(secondOut).forEach(seen);
        Arrays.stream(thirdOut).forEach(seen);
        Arrays.stream(longOuts)
            .flatMapToLong(Arrays::stream)
            .mapToDouble(Double::longBitsToDouble)
            .forEach(seen);
        return super.next();
      }

      @Override
      public void keep(double result) {
        seen.add(result);
      }
    }.playVariants(loop);
    return seen.build().toArray();
  }
}
