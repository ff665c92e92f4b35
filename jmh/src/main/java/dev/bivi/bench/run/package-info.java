/** Runs the suites of {@code bivi bench}, each in a JVM of its own. */
@NullMarked
package dev.bivi.bench.run;

import org.jspecify.annotations.NullMarked;
