package dev.bivi.method;

import dev.bivi.kernel.internal.Primitives;
import dev.bivi.kernel.internal.SimplexOps;
import java.util.List;

/** The feasible set in shards, and the running of passes over them. Sums are in shard order. */
final class Space implements Workers.Task {
  /** Work on one shard. Arguments travel in fields, as a capturing lambda would allocate. */
  @FunctionalInterface
  interface Pass {
    /** Returns this shard's term of the pass's sum. */
    double run(int shard, Primitives ops, SimplexOps.Scratch scratch);
  }

  final int dimension;
  final Region[] regions;
  final boolean bounded;
  final boolean loose;
  final Machine machine;

  private final SimplexOps.Scratch[] scratch;
  private final double[] terms;
  private Pass pass = (shard, ops, unused) -> 0;

  Space(List<Part> parts, int dimension, Machine machine) {
    this.dimension = dimension;
    this.machine = machine;
    regions = Regions.of(parts, dimension);
    terms = new double[regions.length];
    boolean allBounded = true;
    boolean anyLoose = false;
    int largest = 1;
    for (Region region : regions) {
      allBounded &= region.isBounded();
      anyLoose |= region.isLoose();
      for (int group = 0; group < region.groups(); group++) {
        largest = Math.max(largest, region.start(group + 1) - region.start(group));
      }
    }
    bounded = allBounded;
    loose = anyLoose;
    scratch = new SimplexOps.Scratch[machine.workers().size()];
    for (int worker = 0; worker < scratch.length; worker++) {
      scratch[worker] = new SimplexOps.Scratch(largest);
    }
  }

  double[] vector() {
    return new double[dimension];
  }

  double sum(Pass work) {
    return sum(work, regions.length);
  }

  double sum(Pass work, int shards) {
    pass = work;
    machine.workers().run(this, shards);
    return total(terms, shards);
  }

  /** Returns the greatest of the shards' terms. */
  double greatest(Pass work) {
    sum(work);
    double most = Double.NEGATIVE_INFINITY;
    for (double term : terms) {
      most = Math.max(most, term);
    }
    return most;
  }

  @Override
  public void run(int index, int worker) {
    terms[index] = pass.run(index, machine.ops(), scratch[worker]);
  }

  static double total(double[] values, int count) {
    double total = 0;
    for (int i = 0; i < count; i++) {
      total += values[i];
    }
    return total;
  }
}
