package dev.bivi.io.tntp;

import dev.bivi.io.InputException;
import dev.bivi.io.NetworkFile;
import dev.bivi.io.TripsFile;
import dev.bivi.traffic.Demand;
import dev.bivi.traffic.Network;
import java.nio.file.Path;

/** Reads the files of the Transportation Networks for Research collection. Safe in any thread. */
public final class Tntp {
  private Tntp() {}

  /**
   * Reads a network. A network holds no toll or distance weight: set those on the problem.
   *
   * @param file such as {@code SiouxFalls_net.tntp}
   * @return the links in the file's order, with the centroids that its first through node implies
   * @throws TntpException if the file is unreadable, has a bad link, or has fewer than it states
   */
  public static Network readNetwork(Path file) throws TntpException {
    try {
      return NetworkFile.read(file).network();
    } catch (InputException e) {
      throw new TntpException(e.getMessage());
    }
  }

  /**
   * Reads a table of trips. Those of a pair that is listed twice add up.
   *
   * @param file such as {@code SiouxFalls_trips.tntp}
   * @return the demand
   * @throws TntpException if the file is unreadable, has a bad entry, or falls more than 1% short
   *     of its stated total
   */
  public static Demand readDemand(Path file) throws TntpException {
    try {
      return TripsFile.read(file).demand();
    } catch (InputException e) {
      throw new TntpException(e.getMessage());
    }
  }
}
