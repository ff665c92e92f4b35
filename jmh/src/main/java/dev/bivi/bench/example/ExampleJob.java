package dev.bivi.bench.example;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded case of a worked example, and the same iteration without the kernels. Building the case
 * uses neither exp nor the kernels, so that both are still cold.
 */
public abstract class ExampleJob {
  public static final List<String> NAMES =
      List.of("route choice", "logit equilibrium", "mirror descent", "Sinkhorn");

  /** What an iteration runs. */
  public enum Side {
    KERNELS,
    PLAIN,
    /** Only the loops that the example keeps for itself. */
    OPERATOR
  }

  final SplittableRandom random = new SplittableRandom(1);

  public static ExampleJob named(String name) {
    return switch (name) {
      case "route choice" -> new RouteChoiceJob();
      case "logit equilibrium" -> new EquilibriumJob();
      case "mirror descent" -> new DescentJob();
      case "Sinkhorn" -> new SinkhornJob();
      default -> throw new IllegalArgumentException("no example is called " + name);
    };
  }

  abstract void setUpKernels();

  void setUpPlain() {}

  abstract void stepKernels();

  abstract void stepPlain();

  abstract void operator();

  abstract double[] kernelsResult();

  abstract double[] plainResult();

  /** Sets up both sides, and fails unless they agree after some iterations. */
  public final void setUpAndCheck() {
    setUpKernels();
    setUpPlain();
    run(Side.KERNELS, 20);
    run(Side.PLAIN, 20);
    double[] ours = kernelsResult();
    double[] plain = plainResult();
    for (int i = 0; i < plain.length; i++) {
      if (!(Math.abs(ours[i] - plain[i]) <= 1e-9 * Math.abs(plain[i]))) {
        throw new IllegalStateException(ours[i] + " at index " + i + " should be " + plain[i]);
      }
    }
  }

  public final void run(Side side, int iterations) {
    for (int k = 0; k < iterations; k++) {
      if (side == Side.KERNELS) {
        stepKernels();
      } else if (side == Side.PLAIN) {
        stepPlain();
      } else {
        operator();
      }
    }
  }

  /** Iterates for about so long, and returns the seconds of an iteration. */
  public final double time(Side side, int millis) {
    long start = System.nanoTime();
    long elapsed;
    int iterations = 0;
    do {
      run(side, 1);
      iterations++;
      elapsed = System.nanoTime() - start;
    } while (elapsed < millis * 1_000_000L);
    return elapsed * 1e-9 / iterations;
  }

  final double[] uniform(int length, double least, double most) {
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = random.nextDouble(least, most);
    }
    return values;
  }

  /** A cold job. Takes a name, a side and the iterations; prints the seconds, set-up included. */
  public static void main(String[] args) {
    ExampleJob job = named(args[0]);
    Side side = Side.valueOf(args[1]);
    int iterations = Integer.parseInt(args[2]);
    long start = System.nanoTime();
    if (side == Side.KERNELS) {
      job.setUpKernels();
    } else {
      job.setUpPlain();
    }
    job.run(side, iterations);
    System.out.println((System.nanoTime() - start) * 1e-9);
  }
}
