package dev.bivi.game;

import dev.bivi.Matrix;
import dev.bivi.Problem;
import dev.bivi.kernel.Blocks;
import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.runtime.Require;

/**
 * A zero-sum game in which the row player maximises uᵀAv and the column player minimises it. A
 * point is the row strategy u followed by the column strategy v. Immutable.
 */
public final class MatrixGame {
  private final LinearMap payoffs;

  private MatrixGame(LinearMap payoffs) {
    this.payoffs = payoffs;
  }

  /**
   * Returns the game.
   *
   * @param payoffs A, what the column player pays the row player
   * @return the game
   */
  public static MatrixGame of(Matrix payoffs) {
    return new MatrixGame(LinearMap.of(payoffs));
  }

  /** {@return the number of the row player's pure strategies} */
  public int rows() {
    return payoffs.rows();
  }

  /** {@return the number of the column player's pure strategies} */
  public int columns() {
    return payoffs.columns();
  }

  /**
   * Returns the equilibrium problem, with no selection.
   *
   * @return a problem whose gap is what the two players could gain, together, by best replies
   */
  public Problem problem() {
    return Problem.over(Blocks.ofSizes(rows(), columns()), new GameOperator(payoffs));
  }

  /**
   * Returns the row player's payoff, which is within the gap of the game's value.
   *
   * @param x both strategies
   * @return uᵀAv
   */
  public double value(double[] x) {
    Require.length("x", x.length, rows() + columns());
    return payoffs.form(x, 0, rows());
  }
}
