package dev.bivi.method;

import dev.bivi.PathPoint;
import dev.bivi.method.check.Certificate;
import dev.bivi.method.route.Course;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Goes down the path by equal steps in ln η, as far as its work allows, and notes the points. */
final class Ladder implements Course {
  private static final double RATIO = 0.25;

  /** A stage error that shows f and the gap well enough. */
  private static final double ACCURACY = 0.02;

  record Rung(double eta, double gap, double relativeGap, double objective) implements PathPoint {}

  /** From the greatest η down. */
  final List<PathPoint> points = new ArrayList<>();

  private final Driver driver;
  private final Function<double[], Certificate> judge;
  private final Predicate<List<PathPoint>> enough;
  private final double last;
  private final double lastWork;
  private double aim;

  /** It ends after so many multiply-adds of the driver, or once the points are enough. */
  Ladder(
      Driver driver,
      Function<double[], Certificate> judge,
      double first,
      double last,
      Predicate<List<PathPoint>> enough,
      double work) {
    this.driver = driver;
    this.judge = judge;
    this.enough = enough;
    this.last = last;
    lastWork = driver.work() + work;
    aim = first;
  }

  @Override
  public double aim() {
    return driver.work() < lastWork && aim > last ? aim : 0;
  }

  @Override
  public double accuracy(double eta, Certificate its) {
    return ACCURACY;
  }

  @Override
  public void take(double[] point, double eta, Certificate its) {
    Certificate whole = judge.apply(point);
    points.add(new Rung(eta, whole.gap, whole.relativeGap, whole.objective));
    aim = enough.test(points) ? 0 : Math.min(aim, RATIO * eta);
  }

  @Override
  public void miss(double eta) {
    aim = RATIO * eta;
  }
}
