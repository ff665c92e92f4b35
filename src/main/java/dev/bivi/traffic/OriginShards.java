package dev.bivi.traffic;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;

/** Sums link flows over the origins on all threads. Fixed shards give the same bits every time. */
final class OriginShards implements Workers.Task {
  private static final int MOST_SHARDS = 16;

  /** Adds one origin's flows to the links. */
  interface Loader {
    void load(int origin, int worker, double[] linkFlows);
  }

  private final Workers workers;
  private final Loader loader;
  private final int origins;
  private final double[][] partial;

  OriginShards(int origins, int links, Workers workers, Loader loader) {
    this.workers = workers;
    this.loader = loader;
    this.origins = origins;
    partial = new double[Math.min(MOST_SHARDS, origins / 16 + 1)][links];
  }

  void load(double[] out) {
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
