package dev.bivi.kernel.internal.dispatch;

import java.lang.reflect.Constructor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Finds out, once, whether this JVM compiles the Vector API to vector instructions. */
final class SimdProbe {
  static final SimdProbe RESULT = probe();

  private final int lanes;
  private final String reason;
  private final AtomicBoolean hintDue;

  private SimdProbe(int lanes, String reason, boolean hintDue) {
    this.lanes = lanes;
    this.reason = reason;
    this.hintDue = new AtomicBoolean(hintDue);
  }

  /** The doubles in a vector, or 1 where SIMD cannot run. */
  int lanes() {
    return lanes;
  }

  String reason() {
    return reason;
  }

  /** Says how to get SIMD, where the missing module is all that is seen to stand in the way. */
  void hintOnce() {
    if (hintDue.getAndSet(false)) {
      System.err.println("bivi: running scalar code, because ".concat(reason));
    }
  }

  /** By name, so that nothing outside the SIMD package links against the Vector API. */
  static Object instantiate(String simpleName) throws ReflectiveOperationException {
    Constructor<?> constructor =
        Class.forName("dev.bivi.kernel.simd.".concat(simpleName)).getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private static SimdProbe probe() {
    boolean hasModule = Jvm.hasModule(Jvm.VECTOR_MODULE);
    String obstacle = obstacle(hasModule);
    if (obstacle != null) {
      return new SimdProbe(1, obstacle, false);
    }
    if (!hasModule) {
      return new SimdProbe(
          1,
          "the Vector API is not loaded; for SIMD, start java with"
              + " --add-modules jdk.incubator.vector",
          true);
    }
    try {
      int lanes = ((IntSupplier) instantiate("Species")).getAsInt();
      return lanes < 2
          ? new SimdProbe(1, "the JVM's vectors hold fewer than two doubles", false)
          : new SimdProbe(lanes, "the Vector API runs with " + lanes + " lanes", false);
    } catch (ReflectiveOperationException | LinkageError e) {
      return new SimdProbe(1, "this JVM's Vector API failed to load: " + e, false);
    }
  }

  /** Reading the flags costs tens of milliseconds, which is wasted where the module is missing. */
  private static @Nullable String obstacle(boolean readFlags) {
    String mode = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")) {
      return "this JVM lacks HotSpot's C2 compiler";
    }
    if (mode.contains("interpreted mode")
        || mode.contains("emulated-client")
        || (readFlags && flagsTurnC2Off())) {
      return "the C2 compiler is off, and without it vector code is far slower than scalar code";
    }
    return Fma.IN_HARDWARE ? null : "the CPU has no fused multiply-add, or the JVM does not use it";
  }

  private static boolean flagsTurnC2Off() {
    return Jvm.flagIs("UseCompiler", "false")
        || (Jvm.flagIs("TieredCompilation", "true") && !Jvm.flagIs("TieredStopAtLevel", "4"))
        || Jvm.flagIs("CompilationMode", "quick-only")
        || Jvm.flagIs("UseJVMCICompiler", "true");
  }
}
