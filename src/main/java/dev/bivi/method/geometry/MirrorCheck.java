package dev.bivi.method.geometry;

import dev.bivi.MirrorMap;
import dev.bivi.method.set.ShardedSet;
import dev.bivi.method.set.Vectors;

/**
 * Tries whether a user's prox maps onto the domain. The certificates and Newton's method go by the
 * domain alone, so with another set in the prox they would answer another problem.
 */
public final class MirrorCheck {
  /** A prox may be iterative, and so miss by this share of the point. */
  private static final double SLACK = 1e-4;

  /** How far a point moves toward the centre, as ∇ω may be infinite on the boundary. */
  private static final double INWARD = 1e-9;

  /** The trial points lie this share of the way to the boundary. */
  private static final double SPREAD = 0.9;

  private final MirrorMap map;
  private final Vectors vectors;
  private final double[] centre;
  private final double[] point;
  private final double[] dual;
  private final double[] image;

  /** Is for a set without multipliers. */
  public MirrorCheck(MirrorMap map, ShardedSet set) {
    this.map = map;
    vectors = new Vectors(set);
    centre = set.vector();
    point = set.vector();
    dual = set.vector();
    image = set.vector();
    vectors.centre(centre);
  }

  /** Throws if the prox misses a trial point of the domain, or leads out of it. */
  public void requireOnto() {
    for (int draw = 0; draw < 4; draw++) {
      vectors.interior(SPREAD, draw, point);
      if (isReached()) {
        // A long step from there, away from the centre.
        map.toDual(centre, image);
        vectors.extrapolate(dual, 1, image, dual);
        map.prox(dual, point);
        vectors.project(point, image);
        requireSame("returned a point outside the domain", "the nearest point of the domain");
      }
    }
  }

  /** Throws if the prox cannot reach the point of the domain that is nearest to x. */
  public void requireReaches(double[] x) {
    vectors.project(x, point);
    isReached();
  }

  /** Returns false if ∇ω is not finite at the point, which then tells nothing. */
  private boolean isReached() {
    vectors.extrapolate(point, -INWARD, centre, point);
    map.toDual(point, dual);
    if (!Double.isFinite(vectors.norm(dual))) {
      return false;
    }
    map.prox(dual, image);
    requireSame(
        "does not reach a point of the domain that was tried", "the prox of its mirror image");
    return true;
  }

  private void requireSame(String fault, String imageName) {
    double size = Math.max(vectors.norm(point), vectors.norm(centre));
    if (!(vectors.distance(point, image) > SLACK * size + Double.MIN_NORMAL)) {
      return;
    }
    int worst = 0;
    for (int i = 1; i < point.length; i++) {
      worst = Math.abs(point[i] - image[i]) > Math.abs(point[worst] - image[worst]) ? i : worst;
    }
    throw new IllegalArgumentException(
        "the MirrorMap's prox "
            + fault
            + ": its coordinate "
            + worst
            + " is "
            + point[worst]
            + ", but "
            + image[worst]
            + " in "
            + imageName
            + ". The prox must map onto the problem's domain, and cannot stand for another set");
  }
}
