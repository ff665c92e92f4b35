package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.method.set.ShardedSet;
import java.util.function.ToDoubleFunction;

/** An upper level given as a black box. */
public final class GeneralLevel extends UpperLevel {
  public final ModelOperator model;

  private final Criterion.General criterion;
  private final Operator operator;
  private double[] point = {};
  private double[] image = {};

  GeneralLevel(ShardedSet set, Criterion.General criterion) {
    super(set, criterion.value() != null, criterion.modulus());
    this.criterion = criterion;
    model = ModelOperator.of(criterion.operator());
    operator = model.on(set.machine);
  }

  @Override
  public double value(double[] x, double[] work) {
    ToDoubleFunction<double[]> value = criterion.value();
    return value == null ? Double.NaN : value.applyAsDouble(withoutMultipliers(x));
  }

  @Override
  public void prepare(double[] x, double[] g) {
    if (x.length == set.dimension) {
      operator.apply(x, g);
    } else {
      double[] own = withoutMultipliers(x);
      operator.apply(own, image);
      System.arraycopy(image, 0, g, 0, image.length);
    }
  }

  /** A user's function must see an array of its own length. */
  private double[] withoutMultipliers(double[] x) {
    if (x.length == set.dimension) {
      return x;
    }
    if (point.length == 0) {
      point = set.vector();
      image = set.vector();
    }
    System.arraycopy(x, 0, point, 0, point.length);
    return point;
  }

  @Override
  public void finish(Dispatch ops, int from, int to, double[] x, double[] g) {}
}
