package dev.bivi.method.newton;

/** What Newton's method adds to F: ηH, or in some coordinates a spring that holds them in place. */
public final class Stage {
  /** F alone. Nothing may change it. */
  static final Stage NONE = new Stage(0);

  /** 0 for F alone. */
  public double eta;

  /** The size of ηH beside F's terms. */
  public double share = 1;

  /** Where positive, a coordinate feels this stiffness toward its anchor, and no H. */
  public final double[] springs;

  public final double[] anchor;

  /** Makes F alone, with room for springs on so many coordinates. */
  public Stage(int dimension) {
    springs = new double[dimension];
    anchor = new double[dimension];
  }

  double spring(int coordinate) {
    return coordinate < springs.length ? springs[coordinate] : 0;
  }
}
