/** Reads recorded results, and turns them into a page, plots and comparisons. */
@NullMarked
package dev.bivi.bench.report;

import org.jspecify.annotations.NullMarked;
