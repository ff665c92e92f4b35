package dev.bivi.traffic.network;

import dev.bivi.method.runtime.Workers;

/** A sparse matrix of zeros and ones, by rows, such as the links of each stretch. */
public final class Incidence implements Workers.Task {
  /** Below this many entries, handing work to another thread costs more than it saves. */
  private static final int ENTRIES_PER_TASK = 1 << 15;

  private final int[] starts;
  private final int[] columns;
  private final Workers workers;
  private final int tasks;
  private double[] source = {};
  private double[] target = {};

  /** Keeps the arrays. */
  public Incidence(int[] starts, int[] columns, Workers workers) {
    this.starts = starts;
    this.columns = columns;
    this.workers = workers;
    tasks = columns.length / ENTRIES_PER_TASK + 1;
  }

  public static Incidence of(int[][] rows, Workers workers) {
    int[] starts = new int[rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      starts[row + 1] = Math.addExact(starts[row], rows[row].length);
    }
    int[] columns = new int[starts[rows.length]];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, columns, starts[row], rows[row].length);
    }
    return new Incidence(starts, columns, workers);
  }

  public Incidence transpose(int width) {
    int[] counts = new int[width + 1];
    for (int column : columns) {
      counts[column + 1]++;
    }
    for (int column = 0; column < width; column++) {
      counts[column + 1] += counts[column];
    }
    int[] next = counts.clone();
    int[] rows = new int[columns.length];
    for (int row = 0; row < starts.length - 1; row++) {
      file(row, next, rows);
    }
    return new Incidence(counts, rows, workers);
  }

  private void file(int row, int[] next, int[] rows) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      rows[next[columns[k]]++] = row;
    }
  }

  public int entries() {
    return columns.length;
  }

  /** Writes, for each row, the sum of x over its columns. */
  public void multiply(double[] x, double[] out) {
    source = x;
    target = out;
    workers.run(this, tasks);
  }

  public double[] times(double[] x) {
    double[] out = new double[starts.length - 1];
    multiply(x, out);
    return out;
  }

  @Override
  public void run(int task, int worker) {
    long rows = starts.length - 1L;
    int end = (int) (rows * (task + 1) / tasks);
    for (int row = (int) (rows * task / tasks); row < end; row++) {
      target[row] = sum(source, columns, starts[row], starts[row + 1]);
    }
  }

  /** Rows are short. Written with an unusual exit, the loop escapes the JIT's costly unrolling. */
  private static double sum(double[] x, int[] columns, int from, int to) {
    double even = 0;
    double odd = 0;
    int k = from;
    while (to - k > 1) {
      even += x[columns[k]];
      odd += x[columns[k + 1]];
      k += 2;
    }
    return k < to ? even + odd + x[columns[k]] : even + odd;
  }
}
