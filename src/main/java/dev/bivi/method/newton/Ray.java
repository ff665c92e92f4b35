package dev.bivi.method.newton;

import java.util.Arrays;

/**
 * Looks for a proof that a model has no solution: a direction d in which the variables may go for
 * ever, with ⟨F(x), d⟩ &lt; 0 at every x within the bounds. This is Farkas's lemma, and on an
 * orthant it reads d ≥ 0, Mᵀd ≤ 0 and qᵀd &lt; 0.
 */
final class Ray implements ModelSolver.RaySearch {
  /** An entry of Mᵀd counts as 0 within this share of its terms. */
  private static final double ROUNDING = 1e-13;

  /** The final sum must be negative by this share of its terms. */
  private static final double CLEAR = 1e-10;

  /** A guess is tried with all entries below each of these shares of the largest set to 0. */
  private static final double[] CUTS = {1e-3, 1e-7, 1e-11};

  /** Whether a ray has been found. */
  boolean found;

  /** The variables that move along it. */
  final boolean[] moves;

  private final LinearModel model;
  private final double[] image;
  private final double[] terms;

  Ray(LinearModel model) {
    this.model = model;
    moves = new boolean[model.capacity()];
    image = model.vector();
    terms = model.vector();
  }

  @Override
  public boolean accepts(double[] guess) {
    double largest = 0;
    for (int i = 0; i < model.order; i++) {
      largest = Math.max(largest, Math.abs(receding(guess, i)) / model.balance[i]);
    }
    for (double cut : CUTS) {
      found = found || (largest > 0 && proves(guess, cut * largest));
    }
    return found;
  }

  private double receding(double[] guess, int i) {
    return Double.isInfinite(guess[i] > 0 ? model.upper[i] : model.lower[i]) ? guess[i] : 0;
  }

  private boolean proves(double[] guess, double cut) {
    Arrays.fill(image, 0);
    Arrays.fill(terms, 0);
    double most = 0;
    double size = 0;
    for (int i = 0; i < model.order; i++) {
      double d = receding(guess, i);
      moves[i] = Math.abs(d) >= cut * model.balance[i];
      if (moves[i]) {
        most += d * model.value[i];
        size += Math.abs(d * model.value[i]);
        for (int k = model.rowStarts[i]; k < model.rowStarts[i + 1]; k++) {
          image[model.column(i, k)] += d * model.entries[k];
          terms[model.column(i, k)] += Math.abs(d * model.entries[k]);
        }
      }
    }
    for (int j = 0; j < model.order; j++) {
      double bound = image[j] > 0 ? model.upper[j] : model.lower[j];
      double at = Math.abs(image[j]) > ROUNDING * terms[j] ? bound : model.clamp(j, 0);
      most += image[j] * at;
      size += Math.abs(terms[j] * at);
    }
    return most < -CLEAR * size;
  }
}
