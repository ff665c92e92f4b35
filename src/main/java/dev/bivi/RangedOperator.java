package dev.bivi;

import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;

/** A user's operator, run range by range on a solver's threads. The ranges are always the same. */
final class RangedOperator extends ModelOperator {
  private static final int LENGTH = 4096;

  private final RangeOperator operator;

  RangedOperator(RangeOperator operator) {
    this.operator = operator;
  }

  @Override
  public Operator on(Machine machine) {
    return new Ranges(machine.workers());
  }

  @Override
  public int dimension() {
    return -1;
  }

  @Override
  public long work() {
    return 0;
  }

  private final class Ranges implements Operator, Workers.Task {
    private final Workers workers;
    private double[] point = {};
    private double[] value = {};

    Ranges(Workers workers) {
      this.workers = workers;
    }

    @Override
    public void apply(double[] x, double[] out) {
      point = x;
      value = out;
      workers.run(this, (x.length - 1) / LENGTH + 1);
    }

    @Override
    public void run(int index, int worker) {
      int from = index * LENGTH;
      operator.apply(point, value, from, from + Math.min(LENGTH, point.length - from));
    }
  }
}
