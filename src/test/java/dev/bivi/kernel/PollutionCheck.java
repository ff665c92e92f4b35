package dev.bivi.kernel;

import com.sun.management.ThreadMXBean;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * Runs the kernels under {@code AUTO} in a JVM that has run other vector code first. They must not
 * allocate, and each loop must end as SIMD. After vectors of another width, it may be refused.
 */
final class PollutionCheck {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private PollutionCheck() {}

  /** Takes "types" or "widths". */
  public static void main(String[] args) {
    boolean widths = args[0].equals("widths");
    for (int call = 0; call < 50_000; call++) {
      floats(new float[64]);
      ints(new int[64]);
      doubles(widths ? DoubleVector.SPECIES_128 : DoubleVector.SPECIES_PREFERRED, new double[64]);
    }
    System.err.println(Dispatch.reason());
    Dispatch.expectLargeWork();
    List<Runnable> jobs =
        List.of(
            job(Blocks.uniform(400, 10)),
            job(Blocks.uniform(128, 30)),
            job(Blocks.uniform(8, 500)));
    long deadline = System.nanoTime() + 300_000_000_000L;
    while (isWaiting() && System.nanoTime() < deadline) {
      jobs.forEach(Runnable::run);
    }
    long bytes = 1;
    for (int round = 0; round < 1000 && bytes > 0; round++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int j = 0; j < jobs.size(); j++) {
        jobs.get(j).run();
      }
      bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
    }
    Map<String, LoopState> states = LoopState.ofLoopsInUse();
    System.err.println("After other " + args[0] + ": " + bytes + " bytes a round, " + states);
    boolean refused = !widths && states.containsValue(LoopState.REFUSED);
    System.exit(bytes > 0 || refused || isWaiting() ? 1 : 0);
  }

  private static boolean isWaiting() {
    Map<String, LoopState> states = LoopState.ofLoopsInUse();
    return states.isEmpty() || states.containsValue(LoopState.WAITING);
  }

  private static Runnable job(Blocks blocks) {
    SimplexKernels kernels = SimplexKernels.of(blocks);
    double[] g = new Random(1).doubles(blocks.length()).toArray();
    double[] x = new double[g.length];
    return () -> {
      kernels.project(g, x);
      kernels.klProx(x, g, 0.5, x);
    };
  }

  private static void floats(float[] x) {
    FloatVector v = FloatVector.fromArray(FloatVector.SPECIES_PREFERRED, x, 0).add(1);
    v.blend(v.mul(v), v.lt(2)).reinterpretAsInts().reinterpretAsFloats().intoArray(x, 0);
  }

  private static void ints(int[] x) {
    IntVector v = IntVector.fromArray(IntVector.SPECIES_PREFERRED, x, 0);
    v.lanewise(VectorOperators.LSHL, 1).max(v).intoArray(x, 0);
  }

  private static void doubles(VectorSpecies<Double> species, double[] x) {
    DoubleVector v = DoubleVector.fromArray(species, x, 0).add(1);
    v.blend(v.mul(v), v.lt(2)).reinterpretAsLongs().add(1).reinterpretAsDoubles().intoArray(x, 0);
  }
}
