package dev.bivi;


/** The distance that steps are taken in, given by the paper's function ω. */
public final class Geometry {
  /** Entropy on simplices and orthants. Boxes and free blocks stay Euclidean. */
  public static final Geometry KL = new Geometry("kl");

  /** Half the squared norm on every set. */
  public static final Geometry EUCLIDEAN = new Geometry("euclidean");

  private final String name;

  private Geometry(String name) {
    this.name = name;
  }

  /** Returns {@code kl}, {@code euclidean} or {@code custom}. */
  @Override
  public String toString() {
    return name;
  }
}
