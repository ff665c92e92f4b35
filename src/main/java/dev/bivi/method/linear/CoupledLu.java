package dev.bivi.method.linear;

import dev.bivi.kernel.internal.loop.DenseRows;
import dev.bivi.kernel.internal.loop.Dot;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Factors dense blocks that a {@link Coupling} ties together, beside a border of variables that
 * touch several blocks. Each block is factored alone. What is left is one dense matrix for the
 * totals and the border, its Schur complement.
 *
 * <p>Call those two the links z. With A for the blocks, U for what z does to them and V for what
 * they do to z, the system is A x + U Ω z = b and V x + S z = c, where Ω and −S are 1 on the links
 * that they do not cover.
 */
public final class CoupledLu {
  private static final int BORDER = -1;
  private static final int UNKNOWN = -2;

  /** Short rows make a block's multiply-adds so many times as dear as a product's. */
  private static final double SHORT_ROWS = 4;

  private static final int ROWS_PER_TASK = 16;

  private final Machine machine;
  private final Coupling coupling;
  private final int order;
  private final int totals;

  /** Each variable's block, and its place there or among the links; −1 if it is held. */
  private final int[] blockOf;

  private final int[] places;
  private final Block[] blocks;
  private final DenseLu schur;

  /** V A⁻¹ U. */
  private final double[][] gains;

  /** The rows of the Schur complement. */
  private final double[][] rest;

  private final int[] everyTotal;
  private final double[] links;
  private final double[] moves;
  private final double[] rowScales;
  private int linkCount;

  private final Workers.Task blockTask = this::factorBlock;
  private final Workers.Task schurTask = this::formRows;

  private final class Block {
    final DenseLu lu;
    final double[][] inverse;
    final int[] variables;
    final double[] work;

    /** U by place and link, and V by link and place. */
    final Entries in = new Entries();

    final Entries out = new Entries();
    int size;
    boolean isRegular;

    Block(int capacity) {
      lu = new DenseLu(capacity, machine, false);
      inverse = new double[capacity][capacity];
      variables = new int[capacity];
      work = new double[capacity];
    }
  }

  /** Puts each variable beyond the coupling's into the one block that its entries touch. */
  public CoupledLu(int order, Entries entries, Coupling coupling, Machine machine) {
    this.machine = machine;
    this.coupling = coupling;
    this.order = order;
    totals = coupling.matrix.length;
    int own = coupling.blocks.length;
    blockOf = Arrays.copyOf(coupling.blocks, order);
    Arrays.fill(blockOf, own, order, UNKNOWN);
    for (int k = 0; k < entries.count; k++) {
      int row = entries.rows[k];
      if (row >= own && entries.columns[k] < own) {
        int touched = blockOf[entries.columns[k]];
        blockOf[row] = blockOf[row] == UNKNOWN || blockOf[row] == touched ? touched : BORDER;
      }
    }
    Arrays.setAll(blockOf, k -> blockOf[k] == UNKNOWN ? 0 : blockOf[k]);
    int[] sizes = new int[Arrays.stream(blockOf).max().orElse(0) + 1];
    Arrays.stream(blockOf).filter(block -> block != BORDER).forEach(block -> sizes[block]++);
    blocks = Arrays.stream(sizes).mapToObj(Block::new).toArray(Block[]::new);
    int most = totals + order - Arrays.stream(sizes).sum();
    places = new int[order];
    schur = new DenseLu(most, machine, true);
    gains = new double[most][most];
    rest = new double[most][most];
    everyTotal = IntStream.range(0, totals).toArray();
    links = new double[most];
    moves = new double[most];
    rowScales = new double[most];
  }

  /** Tells whether it was made for this system. */
  public boolean suits(int otherOrder, Coupling other) {
    return order == otherOrder && coupling == other;
  }

  /** Returns the cost of a factorisation. */
  public double work() {
    return work(blocks.length, (double) order / blocks.length, links.length);
  }

  /** Returns that cost for blocks of equal size. */
  public static double work(double blocks, double size, double links) {
    // An inverse or a product of rows costs eight times the factors.
    return 8 * (SHORT_ROWS * blocks * DenseLu.work(size) + DenseLu.work(links));
  }

  /**
   * Factors the scaled matrix plus a diagonal. Variables with a scale of 0 are left out. Returns
   * false if a block or the rest is singular, or when told to stop.
   */
  public boolean factor(Entries entries, double[] scale, double[] added, BooleanSupplier stop) {
    place(scale);
    load(entries, scale, added);
    machine.workers().run(blockTask, blocks.length);
    for (Block block : blocks) {
      if (!block.isRegular || stop.getAsBoolean()) {
        return false;
      }
      addGains(block);
    }
    machine.workers().run(schurTask, (linkCount + ROWS_PER_TASK - 1) / ROWS_PER_TASK);
    return schur.factor(stop);
  }

  private void place(double[] scale) {
    linkCount = totals;
    for (Block block : blocks) {
      block.size = 0;
      block.in.count = 0;
      block.out.count = 0;
    }
    for (int k = 0; k < order; k++) {
      if (scale[k] == 0) {
        places[k] = -1;
      } else if (blockOf[k] == BORDER) {
        places[k] = linkCount++;
      } else {
        Block block = blocks[blockOf[k]];
        places[k] = block.size;
        block.variables[block.size++] = k;
      }
    }
    for (int i = 0; i < linkCount; i++) {
      Arrays.fill(gains[i], 0, linkCount, 0);
      Arrays.fill(rest[i], 0, linkCount, 0);
      rest[i][i] = i < totals ? 1 : 0;
    }
    schur.clear(linkCount);
    for (Block block : blocks) {
      block.lu.clear(block.size);
    }
  }

  /** The Schur complement starts as −S. */
  private void load(Entries entries, double[] scale, double[] added) {
    for (int k = 0; k < order; k++) {
      int place = places[k];
      if (place >= 0 && blockOf[k] == BORDER) {
        rest[place][place] = -added[k];
      } else if (place >= 0) {
        Block block = blocks[blockOf[k]];
        block.lu.add(place, place, added[k]);
        if (k < coupling.size()) {
          block.in.visit(place, coupling.totals[k], scale[k] * coupling.responses[k]);
          block.out.visit(coupling.totals[k], place, scale[k] * coupling.weights[k]);
        }
      }
    }
    for (int k = 0; k < entries.count; k++) {
      int i = entries.rows[k];
      int j = entries.columns[k];
      if ((places[i] | places[j]) < 0) {
        continue;
      }
      double value = entries.values[k] * scale[i] * scale[j];
      if (blockOf[i] != BORDER && blockOf[j] != BORDER) {
        blocks[blockOf[i]].lu.add(places[i], places[j], value);
      } else if (blockOf[i] != BORDER) {
        blocks[blockOf[i]].in.visit(places[i], places[j], value);
      } else if (blockOf[j] != BORDER) {
        blocks[blockOf[j]].out.visit(places[i], places[j], value);
      } else {
        rest[places[i]][places[j]] -= value;
      }
    }
  }

  private void factorBlock(int number, int worker) {
    Block block = blocks[number];
    block.isRegular = block.lu.factor(() -> false);
    if (block.isRegular && block.in.count > 0) {
      block.lu.invert(block.inverse);
    }
  }

  private void addGains(Block block) {
    Entries in = block.in;
    for (int k = 0; k < block.out.count; k++) {
      double[] gain = gains[block.out.rows[k]];
      double[] inverse = block.inverse[block.out.columns[k]];
      double weight = block.out.values[k];
      for (int l = 0; l < in.count; l++) {
        gain[in.columns[l]] += weight * inverse[in.rows[l]] * in.values[l];
      }
    }
  }

  /** Adds V A⁻¹ U Ω. A nearly singular block makes some rows huge, so each is scaled. */
  private void formRows(int task, int worker) {
    for (int i = task * ROWS_PER_TASK; i < Math.min(linkCount, (task + 1) * ROWS_PER_TASK); i++) {
      double[] row = rest[i];
      DenseRows.accumulate(
          machine.ops(), coupling.matrix, everyTotal, gains[i], totals, 0, totals, row, 0);
      double largest = 0;
      for (int j = 0; j < linkCount; j++) {
        row[j] += j < totals ? 0 : gains[i][j];
        largest = Math.abs(row[j]) > largest ? Math.abs(row[j]) : largest;
      }
      rowScales[i] = 1 / largest;
      for (int j = 0; j < linkCount; j++) {
        row[j] *= rowScales[i];
      }
      schur.setRow(i, row);
    }
  }

  /** Overwrites the right-hand side with the solution. Variables that were left out keep theirs. */
  public void solve(double[] b) {
    Arrays.fill(links, 0);
    for (int k = 0; k < order; k++) {
      if (blockOf[k] == BORDER && places[k] >= 0) {
        links[places[k]] = -b[k];
      }
    }
    for (Block block : blocks) {
      gather(block, b);
      block.lu.solve(block.work);
      block.out.addProduct(block.out.count, 1, block.work, links);
    }
    for (int i = 0; i < linkCount; i++) {
      links[i] *= rowScales[i];
    }
    schur.solve(links);
    for (int i = 0; i < linkCount; i++) {
      moves[i] =
          i < totals ? Dot.of(machine.ops(), coupling.matrix[i], links, 0, totals) : links[i];
    }
    for (Block block : blocks) {
      gather(block, b);
      block.in.addProduct(block.in.count, -1, moves, block.work);
      block.lu.solve(block.work);
      for (int place = 0; place < block.size; place++) {
        b[block.variables[place]] = block.work[place];
      }
    }
    for (int k = 0; k < order; k++) {
      b[k] = blockOf[k] == BORDER && places[k] >= 0 ? links[places[k]] : b[k];
    }
  }

  private static void gather(Block block, double[] b) {
    for (int place = 0; place < block.size; place++) {
      block.work[place] = b[block.variables[place]];
    }
  }
}
