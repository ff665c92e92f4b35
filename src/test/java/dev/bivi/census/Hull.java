package dev.bivi.census;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Minimises a rule over a polytope by Wolfe's method: add the vertex that the gradient favours,
 * then take Newton's steps within the hull of those held. The result is a mixture of exact
 * vertices, and the last vertex proves how near to the least value it is.
 */
final class Hull {
  private static final double PROVEN = 1e-9;
  private static final int MOST_STEPS = 5000;

  private final Rule rule;
  private final double[] numbers;
  private final List<double[]> vertices = new ArrayList<>();
  private final List<Double> weights = new ArrayList<>();

  private Hull(Rule rule, double[] numbers) {
    this.rule = rule;
    this.numbers = numbers;
  }

  /** {@code cheapest} returns a vertex of least cost. */
  static double[] minimiser(Rule rule, double[] numbers, UnaryOperator<double[]> cheapest) {
    Hull hull = new Hull(rule, numbers);
    hull.vertices.add(cheapest.apply(rule == Rule.LINEAR ? numbers : ones(numbers.length)));
    hull.weights.add(1.0);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[] x = hull.point();
      double[] slopes = hull.slopes(x);
      double[] vertex = cheapest.apply(slopes);
      double size = 1 + Arrays.stream(x).sum() + Arrays.stream(vertex).sum();
      if (dot(slopes, x) - dot(slopes, vertex) <= PROVEN * size) {
        return x;
      }
      hull.moveToward(vertex);
      for (int inner = 0; inner < 4 && hull.vertices.size() > 1; inner++) {
        hull.move(hull.newtonChanges());
      }
    }
    throw new IllegalStateException("the reference did not converge");
  }

  private static double[] ones(int size) {
    return IntStream.range(0, size).mapToDouble(i -> 1).toArray();
  }

  private double[] point() {
    return mix(weights.stream().mapToDouble(weight -> weight).toArray());
  }

  private double[] mix(double[] shares) {
    double[] x = new double[numbers.length];
    for (int k = 0; k < shares.length; k++) {
      for (int i = 0; i < x.length; i++) {
        x[i] += shares[k] * vertices.get(k)[i];
      }
    }
    return x;
  }

  private double[] slopes(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(i -> rule.slope(x[i], numbers[i])).toArray();
  }

  private void moveToward(double[] vertex) {
    if (vertices.stream().noneMatch(held -> Arrays.equals(held, vertex))) {
      vertices.add(vertex);
      weights.add(0.0);
    }
    double[] changes = new double[vertices.size()];
    Arrays.setAll(changes, k -> (Arrays.equals(vertices.get(k), vertex) ? 1 : 0) - weights.get(k));
    move(changes);
  }

  /** Solves for changes of the weights that sum to 0, by Gauss and Jordan's elimination. */
  private double[] newtonChanges() {
    double[] x = point();
    double[] slopes = slopes(x);
    int count = vertices.size();
    int base = weights.indexOf(weights.stream().max(Double::compare).orElseThrow());
    double[][] system = new double[count][count + 1];
    for (int a = 0; a < count; a++) {
      for (int i = 0; i < x.length; i++) {
        double edge = vertices.get(a)[i] - vertices.get(base)[i];
        system[a][count] -= edge * slopes[i];
        for (int b = 0; edge != 0 && b < count; b++) {
          system[a][b] +=
              edge * rule.curvature(x[i]) * (vertices.get(b)[i] - vertices.get(base)[i]);
        }
      }
      system[a][a] = system[a][a] == 0 ? 1 : system[a][a] * (1 + 1e-13);
    }
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < count; b++) {
        double factor = b == a ? 0 : system[b][a] / system[a][a];
        for (int c = a; c <= count; c++) {
          system[b][c] -= factor * system[a][c];
        }
      }
    }
    double[] changes = new double[count];
    Arrays.setAll(changes, k -> system[k][count] / system[k][k]);
    changes[base] = -Arrays.stream(changes).sum();
    return changes;
  }

  /** Takes the best share of the changes, up to all, that leaves no weight negative. */
  private void move(double[] changes) {
    double longest = 1;
    for (int k = 0; k < changes.length; k++) {
      longest = changes[k] < 0 ? Math.min(longest, -weights.get(k) / changes[k]) : longest;
    }
    double[] x = point();
    double[] direction = mix(changes);
    double low = 0;
    double high = longest;
    for (int halving = 0; halving < 60; halving++) {
      double length = halving == 0 ? high : (low + high) / 2;
      double slope = 0;
      for (int i = 0; i < x.length; i++) {
        slope += direction[i] * rule.slope(x[i] + length * direction[i], numbers[i]);
      }
      low = slope <= 0 ? length : low;
      high = slope <= 0 ? high : length;
    }
    for (int k = changes.length - 1; k >= 0 && low > 0; k--) {
      double before = weights.set(k, weights.get(k) + low * changes[k]);
      if (weights.get(k) <= 1e-14 * before) {
        weights.remove(k);
        vertices.remove(k);
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
