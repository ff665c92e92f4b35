package dev.bivi.traffic.network;

import java.util.Arrays;

/** A network with its nodes counted from 0. Arcs are its open links, sorted by their tails. */
public final class Graph {
  public final int nodes;
  public final int links;

  /** Nodes below this are centroids, which no route passes through. */
  public final int firstThrough;

  public final int[] tail;
  public final int[] head;
  public final int[] firstArc;
  public final int[] arcHead;
  public final int[] arcLink;

  /** The open links again, by their heads: where each node's begin, the links, and their tails. */
  public final int[] firstIn;

  public final int[] inLink;
  public final int[] inTail;

  private final int[] numbers;

  /** Takes the numbers of each link's nodes, and the places of the links that are open. */
  public Graph(int[] tailNumbers, int[] headNumbers, int[] open, int firstThroughNumber) {
    links = tailNumbers.length;
    numbers = distinct(tailNumbers, headNumbers);
    nodes = numbers.length;
    int place = Arrays.binarySearch(numbers, firstThroughNumber);
    firstThrough = place >= 0 ? place : -place - 1;
    tail = new int[links];
    head = new int[links];
    for (int link = 0; link < links; link++) {
      tail[link] = node(tailNumbers[link]);
      head[link] = node(headNumbers[link]);
    }
    firstArc = Buckets.starts(open, tail, nodes);
    arcLink = Buckets.sort(open, tail, nodes);
    arcHead = picked(head, arcLink);
    firstIn = Buckets.starts(arcLink, head, nodes);
    inLink = Buckets.sort(arcLink, head, nodes);
    inTail = picked(tail, inLink);
  }

  private static int[] picked(int[] values, int[] places) {
    int[] picked = new int[places.length];
    for (int k = 0; k < places.length; k++) {
      picked[k] = values[places[k]];
    }
    return picked;
  }

  private static int[] distinct(int[] some, int[] others) {
    int[] all = Arrays.copyOf(some, some.length + others.length);
    System.arraycopy(others, 0, all, some.length, others.length);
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
  public int node(int number) {
    long guess = (long) number - numbers[0];
    boolean hit = guess >= 0 && guess < numbers.length && numbers[(int) guess] == number;
    return hit ? (int) guess : Arrays.binarySearch(numbers, number);
  }

  public int number(int node) {
    return numbers[node];
  }

  public boolean canLeave(int node, int origin) {
    return node >= firstThrough || node == origin;
  }

  /** Returns the numbers of the nodes along some links. */
  public int[] nodesOf(int[] path) {
    int[] visited = new int[path.length + 1];
    visited[0] = numbers[tail[path[0]]];
    for (int k = 0; k < path.length; k++) {
      visited[k + 1] = numbers[head[path[k]]];
    }
    return visited;
  }
}
