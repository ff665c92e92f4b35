package dev.bivi.bench.run;

import dev.bivi.bench.SimplexInputs;
import dev.bivi.bench.Warm;
import dev.bivi.kernel.SimplexKernels;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The kernels that are timed against a release, in nanoseconds an element. */
final class KernelJobs {
  private static final List<String> SIZES =
      List.of("4", "7", "10", "16", "30", "100", "1000", "2-8");

  private KernelJobs() {}

  static Map<String, Supplier<Timing>> all() {
    Map<String, Supplier<Timing>> jobs = new LinkedHashMap<>();
    for (String kernel : List.of("klProx", "project", "projectBySort", "project under bounds")) {
      for (String size : SIZES) {
        jobs.put(kernel + ", K = " + size, new Job(kernel, size));
      }
    }
    return jobs;
  }

  private static final class Job implements Supplier<Timing> {
    private final SimplexInputs in;
    private final IntConsumer call;

    Job(String kernel, String size) {
      in = SimplexInputs.of(size, SimplexInputs.FILL);
      SimplexKernels plain = SimplexKernels.of(in.blocks, Warm.BACKEND);
      SimplexKernels bounded = in.bounded(plain);
      double[] out = new double[in.blocks.length()];
      call =
          switch (kernel) {
            case "klProx" ->
                k -> plain.klProx(in.points[k], in.gradients[k], SimplexInputs.STEP, out);
            case "project" -> k -> plain.project(in.nearPoints[k], out);
            case "projectBySort" -> k -> plain.projectBySort(in.nearPoints[k], out);
            default -> k -> bounded.project(in.nearPoints[k], out);
          };
    }

    @Override
    public Timing get() {
      long start = System.nanoTime();
      for (int input = 0; input < in.points.length; input++) {
        call.accept(input);
      }
      double nanos = (double) (System.nanoTime() - start);
      return new Timing(nanos / in.points.length / in.blocks.length(), in.points.length, false);
    }
  }
}
