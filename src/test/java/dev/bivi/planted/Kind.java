package dev.bivi.planted;

import java.util.Random;

/** What a planted problem is, how it is handed over, and what hides its answer. */
record Kind(Family family, Form form, Rule rule, Disguise disguise) {
  enum Family {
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

  enum Rule {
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
    Family family = any(Family.values(), random);
    Kind kind;
    do {
      Rule rule = random.nextInt(3) == 0 ? Rule.UNIQUE : any(Rule.values(), random);
      kind = new Kind(family, any(Form.values(), random), rule, any(Disguise.values(), random));
    } while (!kind.makesSense());
    return kind;
  }

  private static <T> T any(T[] values, Random random) {
    return values[random.nextInt(values.length)];
  }

  private boolean makesSense() {
    boolean onlySimplices = family == Family.GAME || family == Family.SIMPLICES;
    return (rule != Rule.ENTROPY || onlySimplices)
        && switch (disguise) {
          case PENALTY -> onlySimplices || family == Family.MIXED;
          case SLACK_BOUND -> !onlySimplices;
          case SLACK_OFFSET -> family != Family.GAME;
          default -> true;
        };
  }

  @Override
  public String toString() {
    return family + " " + form + " " + rule + " " + disguise;
  }
}
