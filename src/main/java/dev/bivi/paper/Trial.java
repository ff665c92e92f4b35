package dev.bivi.paper;

import dev.bivi.Geometry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One seed of an experiment: every variant under every setting, beside the true answer. */
final class Trial {
  /** A run with the step that it took. */
  record Run(double step, Trace trace) {}

  private record Key(Setting setting, Variant variant) {}

  final long seed;
  final double lipschitz;
  final Equilibria equilibria;
  private final Map<Key, Run> runs = new HashMap<>();

  Trial(Experiment experiment, Plan plan, long seed) {
    this.seed = seed;
    Instance instance = experiment.instance(plan, seed);
    lipschitz = instance.lipschitz();
    equilibria = Equilibria.of(instance);
    double common = experiment.commonStep(instance);
    for (Geometry geometry : List.of(Geometry.KL, Geometry.EUCLIDEAN)) {
      double lawful = StepRule.MARGIN * instance.modulus(geometry) / lipschitz;
      double tuned = StepRule.tuned(instance, geometry, lawful, plan.iterations());
      for (Setting setting : Setting.ALL) {
        double step =
            switch (setting.rule()) {
              case COMMON -> common;
              case LAWFUL -> lawful;
              case TUNED -> tuned;
            };
        for (Variant variant : List.of(Variant.of(geometry, true), Variant.of(geometry, false))) {
          Trace trace =
              Trace.of(instance, variant.options(step, setting.inertia(), plan.iterations()));
          runs.put(new Key(setting, variant), new Run(step, trace));
        }
      }
    }
  }

  Run run(Setting setting, Variant variant) {
    return Objects.requireNonNull(runs.get(new Key(setting, variant)));
  }

  Trace trace(Setting setting, Variant variant) {
    return run(setting, variant).trace();
  }
}
