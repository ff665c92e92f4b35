package dev.bivi.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The words by which a heading says that its numbers are per cents or basis points. */
public final class UnitWords {
  private static final double PER_CENT = 100;
  private static final double BASIS_POINTS = 10_000;

  private UnitWords() {}

  /** The divisor that some words speak of, or 1. */
  public static double divisorIn(String text) {
    List<String> words = Arrays.asList(Names.words(text));
    String keyword = Names.keyword(text);
    if (text.contains("%") || keyword.contains("percent") || words.contains("pct")) {
      return PER_CENT;
    }
    // BP in capitals is a company.
    boolean basisPoints =
        words.contains("bps")
            || (words.contains("bp") && !text.contains("BP"))
            || keyword.contains("basispoint");
    return basisPoints ? BASIS_POINTS : 1;
  }

  /** A heading less its unit: "cost" for "cost (bps)". */
  public static String without(String heading) {
    return Arrays.stream(heading.split("[ _(]+"))
        .filter(word -> divisorIn(word.replace("%", "")) == 1)
        .collect(Collectors.joining(" "));
  }

  /** Says how numbers are read under a divisor other than 1. */
  public static String reading(double divisor) {
    return divisor == PER_CENT
        ? "is read as per cents, so that 50 means 0.5"
        : "is read as basis points, so that 50 means 0.005";
  }
}
