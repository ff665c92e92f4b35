package dev.bivi.kernel.internal.dispatch;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** What the running JVM tells of itself. Its management module may be absent. */
final class Jvm {
  static final String VECTOR_MODULE = "jdk.incubator.vector";

  private static final boolean MANAGED = hasModule("jdk.management");

  private Jvm() {}

  static boolean hasModule(String name) {
    return ModuleLayer.boot().findModule(name).isPresent();
  }

  /** Whether a VM flag is known to have this value. */
  static boolean flagIs(String flag, String value) {
    return MANAGED && Flags.is(flag, value);
  }

  /** The bytes that this thread has allocated, or −1 if the JVM does not count them. */
  static long allocatedBytes() {
    return MANAGED ? Meter.allocated() : -1;
  }

  private static final class Flags {
    private Flags() {}

    static boolean is(String flag, String value) {
      try {
        HotSpotDiagnosticMXBean vm =
            ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return vm != null && vm.getVMOption(flag).getValue().equals(value);
      } catch (IllegalArgumentException | SecurityException unknownFlag) {
        return false;
      }
    }
  }

  private static final class Meter {
    private static final Object THREADS = ManagementFactory.getThreadMXBean();

    private Meter() {}

    static long allocated() {
      return THREADS instanceof ThreadMXBean threads && threads.isThreadAllocatedMemorySupported()
          ? threads.getCurrentThreadAllocatedBytes()
          : -1;
    }
  }
}
