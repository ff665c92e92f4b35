package dev.bivi.bench.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One build of the C peers. */
record CBaseline(Path program, List<String> flags) {
  private static final List<String> COMMON =
      List.of("-O3", "-march=native", "-ffast-math", "-funroll-loops");

  /** Compilers prefer half of an AVX-512 vector, which is not always the faster choice. */
  private static final List<List<String>> WIDTHS =
      List.of(List.of(), List.of("-mprefer-vector-width=512"));

  /** SLEEF's library takes over the vector exp calls that would go to glibc. */
  private static final List<List<String>> LIBRARIES =
      List.of(List.of("-lm"), List.of("-lsleefgnuabi", "-lm"));

  /** Every build that the user's compiler can make; none, saying so, if it can make none. */
  static List<CBaseline> compile(Workbench workbench) {
    String compiler = Objects.requireNonNullElse(System.getenv("CC"), "cc");
    Path source = RunOptions.root().resolve("jmh/src/main/c/baseline.c");
    List<CBaseline> builds = new ArrayList<>();
    String failure = "";
    for (List<String> width : WIDTHS) {
      for (List<String> library : LIBRARIES) {
        Path program = workbench.scratch.resolve("baseline" + builds.size());
        List<String> flags = new ArrayList<>(COMMON);
        flags.addAll(width);
        flags.addAll(library);
        List<String> command =
            new ArrayList<>(List.of(compiler, source.toString(), "-o", program.toString()));
        command.addAll(flags);
        try {
          Processes.run(new ProcessBuilder(command));
          builds.add(new CBaseline(program, flags));
        } catch (IOException e) {
          failure = failure.isEmpty() ? String.valueOf(e.getMessage()) : failure;
        }
      }
    }
    if (builds.isEmpty()) {
      workbench.skip("the C baselines, which need a C compiler (cc, or CC)", failure);
    }
    return builds;
  }
}
