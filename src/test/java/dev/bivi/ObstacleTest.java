package dev.bivi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A string under a load of 9, held at 0.7 at both ends, rests on the floor. On a fine grid a point
 * far from that shape has a tiny residual.
 */
class ObstacleTest {
  @ParameterizedTest
  @CsvSource({"1000, 1e-4", "1000, 1e-8", "40000, 1e-8"})
  void theStringTakesItsShape(int points, double tolerance) {
    double stiffness = Math.pow(points + 1, 2);
    int[] rows = IntStream.range(1, 3 * points - 1).map(k -> k / 3).toArray();
    int[] columns = IntStream.range(1, 3 * points - 1).map(k -> k / 3 + k % 3 - 1).toArray();
    double[] values = new double[rows.length];
    Arrays.setAll(values, k -> rows[k] == columns[k] ? 2 * stiffness : -stiffness);
    double[] load = new double[points];
    Arrays.setAll(load, i -> i == 0 || i == points - 1 ? 9 - 0.7 * stiffness : 9);
    Operator string = Operator.affine(Matrix.sparse(points, points, rows, columns, values), load);

    Result result =
        Solver.solve(
            Problem.over(Domain.orthant(points), string), Options.defaults().tolerance(tolerance));

    double[] shape = new double[points];
    for (int i = 0; i < points; i++) {
      double toEnd = Math.min(i + 1, points - i) / (points + 1.0);
      shape[i] = 4.5 * Math.pow(Math.max(Math.sqrt(0.7 / 4.5) - toEnd, 0), 2);
    }
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.x()).containsExactly(shape, within(Math.sqrt(tolerance)));
    assertThat(result.distanceEstimate().orElseThrow()).isLessThanOrEqualTo(Math.sqrt(tolerance));
  }
}
