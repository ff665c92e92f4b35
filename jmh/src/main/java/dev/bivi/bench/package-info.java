/** JMH benchmarks. Each kernel's peer is in the same class, so that one run gives their ratio. */
@NullMarked
package dev.bivi.bench;

import org.jspecify.annotations.NullMarked;
