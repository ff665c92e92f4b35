package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.method.set.Region;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;

/** A bound from below on the norm of an operator's Jacobian, by power iteration on differences. */
public final class JacobianNorm {
  /** Two early ratios can agree by chance. */
  private static final int LEAST_ROUNDS = 4;

  private final Vectors vectors;
  private final StepNorm norm;
  private final int mostRounds;
  private final double tolerance;
  private final double[] atCentre;
  private final double[] direction;
  private final double[] point;

  /** Ends after so many rounds, or once a round changes the bound by less than that share. */
  public JacobianNorm(ShardedSet set, int mostRounds, double tolerance) {
    this(set, false, mostRounds, tolerance);
  }

  /** The same in the norm of the KL geometry, if {@code entropic}. */
  public JacobianNorm(ShardedSet set, boolean entropic, int mostRounds, double tolerance) {
    norm = new StepNorm(set, entropic);
    vectors = new Vectors(set);
    this.mostRounds = mostRounds;
    this.tolerance = tolerance;
    atCentre = set.vector();
    direction = set.vector();
    point = set.vector();
  }

  /** Tries moves of length {@code reach}; with {@code inside} they are projected onto the set. */
  public double at(Operator operator, double[] centre, double reach, boolean inside) {
    operator.apply(centre, atCentre);
    for (int i = 0; i < direction.length; i++) {
      direction[i] = Region.noise(i, 1);
    }
    double largest = 0;
    double size = norm.align(direction);
    for (int round = 0; round < mostRounds && size > 0 && Double.isFinite(size); round++) {
      vectors.add(centre, reach / size, direction, point);
      if (inside) {
        vectors.project(point, point);
      }
      operator.apply(point, direction);
      vectors.add(direction, -1, atCentre, direction);
      size = norm.align(direction);
      double ratio = size / norm.distance(point, centre);
      boolean settled = round >= LEAST_ROUNDS && Math.abs(ratio - largest) < tolerance * largest;
      largest = ratio > largest ? ratio : largest;
      if (settled) {
        break;
      }
    }
    return largest;
  }
}
