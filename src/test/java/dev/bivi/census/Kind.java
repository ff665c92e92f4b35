package dev.bivi.census;

import java.util.Random;

/** What a planted problem is, how it is handed over, and what hides its answer. */
record Kind(Shape shape, Form form, Aim aim, Disguise disguise) {
  enum Shape {
    LCP,
    BOX,
    LP,
    SIMPLICES,
    MIXED,
    GAME
  }

  enum Form {
    DENSE,
    SPARSE,
    LAMBDA
  }

  enum Aim {
    /** One equilibrium and no selection. */
    UNIQUE,
    /** One equilibrium, which the smallest norm must leave alone. */
    IDLE_NORM,
    NORM,
    CLOSEST,
    /** The closest point, with each variable measured in its own unit. */
    WEIGHTED,
    ENTROPY;

    boolean hasManyEquilibria() {
      return this != UNIQUE && this != IDLE_NORM;
    }
  }

  enum Disguise {
    PLAIN,
    /** A strictly dominated strategy costs 1e6 to 1e12. */
    PENALTY,
    /** Offsets that hold a variable at its bound grow to between 1e9 and 1e20. */
    SLACK_OFFSET,
    /** Bounds that do not bind, infinite ones too, move to between 1e9 and 1e20. */
    SLACK_BOUND,
    /** All of x is in one unit from 1e-9 to 1e6. */
    ONE_UNIT,
    /** Each variable, or each simplex, has a unit from 1e-6 to 1e6. */
    OWN_UNITS
  }

  static Kind draw(Random random) {
    Shape shape = any(Shape.values(), random);
    Kind kind;
    do {
      Aim aim = random.nextInt(3) == 0 ? Aim.UNIQUE : any(Aim.values(), random);
      kind = new Kind(shape, any(Form.values(), random), aim, any(Disguise.values(), random));
    } while (!kind.makesSense());
    return kind;
  }

  private static <T> T any(T[] values, Random random) {
    return values[random.nextInt(values.length)];
  }

  private boolean makesSense() {
    boolean onlySimplices = shape == Shape.GAME || shape == Shape.SIMPLICES;
    return (aim != Aim.ENTROPY || onlySimplices)
        && switch (disguise) {
          case PENALTY -> onlySimplices || shape == Shape.MIXED;
          case SLACK_BOUND -> !onlySimplices;
          case SLACK_OFFSET -> shape != Shape.GAME;
          default -> true;
        };
  }

  @Override
  public String toString() {
    return shape + " " + form + " " + aim + " " + disguise;
  }
}
