package dev.bivi.traffic;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which of the many path flows that give the equilibrium to take. Immutable. */
public final class PathSelection {
  private static final PathSelection NONE = new PathSelection(false, null);

  final boolean entropy;
  final @Nullable List<PathFlow> target;

  private PathSelection(boolean entropy, @Nullable List<PathFlow> target) {
    this.entropy = entropy;
    this.target = target;
  }

  /** {@return whichever path flows the solver reaches} */
  public static PathSelection none() {
    return NONE;
  }

  /** {@return the most likely path flows: those of largest entropy, over all cheapest paths} */
  public static PathSelection maxEntropy() {
    return new PathSelection(true, null);
  }

  /** {@return the path flows of smallest Euclidean norm} */
  public static PathSelection minNorm() {
    return closestTo(List.of());
  }

  /**
   * Returns the path flows nearest to an earlier run's.
   *
   * @param paths the earlier flows; a path that is not listed counts as 0
   * @return the selection
   */
  public static PathSelection closestTo(List<PathFlow> paths) {
    return new PathSelection(false, List.copyOf(paths));
  }

  boolean selects() {
    return entropy || target != null;
  }
}
