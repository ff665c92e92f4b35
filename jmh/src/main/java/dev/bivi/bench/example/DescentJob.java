package dev.bivi.bench.example;

import examples.MirrorDescent;
import java.util.Arrays;

/** 1,600 frames and 10 classes. */
@SuppressWarnings("NullAway.Init")
final class DescentJob extends ExampleJob {
  private static final int FRAMES = 1600;
  private static final int CLASSES = 10;
  private static final double SMOOTHING = 1;

  /** Both sides then start again, or the faster would be timed on ever smaller weights. */
  private static final int STEPS_OF_SOLVE = 1000;

  private final double[] scores = uniform(FRAMES * CLASSES, -0.2, 0.4);
  private final double[] gradient = new double[scores.length];
  private final double[] logX = new double[scores.length];
  private final double[] x = new double[scores.length];
  private MirrorDescent example;
  private int kernelSteps;
  private int plainSteps;

  @Override
  void setUpKernels() {
    example = new MirrorDescent(scores, CLASSES, SMOOTHING);
  }

  @Override
  void stepKernels() {
    if (kernelSteps++ % STEPS_OF_SOLVE == 0) {
      example.startUniform();
    }
    example.step();
  }

  @Override
  void stepPlain() {
    if (plainSteps++ % STEPS_OF_SOLVE == 0) {
      Arrays.fill(logX, -Math.log(CLASSES));
      Arrays.fill(x, 1.0 / CLASSES);
    }
    operator();
    PlainKlStep.apply(CLASSES, logX, 1, gradient, 1 / (1 + 4 * SMOOTHING), x);
  }

  @Override
  void operator() {
    MirrorDescent.gradient(scores, CLASSES, SMOOTHING, x, gradient);
  }

  @Override
  double[] kernelsResult() {
    return example.x;
  }

  @Override
  double[] plainResult() {
    return x;
  }
}
