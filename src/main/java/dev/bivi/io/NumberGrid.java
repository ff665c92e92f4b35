package dev.bivi.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A rectangle of numbers in a table, which may have a title and labels on its rows and columns. */
public final class NumberGrid {
  private final double[][] values;
  private final List<String> rowLabels = new ArrayList<>();
  private final List<String> columnLabels = new ArrayList<>();

  /** Reads the grid in a file. */
  public static NumberGrid read(Path file) {
    return new NumberGrid(Table.read(file));
  }

  /** Finds the grid in a table that has no header yet. */
  public NumberGrid(Table table) {
    List<Row> rows = table.rows();
    int first = firstDataRow(table);
    List<Row> body = rows.subList(first, rows.size());
    int width = body.get(0).width();
    Row above = first > 0 ? rows.get(first - 1) : null;
    boolean emptyCorner = above != null && above.width() == width && above.cell(0).isEmpty();
    int left = width > 1 && (emptyCorner || startWithLabels(body)) ? 1 : 0;
    values = new double[body.size()][];
    for (int i = 0; i < values.length; i++) {
      Row row = body.get(i);
      if (row.width() > width || row.size() < width) {
        int found = row.width() - left;
        int expected = width - left;
        throw table.error(
            row,
            "this row has "
                + found
                + " entries, but line "
                + body.get(0).line()
                + " has "
                + expected);
      }
      values[i] = new double[width - left];
      for (int column = left; column < width; column++) {
        values[i][column - left] = table.number(row, column);
      }
      if (left > 0) {
        rowLabels.add(row.cell(0));
      }
    }
    // R leaves out the corner cell. A lone cell above a wider grid is a title.
    if (above != null && (above.width() == width || above.width() == width - left)) {
      for (int column = above.width() - (width - left); column < above.width(); column++) {
        columnLabels.add(above.cell(column));
      }
    }
  }

  private static int firstDataRow(Table table) {
    List<Row> rows = table.rows();
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      if (countsColumns(row) && index + 1 < rows.size()) {
        return index + 1;
      }
      for (int column = 0; column < row.size(); column++) {
        if (isData(row, column)) {
          return index;
        }
      }
    }
    throw table.error(rows.get(rows.size() - 1), "the file ends with no row of numbers");
  }

  /** The header that pandas writes for unnamed columns: an empty corner, then 0, 1, 2... */
  private static boolean countsColumns(Row row) {
    int width = row.width();
    for (int column = 1; column < width; column++) {
      if (!row.cell(column).equals(Integer.toString(column - 1))) {
        return false;
      }
    }
    return row.cell(0).isEmpty();
  }

  private static boolean startWithLabels(List<Row> body) {
    for (Row row : body) {
      if (row.cell(0).isEmpty() || isData(row, 0)) {
        return false;
      }
    }
    return true;
  }

  /** A failed number counts, so that it is refused and not taken for a label. */
  private static boolean isData(Row row, int column) {
    return Table.isNumber(row, column) || Numbers.isFailedNumber(row.cell(column));
  }

  /** The numbers, row by row; at least one. Not a copy. */
  public double[][] values() {
    return values;
  }

  /** The size in words, for a message. */
  public String shape() {
    return values.length + " rows of " + values[0].length + " numbers";
  }

  /** One label a row, or none. */
  public List<String> rowLabels() {
    return rowLabels;
  }

  /** One label a column, or none. */
  public List<String> columnLabels() {
    return columnLabels;
  }
}
