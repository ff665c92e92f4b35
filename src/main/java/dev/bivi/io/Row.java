package dev.bivi.io;

/** A row of a table. Its cells share one string, so that a large table takes little memory. */
public final class Row {
  private final int line;
  private final String joined;
  private final int[] ends;

  Row(int line, String joined, int[] ends) {
    this.line = line;
    this.joined = joined;
    this.ends = ends;
  }

  /** The line of the file on which the row starts. */
  public int line() {
    return line;
  }

  /** The number of cells, empty ones included. */
  public int size() {
    return ends.length;
  }

  /** The number of cells up to the last that is not empty. */
  public int width() {
    int width = ends.length;
    while (width > 0 && start(width - 1) == ends[width - 1]) {
      width--;
    }
    return width;
  }

  /** A cell without the space around it; empty beyond the end of the row. */
  public String cell(int column) {
    return column < ends.length ? joined.substring(start(column), ends[column]) : "";
  }

  /** The first column whose cell is the keyword apart from case and punctuation, or -1. */
  public int find(String keyword) {
    String wanted = Names.keyword(keyword);
    for (int column = 0; column < ends.length; column++) {
      if (Names.keyword(cell(column)).equals(wanted)) {
        return column;
      }
    }
    return -1;
  }

  boolean holds(char c) {
    return joined.indexOf(c) >= 0;
  }

  double plainNumber(int column) {
    return column < ends.length ? Numbers.parse(joined, start(column), ends[column]) : Double.NaN;
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }
}
