package dev.bivi.traffic.network;

/** Path flows in cars, held as a list or as splits at nodes. */
public interface Routing {
  /** Receives a path's links, which it may keep but not change. */
  interface Visitor {
    void visit(int[] links, double flow);
  }

  void forEachPath(int origin, Visitor visitor);

  /** Adds an origin's flows to the links. */
  void addFlows(int origin, double[] linkFlows);

  /** Returns, for each of an origin's pairs, its trips on the link. */
  double[] flowsOnLink(int origin, int link);

  double entropy();

  double pathCount();
}
