package dev.bivi.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Judges the kernels by Dykstra's projections onto one limit at a time, and by counting. */
class GroupLimitsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final double NAN = Double.NaN;

  /** One block in whole numbers, so that ties and limits that touch are common. */
  private record Sample(
      double mass, double[] lower, double[] upper, int[][] groups, double[] min, double[] max) {
    static Sample of(Random random, int size, int least) {
      int[] planted = random.ints(size, Math.max(0, least), 3).toArray();
      planted[0]++;
      List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
      Collections.shuffle(order, random);
      List<int[]> groups = new ArrayList<>();
      split(random, order, groups);
      Collections.shuffle(groups, random);
      double[] lower = new double[size];
      double[] upper = new double[size];
      Arrays.setAll(
          lower, i -> Math.max(Math.min(0, least), planted[i] - random.nextInt(4) - least));
      Arrays.setAll(lower, i -> Math.min(lower[i], planted[i]));
      Arrays.setAll(
          upper,
          i -> random.nextInt(3) == 0 ? INF : planted[i] + least * least + random.nextInt(2));
      double[] min = new double[groups.size()];
      double[] max = new double[groups.size()];
      for (int k = 0; k < min.length; k++) {
        int sum = Arrays.stream(groups.get(k)).map(i -> planted[i]).sum();
        min[k] = random.nextInt(3) == 0 ? -INF : sum - random.nextInt(2);
        max[k] = random.nextInt(3) == 0 ? INF : sum + random.nextInt(2);
      }
      return new Sample(
          Arrays.stream(planted).sum(), lower, upper, groups.toArray(int[][]::new), min, max);
    }

    private static void split(Random random, List<Integer> members, List<int[]> groups) {
      if (random.nextInt(3) > 0) {
        groups.add(members.stream().mapToInt(Integer::intValue).toArray());
      }
      if (members.size() > 1 && random.nextInt(5) > 0) {
        int cut = random.nextInt(1, members.size());
        split(random, members.subList(0, cut), groups);
        split(random, members.subList(cut, members.size()), groups);
      }
    }

    SimplexKernels on(Backend backend) {
      return SimplexKernels.of(Blocks.uniform(1, lower.length), backend)
          .withMasses(new double[] {mass})
          .withBounds(lower, upper)
          .withGroupLimits(groups, min, max);
    }

    /** Under KL, {@code start} holds logarithms. */
    double[] dykstra(double[] start, boolean kl) {
      double[] z = start.clone();
      double[] shifts = new double[groups.length + z.length];
      int[] all = IntStream.range(0, z.length).toArray();
      for (double moved = 1; moved > 1e-14; ) {
        moved = Math.abs(correct(z, kl, all, mass, mass, 0));
        for (int k = 0; k < shifts.length; k++) {
          int i = k - groups.length;
          double shift =
              i < 0
                  ? correct(z, kl, groups[k], min[k], max[k], shifts[k])
                  : correct(z, kl, new int[] {i}, lower[i], upper[i], shifts[k]);
          moved += Math.abs(shift - shifts[k]) / (z.length * shifts.length);
          shifts[k] = shift;
        }
      }
      return kl ? Arrays.stream(z).map(Math::exp).toArray() : z;
    }

    /** Takes back a limit's shift, and returns the one that it then needs. */
    private static double correct(
        double[] z, boolean kl, int[] members, double least, double most, double before) {
      double sum = 0;
      for (int i : members) {
        sum += kl ? Math.exp(z[i] - before) : z[i] - before;
      }
      double wanted = Math.max(least, Math.min(sum, most));
      double shift = kl ? Math.log(wanted / sum) : (wanted - sum) / members.length;
      for (int i : members) {
        z[i] += shift - before;
      }
      return shift;
    }

    /** The vertices are whole points. */
    double cheapest(double[] g, double[] z, int i, double left) {
      if (i == z.length) {
        boolean met = left == 0;
        for (int k = 0; k < groups.length; k++) {
          double sum = Arrays.stream(groups[k]).mapToDouble(j -> z[j]).sum();
          met &= sum >= min[k] && sum <= max[k];
        }
        return met ? 0 : INF;
      }
      double least = INF;
      for (z[i] = lower[i]; z[i] <= Math.min(upper[i], left + z.length - i); z[i]++) {
        least = Math.min(least, g[i] * z[i] + cheapest(g, z, i + 1, left - z[i]));
      }
      return least;
    }
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double[] values(Random random, int size) {
    return random.nextBoolean()
        ? random.ints(size, -2, 3).asDoubleStream().toArray()
        : random.doubles(size, -3, 3).toArray();
  }

  @Test
  void aProjectionIsTheNearestPointWhateverItsOffset() {
    Random random = new Random(1);
    for (int trial = 0; trial < 400; trial++) {
      Sample sample = Sample.of(random, random.nextInt(1, 14), -random.nextInt(2));
      double offset = trial % 4 == 0 ? 1e15 : 0;
      double[] v =
          Arrays.stream(values(random, sample.lower.length)).map(e -> e + offset).toArray();
      double[] expected = sample.dykstra(Arrays.stream(v).map(e -> e - offset).toArray(), false);
      sample.on(Kernel.FASTEST).project(v, v);
      assertThat(v).as("trial %s", trial).containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void klStepsAreTheNearestPointsInKl() {
    Random random = new Random(2);
    for (int trial = 0; trial < 400; trial++) {
      Sample sample = Sample.of(random, random.nextInt(1, 14), 2);
      double[] x = random.doubles(sample.lower.length, 0.1, 1).toArray();
      double[] g = values(random, x.length);
      double[] logs = new double[x.length];
      Arrays.setAll(logs, i -> Math.log(x[i]) - 0.5 * g[i]);
      double[] expected = sample.dykstra(logs, true);
      double[] out = new double[x.length];
      double[] scalar = new double[x.length];
      sample.on(Kernel.FASTEST).klProx(x, g, 0.5, out);
      sample.on(Backend.SCALAR).klProx(x, g, 0.5, scalar);
      assertThat(out).containsExactly(expected, within(1e-9)).containsExactly(scalar);
      sample.on(Kernel.FASTEST).softmax(logs, out);
      assertThat(out).containsExactly(expected, within(1e-9));
      Arrays.setAll(logs, i -> Math.log(x[i]));
      sample.on(Kernel.FASTEST).klStep(logs, 1, g, 0.5, out);
      Arrays.setAll(logs, i -> sample.mass * Math.exp(logs[i]));
      assertThat(logs).containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void aGapIsTheRegretAgainstTheCheapestPoint() {
    Random random = new Random(3);
    for (int trial = 0; trial < 400; trial++) {
      Sample sample = Sample.of(random, random.nextInt(1, 6), -random.nextInt(2));
      double[] x = sample.dykstra(values(random, sample.lower.length), false);
      double[] g = values(random, x.length);
      double cost = IntStream.range(0, x.length).mapToDouble(i -> g[i] * x[i]).sum();
      double[] gap = new double[1];
      sample.on(Kernel.FASTEST).gaps(x, g, gap);
      assertThat(gap[0])
          .as("trial %s", trial)
          .isCloseTo(cost - sample.cheapest(g, new double[x.length], 0, sample.mass), within(1e-8));
    }
  }

  @Test
  void limitsCombineWithOffsetsEmptyBlocksAndColumns() {
    double[] v = {9, 1, 1, 0, 1, 0, 0, 0, 0, 5};
    SimplexKernels.of(Blocks.ofStarts(0, 3, 3, 6, 9))
        .withGroupLimits(new int[][] {{0, 1}, {6}}, of(0, 0.25), of(0.5, 1))
        .atOffset(1)
        .project(v, v);
    assertThat(v).containsExactly(9, .25, .25, .5, 1, 0, 0, .25, 0, .75);

    double[] columns = {1, 1, 1, 1, 0, 0};
    SimplexKernels.interleaved(2, 3)
        .withGroupLimits(new int[][] {{1, 3}}, of(0), of(0.5))
        .project(columns, columns);
    assertThat(columns).containsExactly(.5, .25, .5, .25, 0, .5);
  }

  @Test
  void specialValuesKeepTheirMeaning() {
    SimplexKernels kernels =
        SimplexKernels.of(Blocks.uniform(1, 4))
            .withGroupLimits(new int[][] {{0, 1}, {2}}, of(0.2, 0), of(0.6, 0.1));
    double[] out = new double[4];
    kernels.softmax(of(-2000, -2000, 0, 0), out);
    assertThat(out).containsExactly(of(0.1, 0.1, 0.1, 0.7), within(1e-15));
    kernels.softmax(of(INF, 0, -INF, 0), out);
    assertThat(out).containsExactly(of(0.6, 0, 0, 0.4), within(1e-15));
    kernels.project(of(1e300, -1e300, 1e300, -1e300), out);
    assertThat(out).containsExactly(of(0.6, 0, 0.1, 0.3), within(1e-15));
    kernels.softmax(of(-INF, -INF, 0, 0), out);
    assertThat(out).as("nothing can take the min").containsOnly(NAN);
    kernels.project(of(0, 0, NAN, 0), out);
    assertThat(out).containsOnly(NAN);

    double[] gap = new double[1];
    kernels
        .withGroupLimits(new int[][] {{0, 1}, {2}}, of(0, 0), of(0.3, 0.7))
        .gaps(of(0.1, 0.2, 0.7, 0), of(1, 2, 3, INF), gap);
    assertThat(gap[0]).isCloseTo(0.2, within(1e-15));

    double[] logs = {0, -5000, -INF, 0};
    kernels.klStep(logs, 1, new double[4], 1, out);
    assertThat(logs[1]).isCloseTo(Math.log(Double.MIN_NORMAL), within(1e-9));
    assertThat(logs[2]).isEqualTo(-INF);
  }

  private static void assertRefused(String message, double min, double max, int[]... groups) {
    double[] least = Samples.fill(groups.length, () -> min);
    double[] most = Samples.fill(groups.length, () -> max);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SimplexKernels.of(Blocks.uniform(2, 3)).withGroupLimits(groups, least, most))
        .withMessageContaining(message);
  }

  @Test
  void badLimitsAreNamed() {
    assertRefused("group 1 overlaps group 0", 0, 1, new int[] {0, 1}, new int[] {1, 2});
    assertRefused("group 0 has elements of two blocks: 2 and 3", 0, 1, new int[] {2, 3});
    assertRefused("group 0 has the element 6, outside 0 to 5", 0, 1, new int[] {6});
    assertRefused("group 0 has the element 1 twice", 0, 1, new int[] {1, 1});
    assertRefused("group 0 is empty", 0, 1, new int[0]);
    assertRefused("group 0 must sum to between NaN", NAN, 1, new int[] {1});
    assertRefused("no point in block 1", 0.6, 1, new int[] {3}, new int[] {4});
    assertRefused(
        "the limits of group 0", 0.3, 0.5, new int[] {0, 1}, new int[] {0}, new int[] {1});
    SimplexKernels limited =
        SimplexKernels.of(Blocks.uniform(1, 2)).withGroupLimits(new int[][] {{0}}, of(0.5), of(1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> limited.withMasses(of(0.4)))
        .withMessageContaining("cannot meet its mass");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> limited.withBounds(of(-INF, 0), of(1, 1)))
        .withMessageContaining("finite lower bounds");
  }
}
