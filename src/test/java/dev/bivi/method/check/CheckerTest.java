package dev.bivi.method.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.Matrix;
import dev.bivi.Operator;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.Constraints;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.scaling.Scaling;
import dev.bivi.method.set.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The checker alone, on points and witnesses that no solver proposed. */
class CheckerTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double THIRD = 1.0 / 3;
  private static final Criterion NORM = new Criterion.Quadratic(null, 1, null);

  /** The game [[0, 1, −1], [0, 0, 0], [0, 0, 0]], whose largest entropy is ln 6. */
  private static final Operator GAME =
      (x, out) -> System.arraycopy(new double[] {x[5] - x[4], 0, 0, 0, x[0], -x[0]}, 0, out, 0, 6);

  private static final double[] BEST = {0, 0.5, 0.5, THIRD, THIRD, THIRD};
  private static final double[] WORSE = {0, 0.5, 0.5, 1, 0, 0};

  private static Checker checker(Part set, Operator operator, Criterion f, Constraints rows) {
    Machine machine = new Machine(Backend.SCALAR, 1, 0);
    WorkingProblem problem =
        new WorkingProblem(List.of(set), operator, f, rows, new Settings(), machine);
    Scaling scaling = new Scaling(problem);
    assertThat(scaling.measure(problem.set.vector())).isTrue();
    return new Checker(problem, scaling, Checker.Distance.NONE);
  }

  private static Checker ofGame(Criterion f) {
    return checker(new Part.Simplices(Blocks.uniform(2, 3), null), GAME, f, null);
  }

  private static Part orthant(int size) {
    double[] upper = new double[size];
    Arrays.fill(upper, INFINITY);
    return new Part.Box(new double[size], upper);
  }

  private static Operator affine(double[][] matrix, double... offset) {
    return Operator.affine(Matrix.dense(matrix), offset);
  }

  private static Certificate check(Checker checker, double[] x, double[] y, double eta) {
    Certificate certificate = new Certificate();
    checker.judge(x, certificate);
    if (y != null) {
      checker.bound(x, new Testimony(y.clone()).set(y, eta), certificate);
    }
    return certificate;
  }

  /** Nearly solves a stage of the game: a tilt of the columns keeps the first row near 0. */
  private static double[] stage(double eta) {
    double tilt = 30 * eta;
    return new double[] {0, 0.5, 0.5, THIRD, THIRD - tilt, THIRD + tilt};
  }

  @Test
  void aGoodWitnessPassesTheBestPointAndNoOther() {
    Checker checker = ofGame(new Criterion.Entropy());
    assertThat(checker.accepts(check(checker, BEST, stage(1e-7), 1e-7))).isTrue();
    Certificate worse = check(checker, WORSE, stage(1e-7), 1e-7);
    assertThat(checker.isEquilibrium(worse)).isTrue();
    assertThat(worse.excess).isCloseTo(Math.log(3), within(1e-4));
    assertThat(checker.accepts(worse)).isFalse();
    assertThat(checker.accepts(check(checker, BEST, null, 0))).isFalse();
  }

  @Property(tries = 2000, seed = "20")
  void noWitnessGivesAFalseBound(@ForAll long seed, @ForAll boolean entropy) {
    Random random = new Random(seed);
    double[] y = new double[6];
    Arrays.setAll(y, i -> i % 3 == 1 ? 1 : random.nextInt(3) * Math.pow(1e-9, random.nextInt(3)));
    y[5] = random.nextBoolean() ? 1 + 1e-8 * random.nextGaussian() : y[5];
    double[] sums = {y[0] + y[1] + y[2], y[3] + y[4] + y[5]};
    Arrays.setAll(y, i -> y[i] / sums[i / 3]);
    double eta = Math.pow(10, random.nextDouble(-20, 3));
    Checker checker = ofGame(entropy ? new Criterion.Entropy() : NORM);
    assertThat(check(checker, WORSE, y, eta).excess)
        .isGreaterThanOrEqualTo(entropy ? Math.log(3) : THIRD);
  }

  @Test
  void aWitnessThatIsNoneProvesNothing() {
    Checker checker = ofGame(new Criterion.Entropy());
    for (double eta : new double[] {0, -1e-7, Double.NaN}) {
      assertThat(check(checker, BEST, stage(1e-7), eta).excess).isEqualTo(INFINITY);
    }
    double[][] outside = {
      {-0.1, 0.6, 0.5, 1, 0, 0}, {0, 0.5, 0.6, 1, 0, 0}, {Double.NaN, 0.5, 0.5, 1, 0, 0}
    };
    for (double[] point : outside) {
      assertThat(check(checker, BEST, point, 1e-7).excess).isEqualTo(INFINITY);
      assertThat(checker.isEquilibrium(check(checker, point, null, 0))).isFalse();
    }
  }

  @Test
  void theGapIsWhatBestRepliesGainWhateverCameBefore() {
    Checker checker = ofGame(new Criterion.None());
    double[] x = {0.5, 0.5, 0, 0, 1, 0};
    Certificate first = check(checker, x, null, 0);
    assertThat(first.gap).isCloseTo(1.5, within(1e-15));
    assertThat(checker.accepts(first)).isFalse();
    assertThat(checker.accepts(check(checker, BEST, null, 0))).isTrue();
    assertThat(check(checker, x, null, 0).relativeGap).isEqualTo(first.relativeGap);
  }

  @Test
  void aPointCannotPassByInflatingItsScales() {
    Operator noSolution = affine(new double[][] {{1, -1}, {-1, 1}}, -1, -1);
    Checker checker = checker(orthant(2), noSolution, new Criterion.None(), null);
    for (double far = 1; far < 1e30; far *= 100) {
      assertThat(check(checker, new double[] {far, far}, null, 0).relativeGap).isGreaterThan(0.1);
    }
  }

  /** The solutions are (t + 2, t, 0), with a price of 1. Far out, the row is broken by 219. */
  @Test
  void aBrokenRowShowsHoweverLargeItsTerms() {
    double[] two = {2};
    LinearMap row = LinearMap.of(Matrix.dense(new double[][] {{1, -1, 1}}));
    Operator operator = (x, out) -> System.arraycopy(new double[] {-1, 1, x[2]}, 0, out, 0, 3);
    Checker checker =
        checker(orthant(3), operator, new Criterion.None(), Constraints.of(row, two, two, 3));
    assertThat(checker.accepts(check(checker, new double[] {7, 5, 0, 1}, null, 0))).isTrue();
    double[] far = {4.8e10 + 221, 4.8e10, 0, 1};
    assertThat(checker.accepts(check(checker, far, null, 0))).isFalse();
  }

  @Test
  void aFarPointCannotPassByInflatingItsCriterion() {
    Operator firstIsOne = affine(new double[][] {{1, 0}, {0, 0}}, -1, 0);
    Criterion noLeast = new Criterion.Quadratic(new double[] {0, -1}, 0, null);
    Checker checker = checker(orthant(2), firstIsOne, noLeast, null);
    assertThat(checker.accepts(check(checker, new double[] {1, 1e12}, new double[] {1, 0}, 1e-7)))
        .isFalse();
  }

  @Test
  void anAnswerAtTheOriginPasses() {
    Checker checker =
        checker(orthant(2), affine(new double[][] {{1, -1}, {-1, 1}}, 0, 0), NORM, null);
    assertThat(checker.accepts(check(checker, new double[2], new double[2], INFINITY))).isTrue();
    double[] near = {1e-3, 1e-3};
    assertThat(checker.accepts(check(checker, near, near, INFINITY))).isFalse();
  }
}
