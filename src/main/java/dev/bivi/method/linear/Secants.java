package dev.bivi.method.linear;

/**
 * The memory of L-BFGS (Liu and Nocedal, 1989): the latest steps, and the changes in the gradient
 * that they caused. Variables with a weight of 0 are held, and count in none of its sums.
 */
public final class Secants {
  private final double[][] steps;
  private final double[][] changes;
  private final double[] curvatures;
  private final double[] shares;
  private final int[] free;
  private int freeCount;
  private int newest;
  private int count;

  /** Makes room for so many secants of so many variables. */
  public Secants(int memory, int variables) {
    steps = new double[memory][variables];
    changes = new double[memory][variables];
    curvatures = new double[memory];
    shares = new double[memory];
    free = new int[variables];
  }

  public boolean isEmpty() {
    return count == 0;
  }

  public void clear() {
    count = 0;
  }

  /** Remembers the move between two points, given the gradient at each. */
  public void add(double[] from, double[] to, double[] atFrom, double[] atTo) {
    newest = (newest + 1) % steps.length;
    count = Math.min(steps.length, count + 1);
    for (int i = 0; i < free.length; i++) {
      steps[newest][i] = to[i] - from[i];
      changes[newest][i] = atTo[i] - atFrom[i];
    }
  }

  /**
   * Writes the quasi-Newton step, which leads downhill.
   *
   * @param weights the inverse Hessian's diagonal, up to a factor
   * @param firstFactor that factor, as long as no secant tells it
   */
  public void findStep(double[] gradient, double[] weights, double firstFactor, double[] out) {
    freeCount = 0;
    for (int i = 0; i < free.length; i++) {
      out[i] = weights[i] > 0 ? -gradient[i] : 0;
      free[freeCount] = i;
      freeCount += weights[i] > 0 ? 1 : 0;
    }
    double factor = Double.NaN;
    for (int age = 0; age < count; age++) {
      int k = Math.floorMod(newest - age, steps.length);
      curvatures[k] = dot(steps[k], changes[k]);
      if (curvatures[k] > 0) {
        factor = factor > 0 ? factor : curvatures[k] / squares(changes[k], weights);
        shares[k] = dot(steps[k], out) / curvatures[k];
        add(-shares[k], changes[k], out);
      }
    }
    for (int i = 0; i < free.length; i++) {
      out[i] *= (factor > 0 ? factor : firstFactor) * weights[i];
    }
    for (int age = count - 1; age >= 0; age--) {
      int k = Math.floorMod(newest - age, steps.length);
      if (curvatures[k] > 0) {
        add(shares[k] - dot(changes[k], out) / curvatures[k], steps[k], out);
      }
    }
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < freeCount; j++) {
      sum += a[free[j]] * b[free[j]];
    }
    return sum;
  }

  private double squares(double[] a, double[] weights) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * a[i] * weights[i];
    }
    return sum;
  }

  private void add(double share, double[] a, double[] out) {
    for (int j = 0; j < freeCount; j++) {
      out[free[j]] += share * a[free[j]];
    }
  }
}
