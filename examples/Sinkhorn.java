package examples;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.SimplexKernels;
import java.util.Arrays;

/**
 * Sinkhorn scaling for entropic optimal transport, on potentials, so that a small epsilon does not
 * underflow. The plan is exp(u[i] + v[j] - cost[i][j] / epsilon). One row-major array is read as
 * rows and as columns, and never transposed.
 */
public final class Sinkhorn {
  private final SimplexKernels rows;
  private final SimplexKernels columns;
  private final double[] logKernel;
  private final double[] logSupply;
  private final double[] logDemand;
  private final double[] logits;
  private final double[] u;
  public final double[] v;

  /** The costs have a row for each supply and a column for each demand. */
  public Sinkhorn(double[] cost, double[] supply, double[] demand, double epsilon) {
    rows = SimplexKernels.of(Blocks.uniform(supply.length, demand.length));
    columns = SimplexKernels.interleaved(demand.length, supply.length).withMasses(demand);
    logKernel = Arrays.stream(cost).map(c -> -c / epsilon).toArray();
    logSupply = Arrays.stream(supply).map(Math::log).toArray();
    logDemand = Arrays.stream(demand).map(Math::log).toArray();
    logits = new double[cost.length];
    u = new double[supply.length];
    v = new double[demand.length];
  }

  /** Gives each row its supply, then each column its demand. */
  public void step() {
    addToEachRow(logKernel, v, logits);
    rows.logSumExp(logits, 1, u);
    subtractFrom(logSupply, u);
    addToEachColumn(logKernel, u, logits);
    columns.logSumExp(logits, 1, v);
    subtractFrom(logDemand, v);
  }

  /** The plan after the last step. Its columns sum to the demands. */
  public double[] plan() {
    double[] plan = new double[logits.length];
    columns.softmax(logits, plan);
    return plan;
  }

  public static void addToEachRow(double[] matrix, double[] row, double[] out) {
    for (int start = 0; start < matrix.length; start += row.length) {
      for (int j = 0; j < row.length; j++) {
        out[start + j] = matrix[start + j] + row[j];
      }
    }
  }

  public static void addToEachColumn(double[] matrix, double[] column, double[] out) {
    int width = matrix.length / column.length;
    for (int i = 0; i < column.length; i++) {
      double term = column[i];
      for (int k = i * width; k < (i + 1) * width; k++) {
        out[k] = matrix[k] + term;
      }
    }
  }

  private static void subtractFrom(double[] logMasses, double[] logSums) {
    for (int i = 0; i < logSums.length; i++) {
      logSums[i] = logMasses[i] - logSums[i];
    }
  }

  public static void main(String[] args) {
    // Two depots and three shops. Every exp(-cost / epsilon) would be 0 in a double.
    double[] cost = {400, 401, 403, 402, 401, 400};
    double[] supply = {0.6, 0.4};
    double[] demand = {0.3, 0.5, 0.2};
    Sinkhorn transport = new Sinkhorn(cost, supply, demand, 0.5);
    for (int k = 0; k < 200; k++) {
      transport.step();
    }
    System.out.println("plan: " + Arrays.toString(transport.plan()));
  }
}
