package dev.bivi.bench.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bivi.bench.SimplexInputs;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.SimplexKernels;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A C kernel on the Java benchmark's inputs, in the fastest of the builds, its result checked. */
final class CTrial implements Trial {
  private final String kernel;
  private final SimplexInputs in;
  private final List<CBaseline> builds;
  private final int sampleMillis;
  private final Path input;
  private final Path output;
  private final Samples samples;
  private CBaseline fastest;

  CTrial(Workbench workbench, List<CBaseline> builds, String kernel, String size) {
    this.kernel = kernel;
    this.builds = builds;
    in = SimplexInputs.of(size, SimplexInputs.FILL);
    sampleMillis = workbench.length.sampleMillis;
    input = workbench.scratch.resolve(kernel + size + ".in");
    output = workbench.scratch.resolve(kernel + size + ".out");
    samples =
        new Samples("C." + kernel, Map.of("size", size, "blocks", SimplexInputs.FILL), "ns/op");
    fastest = builds.get(0);
  }

  @Override
  public void warmUp() throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * Double.BYTES * in.points.length * in.blocks.length());
    DoubleBuffer doubles = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    for (int i = 0; i < in.points.length; i++) {
      doubles.put(in.points[i]).put(argument(i));
    }
    Files.write(input, bytes.array());
    double least = Double.POSITIVE_INFINITY;
    for (CBaseline build : builds) {
      double nanos = Arrays.stream(run(build, sampleMillis / 4)).min().orElseThrow();
      check(build);
      if (nanos < least) {
        least = nanos;
        fastest = build;
      }
    }
    samples.note("flags", String.join(" ", fastest.flags()));
  }

  @Override
  public void round() throws IOException {
    samples.add(run(fastest, sampleMillis));
  }

  @Override
  public ObjectNode result() {
    return samples.toJson();
  }

  private double[] argument(int index) {
    return kernel.equals("project") ? in.nearPoints[index] : in.gradients[index];
  }

  private double[] run(CBaseline build, int millis) throws IOException {
    List<String> command =
        Stream.of(
                build.program(),
                kernel,
                in.blocks.size(0),
                in.blocks.count(),
                in.points.length,
                SimplexInputs.STEP,
                millis,
                Length.SAMPLES,
                input,
                output)
            .map(String::valueOf)
            .toList();
    return Processes.run(new ProcessBuilder(command)).lines().stream()
        .mapToDouble(line -> Double.parseDouble(line.text()))
        .toArray();
  }

  private void check(CBaseline build) throws IOException {
    double[] expected = argument(0).clone();
    SimplexKernels kernels = SimplexKernels.of(in.blocks, Backend.SCALAR);
    switch (kernel) {
      case "softmax" -> kernels.softmax(expected, expected);
      case "klProx" -> kernels.klProx(in.points[0], expected, SimplexInputs.STEP, expected);
      case "exp" -> Arrays.setAll(expected, i -> Math.exp(expected[i]));
      default -> kernels.project(expected, expected);
    }
    DoubleBuffer actual =
        ByteBuffer.wrap(Files.readAllBytes(output)).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    for (int i = 0; i < expected.length; i++) {
      if (!(Math.abs(actual.get(i) - expected[i]) <= 1e-12 * Math.max(1, expected[i]))) {
        throw new IllegalStateException(
            "C's %s with %s gives %s at index %d, not %s"
                .formatted(kernel, build.flags(), actual.get(i), i, expected[i]));
      }
    }
  }
}
