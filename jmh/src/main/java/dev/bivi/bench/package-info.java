/** The JMH benchmarks, and the seeded inputs that every benchmark shares. */
@NullMarked
package dev.bivi.bench;

import org.jspecify.annotations.NullMarked;
