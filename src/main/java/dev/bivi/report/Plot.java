package dev.bivi.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lines or points on two axes. Series differ in dash and marker as well as in colour. */
public final class Plot implements Block {
  /** More points than a screen has columns would only make the page larger. */
  private static final int MOST_POINTS = 4000;

  /** What an axis shows, and whether by its logarithm. */
  public record Axis(String label, boolean log) {
    /** An axis with even steps. */
    public static Axis linear(String label) {
      return new Axis(label, false);
    }

    /** An axis in powers of ten. */
    public static Axis log(String label) {
      return new Axis(label, true);
    }

    private Map<String, Object> toJson() {
      return Map.of("label", label, "log", log);
    }
  }

  private final String caption;
  private final Axis horizontal;
  private final Axis vertical;
  private final List<Map<String, Object>> series = new ArrayList<>();
  private final List<Map<String, Object>> levels = new ArrayList<>();
  private boolean thinned;

  /** Starts an empty plot. */
  public Plot(String caption, Axis horizontal, Axis vertical) {
    this.caption = caption;
    this.horizontal = horizontal;
    this.vertical = vertical;
  }

  /** The numbers from 1 to {@code count}, for values that have only an order. */
  public static double[] positions(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }

  /** Adds a line through the points in order. It passes over values that are not finite. */
  public Plot line(String name, double[] x, double[] y) {
    return add(name, "line", x, y, List.of());
  }

  /** Adds a line that may leave the plot, so that it does not flatten the others. */
  public Plot guestLine(String name, double[] x, double[] y) {
    return add(name, "guest", x, y, List.of());
  }

  /** Adds points that are not joined. {@code labels} names each of them, or is empty. */
  public Plot points(String name, double[] x, double[] y, List<String> labels) {
    return add(name, "points", x, y, labels);
  }

  /** Adds a horizontal line to compare with. */
  public Plot level(String name, double y) {
    if (Double.isFinite(y)) {
      levels.add(Map.of("name", name, "y", y));
    }
    return this;
  }

  private Plot add(String name, String kind, double[] x, double[] y, List<String> labels) {
    int[] kept = thin(y);
    thinned |= kept.length < y.length;
    series.add(
        Map.of(
            "name",
            name,
            "kind",
            kind,
            "x",
            Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(),
            "y",
            Arrays.stream(kept).mapToDouble(i -> y[i]).toArray(),
            "labels",
            labels.isEmpty() ? labels : Arrays.stream(kept).mapToObj(labels::get).toList()));
    return this;
  }

  /** Keeps the lowest and the highest value of each stretch, so that no spike is lost. */
  private static int[] thin(double[] y) {
    int stretch = y.length <= MOST_POINTS ? 1 : (y.length - 1) / (MOST_POINTS / 2) + 1;
    IntStream.Builder kept = IntStream.builder();
    for (int from = 0; from < y.length; from += stretch) {
      int low = from;
      int high = from;
      for (int i = from; i < Math.min(y.length, from + stretch); i++) {
        low = y[i] < y[low] || Double.isNaN(y[low]) ? i : low;
        high = y[i] > y[high] || Double.isNaN(y[high]) ? i : high;
      }
      kept.add(Math.min(low, high));
      if (low != high) {
        kept.add(Math.max(low, high));
      }
    }
    return kept.build().toArray();
  }

  @Override
  public String html() {
    return Html.figure(
        "plot",
        thinned ? caption + " (the lowest and highest of each stretch)" : caption,
        Map.of(
            "x", horizontal.toJson(), "y", vertical.toJson(), "series", series, "levels", levels));
  }
}
