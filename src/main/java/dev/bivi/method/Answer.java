package dev.bivi.method;

/** The point that a solve will return if it ends now, with its measures. */
final class Answer {
  final double[] x;
  final Measures measures = new Measures();
  private final Vectors vectors;

  Answer(Setup setup) {
    x = setup.space.vector();
    vectors = setup.vectors;
  }

  /** Takes the point if it is nearer to equilibrium than the one held. */
  void offer(double[] point, Measures its) {
    if (!Double.isNaN(its.relativeGap) && !(its.relativeGap > measures.relativeGap)) {
      take(point, its);
    }
  }

  void take(double[] point, Measures its) {
    vectors.copy(point, x);
    measures.copyFrom(its);
  }
}
