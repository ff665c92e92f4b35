/** What a solve runs on and under: threads, clocks, settings and argument checks. */
@NullMarked
package dev.bivi.method.runtime;

import org.jspecify.annotations.NullMarked;
