package dev.bivi.bench.run;

import java.util.Arrays;
import java.util.Timer;
import java.util.TimerTask;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/** Solves a game of {@link GameSuite} as ojAlgo's LP, in a process that can stop at any moment. */
public final class GameLp {
  /** Makes every payoff positive, so that the game is: maximise Σ y with Ay ≤ 1 and y ≥ 0. */
  private static final double SHIFT = 2;

  private GameLp() {}

  /**
   * Takes the order, the cap in seconds, and {@code dual} or {@code primal}. Prints the seconds
   * and, unless capped, the value.
   */
  public static void main(String[] args) {
    boolean dual = args[2].equals("dual");
    for (int warmUp = 0; warmUp < 3; warmUp++) {
      double unused = value(GameSuite.payoffs(300), dual);
    }
    double[][] payoffs = GameSuite.payoffs(Integer.parseInt(args[0]));
    long start = System.nanoTime();
    TimerTask stop =
        new TimerTask() {
          @Override
          public void run() {
            finish("{\"seconds\": " + Processes.secondsSince(start) + "}");
          }
        };
    new Timer(true).schedule(stop, 1000L * Integer.parseInt(args[1]));
    double value = value(payoffs, dual);
    finish("{\"value\": " + value + ", \"seconds\": " + Processes.secondsSince(start) + "}");
  }

  private static synchronized void finish(String json) {
    System.out.println(json);
    Runtime.getRuntime().halt(0);
  }

  /** A dense tableau, built with no model, was ojAlgo's fastest way. */
  private static double value(double[][] payoffs, boolean dual) {
    double[] cost = new double[payoffs.length];
    Arrays.fill(cost, -1);
    LinearSolver.Builder program = LinearSolver.newBuilder(cost).lower(0.0);
    for (double[] row : payoffs) {
      program.inequality(1, Arrays.stream(row).map(payoff -> payoff + SHIFT).toArray());
    }
    Optimisation.Options options = new Optimisation.Options();
    options.sparse = false;
    if (dual) {
      options.linear().dual();
    } else {
      options.linear().primal();
    }
    Optimisation.Result result = program.build(options).solve();
    if (!result.getState().isOptimal()) {
      throw new IllegalStateException("the LP ended as " + result.getState());
    }
    return -1 / result.getValue() - SHIFT;
  }
}
