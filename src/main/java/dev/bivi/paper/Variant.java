package dev.bivi.paper;

import dev.bivi.Geometry;
import dev.bivi.Options;
import dev.bivi.PaperMethod;
import dev.bivi.Schedule;

/** The four methods that the paper compares. */
enum Variant {
  KL_DYNAMIC(Geometry.KL, true),
  KL_FIXED(Geometry.KL, false),
  EUCLIDEAN_DYNAMIC(Geometry.EUCLIDEAN, true),
  EUCLIDEAN_FIXED(Geometry.EUCLIDEAN, false);

  /** The fixed η, and the first of the dynamic ones. */
  static final double ETA = 0.1;

  private final boolean kl;
  final boolean dynamic;

  Variant(Geometry geometry, boolean dynamic) {
    this.kl = geometry.equals(Geometry.KL);
    this.dynamic = dynamic;
  }

  static Variant of(Geometry geometry, boolean dynamic) {
    if (geometry.equals(Geometry.KL)) {
      return dynamic ? KL_DYNAMIC : KL_FIXED;
    }
    return dynamic ? EUCLIDEAN_DYNAMIC : EUCLIDEAN_FIXED;
  }

  Geometry geometry() {
    return kl ? Geometry.KL : Geometry.EUCLIDEAN;
  }

  String label() {
    return (kl ? "KL" : "Euclidean") + (dynamic ? ", dynamic η" : ", fixed η");
  }

  Options options(double step, boolean inertia, long iterations) {
    PaperMethod method = PaperMethod.of(step, iterations);
    method = dynamic ? method : method.regularization(Schedule.constant(ETA));
    method = inertia ? method : method.inertia(Schedule.constant(0));
    return Trace.OPTIONS.geometry(geometry()).method(method);
  }
}
