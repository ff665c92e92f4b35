package dev.bivi.traffic;

import java.util.ArrayList;
import java.util.List;

/** The test network of Nguyen and Dupuis (1984): 13 nodes, 19 links, 4 pairs and 25 paths. */
public final class NguyenDupuis {
  /** Tail, head, capacity and free-flow time, as in common use. */
  private static final int[][] LINKS = {
    {1, 5, 800, 7}, {1, 12, 400, 9}, {4, 5, 200, 9}, {4, 9, 800, 12}, {5, 6, 350, 3},
    {5, 9, 400, 9}, {6, 7, 800, 5}, {6, 10, 250, 13}, {7, 8, 250, 5}, {7, 11, 300, 9},
    {8, 2, 550, 9}, {9, 10, 550, 10}, {9, 13, 600, 9}, {10, 11, 700, 6}, {11, 2, 500, 9},
    {11, 3, 300, 8}, {12, 6, 200, 7}, {12, 8, 400, 14}, {13, 3, 600, 11}
  };

  private NguyenDupuis() {}

  /** {@return the network, with B = 0.15 and power 4, and its 2,000 trips} */
  public static TrafficProblem problem() {
    List<Link> links = new ArrayList<>();
    for (int[] link : LINKS) {
      links.add(Link.of(link[0], link[1], link[2], link[3], 0.15, 4).withLengthAndToll(link[3], 0));
    }
    Demand demand =
        Demand.builder().add(1, 2, 400).add(1, 3, 800).add(4, 2, 600).add(4, 3, 200).build();
    return TrafficProblem.of(Network.of(links, 5), demand);
  }
}
