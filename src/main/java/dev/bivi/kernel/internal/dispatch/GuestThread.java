package dev.bivi.kernel.internal.dispatch;

import java.security.PrivilegedAction;
import org.jspecify.annotations.Nullable;

/**
 * Makes a daemon thread that takes nothing from the thread that asked for it. A plain one would
 * keep its maker's thread group, which may be destroyed, and on JDK 17 the protection domain, and
 * so the class loader, of every class on its maker's stack.
 */
final class GuestThread implements PrivilegedAction<Thread> {
  private final Runnable task;
  private final String name;

  private GuestThread(Runnable task, String name) {
    this.task = task;
    this.name = name;
  }

  /** Returns the thread, not yet started, or null where the host allows none. */
  @SuppressWarnings("removal") // Only a privileged action cuts the stack that JDK 17 captures.
  static @Nullable Thread of(Runnable task, String name) {
    try {
      GuestThread maker = new GuestThread(task, name);
      // JDK 24 stopped capturing the stack, and a later one may drop the class.
      return Runtime.version().feature() < 24
          ? java.security.AccessController.doPrivileged(maker)
          : maker.run();
    } catch (SecurityException refused) {
      return null;
    }
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // It only undoes the priority of the maker.
  public Thread run() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread thread = new Thread(root, task, name, 0, false);
    thread.setDaemon(true);
    thread.setPriority(Thread.NORM_PRIORITY);
    thread.setContextClassLoader(null);
    return thread;
  }
}
