package dev.bivi.method;

import dev.bivi.Leg;
import java.util.ArrayList;
import java.util.List;

/** The routes that a solve took, in order, with the work of each. */
final class Itinerary {
  /** Routes take turns at growing intervals, so there are few. Any beyond count toward the last. */
  private static final int MOST_LEGS = 128;

  private final String[] names = new String[MOST_LEGS];

  /** The evaluations and the clock at the start of each leg, and at the end of the last. */
  private final long[] evaluations = new long[MOST_LEGS + 1];

  private final long[] nanos = new long[MOST_LEGS + 1];
  private int count;

  void clear() {
    count = 0;
  }

  /** Notes that a route runs from now on, unless it already does. */
  void enter(String name, long evaluationsSoFar, long now) {
    if (count == 0 || (!name.equals(names[count - 1]) && count < MOST_LEGS)) {
      end(evaluationsSoFar, now);
      names[count++] = name;
    }
  }

  void end(long evaluationsSoFar, long now) {
    evaluations[count] = evaluationsSoFar;
    nanos[count] = now;
  }

  List<Leg> legs() {
    List<Leg> legs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      legs.add(
          new Outcome.Stretch(
              names[k], evaluations[k + 1] - evaluations[k], 1e-9 * (nanos[k + 1] - nanos[k])));
    }
    return List.copyOf(legs);
  }
}
