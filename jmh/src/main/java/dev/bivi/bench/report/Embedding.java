package dev.bivi.bench.report;

import dev.bivi.bench.example.ExampleJob;
import java.util.ArrayList;
import java.util.List;

/** The targets and tables for programs that embed the kernels. */
final class Embedding {
  private static final Query WARM = Query.of("examples", "Example.kernels");
  private static final Query WARM_PLAIN = Query.of("examples", "Example.plain");
  private static final Query COLD = Query.of("examples-cold", "Example.kernels");
  private static final Query COLD_PLAIN = Query.of("examples-cold", "Example.plain");
  private static final Query KL_PROX = Query.simplex("embedding", "klProx");
  private static final Query PROJECT = Query.simplex("embedding", "project");
  private static final Query KL_STEP = kernel("klStep");
  private static final Query SOFTMAX = kernel("softmax");
  private static final Query COLUMN_KL_STEP = kernel("interleavedKlStep");
  private static final Query COLUMN_SOFTMAX = kernel("interleavedSoftmax");
  private static final Query BOUNDED = kernel("boundedProject");

  private Embedding() {}

  static List<Target> targets() {
    List<Target> all = new ArrayList<>();
    all.addAll(byExample("An example's iteration against plain Java", 4, WARM, WARM_PLAIN));
    all.addAll(byExample("An example from a cold JVM against plain Java", 1, COLD, COLD_PLAIN));
    all.addAll(bySize("Cost of `klStep` over `klProx`", 1.25, KL_STEP, KL_PROX));
    all.addAll(
        bySize("Cost of `softmax` with masses and log-sums over `klProx`", 1.25, SOFTMAX, KL_PROX));
    all.addAll(
        bySize("Cost of interleaved `klStep` over contiguous", 1.2, COLUMN_KL_STEP, KL_STEP));
    all.addAll(
        bySize("Cost of interleaved `softmax` over contiguous", 1.2, COLUMN_SOFTMAX, SOFTMAX));
    all.addAll(bySize("Cost of `project` with bounds over without", 3, BOUNDED, PROJECT));
    return all;
  }

  static List<Figure> figures() {
    return List.of(
        new Figure("The worked examples, warm", "microseconds an iteration")
            .over("example", "example")
            .saying("The operator is the example's own loops, which no kernel replaces.")
            .with("kernels", WARM)
            .with("plain Java", WARM_PLAIN)
            .with("operator", Query.of("examples", "Example.operator"))
            .ratio("plain / kernels", 1, 0)
            .ratio("operator's share", 2, 0),
        new Figure("The worked examples from a cold JVM", "seconds")
            .over("example", "example")
            .saying(
                "As many iterations as take plain Java half a second when warm, and the set-up.")
            .with("kernels", COLD)
            .with("plain Java", COLD_PLAIN)
            .ratio("plain / kernels", 1, 0),
        new Figure("Masses, logarithms, columns and bounds", "nanoseconds an element")
            .over("size", "block size K")
            .saying("`klStep` and `softmax` have masses. The bounds are 0.2 / K and 2 / K.")
            .with("klProx", KL_PROX)
            .with("klStep", KL_STEP)
            .with("klStep, interleaved", COLUMN_KL_STEP)
            .with("softmax with log-sums", SOFTMAX)
            .with("softmax, interleaved", COLUMN_SOFTMAX)
            .with("project", PROJECT)
            .with("project with bounds", BOUNDED));
  }

  private static Query kernel(String method) {
    return Query.of("embedding", "EmbeddingBenchmark." + method);
  }

  private static List<Target> byExample(String what, double factor, Query ours, Query plain) {
    return ExampleJob.NAMES.stream()
        .map(
            name ->
                Target.faster(
                    what, name, factor, ours.with("example", name), plain.with("example", name)))
        .toList();
  }

  private static List<Target> bySize(String what, double factor, Query cost, Query base) {
    return List.of("4", "10", "100", "1000").stream()
        .map(
            size ->
                Target.atMost(
                    what,
                    "K = " + Figure.label(size),
                    factor,
                    cost.with("size", size),
                    base.with("size", size)))
        .toList();
  }
}
