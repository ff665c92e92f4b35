package dev.bivi.portfolio;

import dev.bivi.method.linear.Matrices;
import dev.bivi.method.runtime.Require;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Checked market data, as a game or an account states it. Any part may be missing. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
record Beliefs(
    double @Nullable [] returns, @Nullable AssetMatrix covariance, @Nullable AssetMatrix impact) {
  static final Beliefs NONE = new Beliefs(null, null, null);

  /** What six printed digits can change an entry by, relative to the largest variance. */
  private static final double ROUNDING = 1e-6;

  Beliefs withReturns(String place, double[] values) {
    return new Beliefs(Require.finiteCopy(place + "expectedReturns", values), covariance, impact);
  }

  Beliefs withCovariance(String place, double[][] matrix) {
    String what = place + "covariance";
    double[][] copy = Require.matrixCopy(what, matrix, matrix.length, matrix.length);
    for (int i = 0; i < copy.length; i++) {
      for (int j = 0; j < i; j++) {
        double size = Math.max(Math.abs(copy[i][i]), Math.abs(copy[j][j]));
        if (Math.abs(copy[i][j] - copy[j][i]) > ROUNDING * size) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "%s is not symmetric: [%d][%d] is %s, but [%d][%d] is %s",
                  what,
                  i,
                  j,
                  copy[i][j],
                  j,
                  i,
                  copy[j][i]));
        }
        copy[i][j] = (copy[i][j] + copy[j][i]) / 2;
        copy[j][i] = copy[i][j];
      }
    }
    return new Beliefs(returns, semidefinite(what, copy), impact);
  }

  Beliefs withCovarianceFactor(double[][] factor, double @Nullable [] variances) {
    String what = "covarianceFactor";
    Require.positive("the number of rows of " + what, factor.length);
    double[][] copy = Require.matrixCopy(what, factor, factor.length, factor[0].length);
    double[] diagonal = variances == null ? null : variances.clone();
    if (diagonal != null) {
      Require.length("the list of specific variances", diagonal.length, copy[0].length);
      for (int i = 0; i < diagonal.length; i++) {
        Require.notNegative("specificVariances[" + i + "]", diagonal[i]);
      }
    }
    return new Beliefs(returns, AssetMatrix.ofFactor(what, copy, diagonal), impact);
  }

  Beliefs withImpact(String place, double[][] matrix) {
    String what = place + "impact";
    double[][] copy = Require.matrixCopy(what, matrix, matrix.length, matrix.length);
    return new Beliefs(returns, covariance, semidefinite(what, copy));
  }

  void requireAssets(String place, int assets) {
    if (returns != null) {
      Require.length(place + "expectedReturns", returns.length, assets);
    }
    requireOrder(place + "covariance", covariance, assets);
    requireOrder(place + "impact", impact, assets);
  }

  private static void requireOrder(String what, @Nullable AssetMatrix matrix, int assets) {
    if (matrix != null && matrix.assets() != assets) {
      throw new IllegalArgumentException(
          what
              + (matrix.factor == null
                  ? " has " + matrix.assets() + " rows"
                  : "Factor has " + matrix.assets() + " columns")
              + ", but there are "
              + assets
              + " assets");
    }
  }

  private static AssetMatrix semidefinite(String what, double[][] matrix) {
    Require.positive("the number of rows of " + what, matrix.length);
    int row = Matrices.firstIndefiniteRow(matrix, ROUNDING);
    if (row >= 0) {
      throw new IllegalArgumentException(
          what
              + " is not positive semidefinite: its first "
              + (row + 1)
              + " rows and columns have a negative eigenvalue beyond rounding");
    }
    return AssetMatrix.whole(matrix);
  }
}
