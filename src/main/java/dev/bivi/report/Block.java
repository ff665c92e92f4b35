package dev.bivi.report;

/** A part of a {@link Page}. */
public sealed interface Block permits Plot, RoadMap, Table {
  /** The markup, with all text escaped. */
  String html();
}
