package dev.bivi.report;

import java.util.Locale;

/** Rows of text, bars and tags. A table too wide for the screen scrolls by itself. */
public final class Table implements Block {
  /** Text beside a bar whose length is from −1 to 1. Negative bars are hatched. */
  public record Bar(String text, double length) {}

  /** A verdict: good if {@code sign} is positive, bad if negative, else neither. */
  public record Tag(String text, int sign) {}

  private final String caption;
  private final String alignment;
  private final StringBuilder rows = new StringBuilder();
  private String note = "";

  /**
   * {@code alignment} has a letter for each column: {@code l} for names, {@code r} for numbers and
   * {@code p} for prose. The caption and the header may be empty.
   */
  public Table(String caption, String alignment, String... header) {
    this.caption = caption;
    this.alignment = alignment;
    if (header.length > 0) {
      append("th", header);
    }
  }

  /** Sets a line beneath the caption. */
  public Table note(String text) {
    note = Html.element("p", "note", text);
    return this;
  }

  /** Adds a row, each cell a {@link Bar}, a {@link Tag} or text. */
  public Table row(Object... cells) {
    append("td", cells);
    return this;
  }

  /** Starts a group of rows under a name. */
  public Table group(String name) {
    rows.append("<tr><th colspan=\"").append(alignment.length()).append("\">");
    rows.append(Html.escape(name)).append("</th></tr>\n");
    return this;
  }

  private void append(String tag, Object[] cells) {
    rows.append("<tr>");
    for (int i = 0; i < cells.length; i++) {
      rows.append('<').append(tag).append(" class=\"").append(alignment.charAt(i)).append("\">");
      rows.append(content(cells[i])).append("</").append(tag).append('>');
    }
    rows.append("</tr>\n");
  }

  private static String content(Object cell) {
    if (cell instanceof Bar bar) {
      double length = Double.isFinite(bar.length()) ? Math.min(1, Math.abs(bar.length())) : 0;
      return String.format(
          Locale.ROOT,
          "%s<span class=\"bar%s\"><i style=\"width:%.1f%%\"></i></span>",
          Html.escape(bar.text()),
          bar.length() < 0 ? " negative" : "",
          100 * length);
    }
    if (cell instanceof Tag tag) {
      String tone = tag.sign() > 0 ? "tag good" : tag.sign() < 0 ? "tag bad" : "tag";
      return Html.element("span", tone, tag.text());
    }
    return Html.escape(cell.toString());
  }

  @Override
  public String html() {
    String title = caption.isEmpty() ? "" : Html.element("h4", "", caption);
    return "<div class=\"table\">"
        + title
        + note
        + "<div><table>\n"
        + rows
        + "</table></div></div>";
  }
}
