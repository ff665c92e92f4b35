package dev.bivi.paper;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The conditions under which the four variants are compared. */
record Setting(StepRule rule, boolean inertia) {
  static final Setting PAPER = new Setting(StepRule.COMMON, true);
  static final Setting LAWFUL = new Setting(StepRule.LAWFUL, true);
  static final List<Setting> ALL =
      Arrays.stream(StepRule.values())
          .flatMap(rule -> Stream.of(new Setting(rule, true), new Setting(rule, false)))
          .toList();

  String label() {
    return rule.label + (inertia ? "" : ", no inertia");
  }
}
