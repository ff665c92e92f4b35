package dev.bivi.kernel.internal.loop;

/** A few blocks of one size whose thresholds are sought together, one in each virtual lane. */
public final class Batch {
  /** The most blocks in a batch. */
  public static final int WIDTH = 8;

  /** Where each block starts. */
  public final int[] starts = new int[WIDTH];

  /** Each block's mass. */
  public final double[] masses = new double[WIDTH];

  /** Receives each block's largest entry. */
  public final double[] tops = new double[WIDTH];

  /** Receives each block's threshold, measured from its top; NaN if an entry is not finite. */
  public final double[] thresholds = new double[WIDTH];

  /** Scratch for each block's threshold so far. */
  public final double[] trials = new double[WIDTH];

  /** Scratch for the size of each block's support so far. */
  public final double[] supports = new double[WIDTH];

  /** Scratch for the blocks side by side. */
  public final double[] panel;

  public Batch(double[] panel) {
    this.panel = panel;
  }
}
