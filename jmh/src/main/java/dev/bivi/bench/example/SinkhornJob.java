package dev.bivi.bench.example;

import examples.Sinkhorn;
import java.util.Arrays;

/** 128 supplies and 128 demands. The plain loops store no matrix of logits, and transpose none. */
@SuppressWarnings("NullAway.Init")
final class SinkhornJob extends ExampleJob {
  private static final int ORDER = 128;
  private static final double EPSILON = 0.01;

  private final double[] cost = uniform(ORDER * ORDER, 0, 1);
  private final double[] supply = uniform(ORDER, 1, 2);
  private final double[] demand = new double[ORDER];
  private final double[] logKernel = new double[cost.length];
  private final double[] logits = new double[cost.length];
  private final double[] u = new double[ORDER];
  private final double[] v = new double[ORDER];
  private Sinkhorn example;

  SinkhornJob() {
    Arrays.setAll(demand, j -> supply[ORDER - 1 - j]);
  }

  @Override
  void setUpKernels() {
    example = new Sinkhorn(cost, supply, demand, EPSILON);
  }

  @Override
  void setUpPlain() {
    Arrays.setAll(logKernel, k -> -cost[k] / EPSILON);
  }

  @Override
  void stepKernels() {
    example.step();
  }

  @Override
  void stepPlain() {
    for (int i = 0; i < ORDER; i++) {
      double sum = 0;
      for (int j = 0; j < ORDER; j++) {
        sum += Math.exp(logKernel[i * ORDER + j] + v[j]);
      }
      u[i] = Math.log(supply[i] / sum);
    }
    Arrays.fill(v, 0);
    for (int i = 0; i < ORDER; i++) {
      for (int j = 0; j < ORDER; j++) {
        v[j] += Math.exp(logKernel[i * ORDER + j] + u[i]);
      }
    }
    for (int j = 0; j < ORDER; j++) {
      v[j] = Math.log(demand[j] / v[j]);
    }
  }

  @Override
  void operator() {
    Sinkhorn.addToEachRow(logKernel, v, logits);
    Sinkhorn.addToEachColumn(logKernel, u, logits);
  }

  @Override
  double[] kernelsResult() {
    return example.v;
  }

  @Override
  double[] plainResult() {
    return v;
  }
}
