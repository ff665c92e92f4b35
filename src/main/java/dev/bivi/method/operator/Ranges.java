package dev.bivi.method.operator;

import dev.bivi.Operator;
import dev.bivi.RangeOperator;
import dev.bivi.method.runtime.Machine;
import dev.bivi.method.runtime.Workers;

/** Runs an operator range by range on a machine's threads. The ranges are always the same. */
public final class Ranges implements Operator, Workers.Task {
  private static final int LENGTH = 4096;

  private final Workers workers;
  private final RangeOperator operator;
  private double[] point = {};
  private double[] value = {};

  Ranges(Machine machine, RangeOperator operator) {
    workers = machine.workers();
    this.operator = operator;
  }

  /** Returns an operator that each solver runs on its own threads. */
  public static Operator parallel(RangeOperator operator) {
    return new ModelOperator() {
      @Override
      public Operator on(Machine machine) {
        return new Ranges(machine, operator);
      }

      @Override
      public int dimension() {
        return -1;
      }

      @Override
      public long work() {
        return 0;
      }
    };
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
