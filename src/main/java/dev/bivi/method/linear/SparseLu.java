package dev.bivi.method.linear;

import dev.bivi.method.runtime.Heap;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Sparse LU from the left with threshold pivoting, after Gilbert and Peierls (SIAM J. Sci. Stat.
 * Comput. 9, 1988). A column with no fit pivot waits for one, as in a multifrontal method, which
 * keeps the fill near that of the ordering. The last columns go to {@link DenseLu}.
 */
public final class SparseLu {
  /** A pivot has this share of its column's largest entry, or the second if entries then grow. */
  private static final double[] THRESHOLDS = {1e-2, 0.5};

  private static final double MOST_GROWTH = 1e7;

  /** Each delay repeats a column's work. Beyond this multiple of the whole, any row will do. */
  private static final int MOST_REPEATED = 3;

  private static final int COLUMNS_PER_POLL = 64;

  private final Ordering ordering;
  private final Machine machine;
  private final int[] rows;
  private final int[] columns;

  /** Each column's entries of the matrix, as a linked list. */
  private final int[] firstEntry;

  private final int[] nextEntry;

  // The factors by column, without their diagonals. Both name rows as the matrix does.
  private final Entries lower = new Entries();
  private final Entries upper = new Entries();
  private final int[] lowerStart;
  private final int[] upperStart;
  private final double[] pivots;

  /** Each step's row and column. */
  private final int[] rowAt;

  private final int[] columnAt;

  /** Each row's step, or until it has one the matrix's order plus its place in the ordering. */
  private final int[] keys;

  /** Whether a step's rows of L are all among those of the step before. */
  private final boolean[] nested;

  private final int[] lastStepOf;

  /** For each place, a linked list of the columns that wait for it. */
  private final int[] firstDelayed;

  private final int[] nextDelayed;
  private double threshold;
  private double largestGiven;
  private double largestFound;

  // The multiply-adds of the column at work, and of all that were delayed.
  private long spent;
  private long repeated;
  private int sparseSteps;
  private @Nullable DenseLu tail;

  /** The column at work, and the keys of its nonzero rows as a binary heap. */
  private final double[] column;

  private int[] heap = new int[16];
  private int waiting;
  private final double[] solution;

  private SparseLu(Ordering ordering, int[] rows, int[] columns, Machine machine) {
    this.ordering = ordering;
    this.rows = rows;
    this.columns = columns;
    this.machine = machine;
    int order = ordering.nodes.length;
    firstEntry = MinimumDegree.unset(order);
    nextEntry = new int[rows.length];
    for (int at = 0; at < rows.length; at++) {
      nextEntry[at] = firstEntry[columns[at]];
      firstEntry[columns[at]] = at;
    }
    lowerStart = new int[order + 1];
    upperStart = new int[order + 1];
    pivots = new double[order];
    rowAt = new int[order];
    columnAt = new int[order];
    keys = new int[order];
    nested = new boolean[order];
    lastStepOf = new int[order];
    firstDelayed = new int[order];
    nextDelayed = new int[order];
    column = new double[order];
    solution = new double[order];
  }

  /** Orders a pattern. Returns null if stopped, or if the factors need more doubles of room. */
  public static @Nullable SparseLu analyse(
      int order, Entries matrix, long room, Machine machine, BooleanSupplier stop) {
    if (matrix.count > room) {
      return null;
    }
    int[] rows = Arrays.copyOf(matrix.rows, patternEnd(matrix));
    int[] columns = Arrays.copyOf(matrix.columns, rows.length);
    Ordering ordering = Ordering.of(order, rows, columns, room, stop);
    return ordering == null ? null : new SparseLu(ordering, rows, columns, machine);
  }

  /** Diagonal entries at the end of a list are no part of its pattern, so they may come and go. */
  private static int patternEnd(Entries matrix) {
    int end = matrix.count;
    while (end > 0 && matrix.rows[end - 1] == matrix.columns[end - 1]) {
      end--;
    }
    return end;
  }

  /** Tells whether a matrix lists its entries at the places that were analysed. */
  public boolean suits(int order, Entries matrix) {
    return order == pivots.length
        && Arrays.equals(rows, 0, rows.length, matrix.rows, 0, patternEnd(matrix))
        && Arrays.equals(columns, 0, columns.length, matrix.columns, 0, rows.length);
  }

  /** Returns the cost of one factorisation, in multiply-adds of a product. */
  public double work() {
    return ordering.work;
  }

  /**
   * Factors SAS + D, where A {@linkplain #suits suits} and S and D are diagonal. Returns false if
   * that is singular or not finite, if the factors do not fit, or when told to stop.
   */
  public boolean factor(Entries matrix, double[] scale, double[] diagonal, BooleanSupplier stop) {
    System.arraycopy(diagonal, 0, solution, 0, solution.length);
    for (int at = rows.length; at < matrix.count; at++) {
      solution[matrix.rows[at]] +=
          matrix.values[at] * scale[matrix.rows[at]] * scale[matrix.rows[at]];
    }
    boolean done = false;
    for (int k = 0;
        k == 0 || (k < THRESHOLDS.length && largestFound > MOST_GROWTH * largestGiven);
        k++) {
      threshold = THRESHOLDS[k];
      largestGiven = 0;
      largestFound = 0;
      done = eliminate(matrix.values, scale, solution, stop);
    }
    return done && Double.isFinite(largestGiven + largestFound);
  }

  private boolean eliminate(
      double[] values, double[] scale, double[] diagonal, BooleanSupplier stop) {
    int order = pivots.length;
    for (int row = 0; row < order; row++) {
      keys[row] = order + ordering.places[row];
      firstDelayed[ordering.places[row]] = row;
      nextDelayed[row] = -1;
      lastStepOf[row] = -2;
      column[row] = 0;
    }
    lower.count = 0;
    upper.count = 0;
    sparseSteps = 0;
    repeated = 0;
    int dense = 0;
    for (int place = 0; place < order; place++) {
      if (place % COLUMNS_PER_POLL == 0
          && (stop.getAsBoolean() || !Heap.fits(2.0 * lower.count + 2.0 * upper.count))) {
        return false;
      }
      if (place == ordering.head && !beginTail()) {
        return false;
      }
      for (int node = firstDelayed[place], next; node >= 0; node = next) {
        next = nextDelayed[node];
        load(node, values, scale, diagonal[node]);
        if (place >= ordering.head) {
          passToTail(node, sparseSteps + dense++);
        } else if (!pivotOrDelay(node, place)) {
          return false;
        }
      }
    }
    return dense == 0 || Objects.requireNonNull(tail).factor(stop);
  }

  /** Takes a column of the matrix, less what the finished steps take from it. */
  private void load(int node, double[] values, double[] scale, double diagonal) {
    waiting = 0;
    spent = 0;
    add(node, diagonal);
    for (int at = firstEntry[node]; at >= 0; at = nextEntry[at]) {
      double entry = values[at] * scale[rows[at]] * scale[node];
      largestGiven = Math.max(largestGiven, Math.abs(entry) + diagonal);
      add(rows[at], entry);
    }
    int[] below = lower.rows;
    double[] multipliers = lower.values;
    for (int last = -2; waiting > 0 && heap[0] < sparseSteps; ) {
      int step = pop();
      double value = take(rowAt[step]);
      if (value == 0) {
        continue;
      }
      upper.visit(rowAt[step], step, value);
      largestFound = Math.max(largestFound, Math.abs(value));
      spent += lowerStart[step + 1] - lowerStart[step];
      int end = lowerStart[step + 1];
      boolean known = nested[step] && last == step - 1;
      for (int at = lowerStart[step]; !known && at < end; at++) {
        if (column[below[at]] == 0) {
          push(keys[below[at]]);
        }
      }
      for (int at = lowerStart[step]; at < end; at++) {
        column[below[at]] -= value * multipliers[at];
      }
      last = step;
    }
  }

  /** Only rows up to the given place may be pivots yet. Returns false if none ever will. */
  private boolean pivotOrDelay(int node, int place) {
    int order = pivots.length;
    double largest = 0;
    for (int at = 0; at < waiting; at++) {
      largest = Math.max(largest, Math.abs(column[ordering.nodes[heap[at] - order]]));
    }
    if (!(largest > 0 && Double.isFinite(largest))) {
      return false;
    }
    int first = order;
    for (int at = 0; at < waiting; at++) {
      boolean fit = Math.abs(column[ordering.nodes[heap[at] - order]]) >= threshold * largest;
      first = fit ? Math.min(first, heap[at] - order) : first;
    }
    int step = sparseSteps;
    int pivotRow = ordering.nodes[first];
    pivots[step] = take(pivotRow);
    for (int at = 0; at < waiting; at++) {
      int row = ordering.nodes[heap[at] - order];
      lower.visit(row, step, take(row) / pivots[step]);
    }
    if (first > place && repeated < MOST_REPEATED * ordering.work) {
      repeated += spent + waiting;
      lower.count = lowerStart[step];
      upper.count = upperStart[step];
      nextDelayed[node] = firstDelayed[first];
      firstDelayed[first] = node;
    } else {
      rowAt[step] = pivotRow;
      keys[pivotRow] = step;
      columnAt[step] = node;
      nested[step] = true;
      for (int at = lowerStart[step]; at < lower.count; at++) {
        nested[step] &= lastStepOf[lower.rows[at]] == step - 1;
        lastStepOf[lower.rows[at]] = step;
      }
      lowerStart[++sparseSteps] = lower.count;
      upperStart[sparseSteps] = upper.count;
    }
    return true;
  }

  private boolean beginTail() {
    int size = pivots.length - sparseSteps;
    if (tail == null || tail.capacity < size) {
      if (size + size / 8 > DenseLu.MOST_ORDER || !Heap.fits(2.0 * size * size)) {
        return false;
      }
      tail = new DenseLu(size + size / 8, machine, true);
    }
    tail.clear(size);
    for (int row = 0, step = sparseSteps; row < keys.length; row++) {
      if (keys[row] >= keys.length) {
        rowAt[step] = row;
        keys[row] = step++;
      }
    }
    return true;
  }

  private void passToTail(int node, int step) {
    DenseLu dense = Objects.requireNonNull(tail);
    for (int at = 0; at < waiting; at++) {
      dense.add(heap[at] - sparseSteps, step - sparseSteps, take(rowAt[heap[at]]));
    }
    columnAt[step] = node;
    upperStart[step + 1] = upper.count;
  }

  /** A row that cancels to 0 may enter the heap twice, and then gives 0 the second time. */
  private void add(int row, double term) {
    double before = column[row];
    column[row] = before + term;
    if (before == 0 && term != 0) {
      push(keys[row]);
    }
  }

  private double take(int row) {
    double value = column[row];
    column[row] = 0;
    return value;
  }

  private void push(int place) {
    heap = waiting < heap.length ? heap : Arrays.copyOf(heap, 2 * waiting);
    int at = waiting++;
    for (; at > 0 && heap[(at - 1) / 2] > place; at = (at - 1) / 2) {
      heap[at] = heap[(at - 1) / 2];
    }
    heap[at] = place;
  }

  private int pop() {
    int least = heap[0];
    int last = heap[--waiting];
    int at = 0;
    for (int child = 1; child < waiting; child = 2 * at + 1) {
      child += child + 1 < waiting && heap[child + 1] < heap[child] ? 1 : 0;
      if (heap[child] >= last) {
        break;
      }
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
    return least;
  }

  /** Replaces b by the solution, after {@link #factor} has returned true. */
  public void solve(double[] b) {
    int head = sparseSteps;
    for (int at = 0; at < lower.count; at++) {
      b[lower.rows[at]] -= lower.values[at] * b[rowAt[lower.columns[at]]];
    }
    for (int k = head; k < pivots.length; k++) {
      column[k - head] = b[rowAt[k]];
    }
    if (head < pivots.length) {
      Objects.requireNonNull(tail).solve(column);
    }
    for (int k = pivots.length - 1; k >= 0; k--) {
      double known = k < head ? b[rowAt[k]] / pivots[k] : column[k - head];
      solution[columnAt[k]] = known;
      for (int at = upperStart[k]; at < upperStart[k + 1]; at++) {
        b[upper.rows[at]] -= upper.values[at] * known;
      }
    }
    System.arraycopy(solution, 0, b, 0, solution.length);
  }
}
