package dev.bivi.method.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bivi.kernel.Backend;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves for a right-hand side that was multiplied out from a known answer. */
class CoupledLuTest {
  /** The sizes lie on both sides of a panel and of a tile of the dense factors. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1, 0", "3, 2, 0, 0", "4, 31, 5, 2", "2, 33, 32, 1", "3, 70, 201, 3"})
  void itFindsTheAnswer(int blocks, int size, int totals, int border) {
    Random random = new Random(size);
    int own = blocks * size;
    int order = own + blocks + border;
    double[][] omega = new double[totals][];
    Arrays.setAll(omega, i -> random.doubles(totals, -1, 1).toArray());
    int[] total = random.ints(own, 0, Math.max(1, totals)).toArray();
    double[] responses = random.doubles(own).toArray();
    double[] weights = random.doubles(own).toArray();
    double[] scale = random.doubles(order, 0.5, 2).toArray();
    scale[own / 2] = size > 1 ? 0 : 1;
    double[] added = random.doubles(order, 0, 0.1).toArray();
    double[] answer = random.doubles(order, -1, 1).toArray();
    double[] b = new double[order];
    Entries entries = new Entries();
    for (int i = 0; i < order; i++) {
      b[i] = scale[i] == 0 ? answer[i] : added[i] * answer[i];
      for (int j = 0; j < order; j++) {
        int ofRow = i < own ? i / size : i - own;
        int ofColumn = j < own ? j / size : j - own;
        boolean meet = ofRow == ofColumn || ofRow >= blocks || ofColumn >= blocks;
        double entry = meet ? random.nextGaussian() : 0;
        entries.visit(i, j, entry);
        if (i < own && j < own && totals > 0) {
          entry += responses[i] * omega[total[i]][total[j]] * weights[j];
        }
        b[i] += scale[i] * entry * scale[j] * answer[j];
      }
    }
    int[] blockOf = IntStream.range(0, own).map(k -> k / size).toArray();
    Coupling coupling = new Coupling(blockOf, total, responses, weights, omega);
    try (Machine machine = new Machine(Backend.AUTO, 2, true)) {
      CoupledLu factors = new CoupledLu(order, entries, coupling, machine);
      assertThat(factors.factor(entries, scale, added, () -> false)).isTrue();
      factors.solve(b);
    }
    assertThat(b).containsExactly(answer, within(1e-7));
  }
}
