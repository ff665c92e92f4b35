package dev.bivi.traffic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Orders an origin's {@link TiedLinks} into a {@link Bush}. Where links of no cost form cycles,
 * each loop-free way through the knot gets nodes of its own. One instance serves one thread.
 */
final class BushBuilder {
  private static final int MOST_WAYS = 2000;
  private static final int UNSEEN = -1;
  private static final int IN_KNOT = -2;

  /** Whether a knot had too many ways, so that some of its links were left out. */
  boolean cutCycle;

  private final Graph graph;
  private final TiedLinks tied;
  private final int[] place;
  private final int[] finishRank;
  private final boolean[] onWay;
  private final List<Integer> knot = new ArrayList<>();

  /** The last steps of the ways through the knot: the bush node they leave, and their link. */
  private final List<int[]> steps = new ArrayList<>();

  private int[] firstIn = new int[16];
  private int[] tails = new int[16];
  private int[] links = new int[16];
  private int nodes;
  private int arcs;

  BushBuilder(Graph graph, TiedLinks tied) {
    this.graph = graph;
    this.tied = tied;
    place = new int[graph.nodes];
    finishRank = new int[graph.nodes];
    onWay = new boolean[graph.nodes];
  }

  Bush build(Origin origin, RouteTrees tree) {
    tied.find(origin, tree);
    Arrays.fill(place, UNSEEN);
    nodes = 0;
    arcs = 0;
    for (int k = 0; k < tied.reached; k++) {
      finishRank[tied.finished[k]] = k;
    }
    // Kosaraju's second pass meets the strongly connected parts in topological order.
    for (int k = tied.reached - 1; k >= 0; k--) {
      int node = tied.finished[k];
      if (tied.needed[node] && place[node] == UNSEEN) {
        collectKnot(node);
        addKnot();
      }
    }
    int[] ends = new int[origin.pairs().length];
    Arrays.setAll(ends, p -> place[origin.pairs()[p].destination]);
    return new Bush(
        origin,
        Arrays.copyOf(firstIn, nodes + 1),
        Arrays.copyOf(tails, arcs),
        Arrays.copyOf(links, arcs),
        ends);
  }

  private void collectKnot(int first) {
    knot.clear();
    knot.add(first);
    place[first] = IN_KNOT;
    for (int k = 0; k < knot.size(); k++) {
      for (int link = tied.firstIn[knot.get(k)]; link >= 0; link = tied.nextIn[link]) {
        if (place[graph.tail[link]] == UNSEEN) {
          place[graph.tail[link]] = IN_KNOT;
          knot.add(graph.tail[link]);
        }
      }
    }
  }

  private void addKnot() {
    int nodesBefore = nodes;
    int arcsBefore = arcs;
    steps.clear();
    boolean unrolled = knot.size() * knot.size() <= MOST_WAYS;
    for (int k = 0; unrolled && knot.size() > 1 && k < knot.size(); k++) {
      int before = arcs;
      addEntries(knot.get(k));
      unrolled = arcs == before || walk(knot.get(k), endNode());
    }
    if (!unrolled) {
      cutCycle = true;
      nodes = nodesBefore;
      arcs = arcsBefore;
      knot.sort((a, b) -> finishRank[b] - finishRank[a]);
      for (int node : knot) {
        addEntries(node);
        place[node] = endNode();
      }
      return;
    }
    int firstReal = nodes;
    for (int node : knot) {
      addEntries(node);
      for (int[] step : steps) {
        if (graph.head[step[1]] == node) {
          addArc(step[0], step[1]);
        }
      }
      endNode();
    }
    for (int k = 0; k < knot.size(); k++) {
      place[knot.get(k)] = firstReal + k;
    }
  }

  /** Extends a way that has reached {@code node}. Returns false if there are too many ways. */
  private boolean walk(int node, int way) {
    onWay[node] = true;
    for (int head : knot) {
      for (int link = tied.firstIn[head]; link >= 0; link = tied.nextIn[link]) {
        if (graph.tail[link] == node && !onWay[head] && steps.size() <= MOST_WAYS) {
          steps.add(new int[] {way, link});
          addArc(way, link);
          walk(head, endNode());
        }
      }
    }
    onWay[node] = false;
    return steps.size() <= MOST_WAYS;
  }

  /** Gives the node under construction the links that enter {@code node} from placed nodes. */
  private void addEntries(int node) {
    for (int link = tied.firstIn[node]; link >= 0; link = tied.nextIn[link]) {
      if (place[graph.tail[link]] >= 0) {
        addArc(place[graph.tail[link]], link);
      }
    }
  }

  private void addArc(int tail, int link) {
    if (arcs == tails.length) {
      tails = Arrays.copyOf(tails, 2 * arcs);
      links = Arrays.copyOf(links, 2 * arcs);
    }
    tails[arcs] = tail;
    links[arcs++] = link;
  }

  private int endNode() {
    if (nodes + 1 == firstIn.length) {
      firstIn = Arrays.copyOf(firstIn, 2 * firstIn.length);
    }
    firstIn[nodes + 1] = arcs;
    return nodes++;
  }
}
