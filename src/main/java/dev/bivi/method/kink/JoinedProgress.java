package dev.bivi.method.kink;

import dev.bivi.Callback;
import dev.bivi.Progress;
import dev.bivi.method.runtime.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows a callback the progress on {@link Pieces} in the problem's own coordinates. */
public final class JoinedProgress implements Callback, Progress {
  private final Pieces pieces;
  private final Callback callback;
  private final double[] point;
  private @Nullable Progress shown;

  public JoinedProgress(Pieces pieces, Callback callback) {
    this.pieces = pieces;
    this.callback = callback;
    point = pieces.vector();
  }

  @Override
  public boolean onIteration(Progress progress) {
    shown = progress;
    return callback.onIteration(this);
  }

  private Progress inner() {
    return Objects.requireNonNull(shown);
  }

  @Override
  public void copyPoint(double[] out) {
    Require.length("out", out.length, pieces.dimension());
    inner().copyPoint(point);
    pieces.join(point, out);
  }

  @Override
  public void copyLast(double[] out) {
    Require.length("out", out.length, pieces.dimension());
    inner().copyLast(point);
    pieces.join(point, out);
  }

  @Override
  public long iteration() {
    return inner().iteration();
  }

  @Override
  public long evaluations() {
    return inner().evaluations();
  }

  @Override
  public double seconds() {
    return inner().seconds();
  }

  @Override
  public double gap() {
    return inner().gap();
  }

  @Override
  public double relativeGap() {
    return inner().relativeGap();
  }

  @Override
  public double objective() {
    return inner().objective();
  }

  @Override
  public double selectionGap() {
    return inner().selectionGap();
  }

  @Override
  public double stationarity() {
    return inner().stationarity();
  }

  @Override
  public double residual() {
    return inner().residual();
  }

  @Override
  public double stepSize() {
    return inner().stepSize();
  }

  @Override
  public double regularization() {
    return inner().regularization();
  }

  @Override
  public double inertia() {
    return inner().inertia();
  }
}
