package dev.bivi.traffic;

import dev.bivi.kernel.Blocks;
import dev.bivi.method.runtime.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pairs that have several paths, as simplices of path flows, and the links that they move. */
final class Choices {
  /** One a block, sorted by size so that the kernels see equal blocks. */
  final Choice[] blocks;

  final Blocks layout;
  final double[] masses;

  final PathLinks paths;

  private Choices(Choice[] blocks, int networkLinks, Workers workers) {
    this.blocks = blocks;
    int[] sizes = new int[blocks.length];
    masses = new double[blocks.length];
    for (int b = 0; b < blocks.length; b++) {
      sizes[b] = blocks[b].alternatives.length;
      masses[b] = blocks[b].demand;
    }
    layout = Blocks.ofSizes(sizes);
    paths = new PathLinks(blocks, layout.length(), networkLinks, workers);
  }

  /** Returns null if no pair has a choice. With {@code merge}, equal choices become one block. */
  static @Nullable Choices of(Origin[] origins, int networkLinks, boolean merge, Workers workers) {
    Finder finder = new Finder(origins, networkLinks, workers.size());
    workers.run(finder, origins.length);
    Map<Choice, Choice> seen = new HashMap<>();
    List<List<Choice>> bySize = new ArrayList<>();
    for (List<Choice> found : finder.found) {
      for (Choice choice : found) {
        Choice twin = merge ? seen.putIfAbsent(choice, choice) : null;
        if (twin != null) {
          twin.join(choice);
          continue;
        }
        while (bySize.size() <= choice.alternatives.length) {
          bySize.add(new ArrayList<>());
        }
        bySize.get(choice.alternatives.length).add(choice);
      }
    }
    List<Choice> sorted = new ArrayList<>();
    for (List<Choice> equalSize : bySize) {
      sorted.addAll(equalSize);
    }
    return sorted.isEmpty()
        ? null
        : new Choices(sorted.toArray(new Choice[0]), networkLinks, workers);
  }

  double[] gather() {
    double[] x = new double[layout.length()];
    for (int b = 0; b < blocks.length; b++) {
      blocks[b].gather(x, layout.start(b));
    }
    return x;
  }

  /** Returns each path's surcharge, or null if none has any. */
  double @Nullable [] surcharges() {
    double[] all = new double[layout.length()];
    boolean any = false;
    for (int b = 0; b < blocks.length; b++) {
      for (int k = 0; k < blocks[b].surcharges.length; k++) {
        all[layout.start(b) + k] = blocks[b].surcharges[k];
        any |= blocks[b].surcharges[k] != 0;
      }
    }
    return any ? all : null;
  }

  void scatter(double[] x) {
    for (int b = 0; b < blocks.length; b++) {
      blocks[b].scatter(x, layout.start(b));
    }
  }

  private static final class Finder implements Workers.Task {
    final List<List<Choice>> found = new ArrayList<>();
    private final Origin[] origins;
    private final int[][] uses;
    private final int[][] buffers;

    Finder(Origin[] origins, int networkLinks, int threads) {
      this.origins = origins;
      uses = new int[threads][networkLinks];
      buffers = new int[threads][2 * networkLinks + 1];
      while (found.size() < origins.length) {
        found.add(new ArrayList<>());
      }
    }

    @Override
    public void run(int origin, int worker) {
      for (Pair pair : origins[origin].pairs()) {
        if (pair.count > 1) {
          Choice choice =
              pair.choice != null
                  ? pair.choice
                  : new Choice(origins[origin].vehicles(), pair, uses[worker], buffers[worker]);
          pair.choice = choice;
          choice.separate();
          found.get(origin).add(choice);
        }
      }
    }
  }
}
