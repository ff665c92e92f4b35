package dev.bivi.paper;

import dev.bivi.Geometry;
import dev.bivi.Problem;
import dev.bivi.Selection;
import java.util.Random;
import java.util.SplittableRandom;

/** One seed's problem, with the paper's metrics for it. */
interface Instance {
  Problem problem();

  /** A selection whose equilibrium has the least f. */
  default Selection optimalSelection() {
    return problem().selection();
  }

  double[] start();

  /** The paper's φ. */
  double infeasibility(double[] x);

  /** The paper's f. */
  double objective(double[] x);

  /** The paper's L₀, the Lipschitz constant of F + η₀H. */
  double lipschitz();

  /** The paper's μ, the geometry's modulus of strong convexity. */
  double modulus(Geometry geometry);

  /** One of two points so far apart that their nearest equilibria differ if there are several. */
  double[] pole(boolean first);

  /** Random's algorithm is fixed for good, but it begins alike for seeds that are close. */
  static Random random(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }
}
