package dev.bivi.portfolio;

import dev.bivi.method.runtime.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Bounds on shares, as a game or an account states them. One number stands for every asset. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
record Bounds(double @Nullable [] lower, double @Nullable [] upper) {
  static final Bounds NONE = new Bounds(null, null);

  /** Ten shares of 0.1 sum to 1 only up to this. */
  private static final double ROUNDING = 1e-12;

  Bounds withLower(String place, double[] shares) {
    return new Bounds(Require.finiteCopy(place + "lower", shares), upper);
  }

  Bounds withUpper(String place, double[] shares) {
    for (int i = 0; i < shares.length; i++) {
      if (!(shares[i] > Double.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException(place + "upper[" + i + "] is " + shares[i]);
      }
    }
    return new Bounds(lower, shares.clone());
  }

  /** These, with the shared ones where there are none. */
  Bounds or(Bounds shared) {
    return new Bounds(lower != null ? lower : shared.lower, upper != null ? upper : shared.upper);
  }

  boolean isStated() {
    return lower != null || upper != null;
  }

  double lowerOf(int asset) {
    return lower == null ? 0 : lower[lower.length == 1 ? 0 : asset];
  }

  double upperOf(int asset) {
    return upper == null ? Double.POSITIVE_INFINITY : upper[upper.length == 1 ? 0 : asset];
  }

  boolean allowShortSales() {
    return lower != null && Arrays.stream(lower).anyMatch(share -> share < 0);
  }

  /** Refuses bounds that do not fit the assets, or that leave no portfolio. */
  void requirePortfolio(String place, List<String> assets, double net) {
    requireLength(place + "lower", lower, assets.size());
    requireLength(place + "upper", upper, assets.size());
    double least = 0;
    double most = 0;
    for (int i = 0; i < assets.size(); i++) {
      if (lowerOf(i) > upperOf(i)) {
        throw refusal(
            "%sthe lower bound %s of \"%s\" is above its upper bound %s",
            place, lowerOf(i), assets.get(i), upperOf(i));
      }
      least += lowerOf(i);
      most += upperOf(i);
    }
    if (least > net + ROUNDING || most < net - ROUNDING) {
      boolean floors = least > net + ROUNDING;
      throw refusal(
          "%sthe %s bounds admit no portfolio: they sum to %.10g, but shares must sum to %s",
          place,
          floors ? "lower" : "upper",
          floors ? least : most,
          net == 1 ? "1" : "the net exposure of " + net);
    }
  }

  private static void requireLength(String what, double @Nullable [] shares, int assets) {
    if (shares != null && shares.length != 1) {
      Require.length(what, shares.length, assets);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency.
  private static IllegalArgumentException refusal(String format, Object... values) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, values));
  }
}
