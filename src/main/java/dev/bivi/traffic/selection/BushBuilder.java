package dev.bivi.traffic.selection;

import dev.bivi.traffic.equilibrium.FlowTree;
import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.Origin;
import dev.bivi.traffic.route.RouteTrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Orders an origin's {@link TiedLinks} into a {@link Bush}. Where links of no cost form cycles,
 * each loop-free way through the knot gets nodes of its own. One instance serves one thread.
 */
final class BushBuilder {
  private static final int MOST_WAYS = 2000;
  private static final int UNPLACED = -1;

  /** Whether a knot had too many ways, so that some of its links were left out. */
  boolean cutCycle;

  private final Graph graph;
  private final TiedLinks tied;
  private final int[] place;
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
    onWay = new boolean[graph.nodes];
  }

  Bush build(FlowTree tree, RouteTrees routes) {
    Origin origin = tree.origin;
    tied.find(tree, routes);
    nodes = 0;
    arcs = 0;
    place[origin.node()] = endNode();
    for (int part = 0, from = 0; part < tied.parts; from = tied.partEnds[part++]) {
      int to = tied.partEnds[part];
      if (to - from == 1) {
        addNode(tied.order[from]);
      } else {
        knot.clear();
        for (int k = from; k < to; k++) {
          knot.add(tied.order[k]);
          place[tied.order[k]] = UNPLACED;
        }
        addKnot(routes);
      }
    }
    int[] ends = new int[origin.pairs()];
    for (int pair = 0; pair < ends.length; pair++) {
      ends[pair] = place[origin.destinations()[pair]];
    }
    return new Bush(
        origin,
        Arrays.copyOf(firstIn, nodes + 1),
        Arrays.copyOf(tails, arcs),
        Arrays.copyOf(links, arcs),
        ends);
  }

  /** Leaves a node unplaced if no link enters it from a placed one. */
  private void addNode(int node) {
    int before = arcs;
    addEntries(node);
    place[node] = arcs > before ? endNode() : UNPLACED;
  }

  private void addKnot(RouteTrees routes) {
    int nodesBefore = nodes;
    int arcsBefore = arcs;
    steps.clear();
    boolean unrolled = (long) knot.size() * knot.size() <= MOST_WAYS;
    for (int k = 0; unrolled && k < knot.size(); k++) {
      int before = arcs;
      addEntries(knot.get(k));
      unrolled = arcs == before || walk(knot.get(k), endNode());
    }
    if (!unrolled) {
      cutCycle = true;
      nodes = nodesBefore;
      arcs = arcsBefore;
      cutKnot(routes);
      return;
    }
    if (arcs == arcsBefore) {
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

  /** Places the nodes from near to far, but each after those that send it the origin's own flow. */
  private void cutKnot(RouteTrees routes) {
    knot.sort(Comparator.comparingDouble(routes::distance));
    for (int before = -1; nodes > before; ) {
      before = nodes;
      for (int node : knot) {
        if (place[node] == UNPLACED && !awaitsOwnFlow(node)) {
          addNode(node);
        }
      }
    }
  }

  private boolean awaitsOwnFlow(int node) {
    for (int link = tied.firstIn[node]; link >= 0; link = tied.nextIn[link]) {
      if (tied.isUsed(link) && place[graph.tail[link]] == UNPLACED) {
        return true;
      }
    }
    return false;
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
