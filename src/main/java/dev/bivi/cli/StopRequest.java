package dev.bivi.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop at the best point. A later one aborts. A shutdown
 * hook could do neither that nor choose the exit status.
 */
final class StopRequest implements SignalHandler, AutoCloseable {
  /** Tools such as timeout(1) send one signal twice, to the process and to its group. */
  private static final long REPEAT_NANOS = 1_000_000_000;

  private final Map<Signal, SignalHandler> replaced = new LinkedHashMap<>();
  private volatile boolean made;
  private long madeAt;

  /** Takes over the signals until {@link #close}. */
  void listen() {
    for (String name : List.of("INT", "TERM")) {
      Signal signal = new Signal(name);
      try {
        replaced.putIfAbsent(signal, Signal.handle(signal, this));
      } catch (IllegalArgumentException keptByJvm) {
        // As under -Xrs. The signal then ends the process, and output files are still whole.
        return;
      }
    }
  }

  boolean isMade() {
    return made;
  }

  @Override
  public synchronized void handle(Signal signal) {
    if (!made) {
      madeAt = System.nanoTime();
      made = true;
    } else if (System.nanoTime() - madeAt > REPEAT_NANOS) {
      System.exit(ExitStatus.ABORTED);
    }
  }

  @Override
  public void close() {
    for (Map.Entry<Signal, SignalHandler> entry : replaced.entrySet()) {
      Signal.handle(entry.getKey(), entry.getValue());
    }
  }
}
