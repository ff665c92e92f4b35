package dev.bivi.io.portfolio;

import dev.bivi.Selection;
import dev.bivi.io.Assets;
import dev.bivi.portfolio.PortfolioGame;
import org.jspecify.annotations.Nullable;

/**
 * A portfolio game as its files state it.
 *
 * @param selection the file's own, or none
 * @param source where the data come from, for a summary
 * @param reading how a history was read; empty for a file that has one reading
 * @param prices each asset's latest, if the file has prices
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on once and never compared.
public record PortfolioInput(
    PortfolioGame game,
    Assets assets,
    Selection selection,
    String source,
    String reading,
    double @Nullable [] prices) {
  PortfolioInput(PortfolioGame game, Assets assets, Selection selection, String source) {
    this(game, assets, selection, source, "", null);
  }
}
