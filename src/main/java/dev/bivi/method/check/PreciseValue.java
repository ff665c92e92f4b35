package dev.bivi.method.check;

import dev.bivi.method.linear.LinearMap;
import dev.bivi.method.operator.AffineColumns;
import dev.bivi.method.operator.WorkingProblem;
import dev.bivi.method.set.Region;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An affine F at a point plus a correction, in twice the precision of a double: the compensated dot
 * product of Ogita, Rump and Oishi (SIAM J. Sci. Comput. 26, 2005).
 */
public final class PreciseValue implements LinearMap.Visitor {
  /** Splits a double into two halves whose products are exact (Dekker, 1971). */
  private static final double SPLITTER = 0x1p27 + 1;

  private final WorkingProblem problem;
  private double[] low = {};
  private double[] high = {};
  private double[] point = {};
  private double[] correction = {};

  public PreciseValue(WorkingProblem problem) {
    this.problem = problem;
  }

  /**
   * Writes F, less a constant in each simplex, which would only use up digits. Returns false if F
   * is not known to be affine, or when told to stop.
   */
  public boolean take(double[] y, double[] itsCorrection, double[] out) {
    if (!problem.lower.isAffine()) {
      return false;
    }
    point = y;
    correction = itsCorrection;
    high = out;
    low = low.length == 0 ? problem.set.vector() : low;
    double[] wanted = problem.scratch[5];
    Arrays.fill(low, 0);
    problem.lower.apply(low, high);
    for (int j = 0; j < y.length; j++) {
      wanted[j] = Math.abs(y[j]) + Math.abs(correction[j]);
    }
    boolean whole = AffineColumns.list(problem.lower.model, problem.lower, wanted, this, problem);
    for (Region region : problem.set.regions) {
      for (int group = 0; group < region.groups(); group++) {
        double constant = region.isSimplex() ? region.price(group, high) : 0;
        for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
          add(i, -constant);
          high[i] += low[i];
        }
      }
    }
    return whole;
  }

  @Override
  public void visit(int row, int column, double entry) {
    addProduct(row, entry, point[column]);
    addProduct(row, entry, correction[column]);
  }

  private void addProduct(int row, double a, double b) {
    if (a != 0 && b != 0) {
      double aHigh = a * SPLITTER - (a * SPLITTER - a);
      double bHigh = b * SPLITTER - (b * SPLITTER - b);
      double aLow = a - aHigh;
      double bLow = b - bHigh;
      add(row, a * b);
      low[row] += aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
    }
  }

  private void add(int row, double term) {
    double sum = high[row] + term;
    low[row] += roundingOf(high[row], term, sum);
    high[row] = sum;
  }

  private static double roundingOf(double a, double b, double sum) {
    double part = sum - a;
    return (a - (sum - part)) + (b - part);
  }

  /** Returns the sum of a simplex's coordinates and any corrections, less its mass. */
  public static double excessMass(
      Region region, int group, double[] y, double @Nullable [] correction) {
    double sum = -region.mass(group);
    double lost = 0;
    for (int i = region.start(group), end = region.start(group + 1); i < end; i++) {
      double next = sum + y[i];
      lost += roundingOf(sum, y[i], next) + (correction == null ? 0 : correction[i]);
      sum = next;
    }
    return sum + lost;
  }
}
