package dev.bivi.kernel.internal;

import java.util.function.IntConsumer;

/**
 * Short calls of each SIMD loop that take all its branches, those of its scalar tail too. C2 leaves
 * out a branch that it has never seen, and taking it later throws the compiled code away.
 */
final class Rehearsals {
  /** A rehearsal takes a number below this. With 0 it is an empty call, which touches no vector. */
  static final int VARIANTS = 32;

  private static final int LENGTH = 640;
  private static final double[] ODD_VALUES = {
    0, -1, 1e300, -1e300, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN
  };

  /** Tiles of blocks that spill, that must not, and that are too large to. */
  private static final int[][] TILES = {
    {0, 0},
    {0, 3, 5, 22, 30, 39, 41, 60, 62, 63},
    {0, 2},
    {0, 16, 32, 48},
    {0, 9, 10},
    {0, 25, 59, 90}
  };

  private final Primitives simd;
  private final double[] plain = new double[LENGTH];
  private final double[] odd = new double[LENGTH];
  private final double[] shifted = new double[LENGTH];
  private final double[] out = new double[LENGTH];

  Rehearsals(Primitives simd) {
    this.simd = simd;
    for (int i = 0; i < LENGTH; i++) {
      plain[i] = 0x1p25 * (1 + i * 7 % 11);
      odd[i] = i % 3 == 0 ? ODD_VALUES[i / 3 % ODD_VALUES.length] : 0.25 * (1 + i * 7 % 11);
      shifted[i] = i % 2 == 0 ? ODD_VALUES[i / 2 % 5] : 1;
    }
  }

  /** Lengths with and without whole vectors and a tail. */
  private int length(int variant) {
    return variant < 8 ? variant : simd.lanes() * (variant / 2) + variant % 2 * (variant % 7);
  }

  /** The end of some whole rows of virtual lanes. */
  private static int rows(int variant) {
    return Reductions.STRIDE * (variant % 16);
  }

  private double[] data(int variant) {
    return variant % 5 == 0 ? plain : odd;
  }

  private static int[] tile(int variant) {
    return TILES[variant == 1 ? TILES.length - 1 : variant % (TILES.length - 1)];
  }

  /** A lambda for each loop, so that no caller grows hot enough to be compiled in its place. */
  IntConsumer of(Loop loop) {
    Exponentials exponentials = simd.exponentials();
    Reductions sums = simd.reductions();
    BlockLoops blocks = simd.blockLoops();
    Thresholds thresholds = simd.thresholds();
    Powers powers = simd.powers();
    return switch (loop) {
      case COMBINE -> v -> simd.combine(2, plain, 3, plain, out, 0, length(v));
      case INERTIA -> v -> simd.inertia(plain, plain, 2, out, 0, length(v));
      case DESCEND -> v -> simd.descend(2, plain, 3, plain, plain, out, 0, length(v));
      case MULTIPLY -> v -> simd.multiply(plain, plain, out, 0, length(v));
      case CLAMP -> v -> simd.clamp(odd, data(v), data(v + 1), out, 0, length(v));
      case AT_LEAST -> v -> simd.atLeast(odd, 1, out, 0, length(v));
      case EXP ->
          v -> exponentials.exp(odd, v, 1, 0, 1, v % 3 == 0 ? null : odd, 2 * v, out, 0, length(v));
      case LOG -> v -> exponentials.log(odd, out, v, v + length(v));
      case SUM -> v -> sums.sumRows(0, plain, 0, rows(v));
      case DOT -> v -> sums.dotRows(0, plain, plain, 0, rows(v));
      case DIFFERENCE_DOT -> v -> sums.differenceRows(0, plain, odd, plain, odd, 0, rows(v));
      case WEIGHTED_DOT -> v -> sums.weightedRows(0, plain, plain, odd, plain, odd, 0, rows(v));
      case ENTROPY_DISTANCE -> v -> sums.entropyRows(0, plain, plain, odd, 0, rows(v));
      case LARGEST -> v -> sums.largest(1, odd, v, v + length(v));
      case DENSE_ROWS -> denseRows();
      case INVERT -> v -> blocks.invert(plain, 0, data(v), out, v, v + length(v));
      case NORMALIZE_PACKED ->
          v -> blocks.normalizePacked(data(v / 3), length(v), 2 + v % 2 * 2, out, 0);
      case NORMALIZE_SHORT ->
          v -> blocks.normalizeShort(v % 7 == 6 ? odd : plain, 4 * v, v, out, 0);
      case SCALE -> v -> blocks.scale(plain, tile(v), tile(v).length - 1, plain, out, 0);
      case LOWER -> v -> blocks.lower(odd, tile(v), tile(v).length - 1, odd, odd, 0, out, 0);
      case LOWER_RANGE -> v -> blocks.lowerRange(odd, 0, length(v), 1, 0, 0, out, 0);
      case SORT_COLUMNS ->
          v -> {
            int bit = v % 3 == 2 ? 64 : 8;
            thresholds.exchange(out, 0, 16 * (v % 16), bit, v % 2 * bit, bit);
          };
      case PROJECT_PACKED ->
          v -> thresholds.projectPacked(data(v / 3), 0, length(v), 2 + v / 2 % 2 * 2, out, 0);
      case SORTED_THRESHOLDS -> v -> thresholds.ofSortedColumns(odd, 1 + v % 8, v % 4 * 8, out);
      case BATCH_THRESHOLDS -> batchThresholds();
      case EXCESS -> v -> thresholds.excessRows(odd, 0, rows(v), 1, out);
      case WHOLE_POWER ->
          v -> powers.wholePower(odd, 0, plain, v % 7, plain, plain, out, 0, 0, length(v));
      case DIVIDE -> v -> powers.divide(plain, 0, plain, out, 0, length(v));
      case AFFINE -> v -> powers.affine(plain, plain, plain, out, 0, 0, length(v));
      case GROWTH -> v -> powers.growth(odd, shifted, 0, out, v, v + length(v));
    };
  }

  private IntConsumer batchThresholds() {
    Thresholds thresholds = simd.thresholds();
    Batch batch = new Batch(out);
    for (int b = 0; b < Batch.WIDTH; b++) {
      batch.starts[b] = b;
      batch.masses[b] = 0x1p27;
    }
    return v ->
        thresholds.ofBlocks(v % 4 == 3 ? odd : plain, v % (Batch.WIDTH + 1), 1 + v / 2, batch);
  }

  private IntConsumer denseRows() {
    DenseRows dense = simd.denseRows();
    double[][] matrix = {plain};
    int[] indices = new int[4];
    return v -> {
      dense.addFour(matrix, indices, plain, 0, 0, length(v), out, 0);
      dense.addOne(plain, 2, 0, length(v), out, 0);
    };
  }
}
