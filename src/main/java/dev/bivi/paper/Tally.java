package dev.bivi.paper;

import dev.bivi.report.Table.Tag;

/** How often a statement was true, and the verdict that follows. */
record Tally(int held, int tried) {
  static final Tally NONE = new Tally(0, 0);

  Tally plus(boolean holds) {
    return new Tally(held + (holds ? 1 : 0), tried + 1);
  }

  /** 1 if true at least nine times in ten, −1 if at most once in ten, else 0. */
  private int sign() {
    return tried == 0 ? 0 : 10L * held >= 9L * tried ? 1 : 10L * held <= tried ? -1 : 0;
  }

  String verdict() {
    if (tried == 0) {
      return "not tested";
    }
    return (sign() > 0 ? "holds " : sign() < 0 ? "fails " : "mixed ") + held + "/" + tried;
  }

  Tag tag() {
    return new Tag(verdict(), sign());
  }
}
