package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Blocks;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fused passes leave out what nobody reads. Here they meet Algorithm 2 written out in full. */
@OnEveryBackend
class PaperStepsTest {
  private static final int SIZE = 7;
  private static final double[] MASSES = {2, 0.5, 1};
  private static final int IN_SIMPLICES = SIZE * MASSES.length;
  private static final int LENGTH = IN_SIMPLICES + 5;
  private static final double LAMBDA = 0.1;
  private static final double ETA = 0.25;
  private static final double[] OFFSET = Fixtures.gaussian(new Random(1), LENGTH);

  /** Every third step has no inertia, and so starts from x itself. */
  private static final Schedule ALPHA = k -> k % 3 == 2 ? 0 : 0.6;

  private static final Domain DOMAIN =
      Domain.product(
          Domain.simplices(Blocks.uniform(MASSES.length, SIZE), MASSES),
          Domain.orthant(LENGTH - IN_SIMPLICES));

  private static void ring(double[] x, double[] out) {
    Arrays.setAll(
        out, i -> x[i] + x[(i + 1) % x.length] - x[(i + x.length - 1) % x.length] + OFFSET[i]);
  }

  private static Options paper(Geometry geometry, long iterations) {
    return Fixtures.in(geometry)
        .method(
            PaperMethod.of(LAMBDA, iterations)
                .inertia(ALPHA)
                .regularization(Schedule.constant(ETA)));
  }

  @ParameterizedTest
  @CsvSource({"1,false", "2,false", "3,false", "40,false", "2,true", "40,true"})
  void klStepsAreThoseOfThePaper(int iterations, boolean wholeDomain) {
    double[] start = normalized(new Random(2).doubles(LENGTH, 0.1, 1).toArray());
    double[] x = start;
    double[] previous = start;
    double[] mean = start.clone();
    double moved = 0;
    for (int k = 0; k < iterations; k++) {
      double[] w = new double[LENGTH];
      for (int i = 0; i < LENGTH; i++) {
        w[i] = x[i] * Math.pow(x[i] / previous[i], ALPHA.at(k));
      }
      double[] y = prox(w, wholeDomain ? w : normalized(w));
      previous = x;
      x = prox(w, y);
      moved = 0;
      for (int i = 0; i < LENGTH; i++) {
        double move = (y[i] - mean[i]) / (k + 1);
        mean[i] += move;
        moved = Math.hypot(moved, move);
      }
    }
    Problem problem = Problem.over(DOMAIN, PaperStepsTest::ring).select(Selection.minNorm());
    Options options =
        paper(Geometry.KL, iterations)
            .safeguard(wholeDomain ? Safeguard.wholeDomain() : Safeguard.feasibleSet());
    try (Solver solver = Solver.of(problem, options)) {
      Result result = solver.solveFrom(start);
      assertThat(result.x()).containsExactly(mean, within(1e-13));
      assertThat(result.last().orElseThrow()).containsExactly(x, within(1e-13));
      assertThat(result.stationarity().orElseThrow()).isCloseTo(moved, within(1e-13));
    }
  }

  /** A constant in each simplex changes no step, however long the logarithms gather it. */
  @Test
  void aLargeConstantInTheOperatorCostsNoMoreDigitsThanItsOwnRounding() {
    Blocks blocks = Blocks.uniform(2, LENGTH / 2);
    Operator raised =
        (x, out) -> {
          ring(x, out);
          Arrays.setAll(out, i -> out[i] + 1e4);
        };
    Result plain =
        Solver.solve(Problem.over(blocks, PaperStepsTest::ring), paper(Geometry.KL, 20_000));
    Result result = Solver.solve(Problem.over(blocks, raised), paper(Geometry.KL, 20_000));
    assertThat(result.last().orElseThrow())
        .containsExactly(plain.last().orElseThrow(), within(1e-11));
  }

  /** A projection turns a cost of +∞ into a share of 0, which must not pass for a step. */
  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void aValueThatIsNotFiniteEndsTheRunAtTheStepsBeforeIt(double bad) {
    for (Geometry geometry : Fixtures.GEOMETRIES) {
      Result before = Solver.solve(Problem.over(DOMAIN, PaperStepsTest::ring), paper(geometry, 4));
      for (int place : new int[] {0, IN_SIMPLICES - 1, LENGTH - 1}) {
        for (int call = 1; call <= 2; call++) {
          int badCall = call;
          int[] callsLeft = {-1};
          Operator failing =
              (x, out) -> {
                assertThat(Arrays.stream(x).allMatch(Double::isFinite)).isTrue();
                ring(x, out);
                out[place] = --callsLeft[0] == 0 ? bad : out[place];
              };
          Callback arm =
              progress -> {
                callsLeft[0] = progress.iteration() == 4 ? badCall : -1;
                return true;
              };
          Result result =
              Solver.solve(Problem.over(DOMAIN, failing), paper(geometry, 9).callback(arm));
          assertThat(result.status()).isEqualTo(Status.NOT_FINITE);
          assertThat(result.x()).containsExactly(before.x());
          assertThat(result.last().orElseThrow()).containsExactly(before.last().orElseThrow());
        }
      }
    }
  }

  /** Returns prox(w, λG(at)), where H is the identity. */
  private static double[] prox(double[] w, double[] at) {
    double[] out = new double[LENGTH];
    ring(at, out);
    Arrays.setAll(out, i -> w[i] * Math.exp(-LAMBDA * (out[i] + ETA * at[i])));
    return normalized(out);
  }

  private static double[] normalized(double[] v) {
    double[] x = v.clone();
    for (int i = 0; i < IN_SIMPLICES; i++) {
      int block = i / SIZE;
      x[i] *= MASSES[block] / Arrays.stream(v, block * SIZE, (block + 1) * SIZE).sum();
    }
    return x;
  }
}
