package dev.bivi.bench.example;

/** The KL step on logarithms in plain Java. Like the kernel, it makes no pass for the maximum. */
final class PlainKlStep {
  private PlainKlStep() {}

  static void apply(int size, double[] logX, double decay, double[] g, double step, double[] x) {
    for (int from = 0; from < x.length; from += size) {
      double sum = 0;
      for (int i = from; i < from + size; i++) {
        logX[i] = decay * logX[i] - step * g[i];
        x[i] = Math.exp(logX[i]);
        sum += x[i];
      }
      double logSum = Math.log(sum);
      double factor = 1 / sum;
      for (int i = from; i < from + size; i++) {
        logX[i] -= logSum;
        x[i] *= factor;
      }
    }
  }
}
