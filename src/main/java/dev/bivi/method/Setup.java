package dev.bivi.method;

import dev.bivi.Geometry;
import dev.bivi.Operator;
import java.util.List;

/** What every part of one solver shares: the problem in working form, and the settings. */
final class Setup {
  final Settings settings;
  final Limits limits;
  final Space space;
  final Vectors vectors;
  final Metric metric;
  final Stopwatch stopwatch;
  final LowerLevel lower;
  final UpperLevel upper;
  final boolean selects;

  /** Roughly the multiply-adds of half an iteration. */
  final long work;

  Setup(
      List<Part> parts,
      Operator operator,
      Criterion criterion,
      Settings settings,
      Machine machine) {
    this.settings = settings;
    limits = new Limits(settings);
    work = work(parts, operator);
    space = new Space(parts, dimension(parts), machine);
    vectors = new Vectors(space);
    Geometry faster = criterion instanceof Criterion.Entropy ? Geometry.KL : Geometry.EUCLIDEAN;
    Geometry geometry = settings.geometry != null ? settings.geometry : faster;
    metric = new Metric(space, geometry, settings.mirrorMap, settings.schedules != null);
    stopwatch =
        settings.outerStopwatch != null ? settings.outerStopwatch : new Stopwatch(settings.profile);
    lower = new LowerLevel(operator, machine, stopwatch);
    upper = UpperLevel.of(criterion, space);
    selects = !(criterion instanceof Criterion.None);
  }

  static long work(List<Part> parts, Operator operator) {
    long perCoordinate = 40;
    long own = perCoordinate * dimension(parts);
    return own + (operator instanceof ModelOperator model ? model.work() : 0);
  }

  private static int dimension(List<Part> parts) {
    int dimension = 0;
    for (Part part : parts) {
      dimension += part.length();
    }
    return dimension;
  }
}
