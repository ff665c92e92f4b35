package dev.bivi.traffic.network;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Sums over the links of many paths, and over the paths of each link. All paths are cut at the same
 * links, so they share most of their stretches, and a sum over a stretch serves them all.
 */
public final class PathSums {
  /** One link in two to this power ends a stretch. */
  private static final int CUT_BITS = 3;

  /** The network's links that some path takes. Elsewhere they are counted in this order. */
  public final int[] links;

  private final Incidence stretchesOfPaths;
  private final Incidence pathsOfStretches;
  private final Incidence linksOfStretches;
  private final Incidence stretchesOfLinks;

  /** One number a stretch. */
  private final double[] between;

  private PathSums(
      int[] links, Incidence stretchesOfPaths, Incidence linksOfStretches, int stretches) {
    this.links = links;
    this.stretchesOfPaths = stretchesOfPaths;
    this.linksOfStretches = linksOfStretches;
    pathsOfStretches = stretchesOfPaths.transpose(stretches);
    stretchesOfLinks = linksOfStretches.transpose(links.length);
    between = new double[stretches];
  }

  /** Returns the terms of either sum. */
  public long terms() {
    return (long) stretchesOfPaths.entries() + linksOfStretches.entries();
  }

  /** Writes, for each link, the sum over its paths. */
  public double[] sumByLink(double[] ofPaths, double[] out) {
    pathsOfStretches.multiply(ofPaths, between);
    stretchesOfLinks.multiply(between, out);
    return out;
  }

  public double[] sumByLink(double[] ofPaths) {
    return sumByLink(ofPaths, new double[links.length]);
  }

  /** Writes, for each path, the sum over its links. */
  public double[] sumByPath(double[] ofLinks, double[] out) {
    linksOfStretches.multiply(ofLinks, between);
    stretchesOfPaths.multiply(between, out);
    return out;
  }

  /** Collects paths. */
  public static final class Builder {
    private final long[] keys;
    private final Numbering stretches = new Numbering();
    private final IntList pathStarts = new IntList();
    private final IntList stretchesOfPaths = new IntList();
    private final IntList stretchStarts = new IntList();
    private final IntList linksOfStretches = new IntList();
    private final IntList links = new IntList();

    /** Each link's place among those that are taken, plus 1. */
    private final int[] places;

    /** Takes the {@link LinkKeys} of the network. */
    public Builder(long[] keys) {
      this.keys = keys;
      places = new int[keys.length];
      clear();
    }

    /** Forgets the paths, and keeps the room that they took. */
    public void clear() {
      stretches.clear();
      for (IntList list :
          List.of(pathStarts, stretchesOfPaths, stretchStarts, linksOfStretches, links)) {
        list.clear();
      }
      Arrays.fill(places, 0);
      pathStarts.add(0);
      stretchStarts.add(0);
    }

    public int paths() {
      return pathStarts.size() - 1;
    }

    /** Adds the path of an array's first links. */
    public void add(int[] path, int length) {
      long key = 0;
      for (int from = 0, to = 0; to < length; ) {
        long last = keys[path[to++]];
        key += last;
        if (last >>> (Long.SIZE - CUT_BITS) == 0 || to == length) {
          addStretch(key, path, from, to);
          from = to;
          key = 0;
        }
      }
      pathStarts.add(stretchesOfPaths.size());
    }

    private void addStretch(long key, int[] path, int from, int to) {
      int known = stretches.count();
      int stretch = stretches.numberOf(key);
      stretchesOfPaths.add(stretch);
      if (stretch == known) {
        for (int k = from; k < to; k++) {
          if (places[path[k]] == 0) {
            links.add(path[k]);
            places[path[k]] = links.size();
          }
          linksOfStretches.add(places[path[k]] - 1);
        }
        stretchStarts.add(linksOfStretches.size());
      }
    }

    /** Returns sums that run on those threads. */
    public PathSums build(Workers workers) {
      return new PathSums(
          links.toArray(),
          new Incidence(pathStarts.toArray(), stretchesOfPaths.toArray(), workers),
          new Incidence(stretchStarts.toArray(), linksOfStretches.toArray(), workers),
          stretches.count());
    }
  }
}
