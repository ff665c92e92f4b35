package dev.bivi.method.linear;

import static dev.bivi.kernel.internal.loop.PanelProduct.GROUP;
import static dev.bivi.kernel.internal.loop.PanelProduct.STRIP;
import static dev.bivi.kernel.internal.loop.PanelProduct.WIDTH;

import dev.bivi.kernel.internal.loop.DenseRows;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.kernel.internal.loop.PanelProduct;
import dev.bivi.kernel.internal.loop.Scale;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * LU factorisation with partial pivoting, in place. It factors a few columns at a time, and takes
 * them off the rest by the blocked product.
 */
public final class DenseLu implements Workers.Task {
  /** The greatest order whose entries an array can hold. */
  public static final int MOST_ORDER = 46_000;

  private static final int PANEL = 2 * STRIP;

  /** So many columns of a panel's rows stay in the first-level cache. */
  private static final int TILE = 8 * STRIP;

  private static final int[] COLUMNS = IntStream.range(0, PANEL).toArray();
  private static final int[] ROW_STARTS = IntStream.range(0, PANEL).map(k -> k * WIDTH).toArray();

  public final int capacity;

  private final Machine machine;
  private final boolean parallel;

  /** The matrix, row after row, padded for the product. */
  private final double[] cells;

  private final int[] swaps;
  private final int[] listed;
  private final double[] line;

  /** The panel's columns, and its rows as the product reads them. */
  private final double[][] columns;

  private final double[][] packed;

  // For each group of rows below the panel, its multipliers that are not 0.
  private final int[][] starts;
  private final double[][] weights;
  private final int[] counts;

  /** For each thread, the multipliers of one row. */
  private final double[][] ofRow;

  private int order;
  private int stride;
  private int panelStart;
  private int panelEnd;

  /** Unless {@code parallel}, it leaves the machine's threads alone, and so may run on one. */
  public DenseLu(int capacity, Machine machine, boolean parallel) {
    this.capacity = capacity;
    this.machine = machine;
    this.parallel = parallel;
    cells = new double[BlockProduct.padded(capacity) * strideOf(capacity)];
    swaps = new int[capacity];
    listed = new int[capacity];
    line = new double[capacity];
    columns = new double[Math.min(PANEL, capacity)][BlockProduct.padded(capacity)];
    int groups = BlockProduct.padded(Math.max(0, capacity - PANEL)) / GROUP;
    packed = new double[groups == 0 ? 0 : strideOf(capacity) / WIDTH][PANEL * WIDTH];
    starts = new int[groups][PANEL];
    weights = new double[groups][PANEL * GROUP];
    counts = new int[groups];
    ofRow = new double[parallel ? machine.workers().size() : 1][PANEL * GROUP];
  }

  /** An odd number of cache lines keeps a column from falling into one set of the cache. */
  private static int strideOf(int order) {
    return PanelMatrix.strideOf(order) + WIDTH;
  }

  /**
   * Returns the cost of a factorisation, whose multiply-adds take a quarter as long as a
   * matrix-vector product's.
   */
  public static double work(double order) {
    return order * order * order / 12;
  }

  /** Starts a matrix of zeros. */
  public void clear(int size) {
    order = size;
    stride = strideOf(size);
    Arrays.fill(cells, 0, BlockProduct.padded(size) * stride, 0);
  }

  public void add(int row, int column, double value) {
    cells[row * stride + column] += value;
  }

  void setRow(int row, double[] values) {
    System.arraycopy(values, 0, cells, row * stride, order);
  }

  /** Returns false if the matrix is singular, or when told to stop. */
  public boolean factor(BooleanSupplier stop) {
    for (panelStart = 0; panelStart < order; panelStart += PANEL) {
      panelEnd = Math.min(order, panelStart + PANEL);
      if (stop.getAsBoolean() || !factorPanel()) {
        return false;
      }
      for (int row = panelEnd; row < order; row += GROUP) {
        packGroup(row);
      }
      int tiles = (order - panelEnd + TILE - 1) / TILE;
      machine.workers().run(this, parallel ? tiles : 0);
      for (int tile = 0; !parallel && tile < tiles; tile++) {
        run(tile, 0);
      }
    }
    return true;
  }

  private boolean factorPanel() {
    int width = panelEnd - panelStart;
    for (int k = 0; k < width; k++) {
      readColumn(k);
    }
    for (int k = 0; k < width; k++) {
      if (!eliminate(k)) {
        return false;
      }
    }
    for (int k = 0; k < width; k++) {
      writeColumn(k);
    }
    return true;
  }

  private void readColumn(int k) {
    double[] column = columns[k];
    for (int i = panelStart, at = i * stride + panelStart + k; i < order; i++, at += stride) {
      column[i] = cells[at];
    }
    Arrays.fill(column, order, BlockProduct.padded(order), 0);
  }

  private void writeColumn(int k) {
    double[] column = columns[k];
    for (int i = panelStart, at = i * stride + panelStart + k; i < order; i++, at += stride) {
      cells[at] = column[i];
    }
  }

  /** Takes the panel's earlier columns off its column k, and pivots there. */
  private boolean eliminate(int k) {
    double[] column = columns[k];
    double[] multipliers = ofRow[0];
    int top = panelStart + k;
    for (int j = 0; j < k; j++) {
      multipliers[j] = -column[panelStart + j];
      for (int i = panelStart + j + 1; i < top; i++) {
        column[i] += multipliers[j] * columns[j][i];
      }
    }
    DenseRows.accumulate(machine.ops(), columns, COLUMNS, multipliers, k, top, order, column, 0);
    swaps[top] = largest(column, top);
    if (swaps[top] != top) {
      swapRows(top, swaps[top]);
    }
    Scale.apply(machine.ops(), column, 1 / column[top], top + 1, order);
    return column[top] != 0 && Double.isFinite(column[top]);
  }

  private int largest(double[] column, int from) {
    int pivot = from;
    double largest = 0;
    for (int i = from; i < order; i++) {
      if (Math.abs(column[i]) > largest) {
        largest = Math.abs(column[i]);
        pivot = i;
      }
    }
    return pivot;
  }

  private void swapRows(int first, int second) {
    System.arraycopy(cells, first * stride, line, 0, order);
    System.arraycopy(cells, second * stride, cells, first * stride, order);
    System.arraycopy(line, 0, cells, second * stride, order);
    for (int k = 0; k < panelEnd - panelStart; k++) {
      double swapped = columns[k][first];
      columns[k][first] = columns[k][second];
      columns[k][second] = swapped;
    }
  }

  private void packGroup(int row) {
    int group = (row - panelEnd) / GROUP;
    double[] kept = weights[group];
    int count = 0;
    for (int k = 0; k < PANEL; k++) {
      double size = 0;
      for (int r = 0; r < GROUP; r++) {
        kept[GROUP * count + r] = -columns[k][row + r];
        size += Math.abs(columns[k][row + r]);
      }
      starts[group][count] = k * WIDTH;
      count += size != 0 ? 1 : 0;
    }
    counts[group] = count;
  }

  /** Finishes the panel's rows in one tile of columns, and takes them off the rows below. */
  @Override
  public void run(int tile, int worker) {
    int from = panelEnd + tile * TILE;
    int to = Math.min(order, from + TILE);
    PanelProduct product =
        PanelProduct.pick(machine.ops(), (long) PANEL * (order - panelStart) * (to - from));
    for (int k = 0; k < PANEL; k++) {
      int at = (panelStart + k) * stride;
      for (int j = 0; j < k; j++) {
        ofRow[worker][GROUP * j] = -cells[at + panelStart + j];
      }
      product.addFirst(packed, from, to, ROW_STARTS, ofRow[worker], k, cells, at);
      for (int c = from; c < PanelMatrix.strideOf(to); c += WIDTH) {
        System.arraycopy(cells, at + c, packed[c / WIDTH], k * WIDTH, WIDTH);
      }
    }
    for (int row = panelEnd, group = 0; row < order; row += GROUP, group++) {
      if (counts[group] > 0) {
        product.addGroup(
            packed,
            from,
            to,
            starts[group],
            weights[group],
            counts[group],
            cells,
            row * stride,
            stride);
      }
    }
  }

  /** Writes the inverse to the leading rows and columns of {@code out}, whose rows it reorders. */
  void invert(double[][] out) {
    for (int i = 0; i < order; i++) {
      Arrays.fill(out[i], 0, order, 0);
      out[i][i] = 1;
    }
    for (int i = 0; i < order; i++) {
      double[] swapped = out[swaps[i]];
      out[swaps[i]] = out[i];
      out[i] = swapped;
      subtractRows(out, i, 0, i);
    }
    for (int i = order - 1; i >= 0; i--) {
      subtractRows(out, i, i + 1, order);
      Scale.apply(machine.ops(), out[i], 1 / cells[i * stride + i], 0, order);
    }
  }

  private void subtractRows(double[][] out, int i, int from, int to) {
    for (int k = from; k < to; k++) {
      listed[k - from] = k;
      line[k - from] = -cells[i * stride + k];
    }
    DenseRows.accumulate(machine.ops(), out, listed, line, to - from, 0, order, out[i], 0);
  }

  /** Overwrites the right-hand side with the solution. */
  public void solve(double[] b) {
    for (int i = 0; i < order; i++) {
      double swapped = b[swaps[i]];
      b[swaps[i]] = b[i];
      b[i] = swapped - rowTimes(i, b, 0, i);
    }
    for (int i = order - 1; i >= 0; i--) {
      b[i] = (b[i] - rowTimes(i, b, i + 1, order)) / cells[i * stride + i];
    }
  }

  private double rowTimes(int row, double[] x, int from, int to) {
    System.arraycopy(cells, row * stride + from, line, from, to - from);
    return Dot.of(machine.ops(), line, x, from, to);
  }
}
