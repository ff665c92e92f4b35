package dev.bivi.bench.run;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The suites. Each runs in a JVM of its own and has one file of results. */
enum Suite {
  SCALING,
  ITERATION,
  SOLVE,
  KL,
  PROJECTION,
  RAGGED,
  POWERS,
  DENSE,
  ALLOCATION,
  THREADS,
  GROWTH,
  STARTUP,
  GAME,
  TRAFFIC;

  /** Those behind the targets for kernels, solver and start-up. */
  static final List<Suite> TARGETS =
      List.of(KL, PROJECTION, RAGGED, POWERS, ALLOCATION, THREADS, GROWTH, STARTUP);

  void run(Session session) throws IOException {
    switch (this) {
      case SCALING -> new KernelSuites(session).scaling();
      case ITERATION -> new SolverSuites(session).iteration();
      case SOLVE -> new SolverSuites(session).timeToGap();
      case KL -> new KernelSuites(session).kl();
      case PROJECTION -> new KernelSuites(session).projection();
      case RAGGED -> new KernelSuites(session).ragged();
      case POWERS -> new KernelSuites(session).powers();
      case DENSE -> new KernelSuites(session).dense();
      case ALLOCATION -> new SolverSuites(session).allocation();
      case THREADS -> new SolverSuites(session).threads();
      case GROWTH -> new SolverSuites(session).growth();
      case STARTUP -> new StartupSuite(session).run();
      case GAME -> new GameSuite(session).run();
      case TRAFFIC -> TrafficSuite.run(session);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
