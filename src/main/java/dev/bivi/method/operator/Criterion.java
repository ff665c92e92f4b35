package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.set.Part;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The description of an upper level. {@link UpperLevel} computes with it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
public sealed interface Criterion {
  /** Throws if the criterion has no meaning on the domain. */
  default void requireFits(List<Part> parts, int dimension) {}

  /** Any equilibrium will do. */
  record None() implements Criterion {}

  /** The negative of the entropy. */
  record Entropy() implements Criterion {
    @Override
    public void requireFits(List<Part> parts, int dimension) {
      requireDefined(parts, "; select by norm instead");
    }

    /**
     * Throws, with that advice, unless the sets are simplices and orthants with no negative share.
     */
    public static void requireDefined(List<Part> parts, String advice) {
      int at = 0;
      for (Part part : parts) {
        if (part instanceof Part.Box box && !box.isOrthant()) {
          throw new IllegalArgumentException(
              "entropy is defined on simplices and orthants only, but coordinate "
                  + at
                  + " starts a box or a free block"
                  + advice);
        }
        if (part instanceof Part.BoundedSimplices bounded && bounded.firstSigned() >= 0) {
          throw new IllegalArgumentException(
              "entropy is not defined for negative shares, but coordinate "
                  + (at + bounded.firstSigned())
                  + " has a lower bound below 0"
                  + advice);
        }
        at += part.length();
      }
    }
  }

  /** f = weightsᵀx + modulus/2 ‖x − centre‖², where a null array is zero. */
  record Quadratic(double @Nullable [] weights, double modulus, double @Nullable [] centre)
      implements Criterion {
    @Override
    public void requireFits(List<Part> parts, int dimension) {
      if (weights != null) {
        Require.length("the selection's list of weights", weights.length, dimension);
      }
      if (centre != null) {
        Require.length("the selection's point", centre.length, dimension);
      }
    }
  }

  /** A monotone H; if it is the gradient of {@code value}, with that modulus of convexity. */
  record General(Operator operator, @Nullable ToDoubleFunction<double[]> value, double modulus)
      implements Criterion {
    @Override
    public void requireFits(List<Part> parts, int dimension) {
      ModelOperator.requireFits("the selection operator", operator, dimension);
    }
  }
}
