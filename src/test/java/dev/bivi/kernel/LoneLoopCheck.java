package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Fails unless each loop reaches SIMD under {@code AUTO} as the only one in a new JVM, where no
 * other loop has filled the Vector API's profiles.
 */
final class LoneLoopCheck {
  private LoneLoopCheck() {}

  /** Takes the name of the loop to run here, or nothing to start a JVM for each. */
  public static void main(String[] args) throws IOException, InterruptedException {
    boolean passed = true;
    for (Twins<?> loop : AllLoops.twins()) {
      if (args.length == 0) {
        passed &= passesInNewJvm(loop.name());
      } else if (loop.name().equals(args[0])) {
        passed = reachesSimd(loop);
      }
    }
    System.exit(passed ? 0 : 1);
  }

  private static boolean passesInNewJvm(String name) throws IOException, InterruptedException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                LoneLoopCheck.class.getName(),
                name)
            .redirectErrorStream(true)
            .start();
    byte[] output = jvm.getInputStream().readAllBytes();
    if (jvm.waitFor() != 0) {
      System.err.println(name + " does not reach SIMD on its own");
      System.err.writeBytes(output);
    }
    return jvm.exitValue() == 0;
  }

  private static boolean reachesSimd(Twins<?> loop) throws InterruptedException {
    Dispatch auto = Dispatch.of(Backend.AUTO);
    long deadline = System.nanoTime() + 120_000_000_000L;
    while (!loop.isCompiled() && !loop.isRefused() && System.nanoTime() < deadline) {
      auto.pick(loop, 1_000_000_000);
      Thread.sleep(2);
    }
    return loop.isCompiled();
  }
}
