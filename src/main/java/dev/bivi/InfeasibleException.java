package dev.bivi;

import java.util.Arrays;

/** Says that no point of the domain meets the rows given to {@link Problem#subjectTo}. */
public final class InfeasibleException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** The rows in conflict. */
  private final int[] rows;

  /**
   * Makes one with a message of its own, such as one that gives the rows their names.
   *
   * @param message what is wrong
   * @param rows the rows in conflict
   */
  public InfeasibleException(String message, int[] rows) {
    super(message);
    this.rows = rows.clone();
  }

  InfeasibleException(int[] rows) {
    this("no point of the domain meets the constraints in rows " + Arrays.toString(rows), rows);
  }

  /** {@return a few rows that no point meets together, in rising order and counted from 0} */
  public int[] rows() {
    return rows.clone();
  }
}
