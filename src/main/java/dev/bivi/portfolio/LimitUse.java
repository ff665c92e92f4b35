package dev.bivi.portfolio;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a result stands to one {@link Limit}, to one of {@link Rebalancing}, or to the bounds on one
 * share.
 */
public final class LimitUse {
  /** A holding within this share of the budget from a bound is at it. */
  static final double NEAR = 1e-6;

  private final String name;
  private final @Nullable Account account;
  private final boolean bound;
  private final double value;
  private final double min;
  private final double max;
  private final boolean binds;
  private final double price;

  /** A limit, with the size against which its slack is small or not. */
  LimitUse(Limit limit, @Nullable Account account, double value, double size, double price) {
    this.name = limit.name;
    this.account = account;
    this.bound = false;
    this.value = value;
    this.min = limit.min;
    this.max = limit.max;
    this.binds = Math.min(value - min, max - value) <= NEAR * size;
    this.price = price;
  }

  /** A limit on an account's turnover or exposure. */
  static LimitUse of(
      String name, Account account, double value, double min, double max, double price) {
    return new LimitUse(Limit.perAccount(name, List.of(name), min, max), account, value, 1, price);
  }

  /** A share at one of its bounds. */
  LimitUse(String asset, Account account, double share, double min, double max, double price) {
    this.name = asset;
    this.account = account;
    this.bound = true;
    this.value = share;
    this.min = min;
    this.max = max;
    this.binds = true;
    this.price = price;
  }

  /** {@return the name of the limit, or of the asset whose share is bounded} */
  public String name() {
    return name;
  }

  /** {@return whose shares are limited; empty for a limit on the market} */
  public Optional<Account> account() {
    return Optional.ofNullable(account);
  }

  /** {@return whether this is about the bounds on one share, and not a {@link Limit}} */
  public boolean isBound() {
    return bound;
  }

  /** {@return what is held: a sum of shares, or on the market an amount in budget units} */
  public double value() {
    return value;
  }

  /** {@return the least value allowed, or −∞} */
  public double min() {
    return min;
  }

  /** {@return the largest value allowed, or +∞} */
  public double max() {
    return max;
  }

  /** {@return whether the value is at its min or its max, to a millionth of the budget} */
  public boolean binds() {
    return binds;
  }

  /**
   * Returns the shadow price: with the others' trades held fixed, an account that could raise the
   * limit by a small δ would save this times δ, in budget units per period.
   *
   * @return positive where the max binds, negative where the min does
   */
  public double price() {
    return price;
  }
}
