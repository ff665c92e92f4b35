package dev.bivi.method.newton;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Dot;
import java.util.Arrays;

/**
 * Iterative refinement with conjugate residuals (GCR, of Eisenstat, Elman and Schultz). Plain
 * refinement crawls where a pivot was raised far; this takes about one more step for each such.
 */
final class Refinement {
  /** The vectors of memory that an instance takes at most. */
  static final int VECTORS = 41;

  private static final int MOST_STEPS = (VECTORS - 1) / 2;
  private static final double ENOUGH = 1e-12;

  /** A matrix, and an approximate inverse. */
  interface Equations {
    void multiply(double[] x, double[] out);

    void solveRoughly(double[] b);
  }

  private final Equations equations;
  private final double[] residual;
  private final double[][] directions = new double[MOST_STEPS][0];
  private final double[][] images = new double[MOST_STEPS][0];

  Refinement(int order, Equations equations) {
    this.equations = equations;
    residual = new double[order];
  }

  /** Overwrites b with the solution. */
  void solve(double[] b) {
    System.arraycopy(b, 0, residual, 0, b.length);
    Arrays.fill(b, 0);
    double left = dot(residual, residual);
    double goal = ENOUGH * ENOUGH * left;
    for (int step = 0; step < MOST_STEPS && left > goal; step++) {
      if (directions[step].length == 0) {
        directions[step] = new double[b.length];
        images[step] = new double[b.length];
      }
      double[] direction = directions[step];
      double[] image = images[step];
      System.arraycopy(residual, 0, direction, 0, b.length);
      equations.solveRoughly(direction);
      equations.multiply(direction, image);
      for (int earlier = 0; earlier < step; earlier++) {
        double overlap = dot(image, images[earlier]);
        add(image, -overlap, images[earlier]);
        add(direction, -overlap, directions[earlier]);
      }
      double norm = Math.sqrt(dot(image, image));
      if (!(norm > 0 && norm < Double.POSITIVE_INFINITY)) {
        return;
      }
      for (int i = 0; i < b.length; i++) {
        image[i] /= norm;
        direction[i] /= norm;
      }
      double length = dot(residual, image);
      add(b, length, direction);
      add(residual, -length, image);
      left = dot(residual, residual);
    }
  }

  private static double dot(double[] x, double[] y) {
    return Dot.of(Dispatch.scalar(), x, y, 0, x.length);
  }

  private static void add(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
  }
}
