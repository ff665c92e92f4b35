package dev.bivi.paper;

/**
 * The size of a rerun.
 *
 * @param seed the seed of the figures, and the first of those that the claims are tested on
 * @param seeds how many seeds in a row
 * @param accounts the paper's N
 * @param assets the paper's K, at least 2
 * @param iterations the length of every run of the paper's method
 */
public record Plan(long seed, int seeds, int accounts, int assets, long iterations) {}
