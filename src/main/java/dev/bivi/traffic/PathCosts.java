package dev.bivi.traffic;

import dev.bivi.Operator;
import dev.bivi.kernel.Backend;
import dev.bivi.kernel.Blocks;
import dev.bivi.kernel.internal.loop.Combine;
import dev.bivi.method.operator.ModelOperator;
import dev.bivi.method.runtime.Machine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The operator F on the known paths: what each costs on the links where it differs. */
final class PathCosts extends ModelOperator {
  /** With constant costs any long step will do: this one empties a path a thousand times over. */
  private static final double FLAT_SLOPE = 1e-3;

  private final Choices choices;
  private final LinkCosts law;
  private final double @Nullable [] surcharges;
  private final double[] fixedFlows;
  private final double[] startFlows;
  private final double cheapestCost;
  private final double relativeGap;

  /** The flows {@code x} of the choices are part of the network's {@code linkFlows}. */
  PathCosts(
      Choices choices,
      double[] x,
      double[] linkFlows,
      LinkCosts networkLaw,
      Backend backend,
      TrafficGap gap) {
    this.choices = choices;
    law = networkLaw.of(choices.paths.links, backend);
    surcharges = choices.surcharges();
    cheapestCost = gap.scale();
    relativeGap = gap.relative();
    fixedFlows = choices.paths.sumByLink(x);
    startFlows = new double[fixedFlows.length];
    for (int k = 0; k < fixedFlows.length; k++) {
      startFlows[k] = linkFlows[choices.paths.links[k]];
      fixedFlows[k] = Math.max(0, startFlows[k] - fixedFlows[k]);
    }
  }

  @Override
  public Operator on(Machine machine) {
    return new Operator() {
      private final double[] links = new double[fixedFlows.length];

      @Override
      public void apply(double[] x, double[] out) {
        choices.paths.sumByLink(x, links);
        Combine.apply(machine.ops(), 1, links, 1, fixedFlows, links, 0, links.length);
        law.evaluate(links, links);
        choices.paths.sumByPath(links, out);
        if (surcharges != null) {
          Combine.apply(machine.ops(), 1, out, 1, surcharges, out, 0, surcharges.length);
        }
      }
    };
  }

  @Override
  public int dimension() {
    return choices.layout.length();
  }

  @Override
  public long work() {
    return 16L * choices.paths.terms();
  }

  @Override
  public double gradientGapScale() {
    return cheapestCost;
  }

  /**
   * All blocks on a link move at once, so each gets a part of the link's slope to use up. The parts
   * grow with the root of the demand: large pairs then move further, and small ones still move.
   */
  @Override
  public boolean slopes(double[] out) {
    Blocks layout = choices.layout;
    double[] claims = new double[out.length];
    double[] movable = new double[out.length];
    for (int b = 0; b < layout.count(); b++) {
      double mass = choices.masses[b];
      Arrays.fill(claims, layout.start(b), layout.start(b + 1), Math.sqrt(mass) / layout.size(b));
      Arrays.fill(movable, layout.start(b), layout.start(b + 1), mass / layout.size(b));
    }
    double[] crowding = choices.paths.sumByLink(claims);
    // An empty link is flat, so its slope is taken at a flow that it may soon have.
    double[] links = choices.paths.sumByLink(movable);
    double reach = Math.min(0.1, Math.sqrt(relativeGap));
    for (int k = 0; k < links.length; k++) {
      links[k] = startFlows[k] + reach * links[k];
    }
    law.derivative(links, links);
    for (int k = 0; k < links.length; k++) {
      links[k] *= crowding[k];
    }
    choices.paths.sumByPath(links, out);
    double[] costs = choices.paths.sumByPath(law.at(startFlows), new double[out.length]);
    for (int i = 0; surcharges != null && i < costs.length; i++) {
      costs[i] += surcharges[i];
    }
    for (int b = 0; b < layout.count(); b++) {
      levelBlock(out, costs, claims, b);
    }
    return true;
  }

  private void levelBlock(double[] slopes, double[] costs, double[] claims, int block) {
    int from = choices.layout.start(block);
    int to = choices.layout.start(block + 1);
    double steepest = 0;
    double dearest = 0;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      steepest = Math.max(steepest, slopes[i] / (claims[i] * (to - from)));
      dearest = Math.max(dearest, costs[i]);
      cheapest = Math.min(cheapest, costs[i]);
    }
    double flat = FLAT_SLOPE * (dearest - cheapest + 1e-9 * dearest) / choices.masses[block];
    Arrays.fill(slopes, from, to, Math.max(Math.max(steepest, flat), 1e-100));
  }
}
