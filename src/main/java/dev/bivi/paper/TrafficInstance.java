package dev.bivi.paper;

import dev.bivi.Geometry;
import dev.bivi.Problem;
import dev.bivi.Selection;
import dev.bivi.traffic.NguyenDupuis;
import dev.bivi.traffic.PathComplementarity;
import java.util.Arrays;
import java.util.Random;

/** Nguyen-Dupuis as in the paper's Section 5.2. Nothing in it is random but the start. */
final class TrafficInstance implements Instance {
  private static final int PATHS = 25;

  /** No path carries more than this at an equilibrium. */
  private static final double LARGEST_DEMAND = 800;

  private final PathComplementarity form = PathComplementarity.of(NguyenDupuis.problem());
  private final Problem problem = form.problem();
  private final double[] start = form.start();

  /** Starts from the even split, with each coordinate up to half off if {@code scattered}. */
  TrafficInstance(long seed, boolean scattered) {
    if (scattered) {
      Random random = Instance.random(seed);
      Arrays.setAll(start, i -> start[i] * (0.5 + random.nextDouble()));
    }
  }

  @Override
  public Problem problem() {
    return problem;
  }

  /** Costs rise strictly, so all equilibria share their link costs, and with them f. */
  @Override
  public Selection optimalSelection() {
    return Selection.none();
  }

  @Override
  public double[] start() {
    return start.clone();
  }

  @Override
  public double infeasibility(double[] x) {
    return form.infeasibility(x);
  }

  /** With the pair costs at zero, F begins with the path costs. */
  @Override
  public double objective(double[] x) {
    double[] costs = new double[x.length];
    problem.operator().apply(Arrays.copyOf(Arrays.copyOf(x, PATHS), x.length), costs);
    return Arrays.stream(costs, 0, PATHS).sum();
  }

  /** BPR costs have no constant on the whole orthant. This is F's slope at the start. */
  @Override
  public double lipschitz() {
    return Norms.ofJacobian(problem.operator(), start, PATHS);
  }

  @Override
  public double modulus(Geometry geometry) {
    return geometry.equals(Geometry.KL) ? 1 / LARGEST_DEMAND : 1;
  }

  /** Opposite random leanings from the start. */
  @Override
  public double[] pole(boolean first) {
    Random random = Instance.random(0);
    return Arrays.stream(start).map(x -> random.nextBoolean() == first ? 2 * x : 0).toArray();
  }
}
