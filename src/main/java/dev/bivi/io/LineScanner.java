package dev.bivi.io;

import java.nio.file.Path;

/**
 * A cursor over a file of words and numbers, line by line, which allocates nothing for a number.
 * Call {@link #nextLine} first.
 */
public final class LineScanner {
  private final Path file;
  private final String text;
  private final boolean[] separates = new boolean[256];
  private final char comment;
  private int line;
  private int at;
  private int end;
  private int nextLineStart;
  private int nextComment = -1;

  /**
   * Scans the text of a file.
   *
   * @param text what {@link TextFiles#read} gave
   * @param comment starts a comment that runs to the end of its line
   * @param separators ASCII characters that part words as white space does
   */
  public LineScanner(Path file, String text, char comment, String separators) {
    this.file = file;
    this.text = text;
    this.comment = comment;
    for (char separator : (" \t\f\u00A0\u001A" + separators).toCharArray()) {
      separates[separator] = true;
    }
  }

  /** Moves to the next line that holds a word; false at the end of the file. */
  public boolean nextLine() {
    while (nextLineStart < text.length()) {
      line++;
      at = nextLineStart;
      int lineEnd = find('\n');
      if (nextComment < at) {
        nextComment = find(comment);
      }
      end = Math.min(lineEnd, nextComment);
      nextLineStart = lineEnd + 1;
      if (hasWord()) {
        return true;
      }
    }
    return false;
  }

  private int find(char wanted) {
    int found = text.indexOf(wanted, at);
    return found < 0 ? text.length() : found;
  }

  /** Whether a word is left on this line. */
  public boolean hasWord() {
    while (at < end && isSeparator(text.charAt(at))) {
      at++;
    }
    return at < end;
  }

  /** The first character of the next word on this line, or a line feed if there is none. */
  public char peek() {
    return hasWord() ? text.charAt(at) : '\n';
  }

  /** Takes the next word on this line; {@code what} names it if it is missing. */
  public String word(String what) {
    int start = takeWord(what);
    return text.substring(start, at);
  }

  /** Takes a finite number. */
  public double number(String what) {
    return parse(what, takeWord(what));
  }

  /** Takes a finite number or {@code inf}. */
  public double numberOrInfinity(String what) {
    int start = takeWord(what);
    boolean infinite = text.charAt(at - 1) > '9' && Numbers.isInfinity(text.substring(start, at));
    return infinite ? Double.POSITIVE_INFINITY : parse(what, start);
  }

  /** Takes a whole number from {@code least} to {@code most}. */
  public int integer(String what, int least, int most) {
    int start = takeWord(what);
    double value = parse(what, start);
    if (value < least || value > most || value != (int) value) {
      String word = InputException.quote(text.substring(start, at));
      throw error(what, word + " is not a whole number from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Takes what is left of this line, without its comment. */
  public String rest() {
    String rest = text.substring(at, end).strip();
    at = end;
    return rest;
  }

  /** Refuses anything left on this line, which should hold only {@code expected}. */
  public void endLine(String expected) {
    if (hasWord()) {
      throw error(
          "expected only " + expected + ", but " + InputException.quote(rest()) + " follows");
    }
  }

  /** The number of this line, from 1. */
  public int line() {
    return line;
  }

  /** A fault on this line, for the caller to throw. */
  public InputException error(String cause) {
    return new InputException(file, line, cause);
  }

  /** A fault in a field of this line, for the caller to throw. */
  public InputException error(String what, String cause) {
    return new InputException(file, line, what, cause);
  }

  private int takeWord(String what) {
    if (!hasWord()) {
      throw error("the line ends before its " + what);
    }
    int start = at;
    while (at < end && !isSeparator(text.charAt(at))) {
      at++;
    }
    return start;
  }

  private double parse(String what, int start) {
    double value = Numbers.parse(text, start, at);
    if (Double.isNaN(value)) {
      // Commas never part the words of these formats, so one is a decimal or a thousands mark.
      String word = text.substring(start, at);
      String hint = word.contains(",") ? "; write a decimal point and no thousands marks" : "";
      throw error(what, Numbers.whyNot(word) + hint);
    }
    return value;
  }

  private boolean isSeparator(char c) {
    return c < separates.length && separates[c];
  }
}
