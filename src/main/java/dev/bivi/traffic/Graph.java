package dev.bivi.traffic;

import java.util.Arrays;
import java.util.List;

/** A network with its nodes counted from 0. Arcs are its open links, sorted by their tails. */
final class Graph {
  final int nodes;
  final int links;

  /** Nodes below this are centroids, which no route passes through. */
  final int firstThrough;

  final int[] tail;
  final int[] head;
  final int[] firstArc;
  final int[] arcHead;
  final int[] arcLink;

  /** The arcs again, by their heads: where each node's begin, and each one's arc and tail. */
  final int[] firstIn;

  final int[] inArc;
  final int[] inTail;

  private final int[] numbers;

  Graph(Network network) {
    List<Link> list = network.links();
    links = list.size();
    numbers = distinctNumbers(list);
    nodes = numbers.length;
    int place = Arrays.binarySearch(numbers, network.firstThroughNode());
    firstThrough = place >= 0 ? place : -place - 1;
    tail = new int[links];
    head = new int[links];
    firstArc = new int[nodes + 1];
    for (int link = 0; link < links; link++) {
      tail[link] = node(list.get(link).tail());
      head[link] = node(list.get(link).head());
      firstArc[tail[link] + 1] += list.get(link).isClosed() ? 0 : 1;
    }
    for (int node = 0; node < nodes; node++) {
      firstArc[node + 1] += firstArc[node];
    }
    arcHead = new int[firstArc[nodes]];
    arcLink = new int[firstArc[nodes]];
    int[] next = firstArc.clone();
    for (int link = 0; link < links; link++) {
      if (!list.get(link).isClosed()) {
        int arc = next[tail[link]]++;
        arcHead[arc] = head[link];
        arcLink[arc] = link;
      }
    }
    firstIn = new int[nodes + 1];
    inArc = new int[arcLink.length];
    inTail = new int[arcLink.length];
    sortByHeads();
  }

  private void sortByHeads() {
    for (int node : arcHead) {
      firstIn[node + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      firstIn[node + 1] += firstIn[node];
    }
    int[] next = firstIn.clone();
    for (int arc = 0; arc < arcHead.length; arc++) {
      inTail[next[arcHead[arc]]] = tail[arcLink[arc]];
      inArc[next[arcHead[arc]]++] = arc;
    }
  }

  private static int[] distinctNumbers(List<Link> list) {
    int[] all = new int[2 * list.size()];
    for (int link = 0; link < list.size(); link++) {
      all[link] = list.get(link).tail();
      all[list.size() + link] = list.get(link).head();
    }
    Arrays.sort(all);
    int count = 1;
    for (int number : all) {
      if (number != all[count - 1]) {
        all[count++] = number;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** Returns the node that has a number, or a negative value. */
  int node(int number) {
    long guess = (long) number - numbers[0];
    boolean hit = guess >= 0 && guess < numbers.length && numbers[(int) guess] == number;
    return hit ? (int) guess : Arrays.binarySearch(numbers, number);
  }

  int number(int node) {
    return numbers[node];
  }

  boolean canLeave(int node, int origin) {
    return node >= firstThrough || node == origin;
  }

  double[] byArc(double[] byLink) {
    double[] values = new double[arcLink.length];
    for (int arc = 0; arc < values.length; arc++) {
      values[arc] = byLink[arcLink[arc]];
    }
    return values;
  }

  int[] nodesOf(int[] path) {
    int[] visited = new int[path.length + 1];
    visited[0] = numbers[tail[path[0]]];
    for (int k = 0; k < path.length; k++) {
      visited[k + 1] = numbers[head[path[k]]];
    }
    return visited;
  }

  /** Returns an earlier run's path as links, or an empty array if it is no route for the class. */
  int[] linksOf(PathFlow path, VehicleClass vehicles) {
    int[] found = new int[path.nodes.length - 1];
    for (int k = 0; k < found.length; k++) {
      int from = node(path.nodes[k]);
      int to = node(path.nodes[k + 1]);
      if (from < 0 || (k > 0 && from < firstThrough)) {
        return new int[0];
      }
      found[k] = -1;
      for (int arc = firstArc[from]; arc < firstArc[from + 1]; arc++) {
        boolean named = path.links.length > 0 && path.links[k] == arcLink[arc];
        if (arcHead[arc] == to && vehicles.mayUse(arcLink[arc]) && (found[k] < 0 || named)) {
          found[k] = arcLink[arc];
        }
      }
      if (found[k] < 0) {
        return new int[0];
      }
    }
    return hasRepeats(path.nodes) ? new int[0] : found;
  }

  private static boolean hasRepeats(int[] values) {
    int[] sorted = values.clone();
    Arrays.sort(sorted);
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - 1]) {
        return true;
      }
    }
    return false;
  }
}
