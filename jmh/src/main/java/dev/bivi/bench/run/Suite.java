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

  void run(Workbench workbench) throws IOException {
    switch (this) {
      case SCALING -> new KernelSuites(workbench).scaling();
      case ITERATION -> new SolverSuites(workbench).iteration();
      case SOLVE -> new SolverSuites(workbench).timeToGap();
      case KL -> new KernelSuites(workbench).kl();
      case PROJECTION -> new KernelSuites(workbench).projection();
      case RAGGED -> new KernelSuites(workbench).ragged();
      case POWERS -> new KernelSuites(workbench).powers();
      case DENSE -> new KernelSuites(workbench).dense();
      case ALLOCATION -> new SolverSuites(workbench).allocation();
      case THREADS -> new SolverSuites(workbench).threads();
      case GROWTH -> new SolverSuites(workbench).growth();
      case STARTUP -> new StartupSuite(workbench).run();
      case GAME -> new GameSuite(workbench).run();
      case TRAFFIC -> TrafficSuite.run(workbench);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
