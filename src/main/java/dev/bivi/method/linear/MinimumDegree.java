package dev.bivi.method.linear;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Orders a graph by approximate minimum degree, after Amestoy, Davis and Duff (SIAM J. Matrix Anal.
 * Appl. 17, 1996).
 *
 * <p>An eliminated node stays in the graph as an element, which stands for the clique of the
 * variables in its list. Variables with the same neighbours are merged, and weigh what they hold.
 */
final class MinimumDegree {
  private static final int NONE = -1;
  private static final int[] GONE = {};

  /** The authors' default: a node with more than 10√n neighbours, and at least 16, is dense. */
  private static final double DENSE_FACTOR = 10;

  private static final int LEAST_DENSE = 16;
  private static final int PIVOTS_PER_POLL = 256;

  private final int size;

  /** Of a variable its elements and then its variables; of an element its variables. */
  private final int[][] lists;

  private final int[] length;
  private final int[] elementCount;

  /** The nodes that a variable stands for; 0 once it is merged, eliminated or set aside. */
  private final int[] weight;

  /** Of a variable the bound on its external degree; of an element its variables' weight. */
  private final int[] degree;

  /** The last pivot whose clique held this variable, or touched this element. */
  private final int[] metBy;

  /** Of an element that the pivot touched, its weight outside the pivot's clique. */
  private final int[] outside;

  /** The nodes of one variable form a ring. */
  private final int[] nextMember;

  private final DegreeQueue queue;
  private final int[] clique;
  private final int[] hashHead;
  private final int[] hashNext;
  private final int[] hashOf;
  private final int[] listedBy;
  private final int[] order;
  private int cliqueSize;
  private int placed;
  private int sparseNodes;

  private MinimumDegree(int[][] graph) {
    size = graph.length;
    lists = new int[size][];
    length = new int[size];
    elementCount = new int[size];
    weight = new int[size];
    degree = new int[size];
    metBy = unset(size);
    outside = new int[size];
    nextMember = new int[size];
    queue = new DegreeQueue(size);
    clique = new int[size];
    hashHead = unset(size);
    hashNext = new int[size];
    hashOf = new int[size];
    listedBy = unset(size);
    order = new int[size];
    load(graph);
  }

  /**
   * Returns the nodes in their order of elimination, or null if stopped or as soon as the factor is
   * known to have more than {@code mostBelow} entries below its diagonal.
   */
  static int @Nullable [] order(int[][] graph, long mostBelow, BooleanSupplier stop) {
    return new MinimumDegree(graph).eliminateAll(mostBelow, stop);
  }

  static int[] unset(int size) {
    int[] array = new int[size];
    Arrays.fill(array, NONE);
    return array;
  }

  private void load(int[][] graph) {
    double dense = Math.max(LEAST_DENSE, DENSE_FACTOR * Math.sqrt(size));
    sparseNodes = size;
    for (int node = size - 1; node >= 0; node--) {
      nextMember[node] = node;
      if (graph[node].length > dense) {
        order[--sparseNodes] = node;
      } else {
        weight[node] = 1;
      }
    }
    for (int node = size - 1; node >= 0; node--) {
      if (weight[node] == 0) {
        lists[node] = GONE;
        continue;
      }
      int[] list = new int[graph[node].length];
      for (int other : graph[node]) {
        if (weight[other] > 0) {
          list[length[node]++] = other;
        }
      }
      lists[node] = list;
      degree[node] = length[node];
      queue.add(node, degree[node]);
    }
  }

  private int @Nullable [] eliminateAll(long mostBelow, BooleanSupplier stop) {
    long below = 0;
    for (int pivots = 0; placed < sparseNodes; pivots++) {
      if (below > mostBelow || (pivots % PIVOTS_PER_POLL == 0 && stop.getAsBoolean())) {
        return null;
      }
      int pivot = queue.least();
      queue.remove(pivot, degree[pivot]);
      int before = placed;
      place(pivot);
      gatherClique(pivot);
      weighOutside(pivot);
      for (int k = 0; k < cliqueSize; k++) {
        prune(clique[k], pivot);
      }
      mergeTwins();
      becomeElement(pivot);
      long columns = placed - before;
      below += columns * degree[pivot] + columns * (columns - 1) / 2;
    }
    return order;
  }

  private void place(int variable) {
    int member = variable;
    do {
      order[placed++] = member;
      member = nextMember[member];
    } while (member != variable);
    weight[variable] = 0;
  }

  /** Collects the pivot's neighbours, and absorbs the elements through which it reaches them. */
  private void gatherClique(int pivot) {
    cliqueSize = 0;
    int[] list = lists[pivot];
    for (int k = 0; k < elementCount[pivot]; k++) {
      for (int variable : lists[list[k]]) {
        enlist(variable, pivot);
      }
      lists[list[k]] = GONE;
    }
    for (int k = elementCount[pivot]; k < length[pivot]; k++) {
      enlist(list[k], pivot);
    }
  }

  private void enlist(int variable, int pivot) {
    if (weight[variable] > 0 && metBy[variable] != pivot) {
      metBy[variable] = pivot;
      clique[cliqueSize++] = variable;
      queue.remove(variable, degree[variable]);
    }
  }

  private void weighOutside(int pivot) {
    for (int k = 0; k < cliqueSize; k++) {
      int variable = clique[k];
      int[] list = lists[variable];
      for (int at = 0; at < elementCount[variable]; at++) {
        int element = list[at];
        if (metBy[element] != pivot) {
          metBy[element] = pivot;
          outside[element] = degree[element];
        }
        outside[element] -= weight[variable];
      }
    }
  }

  /** Drops from a variable's list what the pivot's element covers, and adds that element. */
  private void prune(int variable, int pivot) {
    int[] list = lists[variable];
    int kept = 0;
    long beyond = 0;
    long hash = 0;
    for (int at = 0; at < elementCount[variable]; at++) {
      int element = list[at];
      if (outside[element] == 0) {
        lists[element] = GONE;
      } else if (lists[element].length > 0) {
        beyond += outside[element];
        hash += element;
        list[kept++] = element;
      }
    }
    int elements = kept;
    for (int at = elementCount[variable]; at < length[variable]; at++) {
      int other = list[at];
      if (weight[other] > 0 && metBy[other] != pivot) {
        beyond += weight[other];
        hash += other;
        list[kept++] = other;
      }
    }
    if (kept == 0) {
      // All its neighbours are in the clique, so eliminating it next fills nothing.
      place(variable);
      lists[variable] = GONE;
      return;
    }
    // There is room: the pivot, or an element that it absorbed, has left the list.
    list[kept] = list[elements];
    list[elements] = pivot;
    elementCount[variable] = elements + 1;
    length[variable] = kept + 1;
    degree[variable] = (int) Math.min(degree[variable], beyond);
    int bucket = (int) (hash % size);
    hashOf[variable] = bucket;
    hashNext[variable] = hashHead[bucket];
    hashHead[bucket] = variable;
  }

  private void mergeTwins() {
    for (int k = 0; k < cliqueSize; k++) {
      if (weight[clique[k]] == 0) {
        continue;
      }
      int bucket = hashOf[clique[k]];
      for (int first = hashHead[bucket]; first != NONE; first = hashNext[first]) {
        if (weight[first] > 0 && hashNext[first] != NONE) {
          mergeTwinsOf(first);
        }
      }
      hashHead[bucket] = NONE;
    }
  }

  private void mergeTwinsOf(int variable) {
    markList(variable, variable);
    for (int other = hashNext[variable]; other != NONE; other = hashNext[other]) {
      if (weight[other] > 0 && hasMarkedList(other, variable)) {
        weight[variable] += weight[other];
        weight[other] = 0;
        lists[other] = GONE;
        int next = nextMember[variable];
        nextMember[variable] = nextMember[other];
        nextMember[other] = next;
      }
    }
    markList(variable, NONE);
  }

  private void markList(int variable, int mark) {
    for (int at = 0; at < length[variable]; at++) {
      listedBy[lists[variable][at]] = mark;
    }
  }

  private boolean hasMarkedList(int other, int variable) {
    boolean same = length[other] == length[variable];
    for (int at = 0; same && at < length[other]; at++) {
      same = listedBy[lists[other][at]] == variable;
    }
    return same;
  }

  private void becomeElement(int pivot) {
    int count = 0;
    int total = 0;
    for (int k = 0; k < cliqueSize; k++) {
      if (weight[clique[k]] > 0) {
        total += weight[clique[k]];
        clique[count++] = clique[k];
      }
    }
    lists[pivot] = Arrays.copyOf(clique, count);
    degree[pivot] = total;
    for (int variable : lists[pivot]) {
      int reach = Math.min(degree[variable] + total, sparseNodes - placed);
      degree[variable] = reach - weight[variable];
      queue.add(variable, degree[variable]);
    }
  }

  /** The variables in one doubly linked list for each degree. */
  private static final class DegreeQueue {
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private int lowest;

    DegreeQueue(int size) {
      head = unset(size);
      next = new int[size];
      previous = new int[size];
    }

    void add(int variable, int degree) {
      next[variable] = head[degree];
      previous[variable] = NONE;
      if (head[degree] != NONE) {
        previous[head[degree]] = variable;
      }
      head[degree] = variable;
      lowest = Math.min(lowest, degree);
    }

    void remove(int variable, int degree) {
      if (previous[variable] == NONE) {
        head[degree] = next[variable];
      } else {
        next[previous[variable]] = next[variable];
      }
      if (next[variable] != NONE) {
        previous[next[variable]] = previous[variable];
      }
    }

    int least() {
      while (head[lowest] == NONE) {
        lowest++;
      }
      return head[lowest];
    }
  }
}
