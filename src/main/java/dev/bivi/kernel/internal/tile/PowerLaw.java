package dev.bivi.kernel.internal.tile;

import dev.bivi.kernel.internal.dispatch.Dispatch;
import dev.bivi.kernel.internal.loop.Divide;
import dev.bivi.kernel.internal.loop.Exp;
import dev.bivi.kernel.internal.loop.Log;
import dev.bivi.kernel.internal.loop.Multiply;
import dev.bivi.kernel.internal.loop.MultiplyAdd;
import dev.bivi.kernel.internal.loop.PowerAndSlope;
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

  /** Powers below 1, whose value at 0 does not follow from their infinite slope. */
  private static final int ROOT = GENERAL + 1;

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

  /** Each element's whole power, GENERAL or ROOT. Constant curves join the commonest kind. */
  private static int[] kinds(double[] rise, double[] power, int from, int count) {
    int[] kinds = new int[count];
    int[] votes = new int[ROOT + 1];
    int commonest = 1;
    for (int i = 0; i < count; i++) {
      if (rise[from + i] != 0) {
        double p = power[from + i];
        kinds[i] = p >= 0 && p <= LARGEST_WHOLE && p == (int) p ? (int) p : p < 1 ? ROOT : GENERAL;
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
      if (!timesX && group.isUnbroken()) {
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

  /** Writes each curve's value and slope at x. No power may be 0 unless its rise is. */
  public void evaluateWithSlope(Dispatch p, double[] x, double[] values, double[] slopes) {
    double[][] buffers = BUFFERS.get();
    double[] packedValues = buffers[0];
    double[] packedSlopes = buffers[1];
    for (Group group : groups) {
      int[] members = group.members;
      if (group.isUnbroken()) {
        group.evaluateWithSlope(p, x, members[0], buffers, values, slopes);
        continue;
      }
      for (int i = 0; i < members.length; i++) {
        packedValues[i] = x[members[i]];
      }
      group.evaluateWithSlope(p, packedValues, 0, buffers, packedValues, packedSlopes);
      for (int i = 0; i < members.length; i++) {
        values[members[i]] = packedValues[i];
        slopes[members[i]] = packedSlopes[i];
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
    final double[] steepness;
    final double[] slopePower;

    Group(int kind, int[] members, double[] base, double[] rise, double[] unit, double[] power) {
      this.kind = kind;
      this.members = members;
      this.base = new double[members.length];
      this.rise = new double[members.length];
      this.unit = new double[members.length];
      this.power = new double[members.length];
      this.steepness = new double[members.length];
      this.slopePower = new double[kind < GENERAL ? 0 : members.length];
      for (int i = 0; i < members.length; i++) {
        int member = members[i];
        boolean constant = rise[member] == 0;
        this.base[i] = base[member];
        this.rise[i] = rise[member];
        this.unit[i] = constant ? Double.POSITIVE_INFINITY : unit[member];
        this.power[i] = constant ? 2 : power[member];
        this.steepness[i] = this.rise[i] * this.power[i] / this.unit[i];
        if (kind >= GENERAL) {
          this.slopePower[i] = this.power[i] - 1;
        }
      }
    }

    boolean isUnbroken() {
      return members[members.length - 1] - members[0] == members.length - 1;
    }

    /** Reads x and writes both results from one offset. It works in the first two buffers. */
    void evaluateWithSlope(
        Dispatch p, double[] x, int at, double[][] buffers, double[] values, double[] slopes) {
      if (kind < GENERAL) {
        PowerAndSlope.apply(
            p, x, at, unit, base, rise, steepness, kind, values, at, slopes, at, 0, unit.length);
        return;
      }
      int count = members.length;
      double[] ratios = buffers[0];
      double[] lower = buffers[1];
      Divide.apply(p, x, at, unit, ratios, 0, count);
      Log.apply(p, ratios, lower, 0, count);
      if (kind == ROOT) {
        System.arraycopy(lower, 0, ratios, 0, count);
        raise(p, ratios, power);
        raise(p, lower, slopePower);
      } else {
        raise(p, lower, slopePower);
        Multiply.apply(p, ratios, 0, lower, 0, count);
      }
      MultiplyAdd.apply(p, ratios, base, rise, values, at, 0, count);
      MultiplyAdd.apply(p, lower, Workspace.ZEROS, steepness, slopes, at, 0, count);
    }

    /** Turns logarithms into powers. */
    private static void raise(Dispatch p, double[] logs, double[] exponents) {
      Multiply.apply(p, logs, 0, exponents, 0, exponents.length);
      Exp.apply(p, logs, logs, 0, exponents.length);
    }

    void evaluate(Dispatch p, double[] x, int at, double[] work, double[] out, int outAt) {
      int count = members.length;
      if (kind < GENERAL) {
        WholePower.apply(p, x, at, unit, kind, base, rise, out, outAt, 0, count);
        return;
      }
      Divide.apply(p, x, at, unit, work, 0, count);
      Log.apply(p, work, work, 0, count);
      raise(p, work, power);
      MultiplyAdd.apply(p, work, base, rise, out, outAt, 0, count);
    }
  }

  private static final class Buffers extends ThreadLocal<double[][]> {
    @Override
    protected double[][] initialValue() {
      return new double[2][Tile.CAPACITY];
    }
  }
}
