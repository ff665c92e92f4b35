package dev.bivi.io.portfolio;

import dev.bivi.io.Assets;
import dev.bivi.io.SizeLimits;
import org.jspecify.annotations.Nullable;

/**
 * What a file of market data says about returns.
 *
 * @param covariance Σ, or if {@code factored} a matrix R with Σ = RᵀR
 * @param diagonal what a factor still lacks, if anything
 * @param prices each asset's latest, if the file has prices
 * @param source where the figures come from, for a summary
 * @param reading how a history was read; empty for a file that has one reading
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on once and never compared.
public record Market(
    Assets assets,
    double[] means,
    double[][] covariance,
    boolean factored,
    double @Nullable [] diagonal,
    double @Nullable [] prices,
    String source,
    String reading) {
  /** The file's matrix, the model's checked copy, its factor and the operator's are all alive. */
  private static final int COPIES = 4;

  public Market withMeans(double[] own) {
    return new Market(assets, own, covariance, factored, diagonal, prices, source, reading);
  }

  Market withPrices(double[] latest) {
    return new Market(assets, means, covariance, factored, diagonal, latest, source, reading);
  }

  static void requireRoomForFactor(Object place, int periods, int assets) {
    double bytes = (double) COPIES * Double.BYTES * periods * assets;
    SizeLimits.requireHeap(
        place, "a history of " + periods + " returns of " + assets + " assets", bytes);
  }

  static void requireRoom(Object place, int assets) {
    double bytes = (double) COPIES * Double.BYTES * assets * assets;
    SizeLimits.requireHeap(place, "the covariance of " + assets + " assets", bytes);
  }
}
