package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import java.io.File;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The warm-up inside someone else's process. Each test loads the library afresh. */
@Timeout(300) // It only ends a hang.
class GuestTest {
  /** An application, which its host may load and unload apart from the library. */
  public static final class Application implements Runnable {
    @Override
    public void run() {
      SimplexKernels.of(Blocks.uniform(4, 4)).softmax(new double[16], new double[16]);
    }
  }

  /** An application that starts the warm-up. */
  public static final class BusyApplication implements Runnable {
    @Override
    public void run() {
      new Application().run();
      Dispatch.expectLargeWork();
    }
  }

  /** Prints the back end. */
  public static final class Asker {
    public static void main(String[] args) {
      System.out.print(SimplexKernels.of(Blocks.uniform(1, 2)).backend());
    }
  }

  /** Prints what bivi info says of SIMD, for .ci/arm. */
  public static final class Reason {
    public static void main(String[] args) {
      System.out.println(Dispatch.reason());
    }
  }

  private static URL home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static URLClassLoader library() {
    return new URLClassLoader(new URL[] {home(Blocks.class)}, ClassLoader.getPlatformClassLoader());
  }

  private static WeakReference<ClassLoader> run(Class<?> application, ClassLoader library)
      throws Exception {
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader own = new URLClassLoader(new URL[] {home(application)}, library)) {
      Thread.currentThread().setContextClassLoader(own);
      ((Runnable) own.loadClass(application.getName()).getConstructor().newInstance()).run();
      return new WeakReference<>(own);
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  private static void assertUnloads(WeakReference<ClassLoader> loader) throws InterruptedException {
    for (int attempt = 0; attempt < 200 && loader.get() != null; attempt++) {
      System.gc();
      Thread.sleep(attempt);
    }
    assertThat(loader.get()).as("a class loader that nobody uses").isNull();
  }

  @Test
  void sharedLibraryLetsGoOfItsFirstCaller() throws Exception {
    try (URLClassLoader library = library()) {
      assertUnloads(run(Application.class, library));
    }
  }

  @Test
  void libraryUnloadsWhetherOrNotTheWarmUpRan() throws Exception {
    assertUnloads(runAlone(Application.class));
    assertUnloads(runAlone(BusyApplication.class));
  }

  private static WeakReference<ClassLoader> runAlone(Class<?> application) throws Exception {
    try (URLClassLoader library = library()) {
      run(application, library);
      return new WeakReference<>(library);
    }
  }

  @Test
  @SuppressWarnings("removal") // Hosts on JDK 17 do destroy their groups.
  void warmUpStartsAfterTheFirstCallersGroupIsGone() throws Exception {
    try (URLClassLoader library = library()) {
      ThreadGroup group = new ThreadGroup("first caller");
      FutureTask<?> call = new FutureTask<>(() -> run(Application.class, library));
      Thread first = new Thread(group, call);
      first.start();
      call.get();
      first.join();
      group.destroy();
      assertUnloads(run(BusyApplication.class, library));
    }
  }

  @Test
  void jvmWithoutACompilerIsScalar() throws Exception {
    assumeTrue(Kernel.FASTEST == Backend.SIMD, Dispatch.reason());
    assertThat(answerOf(Asker.class, "-XX:-UseCompiler")).isEqualTo("SCALAR");
  }

  /** Keeps a loop busy for as long as its warm-up could take, and tells which twin runs then. */
  static final class Waiter {
    public static void main(String[] unused) {
      Dispatch ops = Dispatch.of(Backend.AUTO);
      double[] x = new double[4096];
      Dispatch.expectLargeWork();
      for (long end = System.nanoTime() + 2_500_000_000L; System.nanoTime() < end; ) {
        Dot.of(ops, x, x, 0, x.length);
      }
      System.out.print(ops.name());
    }
  }

  /** Without jdk.management neither the flags nor allocation show that C2 is off. */
  @Test
  void uncompiledVectorCodeNeverTakesOver() throws Exception {
    assumeTrue(Kernel.FASTEST == Backend.SIMD, Dispatch.reason());
    assertThat(
            answerOf(
                Waiter.class,
                "--limit-modules=java.base,jdk.incubator.vector",
                "-XX:TieredStopAtLevel=3"))
        .isEqualTo("scalar");
  }

  private static String answerOf(Class<?> main, String... flags) throws Exception {
    List<String> command = new ArrayList<>(List.of(flags));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "--add-modules=jdk.incubator.vector",
            "-cp",
            Path.of(home(Blocks.class).toURI()) + File.pathSeparator + Path.of(home(main).toURI()),
            main.getName()));
    Process child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    return new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }
}
