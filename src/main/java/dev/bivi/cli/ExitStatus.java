package dev.bivi.cli;

/** What the process returns. Scripts rely on these values. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int INTERNAL_ERROR = 1;
  static final int BAD_INPUT = 2;
  static final int STOPPED_SHORT = 3;
  static final int ABORTED = 130;

  private ExitStatus() {}
}
