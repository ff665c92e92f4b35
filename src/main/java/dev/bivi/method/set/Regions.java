package dev.bivi.method.set;

import dev.bivi.kernel.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a feasible set into the shards that threads share out. The cuts depend on the set alone, so
 * that sums have the same bits at every thread count.
 */
final class Regions {
  /** The dozen arrays that a pass touches then stay in the second-level cache. */
  private static final int SHARD_LENGTH = 4096;

  private Regions() {}

  static Region[] of(List<Part> parts, int dimension) {
    List<Region> regions = new ArrayList<>();
    double[] lower = {};
    double[] upper = {};
    int at = 0;
    for (Part part : parts) {
      if (part instanceof Part.Box box) {
        if (lower.length == 0) {
          lower = new double[dimension];
          upper = new double[dimension];
        }
        System.arraycopy(box.lower(), 0, lower, at, box.length());
        System.arraycopy(box.upper(), 0, upper, at, box.length());
        boolean orthant = box.isOrthant();
        for (int done = 0; done < box.length(); done += SHARD_LENGTH) {
          int end = at + Math.min(box.length(), done + SHARD_LENGTH);
          regions.add(new BoxRegion(lower, upper, orthant, at + done, end));
        }
      } else if (part instanceof Part.BoundedSimplices bounded) {
        cutBounded(bounded, at, regions);
      } else {
        cut((Part.Simplices) part, at, regions);
      }
      at += part.length();
    }
    return regions.toArray(new Region[0]);
  }

  private static void cut(Part.Simplices simplices, int at, List<Region> regions) {
    Blocks blocks = simplices.blocks();
    double[] mass = simplices.mass();
    forEachShard(
        blocks,
        (shard, first, end) ->
            regions.add(
                new SimplexRegion(
                    shard,
                    mass == null ? null : Arrays.copyOfRange(mass, first, end),
                    at + blocks.start(first))));
  }

  private static void cutBounded(Part.BoundedSimplices part, int at, List<Region> regions) {
    Blocks blocks = part.blocks();
    boolean signed = part.firstSigned() >= 0;
    forEachShard(
        blocks,
        (shard, first, end) ->
            regions.add(
                new BoundedRegion(
                    shard,
                    Arrays.copyOfRange(part.mass(), first, end),
                    Arrays.copyOfRange(part.lower(), blocks.start(first), blocks.start(end)),
                    Arrays.copyOfRange(part.upper(), blocks.start(first), blocks.start(end)),
                    signed,
                    at + blocks.start(first))));
  }

  /** Takes the blocks from {@code first} to {@code end}. */
  private interface ShardVisitor {
    void visit(Blocks shard, int first, int end);
  }

  private static void forEachShard(Blocks blocks, ShardVisitor visitor) {
    int first = 0;
    while (first < blocks.count()) {
      int end = first + 1;
      boolean uniform = true;
      while (end < blocks.count() && blocks.start(end + 1) - blocks.start(first) <= SHARD_LENGTH) {
        uniform &= blocks.size(end) == blocks.size(first);
        end++;
      }
      visitor.visit(
          uniform ? Blocks.uniform(end - first, blocks.size(first)) : slice(blocks, first, end),
          first,
          end);
      first = end;
    }
  }

  private static Blocks slice(Blocks blocks, int first, int end) {
    int[] sizes = new int[end - first];
    for (int b = first; b < end; b++) {
      sizes[b - first] = blocks.size(b);
    }
    return Blocks.ofSizes(sizes);
  }
}
