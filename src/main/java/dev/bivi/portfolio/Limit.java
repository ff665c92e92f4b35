package dev.bivi.portfolio;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A floor, a ceiling or both on what is held of a group of assets. Immutable. */
public final class Limit {
  final String name;
  final List<String> assets;
  final double min;
  final double max;
  final boolean market;

  /** The one account that it holds for, if not for all. */
  final @Nullable String account;

  private Limit(
      String name,
      List<String> assets,
      double min,
      double max,
      boolean market,
      @Nullable String account) {
    this.account = account;
    this.name = name;
    this.assets = List.copyOf(assets);
    this.min = min;
    this.max = max;
    this.market = market;
    if (min > max) {
      throw error("its min " + min + " is above its max " + max);
    }
    if (Double.isNaN(max - min)) {
      throw error("no number lies between its min " + min + " and its max " + max);
    }
    if (Double.isInfinite(min) && Double.isInfinite(max)) {
      throw error("give a min, a max or both");
    }
    if (assets.isEmpty()) {
      throw error("it lists no asset");
    }
    Set<String> seen = new HashSet<>();
    for (String asset : assets) {
      if (!seen.add(asset)) {
        throw error("it lists \"" + asset + "\" twice");
      }
    }
  }

  /**
   * Returns a limit that each account meets by itself: on the sum of its shares in the group.
   *
   * @param name its name in results and messages
   * @param assets the names of the group's assets
   * @param min the least sum, or −∞
   * @param max the largest sum, or +∞
   * @return the limit
   */
  public static Limit perAccount(String name, List<String> assets, double min, double max) {
    return new Limit(name, assets, min, max, false, null);
  }

  /**
   * Returns a limit that all accounts meet together: on the sum of budget × share over the accounts
   * and the group. It has one price for all of them.
   *
   * @param name its name in results and messages
   * @param assets the names of the group's assets
   * @param min the least amount, or −∞
   * @param max the largest amount, or +∞
   * @return the limit
   */
  public static Limit market(String name, List<String> assets, double min, double max) {
    return new Limit(name, assets, min, max, true, null);
  }

  /**
   * Lets a limit on each account hold for one of them only.
   *
   * @param accountName its name
   * @return the changed limit
   */
  public Limit onlyFor(String accountName) {
    if (market) {
      throw error("a limit on the market holds for all accounts together, and names none");
    }
    return new Limit(name, assets, min, max, false, accountName);
  }

  IllegalArgumentException error(String cause) {
    return new IllegalArgumentException("limit \"" + name + "\": " + cause);
  }

  /** {@return the name and the bounds, as messages give them} */
  @Override
  public String toString() {
    String floor = Double.isFinite(min) ? "min " + min : "";
    String ceiling = Double.isFinite(max) ? "max " + max : "";
    String gap = floor.isEmpty() || ceiling.isEmpty() ? "" : ", ";
    return "\"" + name + "\" (" + floor + gap + ceiling + ")";
  }
}
