package dev.bivi.traffic;

import dev.bivi.method.runtime.Require;

/** A one-way road whose travel time is t⁰ (1 + B (flow / capacity)^power). Immutable. */
public final class Link {
  private final int tail;
  private final int head;
  private final double capacity;
  private final double freeFlowTime;
  private final double b;
  private final double power;
  private final double length;
  private final double toll;
  private final int type;

  private Link(
      int tail,
      int head,
      double capacity,
      double freeFlowTime,
      double b,
      double power,
      double length,
      double toll,
      int type) {
    this.tail = tail;
    this.head = head;
    this.capacity = capacity;
    this.freeFlowTime = freeFlowTime;
    this.b = b;
    this.power = power;
    this.length = length;
    this.toll = toll;
    this.type = type;
  }

  /**
   * Returns a link of type 0, with no length and no toll.
   *
   * @param tail the number of the node it leaves
   * @param head the number of the node it enters
   * @param capacity positive wherever B is
   * @param freeFlowTime t⁰, not negative; infinity closes the link
   * @param b B, not negative
   * @param power not negative
   * @return the link
   * @throws IllegalArgumentException if a value breaks these rules
   */
  public static Link of(
      int tail, int head, double capacity, double freeFlowTime, double b, double power) {
    if (freeFlowTime != Double.POSITIVE_INFINITY) {
      Require.notNegative("the free-flow time", freeFlowTime);
      Require.notNegative("B", b);
      Require.notNegative("the power", power);
      if (b > 0 ? !(capacity > 0) : !(capacity >= 0)) {
        throw new IllegalArgumentException(
            "the capacity is "
                + capacity
                + ", but must be "
                + (b > 0 ? "positive, as B is " + b : "at least 0"));
      }
    }
    return new Link(tail, head, capacity, freeFlowTime, b, power, 0, 0, 0);
  }

  /**
   * Sets what the distance and toll weights multiply.
   *
   * @param distance the length, not negative
   * @param charge the toll; negative only as far as the link's whole cost stays at least 0
   * @return the changed link
   */
  public Link withLengthAndToll(double distance, double charge) {
    Require.notNegative("the length", distance);
    if (!Double.isFinite(charge)) {
      throw new IllegalArgumentException("the toll must be finite, but is " + charge);
    }
    return new Link(tail, head, capacity, freeFlowTime, b, power, distance, charge, type);
  }

  /**
   * Sets the kind of road, for {@link Demand#withExcludedLinkTypes}.
   *
   * @param kind any number
   * @return the changed link
   */
  public Link withType(int kind) {
    return new Link(tail, head, capacity, freeFlowTime, b, power, length, toll, kind);
  }

  Link closed() {
    return new Link(tail, head, capacity, Double.POSITIVE_INFINITY, b, power, length, toll, type);
  }

  /** {@return the number of the node it leaves} */
  public int tail() {
    return tail;
  }

  /** {@return the number of the node it enters} */
  public int head() {
    return head;
  }

  /** {@return the capacity} */
  public double capacity() {
    return capacity;
  }

  /** {@return the time t⁰ on the empty road} */
  public double freeFlowTime() {
    return freeFlowTime;
  }

  /** {@return the factor B} */
  public double b() {
    return b;
  }

  /** {@return the power} */
  public double power() {
    return power;
  }

  /** {@return the length} */
  public double length() {
    return length;
  }

  /** {@return the toll} */
  public double toll() {
    return toll;
  }

  /** {@return the kind of road} */
  public int type() {
    return type;
  }

  /** {@return whether its free-flow time is infinite, so that no route uses it} */
  public boolean isClosed() {
    return freeFlowTime == Double.POSITIVE_INFINITY;
  }

  /** Returns the two nodes, as in {@code 12-7}. */
  @Override
  public String toString() {
    return tail + "-" + head;
  }
}
