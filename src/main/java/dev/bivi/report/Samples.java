package dev.bivi.report;

import java.util.ArrayList;
import java.util.List;

/** Samples of a run that lie evenly on a log axis: every early iteration, then ever fewer. */
public final class Samples<S> {
  private final List<S> samples = new ArrayList<>();
  private final int spacing;
  private long latest = -1;
  private long due;

  /** After iteration k, the next sample is due k / {@code spacing} iterations later. */
  public Samples(int spacing) {
    this.spacing = spacing;
  }

  /** Returns the first iteration at which another sample is wanted. */
  public long due() {
    return due;
  }

  /** Adds a sample, in place of any earlier one of the same iteration. */
  public void add(long iteration, S sample) {
    if (iteration == latest) {
      samples.remove(samples.size() - 1);
    }
    samples.add(sample);
    latest = iteration;
    due = iteration + Math.max(1, iteration / spacing);
  }

  public List<S> list() {
    return samples;
  }
}
