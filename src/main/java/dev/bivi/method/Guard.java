package dev.bivi.method;

import dev.bivi.Operator;
import org.jspecify.annotations.Nullable;

/** The set Ω that w is projected onto: X, the whole domain, or the image of a projection. */
public record Guard(boolean wholeDomain, @Nullable Operator projection) {
  public static final Guard FEASIBLE_SET = new Guard(false, null);
}
