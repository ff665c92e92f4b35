package dev.bivi.bench.run;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The suites. Each runs in JVMs of its own and has one file of results. */
enum Suite {
  SCALING,
  ITERATION,
  SOLVE,
  GEOMETRY,
  KL,
  PROJECTION,
  RAGGED,
  POWERS,
  DENSE,
  ALLOCATION,
  THREADS,
  GROWTH,
  STARTUP,
  COLD,
  EMBEDDING,
  EXAMPLES,
  EXAMPLES_COLD,
  JOBS,
  PRODUCT,
  ACCOUNTS,
  ASSETS,
  NETLIB,
  OBSTACLE,
  GAME,
  TRAFFIC,
  RELEASE_KERNELS,
  RELEASE_ITERATION,
  RELEASE_SOLVE,
  RELEASE_THREADS,
  RELEASE_GAME,
  RELEASE_STARTUP,
  RELEASE_TRAFFIC;

  /** Those behind the targets other than those of traffic and of dense games in a warm JVM. */
  static final List<Suite> TARGETS =
      List.of(
          KL,
          PROJECTION,
          RAGGED,
          POWERS,
          ALLOCATION,
          THREADS,
          GROWTH,
          STARTUP,
          COLD,
          EMBEDDING,
          EXAMPLES,
          EXAMPLES_COLD,
          JOBS,
          PRODUCT,
          ACCOUNTS,
          ASSETS,
          NETLIB,
          OBSTACLE,
          RELEASE_KERNELS,
          RELEASE_ITERATION,
          RELEASE_SOLVE,
          RELEASE_THREADS,
          RELEASE_STARTUP);

  boolean needsRelease() {
    return name().startsWith("RELEASE_");
  }

  /** Whether it times warm code. The others start processes, or take a minute for one solve. */
  boolean isForked() {
    return switch (this) {
      case STARTUP, COLD, EXAMPLES_COLD, JOBS, ACCOUNTS, NETLIB, OBSTACLE, TRAFFIC -> false;
      case RELEASE_STARTUP, RELEASE_TRAFFIC, ASSETS, GAME -> false;
      default -> true;
    };
  }

  void run(Workbench workbench) throws IOException {
    switch (this) {
      case SCALING -> new KernelSuites(workbench).scaling();
      case ITERATION -> new SolverSuites(workbench).iteration();
      case SOLVE -> new SolverSuites(workbench).timeToGap();
      case GEOMETRY -> new GeometrySuite(workbench).run();
      case KL -> new KernelSuites(workbench).kl();
      case PROJECTION -> new KernelSuites(workbench).projection();
      case RAGGED -> new KernelSuites(workbench).ragged();
      case POWERS -> new KernelSuites(workbench).powers();
      case DENSE -> new KernelSuites(workbench).dense();
      case ALLOCATION -> new SolverSuites(workbench).allocation();
      case THREADS -> new SolverSuites(workbench).threads();
      case GROWTH -> new SolverSuites(workbench).growth();
      case STARTUP -> new StartupSuite(workbench).run();
      case COLD -> ColdSuite.run(workbench);
      case EMBEDDING -> new KernelSuites(workbench).embedding();
      case EXAMPLES -> ExampleSuites.warm(workbench);
      case EXAMPLES_COLD -> ExampleSuites.cold(workbench);
      case JOBS -> new JobSuite(workbench).run();
      case PRODUCT -> PortfolioSuites.product(workbench);
      case ACCOUNTS -> AccountThreads.run(workbench);
      case ASSETS -> PortfolioSuites.assets(workbench);
      case NETLIB -> AffineSuites.netlib(workbench);
      case OBSTACLE -> AffineSuites.obstacle(workbench);
      case GAME -> new GameSuite(workbench).run();
      case TRAFFIC -> TrafficSuite.run(workbench);
      case RELEASE_KERNELS -> ReleaseSuites.library(workbench, LibraryJobs.KERNELS);
      case RELEASE_ITERATION -> ReleaseSuites.library(workbench, LibraryJobs.ITERATION);
      case RELEASE_SOLVE -> ReleaseSuites.library(workbench, LibraryJobs.SOLVE);
      case RELEASE_THREADS -> ReleaseSuites.library(workbench, LibraryJobs.THREADS);
      case RELEASE_GAME -> ReleaseSuites.library(workbench, LibraryJobs.GAME);
      case RELEASE_STARTUP -> ReleaseSuites.processes(workbench, StartupSuite::jobs);
      case RELEASE_TRAFFIC -> ReleaseSuites.processes(workbench, TrafficSuite::jobs);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
