package dev.bivi.method.linear;

import java.util.Arrays;

/**
 * The part of a matrix that ties blocks together through their totals. Each of the first variables
 * adds to one total, and entry (k, l) is response[k] matrix[total[k]][total[l]] weight[l].
 */
public final class Coupling {
  /** Each variable's block and total. */
  final int[] blocks;

  final int[] totals;
  final double[] responses;
  final double[] weights;
  final double[][] matrix;

  private final double[] sums;
  private final double[] moves;

  /** Keeps the arrays. With a matrix of no rows, the blocks stand alone. */
  public Coupling(
      int[] blocks, int[] totals, double[] responses, double[] weights, double[][] matrix) {
    this.blocks = blocks;
    this.totals = totals;
    this.responses = responses;
    this.weights = weights;
    this.matrix = matrix;
    sums = new double[matrix.length];
    moves = new double[matrix.length];
  }

  /** Returns it for other variables, each of which acts as the one that it names. */
  public Coupling pick(int[] variables) {
    return new Coupling(
        Arrays.stream(variables).map(k -> blocks[k]).toArray(),
        Arrays.stream(variables).map(k -> totals[k]).toArray(),
        Matrices.pick(responses, variables),
        Matrices.pick(weights, variables),
        matrix);
  }

  /** Returns the number of variables that it ties. */
  int size() {
    return matrix.length == 0 ? 0 : totals.length;
  }

  /** Adds a factor times its product with x. */
  public void addProduct(double factor, double[] x, double[] out) {
    Arrays.fill(sums, 0);
    for (int k = 0; k < size(); k++) {
      sums[totals[k]] += weights[k] * x[k];
    }
    for (int i = 0; i < moves.length; i++) {
      double move = 0;
      for (int j = 0; j < sums.length; j++) {
        move += matrix[i][j] * sums[j];
      }
      moves[i] = factor * move;
    }
    for (int k = 0; k < size(); k++) {
      out[k] += responses[k] * moves[totals[k]];
    }
  }

  /** Adds the sizes of that product's terms. */
  public void addTerms(double[] x, double[] out) {
    Arrays.fill(sums, 0);
    for (int k = 0; k < size(); k++) {
      sums[totals[k]] += Math.abs(weights[k] * x[k]);
    }
    for (int i = 0; i < moves.length; i++) {
      double move = 0;
      for (int j = 0; j < sums.length; j++) {
        move += Math.abs(matrix[i][j]) * sums[j];
      }
      moves[i] = move;
    }
    for (int k = 0; k < size(); k++) {
      out[k] += Math.abs(responses[k]) * moves[totals[k]];
    }
  }
}
