package dev.bivi.method.set;

import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.tile.BoundedOps;
import dev.bivi.kernel.internal.tile.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One factor of the feasible set. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
public sealed interface Part {
  public int length();

  /** Tells whether it has a simplex whose mass is not positive. */
  default boolean lacksMass() {
    double[] mass =
        this instanceof Simplices plain
            ? plain.mass
            : this instanceof BoundedSimplices bounded ? bounded.mass : null;
    return mass != null && Arrays.stream(mass).anyMatch(each -> each <= 0);
  }

  /** Joins runs of simplices, so that the kernels see many blocks at once. */
  static List<Part> joinNeighbours(List<Part> parts) {
    List<Part> joined = new ArrayList<>();
    List<Simplices> run = new ArrayList<>();
    for (Part part : parts) {
      if (part instanceof Simplices simplices) {
        run.add(simplices);
      } else {
        Simplices.flush(run, joined);
        joined.add(part);
      }
    }
    Simplices.flush(run, joined);
    return List.copyOf(joined);
  }

  /** Simplices of the given masses, or of mass 1. */
  record Simplices(Blocks blocks, double @Nullable [] mass) implements Part {
    public Simplices {
      if (blocks.hasEmpty()) {
        throw new IllegalArgumentException("a simplex needs a coordinate, but a block is empty");
      }
    }

    @Override
    public int length() {
      return blocks.length();
    }

    private static void flush(List<Simplices> run, List<Part> out) {
      if (run.size() > 1) {
        int count = 0;
        for (Simplices simplices : run) {
          count += simplices.blocks.count();
        }
        int[] sizes = new int[count];
        double[] masses = new double[count];
        int at = 0;
        for (Simplices simplices : run) {
          for (int b = 0; b < simplices.blocks.count(); b++, at++) {
            sizes[at] = simplices.blocks.size(b);
            masses[at] = simplices.mass == null ? 1 : simplices.mass[b];
          }
        }
        out.add(new Simplices(Blocks.ofSizes(sizes), masses));
      } else {
        out.addAll(run);
      }
      run.clear();
    }
  }

  /** Simplices with a finite lower bound and an upper bound on each coordinate. */
  record BoundedSimplices(Blocks blocks, double[] mass, double[] lower, double[] upper)
      implements Part {
    /** Refuses bounds that admit no point. Bounds that cut nothing off leave plain simplices. */
    public static Part of(Blocks blocks, double[] mass, double[] lower, double[] upper) {
      Simplices plain = new Simplices(blocks, mass);
      BoundedOps.check(new Layout(blocks, 0, mass, lower, upper));
      boolean cuts = false;
      for (int b = 0; b < blocks.count(); b++) {
        for (int i = blocks.start(b); i < blocks.start(b + 1); i++) {
          if (!Double.isFinite(lower[i])) {
            throw new IllegalArgumentException(
                "a share needs a finite lower bound, but lower[%s] in block %s is %s"
                    .formatted(i, b, lower[i]));
          }
          cuts |= lower[i] != 0 || upper[i] < mass[b];
        }
      }
      return cuts ? new BoundedSimplices(blocks, mass, lower, upper) : plain;
    }

    @Override
    public int length() {
      return blocks.length();
    }

    /** Returns any simplices in this form. */
    public static BoundedSimplices from(Part part) {
      if (!(part instanceof Simplices plain)) {
        return (BoundedSimplices) part;
      }
      double[] mass = new double[plain.blocks.count()];
      double[] upper = new double[plain.length()];
      Arrays.setAll(mass, b -> plain.mass == null ? 1 : plain.mass[b]);
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
      return new BoundedSimplices(plain.blocks, mass, new double[upper.length], upper);
    }

    /** Returns the first coordinate that may be negative, or −1. */
    public int firstSigned() {
      return IntStream.range(0, lower.length).filter(i -> lower[i] < 0).findFirst().orElse(-1);
    }
  }

  /** Coordinates between bounds, which may be infinite. */
  record Box(double[] lower, double[] upper) implements Part {
    @Override
    public int length() {
      return lower.length;
    }

    public boolean isOrthant() {
      for (int i = 0; i < lower.length; i++) {
        if (lower[i] != 0 || upper[i] != Double.POSITIVE_INFINITY) {
          return false;
        }
      }
      return true;
    }
  }
}
