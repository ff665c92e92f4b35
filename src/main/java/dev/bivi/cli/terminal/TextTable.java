package dev.bivi.cli.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Aligned columns for a person to read. */
public final class TextTable {
  private static final int LONGEST_NAME = 24;

  private final List<String[]> rows = new ArrayList<>();
  private final String alignment;

  /** {@code alignment} has an {@code l} or an {@code r} for each column. */
  public TextTable(String alignment, String... header) {
    this.alignment = alignment;
    rows.add(header);
  }

  public void row(String... cells) {
    rows.add(cells);
  }

  public void print(Terminal terminal) {
    int[] widths = new int[alignment.length()];
    for (String[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        widths[i] = Math.max(widths[i], row[i].length());
      }
    }
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.length; i++) {
        String padding = " ".repeat(widths[i] - row[i].length());
        line.append(alignment.charAt(i) == 'l' ? row[i] + padding : padding + row[i]).append("  ");
      }
      terminal.out().println(line.toString().stripTrailing());
    }
  }

  /** A name from a file, shortened, and with nothing in it that would steer a terminal. */
  public static String name(String name) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      shown.append(Character.isISOControl(name.charAt(i)) ? ' ' : name.charAt(i));
    }
    return name.length() > LONGEST_NAME
        ? shown.substring(0, LONGEST_NAME - 3) + "..."
        : shown.toString();
  }

  /** A share as a percentage, where rounding leaves no minus sign on zero. */
  public static String percent(double share, int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f%%", 100 * share);
    return text.startsWith("-") && -100 * share < 0.5 * Math.pow(10, -decimals)
        ? text.substring(1)
        : text;
  }

  /** Four significant digits, or every digit of a whole part that people still read as such. */
  public static String amount(double value) {
    double size = Math.abs(value);
    if (size == 0) {
      return "0";
    }
    return String.format(Locale.ROOT, size >= 1000 && size < 1e13 ? "%,.0f" : "%.4g", value);
  }

  /** Seven significant digits, without the zeros that would end them. */
  public static String digits(double value) {
    return String.format(Locale.ROOT, "%.7g", value + 0.0)
        .replaceFirst("(\\.\\d*?)0*(e|$)", "$1$2")
        .replaceFirst("\\.(e|$)", "$1");
  }

  /** "1 account", "1,200 accounts". */
  public static String count(long count, String noun) {
    // A formatter takes milliseconds to load, and a run with --json needs no other.
    StringBuilder text = new StringBuilder(Long.toString(count));
    for (int at = text.length() - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return text.append(' ').append(noun).append(count == 1 ? "" : "s").toString();
  }
}
