package dev.bivi.traffic;

import dev.bivi.kernel.Backend;
import dev.bivi.traffic.TrafficProblem.Pricing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A problem laid out for one solve. A link's cost is a part that all classes share plus each
 * class's surcharge. The shared part holds toll and distance only if all classes weigh them alike.
 */
final class Model {
  final Graph graph;
  final VehicleClass[] classes;

  /** Class after class, each in the order of its nodes. */
  final Origin[] origins;

  /** The shared costs that routes are chosen by: marginal ones for the system optimum. */
  final LinkCosts law;

  private final TrafficProblem problem;
  private final List<Link> links;
  private final Pricing shared;
  private final int[] firstOrigin;

  Model(TrafficProblem problem) {
    this.problem = problem;
    requireConvexOptimum();
    links = withUnusableClosed();
    graph = new Graph(Network.of(links, problem.network.firstThroughNode()));
    shared = sharedPricing();
    int count = problem.classes.size();
    classes = new VehicleClass[count];
    firstOrigin = new int[count + 1];
    List<Origin> all = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      Demand demand = problem.classes.get(c);
      String label = count == 1 ? "" : " of class " + (c + 1);
      classes[c] = new VehicleClass(c, label, demand, surcharge(demand, label));
      all.addAll(Arrays.asList(Origin.allOf(classes[c], graph)));
      firstOrigin[c + 1] = all.size();
    }
    origins = all.toArray(new Origin[0]);
    law = new LinkCosts(links, shared, Backend.SCALAR);
  }

  /**
   * Returns where a class's origins begin, and for the number of classes where the last ones end.
   */
  int firstOrigin(int vehicleClass) {
    return firstOrigin[vehicleClass];
  }

  /** Returns the shared costs that drivers pay. */
  LinkCosts paidLaw() {
    Pricing paid = new Pricing(shared.tollWeight(), shared.distanceWeight(), false);
    return shared.marginal() ? new LinkCosts(links, paid, Backend.SCALAR) : law;
  }

  /** Returns a class's part, in cars, of the link flows that a routing gives. */
  double[] flowsOf(int vehicleClass, Routing routing, double[] linkFlows) {
    if (classes.length == 1) {
      return linkFlows;
    }
    double[] flows = new double[graph.links];
    for (int o = firstOrigin[vehicleClass]; o < firstOrigin[vehicleClass + 1]; o++) {
      routing.addFlows(o, flows);
    }
    return flows;
  }

  /** Returns the pair of a class that a path serves, if it has demand. */
  @Nullable Pair pairOf(int vehicleClass, int from, int to) {
    Origin key = new Origin(classes[vehicleClass], from, new Pair[0]);
    int o =
        Arrays.binarySearch(
            origins,
            firstOrigin[vehicleClass],
            firstOrigin[vehicleClass + 1],
            key,
            (a, b) -> a.node() - b.node());
    return o < 0 ? null : origins[o].pairTo(to);
  }

  /** Warns of trips that stay off the network, and of exclusions that exclude nothing. */
  void addWarnings(List<String> warnings) {
    double withinZones = 0;
    for (VehicleClass vehicles : classes) {
      withinZones += vehicles.demand().withinZones();
      Set<Integer> absent = new TreeSet<>(vehicles.demand().excludedLinkTypes());
      for (int link = 0; link < links.size() && !absent.isEmpty(); link++) {
        absent.remove(links.get(link).type());
      }
      for (int type : absent) {
        warnings.add(
            "no link has the type "
                + type
                + ", which the trips"
                + vehicles.label()
                + " may not use");
      }
    }
    if (withinZones > 0) {
      warnings.add(
          Math.round(100 * withinZones) / 100.0
              + " trips start and end in one zone, and are left off the network");
    }
  }

  private void requireConvexOptimum() {
    for (Demand demand : problem.classes) {
      if (problem.pricing.marginal()
          && demand.carEquivalent() != problem.classes.get(0).carEquivalent()) {
        throw new IllegalArgumentException(
            "the system optimum needs one passenger-car equivalent for all classes: where they"
                + " differ the total cost is not convex, and no gap proves a minimum");
      }
    }
  }

  private List<Link> withUnusableClosed() {
    Set<Integer> unusable = new TreeSet<>(problem.classes.get(0).excludedLinkTypes());
    for (Demand demand : problem.classes) {
      unusable.retainAll(demand.excludedLinkTypes());
    }
    List<Link> given = problem.network.links();
    return unusable.isEmpty()
        ? given
        : given.stream()
            .map(link -> unusable.contains(link.type()) ? link.closed() : link)
            .toList();
  }

  private Pricing pricingOf(Demand demand) {
    return new Pricing(
        demand.tollWeight().orElse(problem.pricing.tollWeight()),
        demand.distanceWeight().orElse(problem.pricing.distanceWeight()),
        problem.pricing.marginal());
  }

  private Pricing sharedPricing() {
    Pricing first = pricingOf(problem.classes.get(0));
    for (Demand demand : problem.classes) {
      Pricing own = pricingOf(demand);
      if (own.tollWeight() != first.tollWeight()
          || own.distanceWeight() != first.distanceWeight()) {
        return new Pricing(0, 0, first.marginal());
      }
    }
    return first;
  }

  private double @Nullable [] surcharge(Demand demand, String label) {
    Pricing own = pricingOf(demand);
    Set<Integer> excluded = demand.excludedLinkTypes();
    double[] surcharge = new double[links.size()];
    boolean any = false;
    for (int i = 0; i < surcharge.length; i++) {
      Link link = links.get(i);
      if (link.isClosed()) {
        continue;
      }
      boolean barred = !excluded.isEmpty() && excluded.contains(link.type());
      double charge = own.charge(link);
      double least = link.freeFlowTime() + charge;
      if (!barred && (least < 0 || (problem.classes.size() > 1 && !Double.isFinite(charge)))) {
        throw new IllegalArgumentException(
            "link "
                + link
                + " has the "
                + (least < 0 ? "negative " : "")
                + "cost "
                + least
                + " with its toll"
                + (label.isEmpty() ? "" : ", for the trips" + label));
      }
      surcharge[i] = barred ? Double.POSITIVE_INFINITY : charge - shared.charge(link);
      any |= surcharge[i] != 0;
    }
    return any && problem.classes.size() > 1 ? surcharge : null;
  }
}
