package dev.bivi.portfolio;

import dev.bivi.method.linear.BlockProduct;
import dev.bivi.method.linear.PanelMatrix;
import java.util.Arrays;

/**
 * The columns of RᵀR for the assets that some account holds. Where accounts hold few assets, a
 * product with these is far shorter than the way back through the factor R.
 */
final class HeldColumns {
  /** Fewer accounts do not repay forming columns. One is formed in a call for so many accounts. */
  static final int ACCOUNTS_PER_COLUMN = 4;

  /** So many columns are formed in one product, which reads the factor once. */
  static final int MOST_AT_ONCE = 16;

  /** A row for each slot: the column of the asset that has it. */
  final PanelMatrix matrix;

  private final PanelMatrix toExposures;
  private final PanelMatrix factor;
  private final int[] assetInSlot;
  private final boolean[] formed;
  private final double[] holdings;
  private final int[] missing;
  private final double[] exposures;
  private final double[] columns;
  private int nextSlot;

  HeldColumns(PanelMatrix toExposures, PanelMatrix factor, int accounts) {
    this.toExposures = toExposures;
    this.factor = factor;
    int assets = factor.columns();
    // With twice R's rows, a product takes as long as the two through R.
    int slots = Math.min(assets, 2 * factor.rows());
    matrix = new PanelMatrix(slots, assets);
    assetInSlot = new int[slots];
    Arrays.fill(assetInSlot, -1);
    formed = new boolean[assets];
    holdings = new double[assets];
    missing = new int[Math.min(MOST_AT_ONCE, accounts / ACCOUNTS_PER_COLUMN)];
    exposures = new double[missing.length * toExposures.stride()];
    columns = new double[BlockProduct.padded(missing.length) * factor.stride()];
  }

  /** Forms a few missing columns, and returns whether every asset held in x has one. */
  boolean cover(BlockProduct product, double[] x, int accounts) {
    int assets = holdings.length;
    Arrays.fill(holdings, 0);
    for (int v = 0; v < accounts; v++) {
      addHoldings(x, v * assets);
    }
    int held = 0;
    for (double holding : holdings) {
      held += holding != 0 ? 1 : 0;
    }
    if (held > assetInSlot.length) {
      return false;
    }
    int allowed = accounts / ACCOUNTS_PER_COLUMN;
    int count = 0;
    for (int asset = 0; asset < assets; asset++) {
      if (holdings[asset] != 0 && !formed[asset]) {
        if (count == missing.length) {
          form(product, count);
          count = 0;
        }
        if (allowed-- == 0) {
          form(product, count);
          return false;
        }
        missing[count++] = asset;
      }
    }
    form(product, count);
    closeRanks(held);
    return true;
  }

  /** Copies the shares that start at {@code x[from]} into the order of the slots. */
  void gather(double[] x, int from, double[] out, int at) {
    for (int slot = 0; slot < assetInSlot.length; slot++) {
      int asset = assetInSlot[slot];
      out[at + slot] = asset < 0 ? 0 : x[from + asset];
    }
  }

  private void addHoldings(double[] x, int from) {
    for (int i = 0; i < holdings.length; i++) {
      holdings[i] += Math.abs(x[from + i]);
    }
  }

  private boolean isHeld(int slot) {
    return assetInSlot[slot] >= 0 && holdings[assetInSlot[slot]] != 0;
  }

  /** Moves the held assets to the first slots, so that a product reads memory in order. */
  private void closeRanks(int held) {
    for (int free = 0, far = held; free < held; free++) {
      if (!isHeld(free)) {
        while (!isHeld(far)) {
          far++;
        }
        int asset = assetInSlot[far];
        assetInSlot[far] = assetInSlot[free];
        assetInSlot[free] = asset;
        matrix.swapRows(free, far);
      }
    }
  }

  private void form(BlockProduct product, int count) {
    for (int k = 0; k < count; k++) {
      toExposures.getRow(missing[k], exposures, k * toExposures.stride());
    }
    product.multiply(exposures, 0, toExposures.stride(), count, factor, columns);
    for (int k = 0; k < count; k++) {
      while (isHeld(nextSlot)) {
        nextSlot = (nextSlot + 1) % assetInSlot.length;
      }
      if (assetInSlot[nextSlot] >= 0) {
        formed[assetInSlot[nextSlot]] = false;
      }
      matrix.setRow(nextSlot, columns, k * factor.stride());
      assetInSlot[nextSlot] = missing[k];
      formed[missing[k]] = true;
    }
  }
}
