package dev.bivi.bench;

import dev.bivi.kernel.BprCosts;
import java.util.Arrays;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** BPR costs against a loop with {@code Math.pow}. */
@SuppressWarnings("NullAway.Init")
public class BprBenchmark extends KernelBenchmark {
  /** Each link draws one of these powers. */
  @Param({"4", "4.4683", "0/4/4.4683"})
  public String powers;

  private final Random random = new Random(1);
  private final double[] freeFlow = random.doubles(ELEMENTS, 1, 10).toArray();
  private final double[] capacity = random.doubles(ELEMENTS, 500, 5000).toArray();
  private final double[] b = random.doubles(ELEMENTS, 0.1, 1).toArray();
  private final double[] power = new double[ELEMENTS];
  private final double[][] flows = new double[INPUTS][];
  private final double[] out = new double[ELEMENTS];
  private BprCosts costs;

  @Setup
  public void draw() {
    String[] choices = powers.split("/", -1);
    Arrays.setAll(power, i -> Double.parseDouble(choices[random.nextInt(choices.length)]));
    Arrays.setAll(flows, input -> random.doubles(ELEMENTS, 0, 5000).toArray());
    costs = BprCosts.of(freeFlow, capacity, b, power, Warm.BACKEND);
  }

  @Benchmark
  public void evaluate() {
    costs.evaluate(flows[next(INPUTS)], out);
  }

  @Benchmark
  public void plainPow() {
    double[] flow = flows[next(INPUTS)];
    for (int i = 0; i < ELEMENTS; i++) {
      out[i] = freeFlow[i] * (1 + b[i] * Math.pow(flow[i] / capacity[i], power[i]));
    }
  }
}
