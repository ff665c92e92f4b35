package dev.bivi.traffic.network;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;

/** Sums link flows over the origins on all threads. Fixed shards give the same bits every time. */
public final class OriginShards implements Workers.Task {
  private static final int MOST_SHARDS = 16;

  /** Adds one origin's flows to the links. */
  public interface Loader {
    void load(int origin, int worker, double[] linkFlows);
  }

  private final Workers workers;
  private final Loader loader;
  private final int origins;
  private final double[][] partial;

  /** Is for origins that add many terms to each link. */
  public OriginShards(int origins, int links, Workers workers, Loader loader) {
    this(origins, links, Long.MAX_VALUE, workers, loader);
  }

  /** Is for so many terms in all. A shard has to be cleared and summed, which few do not repay. */
  public OriginShards(int origins, int links, long terms, Workers workers, Loader loader) {
    this.workers = workers;
    this.loader = loader;
    this.origins = origins;
    long repaid = 2 + terms / (links + 1) / 8 * 2;
    partial = new double[(int) Math.min(Math.min(MOST_SHARDS, repaid), origins / 16 + 1)][links];
  }

  public void load(double[] out) {
    workers.run(this, partial.length);
    Arrays.fill(out, 0);
    for (double[] flows : partial) {
      for (int link = 0; link < out.length; link++) {
        out[link] += flows[link];
      }
    }
  }

  @Override
  public void run(int shard, int worker) {
    Arrays.fill(partial[shard], 0);
    for (int origin = shard; origin < origins; origin += partial.length) {
      loader.load(origin, worker, partial[shard]);
    }
  }
}
