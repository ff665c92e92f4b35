package dev.bivi.io;

import dev.bivi.traffic.TrafficProblem;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a network and its trips into a problem, with the weights that the network's tags give. */
public final class TrafficFiles {
  private TrafficFiles() {}

  /** Reads both files, at the same time if {@code twoThreads}. */
  public static TrafficProblem read(
      Path networkFile, Path tripsFile, boolean twoThreads, Consumer<String> warn) {
    TripsReader reader = new TripsReader(tripsFile);
    if (twoThreads) {
      reader.start();
    }
    NetworkFile network = NetworkFile.read(networkFile);
    TripsFile trips = twoThreads ? reader.result() : TripsFile.read(tripsFile);
    trips.requireZonesOf(network);
    network.warnings().forEach(warn);
    trips.warnings().forEach(warn);
    return TrafficProblem.of(network.network(), trips.demand())
        .tollWeight(network.tollWeight())
        .distanceWeight(network.distanceWeight());
  }

  /** A bare thread, since futures and executors are slow to load. */
  private static final class TripsReader extends Thread {
    private final Path file;
    private @Nullable TripsFile trips;
    private @Nullable Throwable failure;

    TripsReader(Path file) {
      super("bivi-trips");
      this.file = file;
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        trips = TripsFile.read(file);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
    }

    TripsFile result() {
      try {
        join();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InputException(file, "reading was interrupted");
      }
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      return Objects.requireNonNull(trips);
    }
  }
}
