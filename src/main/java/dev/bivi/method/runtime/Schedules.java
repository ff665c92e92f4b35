package dev.bivi.method.runtime;

import dev.bivi.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of the paper's method. With an {@code allowance}, the summable ε of the adaptive
 * rule, {@code inertia} gives only the first value. The Lipschitz constant is NaN unless it is
 * given.
 */
public record Schedules(
    long iterations,
    Schedule stepSize,
    Schedule regularization,
    Schedule inertia,
    @Nullable Schedule allowance,
    double lipschitz) {}
