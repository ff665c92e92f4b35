package dev.bivi.kernel.internal.dispatch;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Constructor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;

/**
 * Finds out, once, whether this JVM compiles the Vector API to vector instructions. The VM's flags
 * cost tens of milliseconds to read, so they are a second step.
 */
final class SimdProbe {
  private static final String SIMD_PACKAGE = "dev.bivi.kernel.simd.";

  private static final String NO_C2 =
      "the C2 compiler is off, and without it vector code is far slower than scalar code";

  private static final String NO_MODULE =
      "the Vector API is not loaded; for SIMD, start java with --add-modules jdk.incubator.vector";

  private static final String POOR_SVE =
      ", but JDK 17 compiles few loops for SVE; start java with -XX:UseSVE=0";

  /** The verdict of everything but the flags. */
  static final SimdProbe FIRST_LOOK = probe();

  private static final AtomicBoolean HINTED = new AtomicBoolean();

  /** The doubles in a vector, or 1 where SIMD cannot run. */
  final int lanes;

  final String reason;

  private SimdProbe(int lanes, String reason) {
    this.lanes = lanes;
    this.reason = reason;
  }

  static SimdProbe verdict() {
    return WithFlags.VERDICT;
  }

  /** Says how to get SIMD, where the missing module is all that is seen to stand in the way. */
  static void hintOnce() {
    if (FIRST_LOOK.reason.equals(NO_MODULE) && !HINTED.getAndSet(true)) {
      System.err.println("bivi: running scalar code, because " + NO_MODULE);
    }
  }

  /** By name, so that nothing outside the SIMD package links against the Vector API. */
  static Object instantiate(String simpleName) throws ReflectiveOperationException {
    return construct(Class.forName(SIMD_PACKAGE.concat(simpleName)));
  }

  /** The same from a new class with the same bytes, which the JVM compiles anew. */
  static Object instantiateCopy(String simpleName)
      throws IOException, ReflectiveOperationException {
    Class<?> original = Class.forName(SIMD_PACKAGE.concat(simpleName));
    try (InputStream file = original.getResourceAsStream(simpleName.concat(".class"))) {
      if (file == null) {
        throw new ClassNotFoundException(simpleName);
      }
      Lookup inPackage = MethodHandles.privateLookupIn(original, MethodHandles.lookup());
      return construct(inPackage.defineHiddenClass(file.readAllBytes(), true).lookupClass());
    }
  }

  private static Object construct(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private static SimdProbe probe() {
    String mode = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")) {
      return new SimdProbe(1, "this JVM lacks HotSpot's C2 compiler");
    }
    if (mode.contains("interpreted mode") || mode.contains("emulated-client")) {
      return new SimdProbe(1, NO_C2);
    }
    if (!Fma.IN_HARDWARE) {
      return new SimdProbe(1, "the CPU has no fused multiply-add, or the JVM does not use it");
    }
    if (!Jvm.hasModule(Jvm.VECTOR_MODULE)) {
      return new SimdProbe(1, NO_MODULE);
    }
    try {
      int lanes = ((IntSupplier) instantiate("Species")).getAsInt();
      Dispatch.lanesSeen = lanes;
      return lanes < 2
          ? new SimdProbe(1, "the JVM's vectors hold fewer than two doubles")
          : new SimdProbe(lanes, "the Vector API runs with " + lanes + " lanes");
    } catch (ReflectiveOperationException | LinkageError e) {
      return new SimdProbe(1, "this JVM's Vector API failed to load: " + e);
    }
  }

  private static final class WithFlags {
    static final SimdProbe VERDICT = c2IsOff() ? new SimdProbe(1, NO_C2) : withSveAdvice();

    private WithFlags() {}

    private static SimdProbe withSveAdvice() {
      boolean sve = Jvm.flagIs("UseSVE", "1") || Jvm.flagIs("UseSVE", "2");
      return sve && Runtime.version().feature() == 17 && FIRST_LOOK.lanes > 1
          ? new SimdProbe(FIRST_LOOK.lanes, FIRST_LOOK.reason.concat(POOR_SVE))
          : FIRST_LOOK;
    }

    private static boolean c2IsOff() {
      return Jvm.flagIs("UseCompiler", "false")
          || (Jvm.flagIs("TieredCompilation", "true") && !Jvm.flagIs("TieredStopAtLevel", "4"))
          || Jvm.flagIs("CompilationMode", "quick-only")
          || Jvm.flagIs("UseJVMCICompiler", "true");
    }
  }
}
