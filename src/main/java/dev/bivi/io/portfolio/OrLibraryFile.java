package dev.bivi.io.portfolio;

import dev.bivi.io.Assets;
import dev.bivi.io.InputException;
import dev.bivi.io.LineScanner;
import dev.bivi.io.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads OR-Library's portfolio files: a count, means and deviations, then correlations. */
public final class OrLibraryFile {
  private static final double ROUNDING = 1e-6;

  private OrLibraryFile() {}

  /** Reads a file, which must give every pair of different assets. */
  public static Market read(Path file) {
    String text = TextFiles.read(file);
    LineScanner in = new LineScanner(file, text, '#', "");
    if (!in.nextLine()) {
      throw new InputException(file, "the file holds only comments");
    }
    int count = in.integer("number of assets", 1, Integer.MAX_VALUE);
    in.endLine("the number of assets");
    if (count > text.length()) {
      throw in.error("the file is far too short for the " + count + " assets that it promises");
    }
    double[] means = new double[count];
    double[] deviations = new double[count];
    for (int i = 0; i < count; i++) {
      if (!in.nextLine()) {
        throw in.error("the file ends after " + i + " of its " + count + " assets");
      }
      means[i] = in.number("mean");
      deviations[i] = in.number("standard deviation");
      if (deviations[i] < 0) {
        throw in.error("standard deviation", deviations[i] + " is negative");
      }
      in.endLine("the mean and standard deviation of asset " + (i + 1) + " of " + count);
    }
    Market.requireRoom(file, count);
    double[][] matrix = correlations(in, count);
    for (int i = 0; i < count; i++) {
      matrix[i][i] = 1;
      for (int j = 0; j < count; j++) {
        if (Double.isNaN(matrix[i][j])) {
          throw in.error(
              "the file ends without the correlation of assets " + (i + 1) + " and " + (j + 1));
        }
        matrix[i][j] *= deviations[i] * deviations[j];
      }
    }
    return new Market(
        Assets.numbered(count), means, matrix, false, null, null, file.toString(), "");
  }

  /** Pairs that the file leaves out stay NaN. */
  private static double[][] correlations(LineScanner in, int count) {
    double[][] matrix = new double[count][count];
    for (double[] row : matrix) {
      Arrays.fill(row, Double.NaN);
    }
    while (in.nextLine()) {
      int i = in.integer("first asset", 1, count) - 1;
      int j = in.integer("second asset", 1, count) - 1;
      double correlation = in.number("correlation");
      in.endLine("two assets and their correlation");
      if (Math.abs(correlation) > 1 + ROUNDING) {
        throw in.error("correlation", correlation + " is not between -1 and 1");
      }
      if (i == j && correlation < 1 - ROUNDING) {
        throw in.error("correlation", "an asset's own is 1, not " + correlation);
      }
      if (!Double.isNaN(matrix[i][j]) && matrix[i][j] != correlation) {
        throw in.error(
            "assets " + (i + 1) + " and " + (j + 1) + " already have correlation " + matrix[i][j]);
      }
      matrix[i][j] = correlation;
      matrix[j][i] = correlation;
    }
    return matrix;
  }
}
