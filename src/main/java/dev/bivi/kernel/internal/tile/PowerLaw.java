package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Affine;
import dev.bivi.kernel.internal.loop.Divide;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.Multiply;
import dev.bivi.kernel.internal.loop.WholePower;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The curves base + rise (x / unit)^power, one for each element. Real networks mix powers link by
 * link, so set-up groups each tile's elements by the loop that suits their power.
 */
public final class PowerLaw {
  private static final int LARGEST_WHOLE = 64;
  private static final int GENERAL = LARGEST_WHOLE + 1;
  private static final Buffers BUFFERS = new Buffers();

  private final Group[] groups;

  /** Copies the curves' numbers. Where rise is 0, unit and power are ignored. */
  public PowerLaw(double[] base, double[] rise, double[] unit, double[] power) {
    List<Group> found = new ArrayList<>();
    int[] members = new int[Tile.CAPACITY];
    for (int from = 0; from < base.length; from += Tile.CAPACITY) {
      int[] kinds = kinds(rise, power, from, Math.min(Tile.CAPACITY, base.length - from));
      for (int first = 0; first < kinds.length; first++) {
        int kind = kinds[first];
        int count = 0;
        for (int i = first; kind >= 0 && i < kinds.length; i++) {
          if (kinds[i] == kind) {
            members[count++] = from + i;
            kinds[i] = -1;
          }
        }
        if (count > 0) {
          found.add(new Group(kind, Arrays.copyOf(members, count), base, rise, unit, power));
        }
      }
    }
    groups = found.toArray(new Group[0]);
  }

  /** Each element's whole power, or GENERAL. Constant curves join the commonest kind. */
  private static int[] kinds(double[] rise, double[] power, int from, int count) {
    int[] kinds = new int[count];
    int[] votes = new int[GENERAL + 1];
    int commonest = 1;
    for (int i = 0; i < count; i++) {
      if (rise[from + i] != 0) {
        double p = power[from + i];
        kinds[i] = p >= 0 && p <= LARGEST_WHOLE && p == (int) p ? (int) p : GENERAL;
        votes[kinds[i]]++;
        commonest = votes[kinds[i]] > votes[commonest] ? kinds[i] : commonest;
      }
    }
    for (int i = 0; i < count; i++) {
      kinds[i] = rise[from + i] == 0 ? commonest : kinds[i];
    }
    return kinds;
  }

  /** Writes each curve's value at x, times x if asked; that product is 0 where x is. */
  public void evaluate(Dispatch p, double[] x, boolean timesX, double[] out) {
    double[][] buffers = BUFFERS.get();
    double[] gathered = buffers[0];
    double[] values = buffers[1];
    for (Group group : groups) {
      int[] members = group.members;
      if (!timesX && members[members.length - 1] - members[0] == members.length - 1) {
        group.evaluate(p, x, members[0], values, out, members[0]);
        continue;
      }
      for (int i = 0; i < members.length; i++) {
        gathered[i] = x[members[i]];
      }
      group.evaluate(p, gathered, 0, values, values, 0);
      for (int i = 0; timesX && i < members.length; i++) {
        values[i] = gathered[i] == 0 ? 0 : values[i] * gathered[i];
      }
      for (int i = 0; i < members.length; i++) {
        out[members[i]] = values[i];
      }
    }
  }

  /** Elements of one tile that share a loop, with their numbers packed. */
  private static final class Group {
    final int kind;
    final int[] members;
    final double[] base;
    final double[] rise;
    final double[] unit;
    final double[] power;

    Group(int kind, int[] members, double[] base, double[] rise, double[] unit, double[] power) {
      this.kind = kind;
      this.members = members;
      this.base = new double[members.length];
      this.rise = new double[members.length];
      this.unit = new double[members.length];
      this.power = new double[members.length];
      for (int i = 0; i < members.length; i++) {
        int member = members[i];
        boolean constant = rise[member] == 0;
        this.base[i] = base[member];
        this.rise[i] = rise[member];
        this.unit[i] = constant ? Double.POSITIVE_INFINITY : unit[member];
        this.power[i] = constant ? 1 : power[member];
      }
    }

    void evaluate(Dispatch p, double[] x, int at, double[] work, double[] out, int outAt) {
      int count = members.length;
      if (kind != GENERAL) {
        WholePower.apply(p, x, at, unit, kind, base, rise, out, outAt, 0, count);
        return;
      }
      Divide.apply(p, x, at, unit, work, 0, count);
      Log.apply(p, work, work, 0, count);
      Multiply.apply(p, work, 0, power, 0, count);
      Exp.apply(p, work, work, 0, count);
      Affine.apply(p, work, base, rise, out, outAt, 0, count);
    }
  }

  private static final class Buffers extends ThreadLocal<double[][]> {
    @Override
    protected double[][] initialValue() {
      return new double[2][Tile.CAPACITY];
    }
  }
}
