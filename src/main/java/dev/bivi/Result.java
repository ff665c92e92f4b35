package dev.bivi;

import dev.bivi.method.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** A point with its certificates and the work it took. Immutable. */
public final class Result {
  private final Outcome outcome;

  Result(Outcome outcome) {
    this.outcome = outcome;
  }

  /** {@return how the run ended; whatever it says, the certificates are true of {@link #x()}} */
  public Status status() {
    return outcome.status();
  }

  /** {@return a sentence on what ended the run} */
  public String message() {
    return outcome.message();
  }

  /** {@return a copy of the best point, block after block; the paper's method gives its mean} */
  public double[] x() {
    return outcome.x().clone();
  }

  /**
   * Returns how far {@link #x()} is from equilibrium.
   *
   * @return the maximum over z in X of ⟨F(x), x − z⟩, or ‖x − P(x − F(x))‖ where X is unbounded;
   *     NaN if F was finite nowhere
   */
  public double gap() {
    return outcome.gap();
  }

  /**
   * Returns the gap in a form that does not depend on the units of F.
   *
   * @return on a bounded X, the gap over the range of ⟨F(r), ·⟩ on X, the larger at two fixed
   *     interior points r; else the natural residual of F over its slope, relative to the size of x
   */
  public double relativeGap() {
    return outcome.relativeGap();
  }

  /** {@return the criterion f(x), if the selection has one} */
  public OptionalDouble objective() {
    return present(outcome.objective());
  }

  /** {@return a proven bound on f(x) − f*, if there is one} */
  public OptionalDouble selectionGap() {
    return present(outcome.selectionGap());
  }

  /** {@return under {@link PaperMethod}, a copy of the last iterate} */
  public Optional<double[]> last() {
    return Optional.ofNullable(outcome.last()).map(double[]::clone);
  }

  /** {@return under {@link PaperMethod}, the distance D that the mean moved in the last step} */
  public OptionalDouble stationarity() {
    return present(outcome.stationarity());
  }

  /** {@return under {@link PaperMethod}, the squared natural residual φ of the mean} */
  public OptionalDouble residual() {
    return present(outcome.residual());
  }

  /** {@return the number of iterations} */
  public long iterations() {
    return outcome.work().iterations();
  }

  /** {@return the calls of F, those for scaling and certificates included} */
  public long evaluations() {
    return outcome.work().evaluations();
  }

  /** {@return the time of the solve} */
  public double seconds() {
    return outcome.work().seconds();
  }

  /** {@return the geometry that ran} */
  public Geometry geometry() {
    return outcome.geometry();
  }

  /** {@return {@code simd} or {@code scalar}, the kernels in use when the run ended} */
  public String backend() {
    return outcome.work().backend();
  }

  /** {@return the doubles in a vector of those kernels, 1 for scalar code} */
  public int lanes() {
    return outcome.work().lanes();
  }

  /** {@return the threads that shared the work} */
  public int threads() {
    return outcome.work().threads();
  }

  /** {@return doubts that did not stop the run, such as a step beyond the theory's bound} */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** Returns a report of one line. */
  @Override
  public String toString() {
    String selection =
        Double.isNaN(outcome.selectionGap())
            ? ""
            : String.format(Locale.ROOT, ", selection gap %.2e", outcome.selectionGap());
    return String.format(
        Locale.ROOT,
        "%s: relative gap %.2e%s, %d iterations, %d evaluations, %.3f s",
        status().label(),
        relativeGap(),
        selection,
        iterations(),
        evaluations(),
        seconds());
  }

  private static OptionalDouble present(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
