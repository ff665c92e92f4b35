package dev.bivi.traffic;

import dev.bivi.kernel.Backend;
import dev.bivi.kernel.BprCosts;
import java.util.ArrayList;
import java.util.List;

/** The costs of some links: the BPR time, or its marginal form, plus weighted toll and length. */
final class LinkCosts {
  private final List<Link> links;
  private final TrafficProblem.Pricing pricing;
  private final BprCosts times;
  private final double[] surcharge;

  LinkCosts(List<Link> links, TrafficProblem.Pricing pricing, Backend backend) {
    this.links = links;
    this.pricing = pricing;
    int count = links.size();
    double[] freeFlow = new double[count];
    double[] capacity = new double[count];
    double[] b = new double[count];
    double[] power = new double[count];
    surcharge = new double[count];
    for (int i = 0; i < count; i++) {
      Link link = links.get(i);
      if (link.isClosed()) {
        surcharge[i] = Double.POSITIVE_INFINITY;
        continue;
      }
      freeFlow[i] = link.freeFlowTime();
      capacity[i] = link.capacity();
      power[i] = link.power();
      b[i] = pricing.marginal() ? link.b() * (1 + link.power()) : link.b();
      surcharge[i] = pricing.charge(link);
    }
    times = BprCosts.of(freeFlow, capacity, b, power, backend);
  }

  /** Returns the costs of the chosen links alone. */
  LinkCosts of(int[] chosen, Backend backend) {
    List<Link> some = new ArrayList<>(chosen.length);
    for (int link : chosen) {
      some.add(links.get(link));
    }
    return new LinkCosts(some, pricing, backend);
  }

  /** Tells whether a link's cost rises with its flow, which makes that flow unique. */
  boolean rises(int index) {
    Link link = links.get(index);
    return link.b() > 0
        && link.power() > 0
        && link.freeFlowTime() > 0
        && Double.isFinite(link.capacity() + link.freeFlowTime());
  }

  void evaluate(double[] flows, double[] out) {
    times.evaluate(flows, out);
    for (int i = 0; i < out.length; i++) {
      out[i] += surcharge[i];
    }
  }

  double[] at(double[] flows) {
    double[] costs = new double[flows.length];
    evaluate(flows, costs);
    return costs;
  }

  void derivative(double[] flows, double[] out) {
    times.derivative(flows, out);
  }

  /** Returns what flows pay. An empty link adds nothing, even at an infinite cost. */
  static double total(double[] flows, double[] costs) {
    double total = 0;
    for (int link = 0; link < flows.length; link++) {
      total += flows[link] > 0 ? flows[link] * costs[link] : 0;
    }
    return total;
  }

  double beckmann(double[] flows) {
    double[] integrals = new double[flows.length];
    times.integral(flows, integrals);
    double total = 0;
    for (int i = 0; i < flows.length; i++) {
      total += flows[i] > 0 ? integrals[i] + surcharge[i] * flows[i] : 0;
    }
    return total;
  }
}
