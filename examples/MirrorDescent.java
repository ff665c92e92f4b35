package examples;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import java.util.Arrays;

/**
 * Mirror descent that turns noisy class scores, a row for each frame of a recording, into smooth
 * probabilities x. It minimises |x - scores|^2 / 2 + smoothing |x[t + 1] - x[t]|^2 / 2, summed over
 * the frames t.
 */
public final class MirrorDescent {
  private final SimplexKernels frames;
  private final double[] scores;
  private final int classes;
  private final double smoothing;
  private final double[] gradient;
  private final double[] gaps;
  private final double[] logX;
  public final double[] x;

  public MirrorDescent(double[] scores, int classes, double smoothing) {
    this.frames = SimplexKernels.of(Blocks.uniform(scores.length / classes, classes));
    this.scores = scores;
    this.classes = classes;
    this.smoothing = smoothing;
    gradient = new double[scores.length];
    gaps = new double[scores.length / classes];
    logX = new double[scores.length];
    x = new double[scores.length];
    startUniform();
  }

  public void startUniform() {
    Arrays.fill(logX, -Math.log(classes));
    Arrays.fill(x, 1.0 / classes);
  }

  /** The step is one over the largest curvature. */
  public void step() {
    gradient(scores, classes, smoothing, x, gradient);
    frames.klStep(logX, 1, gradient, 1 / (1 + 4 * smoothing), x);
  }

  /** The objective is convex, so it lies at most this far above its minimum. */
  public double gap() {
    gradient(scores, classes, smoothing, x, gradient);
    frames.gaps(x, gradient, gaps);
    return Arrays.stream(gaps).sum();
  }

  public static void gradient(
      double[] scores, int classes, double smoothing, double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      double before = i < classes ? x[i] : x[i - classes];
      double after = i + classes < x.length ? x[i + classes] : x[i];
      out[i] = x[i] - scores[i] + smoothing * (2 * x[i] - before - after);
    }
  }

  public static void main(String[] args) {
    // Three frames and three classes.
    double[] scores = {0.9, 0.3, -0.4, 0.2, 0.6, -0.2, 0.8, 0.4, -0.3};
    MirrorDescent descent = new MirrorDescent(scores, 3, 1);
    while (descent.gap() > 1e-12) {
      for (int k = 0; k < 20; k++) {
        descent.step();
      }
    }
    System.out.println("probabilities: " + Arrays.toString(descent.x));
  }
}
