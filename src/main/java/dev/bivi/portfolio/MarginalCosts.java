package dev.bivi.portfolio;

import dev.bivi.Operator;
import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.linear.PanelMatrix;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus ρb²Σx + b²Ωᵀx + bΩ(Σ bx) for each account. Neighbours with the same matrices form
 * a batch, which takes one matrix product where Ω is a multiple of Σ.
 */
final class MarginalCosts implements Operator {
  /** Unused doubles that keep two threads' memory out of one pair of cache lines. */
  static final int CACHE_GAP = 16;

  /** With so many accounts, reading a matrix costs little beside multiplying by it. */
  private static final int LARGEST_BATCH = 64;

  /** The multiply-adds that repay handing a task to a thread. */
  private static final long TASK_WORK = 250_000;

  /** Accounts in [from, to). {@code moves} is the place of their impact matrix, or -1. */
  private record Batch(int from, int to, AssetMatrix covariance, AssetMatrix impact, int moves) {}

  private final Workers workers;
  private final int assets;
  private final double[] constant;

  /** Each account's weights of Σx, of Ωᵀx and of the price moves. */
  private final double[] risks;

  private final double[] ownImpacts;
  private final double[] jointImpacts;

  private final List<Batch> batches = new ArrayList<>();
  private final int batchesInTask;
  private final List<AssetMatrix> impacts = new ArrayList<>();

  /** For each distinct Ω, the exposures of Ω(Σ bx). */
  private final double[][] priceMoves;

  private final TradeSum tradeSum;
  private final Desk[] desks;
  private final Workers.Task priceTask = this::movePrices;
  private final Workers.Task batchTask = this::evaluateBatches;
  private final @Nullable HeldColumns held;

  /** The held columns, while they cover the point. */
  private @Nullable HeldColumns covering;

  private double[] point = {};
  private double[] total = {};
  private double[] value = {};

  /** Without {@code withRisk} it leaves out the term in Σ, and is set up for one evaluation. */
  MarginalCosts(List<Player> players, boolean withRisk, double[] constant, Machine machine) {
    this.constant = constant;
    workers = machine.workers();
    assets = players.get(0).returns().length;
    double[] budgets = new double[players.size()];
    risks = new double[budgets.length];
    ownImpacts = new double[budgets.length];
    jointImpacts = new double[budgets.length];
    long work = 0;
    int widest = 0;
    for (int v = 0; v < budgets.length; v++) {
      Player player = players.get(v);
      budgets[v] = player.budget();
      jointImpacts[v] = budgets[v] * player.impactFactor();
      ownImpacts[v] = budgets[v] * jointImpacts[v];
      risks[v] = withRisk ? budgets[v] * budgets[v] * player.riskAversion() : 0;
      risks[v] += player.impact() == player.covariance() ? ownImpacts[v] : 0;
      work += player.covariance().work();
      widest = Math.max(widest, player.covariance().rows.stride());
      widest = Math.max(widest, player.impact().rows.stride());
    }
    held = withRisk ? heldColumns(players) : null;
    if (held != null) {
      widest = Math.max(widest, held.matrix.stride());
    }
    // Whole groups, so that an account has the same neighbours at every thread count.
    int share = BlockProduct.padded((budgets.length + workers.size() - 1) / workers.size());
    int size = Math.min(LARGEST_BATCH, share);
    cutBatches(players, size);
    batchesInTask = (int) Math.max(1, TASK_WORK * batches.size() / work);
    priceMoves = new double[impacts.size()][widest];
    tradeSum = new TradeSum(workers, budgets, assets);
    desks = new Desk[workers.size()];
    for (int worker = 0; worker < desks.length; worker++) {
      desks[worker] =
          new Desk(
              new BlockProduct(machine.ops(), Math.max(size, HeldColumns.MOST_AT_ONCE)),
              size,
              widest);
    }
  }

  private static @Nullable HeldColumns heldColumns(List<Player> players) {
    AssetMatrix matrix = players.get(0).covariance();
    PanelMatrix factor = matrix.factor;
    if (factor == null || players.size() < HeldColumns.ACCOUNTS_PER_COLUMN) {
      return null;
    }
    for (Player player : players) {
      if (player.covariance() != matrix || player.impact() != matrix) {
        return null;
      }
    }
    return new HeldColumns(matrix.rows, factor, players.size());
  }

  private void cutBatches(List<Player> players, int size) {
    IdentityHashMap<AssetMatrix, Integer> places = new IdentityHashMap<>();
    for (int from = 0, to = 0; from < players.size(); from = to) {
      Player first = players.get(from);
      while (to < Math.min(players.size(), from + size) && first.sharesMatrices(players.get(to))) {
        to++;
      }
      int moves = -1;
      if (first.impactFactor() > 0) {
        moves = places.computeIfAbsent(first.impact(), unused -> impacts.size());
        if (moves == impacts.size()) {
          impacts.add(first.impact());
        }
      }
      batches.add(new Batch(from, to, first.covariance(), first.impact(), moves));
    }
  }

  @Override
  public void apply(double[] x, double[] out) {
    point = x;
    value = out;
    covering = held != null && held.cover(desks[0].product, x, risks.length) ? held : null;
    if (priceMoves.length > 0) {
      total = tradeSum.at(x);
      workers.run(priceTask, priceMoves.length);
    }
    workers.run(batchTask, (batches.size() + batchesInTask - 1) / batchesInTask);
  }

  private void movePrices(int matrix, int worker) {
    Desk desk = desks[worker];
    if (covering != null) {
      covering.gather(total, 0, desk.sums, 0);
      desk.product.multiply(desk.sums, 0, 0, 1, covering.matrix, priceMoves[matrix]);
    } else {
      desk.product.multiply(total, 0, 0, 1, impacts.get(matrix).columns, priceMoves[matrix]);
    }
  }

  private void evaluateBatches(int task, int worker) {
    int end = Math.min(batches.size(), (task + 1) * batchesInTask);
    for (int b = task * batchesInTask; b < end; b++) {
      Batch batch = batches.get(b);
      boolean apart = batch.impact != batch.covariance;
      desks[worker].add(batch, batch.covariance, risks, apart ? -1 : batch.moves, constant);
      if (apart) {
        desks[worker].add(batch, batch.impact, ownImpacts, batch.moves, value);
      }
    }
  }

  /** One thread's scratch memory. */
  private final class Desk {
    final BlockProduct product;
    private final double[] exposures;
    private final double[] sums;
    private final double[] zeros;

    Desk(BlockProduct product, int accounts, int widest) {
      this.product = product;
      exposures = new double[accounts * widest + CACHE_GAP];
      sums = new double[accounts * PanelMatrix.strideOf(assets) + CACHE_GAP];
      zeros = new double[widest];
    }

    /** Writes base, plus weights times Mᵀx, plus the price moves at that place if there is one. */
    void add(Batch batch, AssetMatrix matrix, double[] weights, int moves, double[] base) {
      double[] move = moves < 0 ? zeros : priceMoves[moves];
      if (covering != null) {
        addHeld(batch, covering, weights, move, base);
      } else if (matrix.factor != null) {
        addThroughFactor(batch, matrix.rows, matrix.factor, weights, move, base);
      } else {
        expose(batch, matrix.rows);
        finish(batch, matrix.rows.stride(), weights, move, base);
      }
      for (int v = batch.from; matrix.diagonal != null && v < batch.to; v++) {
        addDiagonal(v, matrix.diagonal, weights[v], moves);
      }
    }

    private void expose(Batch batch, PanelMatrix rows) {
      product.multiply(point, batch.from * assets, assets, batch.to - batch.from, rows, exposures);
    }

    private void addHeld(
        Batch batch, HeldColumns columns, double[] weights, double[] move, double[] base) {
      int slots = columns.matrix.rows();
      for (int v = batch.from; v < batch.to; v++) {
        columns.gather(point, v * assets, sums, (v - batch.from) * slots);
      }
      product.multiply(sums, 0, slots, batch.to - batch.from, columns.matrix, exposures);
      finish(batch, columns.matrix.stride(), weights, move, base);
    }

    private void addThroughFactor(
        Batch batch,
        PanelMatrix rows,
        PanelMatrix factor,
        double[] weights,
        double[] move,
        double[] base) {
      expose(batch, rows);
      for (int v = batch.from, at = 0; v < batch.to; v++, at += rows.stride()) {
        weigh(weights[v], at, jointImpacts[v], move, factor.rows());
      }
      product.multiply(exposures, 0, rows.stride(), batch.to - batch.from, factor, sums);
      for (int v = batch.from, at = 0; v < batch.to; v++, at += factor.stride()) {
        addSums(v * assets, at, base);
      }
    }

    private void addDiagonal(int v, double[] diagonal, double weight, int moves) {
      int at = v * assets;
      double joint = moves < 0 ? 0 : jointImpacts[v];
      double[] out = value;
      double[] x = point;
      for (int i = 0; i < assets; i++) {
        out[at + i] += diagonal[i] * weight * x[at + i];
      }
      if (joint != 0) {
        double[] sum = total;
        for (int i = 0; i < assets; i++) {
          out[at + i] += diagonal[i] * joint * sum[i];
        }
      }
    }

    private void finish(Batch batch, int stride, double[] weights, double[] move, double[] base) {
      for (int v = batch.from, at = 0; v < batch.to; v++, at += stride) {
        finish(v, weights[v], at, move, base);
      }
    }

    private void finish(int v, double weight, int at, double[] move, double[] base) {
      double[] out = value;
      double joint = jointImpacts[v];
      int outAt = v * assets;
      for (int i = 0; i < assets; i++) {
        out[outAt + i] = base[outAt + i] + (weight * exposures[at + i] + joint * move[i]);
      }
    }

    private void weigh(double weight, int at, double joint, double[] move, int length) {
      for (int i = 0; i < length; i++) {
        exposures[at + i] = weight * exposures[at + i] + joint * move[i];
      }
    }

    private void addSums(int outAt, int at, double[] base) {
      double[] out = value;
      for (int i = 0; i < assets; i++) {
        out[outAt + i] = base[outAt + i] + sums[at + i];
      }
    }
  }
}
