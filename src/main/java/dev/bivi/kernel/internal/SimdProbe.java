package dev.bivi.kernel.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Finds out, once, whether this JVM compiles the Vector API to vector instructions. */
final class SimdProbe {
  static final String MODULE = "jdk.incubator.vector";
  static final SimdProbe RESULT = probe();

  private final @Nullable Primitives primitives;
  private final String reason;
  private final AtomicBoolean hintDue;

  private SimdProbe(@Nullable Primitives primitives, String reason, boolean hintDue) {
    this.primitives = primitives;
    this.reason = reason;
    this.hintDue = new AtomicBoolean(hintDue);
  }

  @Nullable Primitives primitives() {
    return primitives;
  }

  String reason() {
    return reason;
  }

  /** Says how to get SIMD, where the missing module is all that stands in the way. */
  void hintOnce() {
    if (hintDue.getAndSet(false)) {
      System.err.println("bivi: running scalar code, because " + reason);
    }
  }

  private static SimdProbe probe() {
    String obstacle = obstacle();
    if (obstacle != null) {
      return new SimdProbe(null, obstacle, false);
    }
    if (!hasModule(MODULE)) {
      return new SimdProbe(
          null,
          "the Vector API is not loaded; for SIMD, start java with"
              + " --add-modules jdk.incubator.vector",
          true);
    }
    try {
      // By name, so that nothing outside the SIMD package links against the Vector API.
      Primitives simd =
          Class.forName("dev.bivi.kernel.simd.SimdPrimitives")
              .asSubclass(Primitives.class)
              .getConstructor()
              .newInstance();
      return simd.lanes() < 2
          ? new SimdProbe(null, "the JVM's vectors hold fewer than two doubles", false)
          : new SimdProbe(simd, "the Vector API runs with ".concat(lanes(simd)), false);
    } catch (ReflectiveOperationException | LinkageError e) {
      return new SimdProbe(null, "this JVM's Vector API failed to load: " + e, false);
    }
  }

  /** Joins without {@code +}, whose first use costs a cold JVM some milliseconds. */
  private static String lanes(Primitives simd) {
    return Integer.toString(simd.lanes()).concat(" lanes");
  }

  private static @Nullable String obstacle() {
    String mode = System.getProperty("java.vm.info", "");
    if (!System.getProperty("java.vm.name", "").contains("Server VM")) {
      return "this JVM lacks HotSpot's C2 compiler";
    }
    if (mode.contains("interpreted mode")
        || mode.contains("emulated-client")
        || (hasModule("jdk.management") && Flags.c2IsOff())) {
      return "the C2 compiler is off, and without it vector code is far slower than scalar code";
    }
    return Fma.IN_HARDWARE ? null : "the CPU has no fused multiply-add, or the JVM does not use it";
  }

  private static boolean hasModule(String name) {
    return ModuleLayer.boot().findModule(name).isPresent();
  }

  /** A class of its own, because jdk.management may be absent. */
  private static final class Flags {
    private Flags() {}

    static boolean c2IsOff() {
      return (is("TieredCompilation", "true") && !is("TieredStopAtLevel", "4"))
          || is("CompilationMode", "quick-only")
          || is("UseJVMCICompiler", "true");
    }

    private static boolean is(String flag, String value) {
      try {
        HotSpotDiagnosticMXBean vm =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return vm != null && vm.getVMOption(flag).getValue().equals(value);
      } catch (IllegalArgumentException | SecurityException unknownFlag) {
        return false;
      }
    }
  }
}
