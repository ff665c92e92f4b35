package dev.bivi.traffic.route;

import dev.bivi.traffic.network.Graph;
import dev.bivi.traffic.network.Origin;
import java.util.Arrays;

/** Dijkstra's algorithm with a binary heap, on batches of one origin. */
final class DijkstraTrees implements RouteTrees {
  private final Graph graph;
  private final double[] distance;
  private final int[] entering;
  private final int[] heapNode;
  private final double[] heapKey;
  private int size;

  DijkstraTrees(Graph graph) {
    this.graph = graph;
    distance = new double[graph.nodes];
    entering = new int[graph.nodes];
    heapNode = new int[graph.arcHead.length + 3];
    heapKey = new double[graph.arcHead.length + 3];
  }

  @Override
  public void plant(Origin[] origins, int from, int to, RouteFinder.Costs costs) {
    grow(origins[from].node(), costs.byArc());
  }

  @Override
  public void turnTo(int member) {}

  @Override
  public double distance(int node) {
    return distance[node];
  }

  private void grow(int origin, double[] arcCosts) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[origin] = 0;
    size = 0;
    scan(origin, 0, arcCosts);
    while (size > 0) {
      double key = heapKey[1];
      int node = pop();
      // A node that got cheaper left its old entry behind.
      if (key == distance[node]) {
        scan(node, key, arcCosts);
      }
    }
  }

  private void scan(int node, double reached, double[] arcCosts) {
    int[] firstArc = graph.firstArc;
    for (int arc = firstArc[node], end = firstArc[node + 1]; arc < end; arc++) {
      int head = graph.arcHead[arc];
      double through = reached + arcCosts[arc];
      if (through < distance[head]) {
        distance[head] = through;
        entering[head] = arc;
        if (leadsOn(head, node)) {
          push(head, through);
        }
      }
    }
  }

  /** Centroids and dead ends need no place in the heap. */
  private boolean leadsOn(int node, int from) {
    int first = graph.firstArc[node];
    return node >= graph.firstThrough
        && !(graph.firstArc[node + 1] == first + 1 && graph.arcHead[first] == from);
  }

  private void push(int node, double key) {
    int hole = ++size;
    while (hole > 1 && key < heapKey[hole >> 1]) {
      heapKey[hole] = heapKey[hole >> 1];
      heapNode[hole] = heapNode[hole >> 1];
      hole >>= 1;
    }
    heapKey[hole] = key;
    heapNode[hole] = node;
  }

  private int pop() {
    int top = heapNode[1];
    double key = heapKey[size];
    int node = heapNode[size];
    heapKey[size--] = Double.POSITIVE_INFINITY;
    int hole = 1;
    for (int child = 2; child <= size; child = 2 * hole) {
      // The sign of the difference picks the smaller child with no branch to mispredict.
      child += (int) (Double.doubleToRawLongBits(heapKey[child + 1] - heapKey[child]) >>> 63);
      if (heapKey[child] >= key) {
        break;
      }
      heapKey[hole] = heapKey[child];
      heapNode[hole] = heapNode[child];
      hole = child;
    }
    heapKey[hole] = key;
    heapNode[hole] = node;
    return top;
  }

  @Override
  public int linkInto(int node) {
    return graph.arcLink[entering[node]];
  }
}
