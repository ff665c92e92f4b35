package dev.bivi.io.point;

import dev.bivi.io.Labels;
import dev.bivi.io.Names;
import dev.bivi.io.Numbers;
import dev.bivi.io.table.Row;
import dev.bivi.io.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table of weights, parted into title, header and body, with what each column holds. */
final class Sheet {
  /** How many times longer than the average row one row may be. */
  private static final int MOST_RAGGED = 50;

  private static final int ALWAYS_WALKED = 1_000_000;

  private final Coordinates coordinates;
  private final List<Row> body;
  private final @Nullable Row header;
  private final List<Row> title;
  private final int width;

  /** 1 if the header leaves out its corner, as R's does. */
  private final int shift;

  /** The best word for the quantity that is looked for, if the header has one. */
  private final @Nullable String quantity;

  private final int[] numbers;
  private final int[] failed;
  private final int[] texts;
  private final int[] known;

  Sheet(Table table, Coordinates coordinates) {
    this.coordinates = coordinates;
    List<Row> rows = table.rows();
    int first = firstOfBody(table);
    body = rows.subList(first, rows.size());
    width = body.stream().mapToInt(Row::width).max().orElseThrow();
    numbers = new int[width];
    failed = new int[width];
    texts = new int[width];
    known = new int[width];
    body.forEach(this::count);
    header = first > 0 && isHeader(rows.get(first - 1)) ? rows.get(first - 1) : null;
    title = rows.subList(0, header == null ? first : first - 1);
    shift = header != null && lacksCorner(header) ? 1 : 0;
    quantity =
        coordinates.quantity().stream()
            .filter(word -> columns(c -> isHeadedBy(c, word)).length > 0)
            .findFirst()
            .orElse(null);
  }

  private boolean isHeadedBy(int column, @Nullable String word) {
    return word != null
        && Arrays.stream(Names.words(heading(column)))
            .anyMatch(own -> own.equals(word) || own.equals(word + "s"));
  }

  private void count(Row row) {
    int cells = row.width();
    for (int column = 0; column < cells; column++) {
      if (isData(row, column)) {
        numbers[column]++;
        failed[column] += Table.isNumber(row, column) ? 0 : 1;
      } else if (!row.cell(column).isEmpty()) {
        texts[column]++;
        known[column] += coordinates.knows(row.cell(column)) ? 1 : 0;
      }
    }
  }

  /** A failed number counts, so that it is refused and not taken for a label. */
  private boolean isData(Row row, int column) {
    return Table.isNumber(row, column)
        || (Table.isFailedNumber(row.cell(column)) && !coordinates.isName(row.cell(column)));
  }

  static IntStream cells(Row row) {
    return IntStream.range(0, row.width());
  }

  private int firstOfBody(Table table) {
    List<Row> rows = table.rows();
    int named = (int) rows.stream().takeWhile(row -> nameIn(row) < 0).count();
    int first = endOfTitle(rows, named);
    while (first < rows.size() && !holdsData(rows.get(first))) {
      first++;
    }
    if (first == rows.size()) {
      if (named == rows.size()) {
        Row last = rows.get(named - 1);
        int column = last.width() - 1;
        throw table.error(last, column, Numbers.whyNot(last.cell(column)) + ", nor is any cell");
      }
      // Reading the body names the first cell that should have been a number.
      return named;
    }
    if (first + 1 < rows.size() && isNumericHeader(rows.get(first), rows.get(first + 1))) {
      return first + 1;
    }
    // A name whose number was left out is no header.
    int column = nameIn(rows.get(first));
    while (column >= 0 && first > 0 && isEntry(rows.get(first - 1), column)) {
      first--;
    }
    return column < 0 ? first : belowPlainHeader(rows, first, column);
  }

  /** Nor is an unknown name without a number, if a plain header stands above it. */
  private int belowPlainHeader(List<Row> rows, int first, int column) {
    for (int above = first - 1; above >= 0 && !rows.get(above).cell(column).isEmpty(); above--) {
      Row row = rows.get(above);
      List<Heading> roles = cells(row).mapToObj(c -> Heading.of(row.cell(c))).toList();
      if (roles.stream().anyMatch(role -> role != Heading.OTHER && role != Heading.EMPTY)) {
        return roles.get(column) == Heading.LABEL && roles.contains(Heading.VALUE)
            ? above + 1
            : first;
      }
    }
    return first;
  }

  /** A title may hold numbers, such as a year, if a header parts it from the first name. */
  private int endOfTitle(List<Row> rows, int named) {
    if (named == 0 || named == rows.size()) {
      return 0;
    }
    Row row = rows.get(named);
    Row above = rows.get(named - 1);
    boolean headed =
        holdsData(row)
            ? !holdsData(above)
                && cells(above).anyMatch(c -> Heading.of(above.cell(c)) == Heading.LABEL)
            : cells(row).filter(c -> coordinates.isName(row.cell(c))).count() > 1;
    return headed ? named : 0;
  }

  private boolean isEntry(Row row, int column) {
    return coordinates.isName(row.cell(column))
        && (Heading.of(row.cell(column)) != Heading.LABEL || row.width() == column + 1);
  }

  private boolean holdsData(Row row) {
    return cells(row).anyMatch(column -> isData(row, column));
  }

  /** The first column that holds a name, preferably one that is no number; or -1. */
  private int nameIn(Row row) {
    return cells(row)
        .filter(column -> !Table.isNumber(row, column) && coordinates.isName(row.cell(column)))
        .findFirst()
        .orElse(coordinates.isName(row.cell(0)) ? 0 : -1);
  }

  /** Pandas numbers its columns from 0, and a wide table's names may be numbers. */
  private boolean isNumericHeader(Row row, Row next) {
    String corner = row.cell(0);
    boolean cornered = !Table.isNumber(row, 0) && !coordinates.isName(corner);
    List<String> cells = cells(row).skip(cornered ? 1 : 0).mapToObj(row::cell).toList();
    if (cells.isEmpty()) {
      return false;
    }
    boolean fromZero = cells.get(0).equals("0") && Labels.onlyCount(cells, "");
    boolean allNames = cells.size() > 1 && cells.stream().allMatch(coordinates::isName);
    if (cornered) {
      Heading heading = Heading.of(corner);
      boolean listed =
          cells.size() > 1 && (allNames || coordinates.areListedBy(cells) || areAccounts(cells));
      return heading == Heading.EMPTY
          ? (fromZero || listed) && !next.cell(0).isEmpty()
          : (heading == Heading.LABEL || heading == Heading.OWNER || heading == Heading.INDEX)
              && (fromZero || listed);
    }
    boolean textBelow = cells(next).anyMatch(c -> c < cells.size() && !isData(next, c));
    boolean someText = cells(row).anyMatch(column -> !isData(row, column));
    return (fromZero && cells.size() > 1 && textBelow && nameIn(next) >= 0)
        || (allNames && someText && !textBelow);
  }

  private boolean areAccounts(List<String> cells) {
    return coordinates.hasAccounts()
        && coordinates.owners().isNamed()
        && coordinates.owners().areListedBy(cells);
  }

  /** A short line of words that say nothing about any column is a title. */
  private boolean isHeader(Row row) {
    if (row.width() == 1) {
      return width == 1;
    }
    return row.width() >= width
        || cells(row)
            .mapToObj(row::cell)
            .anyMatch(
                cell ->
                    coordinates.knows(cell)
                        || coordinates.blockOf(cell) >= 0
                        || (!cell.isEmpty() && Heading.of(cell) != Heading.OTHER));
  }

  private boolean lacksCorner(Row row) {
    return row.width() == width - 1
        && (coordinates.knows(row.cell(0)) || coordinates.blockOf(row.cell(0)) >= 0)
        && isNumeric(width - 1)
        && (!isNumeric(0) || body.get(0).cell(0).equals("1"));
  }

  /** The rows of numbers; at least one. */
  List<Row> body() {
    return body;
  }

  /** The rows above the header and the body. */
  List<Row> title() {
    return title;
  }

  boolean hasHeader() {
    return header != null;
  }

  /** The line of the header, or else of the first row. */
  Row top() {
    return header == null ? body.get(0) : header;
  }

  boolean isLongerThanHeader(Row row) {
    return header != null && row.size() > header.size() + shift;
  }

  /** The columns of the body or the header that pass a test. */
  int[] columns(IntPredicate test) {
    int all = Math.max(width, header == null ? 0 : header.width() + shift);
    return IntStream.range(0, all).filter(test).toArray();
  }

  String heading(int column) {
    return header == null || column < shift ? "" : header.cell(column - shift);
  }

  /** The cell above a heading. */
  String overHeading(int column) {
    return title.isEmpty() || header == null ? "" : title.get(title.size() - 1).cell(column);
  }

  Heading role(int column) {
    Heading role = Heading.of(heading(column));
    if (coordinates.quantity().isEmpty() || (role != Heading.VALUE && role != Heading.OTHER)) {
      return role;
    }
    return isHeadedBy(column, quantity) ? Heading.VALUE : Heading.OTHER;
  }

  /** Whether at least half of a column's cells that are not empty are numbers, and none a name. */
  boolean isNumeric(int column) {
    return column < width
        && numbers[column] > (texts[column] > 0 ? failed[column] : 0)
        && numbers[column] >= texts[column]
        && names(column) == 0;
  }

  boolean isText(int column) {
    return column < width && texts[column] > 0 && !isNumeric(column);
  }

  /** How many of a column's cells are text that stands for one of the problem's items. */
  int names(int column) {
    return column < width ? known[column] : 0;
  }

  /** Whether every row has a cell in a column. */
  boolean isFull(int column) {
    return column < width && numbers[column] + texts[column] == body.size();
  }

  /** Refuses a table so ragged that a walk down every column would outgrow the file. */
  void requireRectangular(Table table) {
    Row widest = top();
    long cells = widest.size();
    for (Row row : body) {
      cells += row.size();
      widest = row.size() > widest.size() ? row : widest;
    }
    if ((double) widest.size() * body.size() > MOST_RAGGED * cells + ALWAYS_WALKED) {
      throw table.error(widest, "this row has " + widest.size() + " cells, far more than the rest");
    }
  }

  List<String> cellsOf(int column) {
    return body.stream().map(row -> row.cell(column)).toList();
  }
}
