package dev.bivi.method.runtime;

import java.util.EnumSet;
import java.util.Set;

/**
 * What only makes a solve faster or likelier to succeed. To measure what each earns, the system
 * property {@code bivi.without} switches off those that it names. It is no API.
 */
public enum Heuristic {
  INERTIA,
  TRIAL_INERTIA,
  RESTARTED_MEAN,

  BLOCK_SLOPES,
  TEMPERED_SLOPES,
  FLAT_SLOPES,
  REPROBING,
  PENALTY_SCREEN,
  STEEP_UNDER_KL,
  EUCLIDEAN_FINISH,
  KEPT_ZEROS,
  LIMITS_IN_PROX,
  CROSSING_IN_PROX,
  METHOD_OF_MULTIPLIERS,
  WORKING_SET,
  FACE_DUAL,
  LOGIT_REPLIES,
  NUDGE,
  PREDICTED_STAGES,
  FORETOLD_GAP,
  ROUGH_NEWTON,
  NEWTON,
  NEWTON_FIRST,
  NEWTON_BY_PACE,
  NEWTON_ALLOWANCE,
  NEWTON_ON_SUPPORT,
  NEWTON_BY_BLOCKS,
  WARM_INTERIOR,
  OWN_WITNESS,
  LIGHT_VARIABLES,
  CORRECTION,
  DOMINANT_DIAGONAL;

  /** Reads the property, a list of names parted by commas. */
  static Set<Heuristic> switchedOff() {
    Set<Heuristic> off = EnumSet.noneOf(Heuristic.class);
    for (String name : System.getProperty("bivi.without", "").split(",", -1)) {
      if (!name.isEmpty()) {
        off.add(valueOf(name));
      }
    }
    return off;
  }
}
