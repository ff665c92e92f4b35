package dev.bivi.traffic;

import dev.bivi.Domain;
import dev.bivi.Problem;
import dev.bivi.Selection;
import dev.bivi.method.Driver;
import dev.bivi.method.Outcome;
import dev.bivi.method.operator.Criterion;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Settings;
import dev.bivi.method.runtime.Workers;
import dev.bivi.method.set.Part;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The paper's form of a small traffic problem, over all its loop-free paths: 0 ≤ x ⊥ F(x) ≥ 0 for
 * the path flows h followed by the pair costs u, where F is each path's cost less its pair's u, and
 * each pair's flow less its demand. It selects by the sum of path costs. Use it from one thread.
 */
public final class PathComplementarity {
  private final LinkCosts law;
  private final List<Pair> pairs = new ArrayList<>();
  private final int paths;
  private final Incidence linksOfPaths;
  private final Incidence pathsOfLinks;
  private final double[] pathsOnLink;
  private final double[] links;
  private final double[] start;

  PathComplementarity(Model model) {
    if (model.classes.length > 1) {
      throw new IllegalArgumentException(
          "the paper's form has one class of vehicles; use the automatic method for several");
    }
    Graph graph = model.graph;
    Origin[] origins = model.origins;
    law = model.law;
    AllPaths.add(graph, origins);
    List<int[]> rows = new ArrayList<>();
    for (Origin origin : origins) {
      for (Pair pair : origin.pairs()) {
        pairs.add(pair);
        rows.addAll(Arrays.asList(pair.paths).subList(0, pair.count));
      }
    }
    paths = rows.size();
    Require.positive("the number of pairs with demand", pairs.size());
    linksOfPaths = Incidence.of(rows.toArray(new int[0][]), new Workers(1));
    pathsOfLinks = linksOfPaths.transpose(graph.links);
    double[] ones = new double[paths];
    Arrays.fill(ones, 1);
    pathsOnLink = pathsOfLinks.times(ones);
    links = new double[graph.links];
    start = evenSplit();
  }

  /**
   * Lists the paths of a problem.
   *
   * @param problem its selection and warm start are not used
   * @return the complementarity problem
   * @throws IllegalArgumentException if there are more than 20,000 paths, or several classes
   */
  public static PathComplementarity of(TrafficProblem problem) {
    return new PathComplementarity(new Model(problem));
  }

  /** {@return the problem on the orthant} */
  public Problem problem() {
    return Problem.over(Domain.orthant(start.length), this::force)
        .select(Selection.minimize(this::costSum, this::costSumGradient));
  }

  /**
   * {@return the point with each demand split evenly, and each u the cheapest cost at that split}
   */
  public double[] start() {
    return start.clone();
  }

  /**
   * Returns the paper's infeasibility.
   *
   * @param x a point of the orthant
   * @return φ = ‖max(0, −x)‖² + ‖max(0, −F(x))‖² + |xᵀF(x)|
   */
  public double infeasibility(double[] x) {
    Require.length("x", x.length, start.length);
    double[] force = new double[x.length];
    force(x, force);
    double squares = 0;
    double product = 0;
    for (int i = 0; i < x.length; i++) {
      squares += Math.pow(Math.min(x[i], 0), 2) + Math.pow(Math.min(force[i], 0), 2);
      product += x[i] * force[i];
    }
    return squares + Math.abs(product);
  }

  Outcome solve(Settings settings) {
    double[] infinite = new double[start.length];
    Arrays.fill(infinite, Double.POSITIVE_INFINITY);
    List<Part> orthant = List.of(new Part.Box(new double[start.length], infinite));
    Criterion criterion = new Criterion.General(this::costSumGradient, this::costSum, 0);
    try (Driver driver = Driver.of(orthant, this::force, criterion, null, settings)) {
      driver.solve(start);
      return driver.outcome();
    }
  }

  /** Gives the pairs the flows of a point, scaled to their demand. */
  void assign(double[] x) {
    int at = 0;
    for (Pair pair : pairs) {
      boolean empty = Arrays.stream(x, at, at + pair.count).allMatch(flow -> flow == 0);
      System.arraycopy(empty ? start : x, at, pair.flows, 0, pair.count);
      at += pair.count;
      pair.scaleToDemand();
    }
  }

  /** Starts from earlier flows, keyed by links. A pair that has none keeps its even split. */
  void startFrom(Map<IntBuffer, Double> earlier) {
    double[] x = new double[start.length];
    int at = 0;
    for (Pair pair : pairs) {
      for (int k = 0; k < pair.count; k++) {
        x[at++] = earlier.getOrDefault(IntBuffer.wrap(pair.paths[k]), 0.0);
      }
    }
    assign(x);
    at = 0;
    for (Pair pair : pairs) {
      System.arraycopy(pair.flows, 0, x, at, pair.count);
      at += pair.count;
    }
    System.arraycopy(withCheapestCosts(x), 0, start, 0, start.length);
  }

  private double[] evenSplit() {
    double[] x = new double[paths + pairs.size()];
    int at = 0;
    for (Pair pair : pairs) {
      Arrays.fill(x, at, at + pair.count, pair.demand / pair.count);
      at += pair.count;
    }
    return withCheapestCosts(x);
  }

  /** Fills in the pair costs of a point where they are 0. */
  private double[] withCheapestCosts(double[] x) {
    double[] costs = new double[x.length];
    force(x, costs);
    int at = 0;
    for (int p = 0; p < pairs.size(); p++) {
      x[paths + p] = Arrays.stream(costs, at, at + pairs.get(p).count).min().orElseThrow();
      at += pairs.get(p).count;
    }
    return x;
  }

  private void force(double[] x, double[] out) {
    pathsOfLinks.multiply(x, links);
    law.evaluate(links, links);
    linksOfPaths.multiply(links, out);
    int at = 0;
    for (int p = 0; p < pairs.size(); p++) {
      Pair pair = pairs.get(p);
      double surplus = -pair.demand;
      for (int end = at + pair.count; at < end; at++) {
        out[at] -= x[paths + p];
        surplus += x[at];
      }
      out[paths + p] = surplus;
    }
  }

  private double costSum(double[] x) {
    pathsOfLinks.multiply(x, links);
    law.evaluate(links, links);
    double total = 0;
    for (int link = 0; link < links.length; link++) {
      total += pathsOnLink[link] > 0 ? pathsOnLink[link] * links[link] : 0;
    }
    return total;
  }

  private void costSumGradient(double[] x, double[] out) {
    pathsOfLinks.multiply(x, links);
    law.derivative(links, links);
    for (int link = 0; link < links.length; link++) {
      links[link] *= pathsOnLink[link];
    }
    linksOfPaths.multiply(links, out);
    Arrays.fill(out, paths, out.length, 0);
  }
}
