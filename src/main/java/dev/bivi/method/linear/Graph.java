package dev.bivi.method.linear;

/** The pattern of A + Aᵀ without its diagonal, as lists of neighbours. */
final class Graph {
  private final int[] starts;
  private final int[] neighbours;

  Graph(int size, int[] rows, int[] columns) {
    starts = new int[size + 1];
    for (int at = 0; at < rows.length; at++) {
      if (columns[at] != rows[at]) {
        starts[rows[at]]++;
        starts[columns[at]]++;
      }
    }
    // Each list is filled from its end, which leaves its start behind.
    for (int node = 0; node < size; node++) {
      starts[node + 1] += starts[node];
    }
    neighbours = new int[starts[size]];
    for (int at = 0; at < rows.length; at++) {
      if (columns[at] != rows[at]) {
        neighbours[--starts[rows[at]]] = columns[at];
        neighbours[--starts[columns[at]]] = rows[at];
      }
    }
    dropRepeats();
  }

  private void dropRepeats() {
    int[] listedBy = MinimumDegree.unset(size());
    int kept = 0;
    for (int node = 0; node < size(); node++) {
      int from = starts[node];
      starts[node] = kept;
      for (int at = from; at < starts[node + 1]; at++) {
        if (listedBy[neighbours[at]] != node) {
          listedBy[neighbours[at]] = node;
          neighbours[kept++] = neighbours[at];
        }
      }
    }
    starts[size()] = kept;
  }

  int size() {
    return starts.length - 1;
  }

  int start(int node) {
    return starts[node];
  }

  int end(int node) {
    return starts[node + 1];
  }

  int neighbour(int at) {
    return neighbours[at];
  }
}
