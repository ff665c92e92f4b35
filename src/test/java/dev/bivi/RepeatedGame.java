package dev.bivi;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * A random game with some rows and columns repeated. The game without repeats has one equilibrium,
 * which an LP solver finds, so the equilibria are all the ways to split it among the copies.
 */
final class RepeatedGame {
  final double[][] payoffs;
  final double value;

  /** The distinct strategy that each coordinate repeats. */
  private final int[] original;

  private final double[] unique;

  RepeatedGame(long seed, int rows, int columns) {
    Random random = new Random(seed);
    int distinctRows = Math.max(1, rows * 4 / 5);
    int distinctColumns = Math.max(1, columns * 4 / 5);
    double[][] core = Fixtures.gaussian(random, distinctRows, distinctColumns);
    original = new int[rows + columns];
    for (int i = 0; i < rows; i++) {
      original[i] = i < distinctRows ? i : random.nextInt(distinctRows);
    }
    for (int j = 0; j < columns; j++) {
      original[rows + j] =
          distinctRows + (j < distinctColumns ? j : random.nextInt(distinctColumns));
    }
    payoffs = new double[rows][columns];
    double[][] opposite = new double[distinctColumns][distinctRows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        int column = original[rows + j] - distinctRows;
        payoffs[i][j] = core[original[i]][column];
        opposite[column][original[i]] = -payoffs[i][j];
      }
    }
    unique = new double[distinctRows + distinctColumns];
    value = maximin(core, unique, 0);
    maximin(opposite, unique, distinctRows);
  }

  private static double maximin(double[][] matrix, double[] strategy, int at) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Expression mass = model.addExpression().level(1);
    for (int i = 0; i < matrix.length; i++) {
      mass.set(model.addVariable().lower(0), 1);
    }
    Variable floor = model.addVariable().weight(1);
    for (int j = 0; j < matrix[0].length; j++) {
      Expression reply = model.addExpression().lower(0).set(floor, -1);
      for (int i = 0; i < matrix.length; i++) {
        reply.set(i, matrix[i][j]);
      }
    }
    Optimisation.Result result = model.maximise();
    for (int i = 0; i < matrix.length; i++) {
      strategy[at + i] = result.doubleValue(i);
    }
    return result.getValue();
  }

  /** The equilibrium nearest to a point. For the origin it also has the largest entropy. */
  double[] nearest(double[] point) {
    double[] x = new double[point.length];
    for (int strategy = 0; strategy < unique.length; strategy++) {
      int wanted = strategy;
      int[] copies = IntStream.range(0, x.length).filter(i -> original[i] == wanted).toArray();
      double low = -10;
      double high = 10;
      for (int halving = 0; halving < 80; halving++) {
        double level = (low + high) / 2;
        for (int i : copies) {
          x[i] = Math.max(0, point[i] - level);
        }
        if (Arrays.stream(copies).mapToDouble(i -> x[i]).sum() > unique[strategy]) {
          low = level;
        } else {
          high = level;
        }
      }
    }
    return x;
  }
}
