package dev.bivi.traffic;

import dev.bivi.Options;
import dev.bivi.method.runtime.Require;
import dev.bivi.method.runtime.Settings;
import java.util.List;

/**
 * The user equilibrium of a network: every trip takes a cheapest route. A link's cost is its travel
 * time plus weighted toll and length. Immutable: each setter returns a changed copy.
 */
public final class TrafficProblem {
  final Network network;
  final Demand demand;
  final Pricing pricing;
  final PathSelection selection;
  final List<PathFlow> start;

  /** What drivers weigh beside time, and whether they pay for the delay they cause. */
  record Pricing(double tollWeight, double distanceWeight, boolean marginal) {}

  private TrafficProblem(
      Network network,
      Demand demand,
      Pricing pricing,
      PathSelection selection,
      List<PathFlow> start) {
    this.network = network;
    this.demand = demand;
    this.pricing = pricing;
    this.selection = selection;
    this.start = start;
  }

  /**
   * Returns the problem with weights of 0 and no selection.
   *
   * @param network the roads
   * @param demand the trips
   * @return the problem
   */
  public static TrafficProblem of(Network network, Demand demand) {
    return new TrafficProblem(
        network, demand, new Pricing(0, 0, false), PathSelection.none(), List.of());
  }

  /**
   * Sets the time that one unit of toll is worth.
   *
   * @param weight not negative
   * @return the changed problem
   */
  public TrafficProblem tollWeight(double weight) {
    Require.notNegative("the toll weight", weight);
    return with(new Pricing(weight, pricing.distanceWeight, pricing.marginal));
  }

  /**
   * Sets the time that one unit of length is worth.
   *
   * @param weight not negative
   * @return the changed problem
   */
  public TrafficProblem distanceWeight(double weight) {
    Require.notNegative("the distance weight", weight);
    return with(new Pricing(pricing.tollWeight, weight, pricing.marginal));
  }

  /**
   * Asks for the flows of least total cost. The gap is then that of the marginal costs.
   *
   * @return the changed problem
   */
  public TrafficProblem systemOptimum() {
    return with(new Pricing(pricing.tollWeight, pricing.distanceWeight, true));
  }

  /**
   * Chooses among the path flows.
   *
   * @param choice replaces the present selection
   * @return the changed problem
   */
  public TrafficProblem select(PathSelection choice) {
    return new TrafficProblem(network, demand, pricing, choice, start);
  }

  /**
   * Starts from an earlier run. Each pair's flows are scaled to its demand, and paths that this
   * network lacks are left out with a warning.
   *
   * @param paths the earlier run's paths
   * @return the changed problem
   */
  public TrafficProblem warmStart(List<PathFlow> paths) {
    return new TrafficProblem(network, demand, pricing, selection, List.copyOf(paths));
  }

  /** {@return the roads} */
  public Network network() {
    return network;
  }

  /** {@return the trips} */
  public Demand demand() {
    return demand;
  }

  /**
   * Solves with the default options.
   *
   * @return the flows
   */
  public TrafficResult solve() {
    return solve(Options.defaults());
  }

  /**
   * Solves. With a {@link dev.bivi.PaperMethod} it runs that on the {@link PathComplementarity}
   * form, and scales each pair's mean flows to its demand.
   *
   * @param options the tolerance bounds total cost over shortest-path cost, less 1
   * @return the flows
   * @throws IllegalArgumentException if a zone is no node, a pair has no route, or a cost is
   *     negative
   */
  public TrafficResult solve(Options options) {
    return Assignment.solve(this, Settings.of(options));
  }

  private TrafficProblem with(Pricing changed) {
    return new TrafficProblem(network, demand, changed, selection, start);
  }
}
