package dev.bivi.method.operator;

/**
 * Terms in |x − at| on a product of simplices: a cost beside the operator, and a limit on each
 * simplex's sum of them. Each finite limit is a constraint, and those come before all others.
 *
 * @param at the corner of each coordinate
 * @param costs of each coordinate's distance from it; not negative
 * @param limits one a simplex, or +∞
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays never change.
public record Kink(double[] at, double[] costs, double[] limits) {}
