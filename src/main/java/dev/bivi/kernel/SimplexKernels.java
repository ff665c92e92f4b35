package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.tile.BlockOps;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.GroupLimits;
import dev.bivi.kernel.internal.tile.Layout;
import dev.bivi.kernel.internal.tile.ScratchPool;
import dev.bivi.kernel.internal.tile.SimplexOps.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * Blockwise steps on a product of simplices, of mass 1 unless set up otherwise.
 *
 * <p>Every array holds {@link Blocks#length()} numbers, block after block, or where it says so one
 * number a block; another length throws {@link IllegalArgumentException}. An output may be one of
 * the inputs. A NaN makes its own block NaN and leaves the others alone. A block's result depends
 * on that block only, and has the same bits on every {@link Backend}.
 *
 * <p>The set-up methods return new kernels, and combine freely. Threads may share an instance, and
 * arrays too: a call on a range of blocks neither changes nor depends on anything outside it. Calls
 * allocate nothing, but for scratch space when more of them run at once than ever did before.
 */
public final class SimplexKernels {
  private final Blocks blocks;
  private final Layout layout;
  private final Arguments check;
  private final Dispatch dispatch;
  private final BlockOps ops;
  private final ScratchPool pool;

  private SimplexKernels(
      Blocks blocks,
      Layout layout,
      boolean inLargerArrays,
      Dispatch dispatch,
      @Nullable ScratchPool shared) {
    this.blocks = blocks;
    this.layout = layout;
    check = new Arguments(blocks, layout.offset(), inLargerArrays);
    this.dispatch = dispatch;
    ops = BlockOps.of(layout);
    pool = ScratchPool.of(ops, shared);
  }

  private SimplexKernels with(Layout changed) {
    return new SimplexKernels(blocks, changed, check.inLargerArrays(), dispatch, pool);
  }

  /** {@return kernels on {@link Backend#AUTO}} */
  public static SimplexKernels of(Blocks blocks) {
    return of(blocks, Backend.AUTO);
  }

  /**
   * {@return kernels on the given back end}
   *
   * @throws IllegalStateException with the reason, if SIMD is asked for and cannot run
   */
  public static SimplexKernels of(Blocks blocks, Backend backend) {
    return new SimplexKernels(blocks, Layout.of(blocks, false), false, Dispatch.of(backend), null);
  }

  /**
   * {@return kernels on the columns of a row-major matrix} Element j of block b lies at j count +
   * b.
   *
   * @param count the number of blocks, which is the length of a row
   * @param size the size of each block, which is the number of rows
   */
  public static SimplexKernels interleaved(int count, int size) {
    return interleaved(count, size, Backend.AUTO);
  }

  /**
   * {@return {@link #interleaved(int, int)} on the given back end}
   *
   * @param count the number of blocks
   * @param size the size of each block
   * @param backend the code to run
   * @throws IllegalStateException with the reason, if SIMD is asked for and cannot run
   */
  public static SimplexKernels interleaved(int count, int size, Backend backend) {
    Blocks blocks = Blocks.uniform(count, size);
    return new SimplexKernels(blocks, Layout.of(blocks, true), false, Dispatch.of(backend), null);
  }

  /**
   * {@return kernels whose blocks sum to these masses} A block of mass 0 comes out as zeros.
   *
   * @param masses one number a block, finite and at least 0, and 0 for an empty block; copied
   */
  public SimplexKernels withMasses(double[] masses) {
    check.masses(masses);
    return with(BoundedOps.check(layout.withMasses(masses)));
  }

  /**
   * {@return kernels whose points also keep lower ≤ x ≤ upper} Give the masses first.
   *
   * <p>A projection is then clip(v − τ), and a softmax or KL step clip(c w) for its weights w;
   * those throw {@link IllegalArgumentException} if a lower bound is negative. What would be
   * exactly 0 lies on its lower bound. {@code klStep} leaves ln(x / mass), and a gap is the largest
   * ⟨g, x − z⟩ over the points z. Log-sums and {@code extrapolate} ignore the bounds.
   *
   * @param lower one number an element, with no offset; it may be −∞; copied
   * @param upper the same; it may be +∞
   * @throws IllegalArgumentException naming the block, if the bounds admit no point of its mass
   */
  public SimplexKernels withBounds(double[] lower, double[] upper) {
    if (lower.length != blocks.length() || upper.length != blocks.length()) {
      String lengths = "lower and upper have lengths " + lower.length + " and " + upper.length;
      throw new IllegalArgumentException(lengths + ", but the blocks need " + blocks.length());
    }
    return with(BoundedOps.check(layout.withBounds(lower.clone(), upper.clone())));
  }

  /**
   * {@return kernels whose points also keep the sum of each group within its limits} Give the
   * masses and any bounds first; the lower bounds must be finite. These limits replace any earlier
   * ones.
   *
   * <p>What {@link #withBounds} says holds here too, with a τ or c of its own in each group that is
   * on a limit. Where a share in a block with limits underflows, {@code klStep} leaves the
   * logarithm of {@link Double#MIN_NORMAL} over the mass.
   *
   * @param groups the elements of each group, with no offset, all in one block. Any two groups are
   *     disjoint, or one holds the other; copied
   * @param min the least sum of each group, which may be −∞
   * @param max the greatest, which may be +∞
   * @throws IllegalArgumentException naming the group or block, if the groups break those rules or
   *     admit no point
   */
  public SimplexKernels withGroupLimits(int[][] groups, double[] min, double[] max) {
    return with(GroupLimits.add(layout, groups, min, max));
  }

  /**
   * {@return kernels that multiply the step or rate of each block by its factor}
   *
   * @param factors one finite number a block. It is <b>not copied</b>: change it between calls
   */
  public SimplexKernels withStepFactors(double[] factors) {
    check.perBlock("factors", factors);
    return with(layout.withStepFactors(factors));
  }

  /**
   * {@return kernels whose blocks start at this index, in arrays that may go on after them} Arrays
   * with one number a block have no offset.
   */
  public SimplexKernels atOffset(int offset) {
    if (offset < 0 || offset > Integer.MAX_VALUE - 4096 - blocks.length()) {
      throw new IllegalArgumentException("no array holds the blocks at an offset of " + offset);
    }
    return new SimplexKernels(blocks, layout.atOffset(offset), true, dispatch, pool);
  }

  /** {@return {@code SIMD} if that runs, at once or after the warm-up, and else {@code SCALAR}} */
  public Backend backend() {
    return dispatch.reachesSimd() ? Backend.SIMD : Backend.SCALAR;
  }

  /**
   * Computes exp(logits), scaled to its block's mass, to 1e-12 relative; a share below 1e-300 may
   * be 0. An entry of −∞ gets exactly 0, entries of +∞ share the mass, and a block of −∞ alone is
   * NaN.
   */
  public void softmax(double[] logits, double[] out) {
    softmax(logits, out, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void softmax(double[] logits, double[] out, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("logits", logits);
    check.length("out", out);
    Scratch s = pool.borrow();
    ops.softmax(dispatch, s, logits, 1, out, null, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /**
   * Computes the softmax of rate × values for a finite rate, and in {@code logSums} what {@link
   * #logSumExp(double[], double, double[])} would.
   */
  public void softmax(double[] values, double rate, double[] out, double[] logSums) {
    softmax(values, rate, out, logSums, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void softmax(
      double[] values, double rate, double[] out, double[] logSums, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("values", values);
    check.length("out", out);
    check.perBlock("logSums", logSums);
    Scratch s = pool.borrow();
    ops.softmax(dispatch, s, values, rate, out, logSums, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
    fillEmpty(logSums, Double.NEGATIVE_INFINITY, fromBlock, toBlock);
  }

  /**
   * Computes ln Σ exp(rate × values), one number a block and without its mass, to 1e-13 plus 1e-15
   * relative. It is −∞ for a block that is empty or has no term, and +∞ if a term is.
   */
  public void logSumExp(double[] values, double rate, double[] logSums) {
    logSumExp(values, rate, logSums, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void logSumExp(
      double[] values, double rate, double[] logSums, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("values", values);
    check.perBlock("logSums", logSums);
    Scratch s = pool.borrow();
    ops.softmax(dispatch, s, values, rate, null, logSums, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
    fillEmpty(logSums, Double.NEGATIVE_INFINITY, fromBlock, toBlock);
  }

  /**
   * Computes the KL prox step x exp(−step g), scaled to its block's mass, as accurately as {@code
   * softmax}. The weights x need not sum to the mass. An entry with x = 0 or g = +∞ gets exactly 0,
   * and entries with g = −∞ share the mass in proportion to x. A block with nothing left to carry a
   * positive mass, or with a negative or infinite x, is NaN.
   */
  public void klProx(double[] x, double[] g, double step, double[] out) {
    klProx(x, g, step, out, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void klProx(
      double[] x, double[] g, double step, double[] out, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("x", x);
    check.length("g", g);
    check.length("out", out);
    Scratch s = pool.borrow();
    ops.klProx(dispatch, s, x, g, step, out, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /**
   * Takes the KL step on logarithms, which cannot underflow. It replaces {@code logX} with decay
   * logX − step g less its block's log-sum-exp, and writes mass × exp(logX) to {@code x}, which
   * must be another array. A decay of 1 gives {@code klProx}. An entry with logX = −∞ or g = +∞
   * stays at −∞, with x exactly 0, for any decay and step of at least 0.
   */
  public void klStep(double[] logX, double decay, double[] g, double step, double[] x) {
    klStep(logX, decay, g, step, x, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void klStep(
      double[] logX,
      double decay,
      double[] g,
      double step,
      double[] x,
      int fromBlock,
      int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("logX", logX);
    check.length("g", g);
    check.length("x", x);
    if (logX == x) {
      throw new IllegalArgumentException("logX and x are both outputs, and must be two arrays");
    }
    Scratch s = pool.borrow();
    ops.klStep(dispatch, s, logX, decay, g, step, x, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /**
   * Computes x (x / previous)<sup>alpha</sup>, not normalised, to 1e-12 relative; a result below
   * 1e-300 may be 0. An entry with x = 0 gets exactly 0. A negative entry makes its block NaN.
   */
  public void extrapolate(double[] x, double[] previous, double alpha, double[] out) {
    extrapolate(x, previous, alpha, out, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void extrapolate(
      double[] x, double[] previous, double alpha, double[] out, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("x", x);
    check.length("previous", previous);
    check.length("out", out);
    Scratch s = pool.borrow();
    ops.extrapolate(dispatch, s, x, previous, alpha, out, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /**
   * Computes {@code klProx} from the point of {@code extrapolate} with one exponential, to 1e-12
   * relative for alpha up to 100. For a positive alpha, entries with previous = 0 and x &gt; 0
   * share the mass in proportion to x.
   */
  public void extrapolatedProx(
      double[] x, double[] previous, double alpha, double[] g, double step, double[] out) {
    extrapolatedProx(x, previous, alpha, g, step, out, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void extrapolatedProx(
      double[] x,
      double[] previous,
      double alpha,
      double[] g,
      double step,
      double[] out,
      int fromBlock,
      int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("x", x);
    check.length("previous", previous);
    check.length("g", g);
    check.length("out", out);
    Scratch s = pool.borrow();
    ops.extrapolatedProx(
        dispatch, s, x, previous, alpha, g, step, out, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /**
   * Computes each block's Euclidean projection by the fastest method for its size, to 1e-14 of its
   * mass. Infinities count as in {@link #softmax(double[], double[])}.
   */
  public void project(double[] v, double[] out) {
    project(v, out, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void project(double[] v, double[] out, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("v", v);
    check.length("out", out);
    Scratch s = pool.borrow();
    ops.project(dispatch, s, v, false, out, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /** Computes the point of {@code project} by sorting, in O(K log K) for a block of K. */
  public void projectBySort(double[] v, double[] out) {
    projectBySort(v, out, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void projectBySort(double[] v, double[] out, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("v", v);
    check.length("out", out);
    Scratch s = pool.borrow();
    ops.project(dispatch, s, v, true, out, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
  }

  /**
   * Computes the gap Σ x (g − the block's least g), one number a block, to 1e-13 relative. It is 0
   * just where x uses only the cheapest entries. An entry with x = 0 adds nothing, even at g = +∞.
   */
  public void gaps(double[] x, double[] g, double[] gaps) {
    gaps(x, g, gaps, 0, blocks.count());
  }

  /** The same on the blocks from {@code fromBlock} to just before {@code toBlock}. */
  public void gaps(double[] x, double[] g, double[] gaps, int fromBlock, int toBlock) {
    check.range(fromBlock, toBlock);
    check.length("x", x);
    check.length("g", g);
    check.perBlock("gaps", gaps);
    Scratch s = pool.borrow();
    ops.gaps(dispatch, s, x, g, gaps, kept(fromBlock), kept(toBlock));
    pool.giveBack(s);
    fillEmpty(gaps, 0, fromBlock, toBlock);
  }

  private int kept(int block) {
    return layout.blocksBefore(block);
  }

  private void fillEmpty(double[] perBlock, double value, int fromBlock, int toBlock) {
    for (int b = fromBlock; layout.callerBlocks() != null && b < toBlock; b++) {
      perBlock[b] = blocks.size(b) == 0 ? value : perBlock[b];
    }
  }
}
