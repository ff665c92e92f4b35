package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class CustomGeometryTest {
  /** ω = Σ x ln x + (1 − x) ln(1 − x) on the unit box. */
  private static final class FermiDirac implements MirrorMap {
    @Override
    public void toDual(double[] x, double[] dual) {
      Arrays.setAll(dual, i -> Math.log(x[i] / (1 - x[i])));
    }

    @Override
    public void toPrimal(double[] dual, double[] x) {
      Arrays.setAll(x, i -> 1 / (1 + Math.exp(-dual[i])));
    }

    @Override
    public void prox(double[] dual, double[] x) {
      toPrimal(dual, x);
    }

    @Override
    public double modulus() {
      return 4;
    }
  }

  private static final Domain BOX = Domain.box(new double[4], Fixtures.filled(4, 1));
  private static final double[][] MATRIX = {
    {1, 1, 2, 0}, {1, 1, 2, 0}, {-2, -2, 0, 0}, {0, 0, 0, 1}
  };
  private static final double[] OFFSET = {-1.5, -1.5, 2, -3};

  /** Its equilibria are x₀ + x₁ = 1, x₂ = ¼ and x₃ = 1. */
  private static final Operator OPERATOR = Fixtures.affineLambda(MATRIX, OFFSET, 1);

  private static final Options OPTIONS = Fixtures.in(Geometry.of(new FermiDirac()));

  @Test
  void theAutomaticMethodSelectsInIt() {
    Problem problem =
        Problem.over(BOX, OPERATOR).select(Selection.closestTo(new double[] {0.6, 0, 0, 0}));
    double[] expected = {0.8, 0.2, 0.25, 1};
    try (Solver solver = Solver.of(problem, OPTIONS)) {
      for (Result result : new Result[] {solver.solve(), solver.solveFrom(new double[4])}) {
        assertThat(result.status()).isEqualTo(Status.SOLVED);
        assertThat(result.x()).containsExactly(expected, within(1e-3));
      }
    }
  }

  @Test
  void thePapersStepUsesItsMaps() {
    Result result =
        Solver.solve(Problem.over(BOX, OPERATOR), OPTIONS.method(PaperMethod.of(0.5, 1)));
    // F at the centre is (½, ½, 0, −2½), and the centre's mirror image is 0.
    double[] expected = {
      1 / (1 + Math.exp(0.25)), 1 / (1 + Math.exp(0.25)), 0.5, 1 / (1 + Math.exp(-1.25))
    };
    assertThat(result.x()).containsExactly(expected, within(1e-14));
  }

  @Test
  void operatorsAreEvaluatedOnlyInTheSafeguardSet() {
    assertThat(furthestEvaluation(Safeguard.feasibleSet())).isEqualTo(1);
    Safeguard wider = Safeguard.of((w, out) -> Arrays.setAll(out, i -> Math.min(w[i], 1.01)));
    assertThat(furthestEvaluation(wider)).isEqualTo(1.01);
    assertThat(furthestEvaluation(Safeguard.wholeDomain())).isGreaterThan(1.01);
  }

  /** The Euclidean geometry, with a prox onto a ball about the origin. */
  private static Options ball(double radius) {
    return Fixtures.in(
        Geometry.of(
            new MirrorMap() {
              @Override
              public void toDual(double[] x, double[] dual) {
                Arrays.setAll(dual, i -> x[i]);
              }

              @Override
              public void toPrimal(double[] dual, double[] x) {
                toDual(dual, x);
              }

              @Override
              public void prox(double[] dual, double[] x) {
                double shrink = Math.min(1, radius / Math.hypot(dual[0], dual[1]));
                Arrays.setAll(x, i -> shrink * dual[i]);
              }
            }));
  }

  private static Problem towards(double first, Domain domain) {
    double[][] identity = {{1, 0}, {0, 1}};
    return Problem.over(domain, Operator.affine(Matrix.dense(identity), new double[] {-first, 0}))
        .select(Selection.minNorm());
  }

  @Test
  void aProxOntoLessThanTheDomainIsCaught() {
    for (double radius : new double[] {0.01, 1, 1e6}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Solver.solve(towards(3 * radius, Domain.free(2)), ball(radius)))
          .withMessageContaining("does not reach a point of the domain");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Solver.solve(towards(30, Domain.free(2)), ball(10).method(PaperMethod.of(0.5, 50))))
        .withMessageContaining("does not reach a point of the domain");
    Result unlimited = Solver.solve(towards(3, Domain.free(2)), ball(100));
    assertThat(unlimited.x()).containsExactly(new double[] {3, 0}, within(1e-7));
  }

  @Test
  void aProxOntoMoreThanTheDomainIsCaught() {
    Domain square = Domain.box(new double[2], Fixtures.filled(2, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(towards(3, square), ball(5)))
        .withMessageContaining("returned a point outside the domain");
  }

  private static double furthestEvaluation(Safeguard safeguard) {
    double[] furthest = {0};
    Operator watched =
        (x, out) -> {
          furthest[0] = Math.max(furthest[0], x[3]);
          OPERATOR.apply(x, out);
        };
    Options options = Options.defaults().safeguard(safeguard).method(PaperMethod.of(0.25, 500));
    assertThat(Solver.solve(Problem.over(BOX, watched), options).relativeGap()).isLessThan(1e-2);
    return furthest[0];
  }
}
