package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.SimplexOps;

/**
 * Blockwise steps on a product of unit simplices.
 *
 * <p>Every array holds {@link Blocks#length()} numbers, block after block; another length throws
 * {@link IllegalArgumentException}. {@code out} may be one of the inputs. A NaN makes its own block
 * NaN and leaves the others alone. A block's result depends on that block only, and has the same
 * bits on every {@link Backend}.
 *
 * <p>An instance owns its scratch space, so calls allocate nothing and <b>each thread needs its
 * own</b>. Threads may share arrays: the overloads that take a range of blocks read and write
 * nothing outside it.
 */
public final class SimplexKernels {
  private final Blocks blocks;
  private final Dispatch dispatch;
  private final SimplexOps ops;
  private final SimplexOps.Scratch scratch;

  private SimplexKernels(Blocks blocks, Dispatch dispatch) {
    this.blocks = blocks;
    this.dispatch = dispatch;
    this.ops = new SimplexOps(blocks, null, 0);
    this.scratch = new SimplexOps.Scratch(ops.largestBlock());
  }

  /**
   * {@return kernels that use SIMD where it can run}
   *
   * @param blocks the layout of every array
   */
  public static SimplexKernels of(Blocks blocks) {
    return of(blocks, Backend.AUTO);
  }

  /**
   * {@return kernels on the given back end}
   *
   * @param blocks the layout of every array
   * @param backend the code to run
   * @throws IllegalStateException with the reason, if SIMD is asked for and cannot run
   */
  public static SimplexKernels of(Blocks blocks, Backend backend) {
    return new SimplexKernels(blocks, Dispatch.of(backend));
  }

  /** {@return the back end that runs: {@code SIMD} or {@code SCALAR}} */
  public Backend backend() {
    return dispatch.reachesSimd() ? Backend.SIMD : Backend.SCALAR;
  }

  /**
   * Computes exp(logits) over its block's sum, to 1e-12 relative; a result below 1e-300 may be 0.
   * An entry of −∞ gets exactly 0, entries of +∞ share the mass, and a block of −∞ alone is NaN.
   *
   * @param logits logarithms of weights, of any size
   * @param out receives a point of each simplex
   */
  public void softmax(double[] logits, double[] out) {
    softmax(logits, out, 0, blocks.count());
  }

  /**
   * Runs {@link #softmax(double[], double[])} on a range of blocks.
   *
   * @param logits logarithms of weights, of any size
   * @param out receives a point of each simplex in the range
   * @param fromBlock the first block
   * @param toBlock one past the last block
   */
  public void softmax(double[] logits, double[] out, int fromBlock, int toBlock) {
    checkLength("logits", logits);
    checkTarget(out, fromBlock, toBlock);
    ops.softmax(dispatch, scratch, logits, out, fromBlock, toBlock);
  }

  /**
   * Computes the KL prox step, x exp(−step g) over its block's sum, to 1e-12 relative; a result
   * below 1e-300 may be 0. An entry with x = 0 or g = +∞ gets exactly 0, and entries with g = −∞
   * share the mass in proportion to x. A block with no mass left, or with a negative or infinite x,
   * is NaN.
   *
   * @param x nonnegative weights, which need not sum to 1
   * @param g the gradient or operator value
   * @param step the step size
   * @param out receives a point of each simplex
   */
  public void klProx(double[] x, double[] g, double step, double[] out) {
    klProx(x, g, step, out, 0, blocks.count());
  }

  /**
   * Runs {@link #klProx(double[], double[], double, double[])} on a range of blocks.
   *
   * @param x nonnegative weights, which need not sum to 1
   * @param g the gradient or operator value
   * @param step the step size
   * @param out receives a point of each simplex in the range
   * @param fromBlock the first block
   * @param toBlock one past the last block
   */
  public void klProx(
      double[] x, double[] g, double step, double[] out, int fromBlock, int toBlock) {
    checkLength("x", x);
    checkLength("g", g);
    checkTarget(out, fromBlock, toBlock);
    ops.klProx(dispatch, scratch, x, g, step, out, fromBlock, toBlock);
  }

  /**
   * Computes x (x / previous)<sup>alpha</sup>, not normalised, to 1e-12 relative; a result below
   * 1e-300 may be 0. An entry with x = 0 gets exactly 0. A negative entry makes its block NaN.
   *
   * @param x the current point
   * @param previous the point before it
   * @param alpha the inertia
   * @param out receives the extrapolated point
   */
  public void extrapolate(double[] x, double[] previous, double alpha, double[] out) {
    extrapolate(x, previous, alpha, out, 0, blocks.count());
  }

  /**
   * Runs {@link #extrapolate(double[], double[], double, double[])} on a range of blocks.
   *
   * @param x the current point
   * @param previous the point before it
   * @param alpha the inertia
   * @param out receives the extrapolated point in the range
   * @param fromBlock the first block
   * @param toBlock one past the last block
   */
  public void extrapolate(
      double[] x, double[] previous, double alpha, double[] out, int fromBlock, int toBlock) {
    checkLength("x", x);
    checkLength("previous", previous);
    checkTarget(out, fromBlock, toBlock);
    ops.extrapolate(dispatch, scratch, x, previous, alpha, out, fromBlock, toBlock);
  }

  /**
   * Computes each block's Euclidean projection by the fastest method for its size, to 1e-14
   * absolute. Infinities count as in {@link #softmax(double[], double[])}.
   *
   * @param v the point to project
   * @param out receives the nearest point of each simplex
   */
  public void project(double[] v, double[] out) {
    project(v, out, 0, blocks.count());
  }

  /**
   * Runs {@link #project(double[], double[])} on a range of blocks.
   *
   * @param v the point to project
   * @param out receives the nearest point of each simplex in the range
   * @param fromBlock the first block
   * @param toBlock one past the last block
   */
  public void project(double[] v, double[] out, int fromBlock, int toBlock) {
    checkLength("v", v);
    checkTarget(out, fromBlock, toBlock);
    ops.project(dispatch, scratch, v, false, out, fromBlock, toBlock);
  }

  /**
   * Computes the point of {@link #project(double[], double[])} by sorting, in O(K log K) for a
   * block of K.
   *
   * @param v the point to project
   * @param out receives the nearest point of each simplex
   */
  public void projectBySort(double[] v, double[] out) {
    projectBySort(v, out, 0, blocks.count());
  }

  /**
   * Runs {@link #projectBySort(double[], double[])} on a range of blocks.
   *
   * @param v the point to project
   * @param out receives the nearest point of each simplex in the range
   * @param fromBlock the first block
   * @param toBlock one past the last block
   */
  public void projectBySort(double[] v, double[] out, int fromBlock, int toBlock) {
    checkLength("v", v);
    checkTarget(out, fromBlock, toBlock);
    ops.project(dispatch, scratch, v, true, out, fromBlock, toBlock);
  }

  private void checkLength(String name, double[] array) {
    if (array.length != blocks.length()) {
      throw new IllegalArgumentException(
          name + " has length " + array.length + ", but the blocks need " + blocks.length());
    }
  }

  private void checkTarget(double[] out, int fromBlock, int toBlock) {
    checkLength("out", out);
    if (fromBlock < 0 || fromBlock > toBlock || toBlock > blocks.count()) {
      throw new IllegalArgumentException(
          "[" + fromBlock + ", " + toBlock + ") is no range of " + blocks.count() + " blocks");
    }
  }
}
