package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.loop.BoundedProjection;

/** One thread's buffers for blocks under bounds. */
final class BoundedScratch {
  final double[] entries;
  final double[] points;
  final double[] state = new double[BoundedPanels.BATCH_GROUPS * BoundedProjection.STATE];
  final int[] unsettled = new int[BoundedPanels.BATCH_GROUPS];
  final CompensatedSum total = new CompensatedSum();
  final BoundedBlock block;

  BoundedScratch(int largestBlock) {
    entries = new double[Math.max(largestBlock + BoundedProjection.WIDTH, Tile.CAPACITY)];
    points = new double[entries.length];
    block = new BoundedBlock(largestBlock, entries, points);
  }
}
