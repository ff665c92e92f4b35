package dev.bivi.traffic;

import dev.bivi.method.runtime.Workers;
import java.util.Arrays;

/** Which links the alternatives of some choices take, by way of their {@link Stretches}. */
final class PathLinks {
  /** The network's links that some alternative takes. Elsewhere they are counted in this order. */
  final int[] links;

  private final Incidence stretchesOfPaths;
  private final Incidence pathsOfStretches;
  private final Incidence linksOfStretches;
  private final Incidence stretchesOfLinks;

  /** One number a stretch. */
  private final double[] between;

  /** The choices have so many alternatives in all. */
  PathLinks(Choice[] choices, int paths, int networkLinks, Workers workers) {
    int[] starts = new int[paths + 1];
    int path = 0;
    for (Choice choice : choices) {
      for (int k = 0; k < choice.alternatives.length; k++, path++) {
        starts[path + 1] = Math.addExact(starts[path], choice.stretches(k));
      }
    }
    Stretches stretches = new Stretches(starts[paths]);
    int[] numbers = new int[starts[paths]];
    for (int b = 0, at = 0; b < choices.length; b++) {
      at = choices[b].number(stretches, numbers, at);
    }
    int[] taken = Arrays.copyOf(stretches.links, stretches.starts[stretches.count]);
    links = renumber(taken, networkLinks);
    between = new double[stretches.count];
    stretchesOfPaths = new Incidence(starts, numbers, workers);
    pathsOfStretches = stretchesOfPaths.transpose(stretches.count);
    linksOfStretches =
        new Incidence(Arrays.copyOf(stretches.starts, stretches.count + 1), taken, workers);
    stretchesOfLinks = linksOfStretches.transpose(links.length);
  }

  /** Counts the links in the order that they are met, and returns them in that order. */
  private static int[] renumber(int[] taken, int networkLinks) {
    int[] place = new int[networkLinks];
    Arrays.fill(place, -1);
    int[] met = new int[networkLinks];
    int count = 0;
    for (int k = 0; k < taken.length; k++) {
      if (place[taken[k]] < 0) {
        place[taken[k]] = count;
        met[count++] = taken[k];
      }
      taken[k] = place[taken[k]];
    }
    return Arrays.copyOf(met, count);
  }

  /** Returns the terms of either sum. */
  long terms() {
    return (long) stretchesOfPaths.entries() + linksOfStretches.entries();
  }

  /** Writes, for each link, the sum over its paths. */
  double[] sumByLink(double[] ofPaths, double[] out) {
    pathsOfStretches.multiply(ofPaths, between);
    stretchesOfLinks.multiply(between, out);
    return out;
  }

  double[] sumByLink(double[] ofPaths) {
    return sumByLink(ofPaths, new double[links.length]);
  }

  /** Writes, for each path, the sum over its links. */
  double[] sumByPath(double[] ofLinks, double[] out) {
    linksOfStretches.multiply(ofLinks, between);
    stretchesOfPaths.multiply(between, out);
    return out;
  }
}
