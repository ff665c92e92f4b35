package dev.bivi.portfolio;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;

/** Sums budget times shares over the accounts, in parts that do not depend on the threads. */
final class TradeSum {
  /** A part has enough shares to repay handing it to a thread. */
  private static final int PART_SHARES = 1 << 14;

  /** And enough accounts that adding up the parts takes little. */
  private static final int PART_ACCOUNTS = 16;

  private final Workers workers;
  private final double[] budgets;
  private final int assets;
  private final int partSize;
  private final double[][] parts;

  /** Each thread sums in memory of its own, since neighbouring parts share cache lines. */
  private final double[][] running;

  private final Workers.Task task = this::sumPart;
  private double[] point = {};

  TradeSum(Workers workers, double[] budgets, int assets) {
    this.workers = workers;
    this.budgets = budgets;
    this.assets = assets;
    partSize = Math.max(PART_ACCOUNTS, PART_SHARES / assets);
    parts = new double[(budgets.length + partSize - 1) / partSize][assets];
    running = new double[workers.size()][assets + MarginalCosts.CACHE_GAP];
  }

  /** Returns the sum, which the next call overwrites. */
  double[] at(double[] x) {
    point = x;
    workers.run(task, parts.length);
    double[] total = parts[0];
    for (int part = 1; part < parts.length; part++) {
      double[] sums = parts[part];
      for (int i = 0; i < total.length; i++) {
        total[i] += sums[i];
      }
    }
    return total;
  }

  private void sumPart(int part, int worker) {
    double[] x = point;
    double[] sums = running[worker];
    Arrays.fill(sums, 0, assets, 0);
    int end = Math.min(budgets.length, (part + 1) * partSize);
    for (int v = part * partSize; v < end; v++) {
      double budget = budgets[v];
      int at = v * assets;
      for (int i = 0; i < assets; i++) {
        sums[i] += budget * x[at + i];
      }
    }
    System.arraycopy(sums, 0, parts[part], 0, assets);
  }
}
