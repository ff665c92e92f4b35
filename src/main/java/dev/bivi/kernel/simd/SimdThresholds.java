package dev.bivi.kernel.simd;

import static dev.bivi.kernel.internal.loop.Batch.WIDTH;
import static dev.bivi.kernel.simd.Species.BLENDS;
import static dev.bivi.kernel.simd.Species.DOUBLES;
import static dev.bivi.kernel.simd.Species.LANES;
import static dev.bivi.kernel.simd.Species.MIRRORED;
import static dev.bivi.kernel.simd.Species.SHUFFLES;
import static dev.bivi.kernel.simd.Species.SWAPPED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import dev.bivi.kernel.internal.loop.Batch;
import dev.bivi.kernel.internal.loop.Thresholds;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** Sorting networks with one column in each lane, and Newton's passes over a large block. */
final class SimdThresholds extends Thresholds {
  /** From this many neighbouring pairs on, a counted loop repays its set-up. */
  private static final int LEAST_RUN = 8 * LANES;

  @Override
  public int leastWidth() {
    return LANES;
  }

  @Override
  protected void exchange(double[] panel, int at, int limit, int bit, int match, int distance) {
    if (!BLENDS) {
      super.exchange(panel, at, limit, bit, match, distance);
      return;
    }
    if (bit >= LEAST_RUN) {
      for (int i = match; i < limit; i += 2 * bit) {
        exchangeRun(panel, at + i, at + Math.min(limit, i + bit), distance);
      }
      return;
    }
    for (int i = match; i < limit; i = (((i | bit) + LANES) & ~bit) | match) {
      order(panel, at + i, distance);
    }
  }

  private static void exchangeRun(double[] panel, int from, int to, int distance) {
    for (int i = from; i < to; i += LANES) {
      order(panel, i, distance);
    }
  }

  private static void order(double[] panel, int i, int distance) {
    DoubleVector a = fromArray(DOUBLES, panel, i);
    DoubleVector b = fromArray(DOUBLES, panel, i + distance);
    VectorMask<Double> swap = a.compare(LT, b);
    a.blend(b, swap).intoArray(panel, i);
    b.blend(a, swap).intoArray(panel, i + distance);
  }

  @Override
  public void ofSortedColumns(double[] panel, int rows, int width, double[] masses) {
    if (!BLENDS) {
      super.ofSortedColumns(panel, rows, width, masses);
      return;
    }
    for (int column = 0; column < width; column += LANES) {
      DoubleVector top = fromArray(DOUBLES, panel, column);
      DoubleVector sum = top.sub(top).sub(fromArray(DOUBLES, masses, column));
      DoubleVector threshold = sum;
      for (int row = 1, i = column + width; i < rows * width; row++, i += width) {
        sum = sum.add(fromArray(DOUBLES, panel, i).sub(top));
        DoubleVector candidate = sum.mul(1.0 / (row + 1));
        threshold = candidate.blend(threshold, candidate.compare(LE, threshold));
      }
      threshold.intoArray(masses, column);
    }
  }

  @Override
  public boolean projectPacked(double[] x, int at, int length, int size, double[] out, int outAt) {
    if (!SHUFFLES || length == 0 || length % LANES != 0) {
      return false;
    }
    return size == 2
        ? projectPairs(x, at, length, out, outAt)
        : projectFours(x, at, length, out, outAt);
  }

  private static boolean projectPairs(double[] x, int at, int length, double[] out, int outAt) {
    DoubleVector total = DoubleVector.zero(DOUBLES);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector own = fromArray(DOUBLES, x, at + i);
      DoubleVector other = own.rearrange(SWAPPED);
      VectorMask<Double> below = own.compare(LT, other);
      DoubleVector top = own.blend(other, below);
      DoubleVector ofBoth = other.blend(own, below).sub(top).sub(1.0).mul(0.5);
      DoubleVector d = own.sub(top).sub(ofBoth.blend(-1.0, ofBoth.compare(LE, -1.0)));
      DoubleVector point = d.blend(0.0, d.compare(LT, 0.0)).add(0.0);
      point.intoArray(out, outAt + i);
      total = total.add(point);
    }
    return !Double.isNaN(total.reduceLanes(ADD));
  }

  /** Every lane sorts its whole block, so the threshold needs no way back to the other lanes. */
  private static boolean projectFours(double[] x, int at, int length, double[] out, int outAt) {
    DoubleVector total = DoubleVector.zero(DOUBLES);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector own = fromArray(DOUBLES, x, at + i);
      DoubleVector other = own.rearrange(SWAPPED);
      VectorMask<Double> below = own.compare(LT, other);
      DoubleVector high = own.blend(other, below);
      DoubleVector low = other.blend(own, below);
      DoubleVector farHigh = high.rearrange(MIRRORED);
      DoubleVector farLow = low.rearrange(MIRRORED);
      VectorMask<Double> highBelow = high.compare(LT, farHigh);
      VectorMask<Double> lowBelow = low.compare(LT, farLow);
      DoubleVector top = high.blend(farHigh, highBelow);
      DoubleVector lesserHigh = farHigh.blend(high, highBelow);
      DoubleVector greaterLow = low.blend(farLow, lowBelow);
      VectorMask<Double> crossed = lesserHigh.compare(LT, greaterLow);
      DoubleVector two = lesserHigh.blend(greaterLow, crossed).sub(top).sub(1.0);
      DoubleVector three = two.add(greaterLow.blend(lesserHigh, crossed).sub(top));
      DoubleVector ofTwo = two.mul(0.5);
      DoubleVector ofThree = three.mul(1.0 / 3);
      DoubleVector ofFour = three.add(farLow.blend(low, lowBelow).sub(top)).mul(0.25);
      DoubleVector ofFew = ofTwo.blend(-1.0, ofTwo.compare(LE, -1.0));
      DoubleVector ofMany = ofFour.blend(ofThree, ofFour.compare(LE, ofThree));
      DoubleVector d = own.sub(top).sub(ofMany.blend(ofFew, ofMany.compare(LE, ofFew)));
      DoubleVector point = d.blend(0.0, d.compare(LT, 0.0)).add(0.0);
      point.intoArray(out, outAt + i);
      total = total.add(point);
    }
    return !Double.isNaN(total.reduceLanes(ADD));
  }

  @Override
  public void ofBlocks(double[] x, int count, int size, Batch batch) {
    if (!BLENDS || count <= 1) {
      super.ofBlocks(x, count, size, batch);
      return;
    }
    // Idle lanes repeat the first block, so that they need no passes of their own.
    for (int b = count; b < WIDTH; b++) {
      batch.starts[b] = batch.starts[0];
      batch.masses[b] = batch.masses[0];
    }
    transpose(x, batch.starts, size, batch.panel);
    // One loop a method: JDK 17 boxes vectors that pass through nested loops.
    for (int column = 0; column < count; column += LANES) {
      start(batch, column, size);
      boolean shrinking = true;
      while (shrinking) {
        shrinking = improve(batch, column, size);
      }
    }
  }

  /** Finds the tops, and sets a first threshold, which is NaN if an entry is not finite. */
  private static void start(Batch batch, int column, int size) {
    double[] panel = batch.panel;
    DoubleVector front = fromArray(DOUBLES, panel, column);
    DoubleVector back = fromArray(DOUBLES, panel, column);
    DoubleVector poison = DoubleVector.zero(DOUBLES);
    int last = (size - 1) * WIDTH + 2 * column;
    for (int i = column; i < column + (size + 1) / 2 * WIDTH; i += WIDTH) {
      DoubleVector early = fromArray(DOUBLES, panel, i);
      DoubleVector late = fromArray(DOUBLES, panel, last - i);
      front = front.blend(early, early.compare(GT, front));
      back = back.blend(late, late.compare(GT, back));
      poison = poison.add(early.mul(0.0).mul(late));
    }
    front.blend(back, back.compare(GT, front)).add(0.0).intoArray(batch.tops, column);
    poison.sub(fromArray(DOUBLES, batch.masses, column)).intoArray(batch.trials, column);
    broadcast(DOUBLES, size + 1.0).intoArray(batch.supports, column);
  }

  /** Takes a Newton step, and returns whether a support shrank. */
  private static boolean improve(Batch batch, int column, int size) {
    double[] panel = batch.panel;
    DoubleVector top = fromArray(DOUBLES, batch.tops, column);
    DoubleVector trial = fromArray(DOUBLES, batch.trials, column);
    DoubleVector sum = DoubleVector.zero(DOUBLES);
    // Counts in the low bits of 2^52, since convert(L2D) may box.
    LongVector below = broadcast(DOUBLES, 0x1p52).reinterpretAsLongs();
    for (int i = column; i < size * WIDTH; i += WIDTH) {
      LongVector rise = fromArray(DOUBLES, panel, i).sub(top).sub(trial).reinterpretAsLongs();
      sum = sum.add(rise.max(0).reinterpretAsDoubles());
      below = below.add(rise.lanewise(LSHR, 63));
    }
    DoubleVector above = broadcast(DOUBLES, 0x1p52 + size).sub(below.reinterpretAsDoubles());
    DoubleVector next = trial.add(sum.sub(fromArray(DOUBLES, batch.masses, column)).div(above));
    next.intoArray(batch.thresholds, column);
    // A lane that has ended keeps its trial, and so repeats its last pass.
    DoubleVector support = fromArray(DOUBLES, batch.supports, column);
    VectorMask<Double> shrank = above.compare(LT, support);
    trial.blend(next, shrank).intoArray(batch.trials, column);
    support.blend(above, shrank).intoArray(batch.supports, column);
    return shrank.anyTrue();
  }

  private static void transpose(double[] x, int[] starts, int size, double[] panel) {
    for (int column = 0; column < WIDTH; column += 4) {
      int a = starts[column];
      int b = starts[column + 1];
      int c = starts[column + 2];
      int d = starts[column + 3];
      for (int row = 0; row < size; row++) {
        int cell = row * WIDTH + column;
        panel[cell] = x[a + row];
        panel[cell + 1] = x[b + row];
        panel[cell + 2] = x[c + row];
        panel[cell + 3] = x[d + row];
      }
    }
  }

  @Override
  protected int excessRows(double[] x, int from, int to, double threshold, double[] excess) {
    double total = excess[0];
    int count = 0;
    for (int first = 0; first < STRIDE && from < to; first += LANES) {
      DoubleVector sum = DoubleVector.zero(DOUBLES);
      LongVector counts = DoubleVector.zero(DOUBLES).reinterpretAsLongs();
      for (int i = from + first; i < to; i += STRIDE) {
        LongVector shortfall =
            broadcast(DOUBLES, threshold).sub(fromArray(DOUBLES, x, i)).reinterpretAsLongs();
        LongVector above = shortfall.lanewise(LSHR, 63);
        counts = counts.add(above);
        sum = sum.sub(shortfall.and(above.neg()).reinterpretAsDoubles());
      }
      count += (int) counts.reduceLanes(ADD);
      for (int lane = 0; lane < LANES; lane++) {
        total += sum.lane(lane);
      }
    }
    excess[0] = total;
    return count;
  }
}
