package dev.bivi.method.runtime;

import dev.bivi.Operator;
import org.jspecify.annotations.Nullable;

/** The set Ω that w is projected onto: X, the whole domain, or the image of a projection. */
public record SafeguardSet(boolean wholeDomain, @Nullable Operator projection) {
  public static final SafeguardSet FEASIBLE_SET = new SafeguardSet(false, null);

  public boolean isFeasibleSet() {
    return !wholeDomain && projection == null;
  }
}
