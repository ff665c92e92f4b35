package dev.bivi.bench.example;

import examples.LogitEquilibrium;
import java.util.Arrays;

/** 1,600 players and 10 places. */
@SuppressWarnings("NullAway.Init")
final class EquilibriumJob extends ExampleJob {
  private static final int PLAYERS = 1600;
  private static final int PLACES = 10;
  private static final double PENALTY = 2.0 / PLAYERS;
  private static final double LAMBDA = 4;
  private static final double SHARE = 0.5;

  private final double[] price = uniform(PLAYERS * PLACES, 0, 1);
  private final double[] crowd = new double[PLACES];
  private final double[] cost = new double[price.length];
  private final double[] logStrategy = new double[price.length];
  private final double[] strategy = new double[price.length];
  private LogitEquilibrium example;

  @Override
  void setUpKernels() {
    example = new LogitEquilibrium(price, PLACES, PENALTY, LAMBDA);
  }

  @Override
  void setUpPlain() {
    Arrays.fill(strategy, 1.0 / PLACES);
  }

  @Override
  void stepKernels() {
    example.step(SHARE);
  }

  @Override
  void stepPlain() {
    operator();
    PlainKlStep.apply(PLACES, logStrategy, 1 - SHARE, cost, SHARE * LAMBDA, strategy);
  }

  @Override
  void operator() {
    LogitEquilibrium.expectedCosts(price, PENALTY, strategy, crowd, cost);
  }

  @Override
  double[] kernelsResult() {
    return example.strategy;
  }

  @Override
  double[] plainResult() {
    return strategy;
  }
}
