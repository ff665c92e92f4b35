/** Decides which twin of a loop runs, and has the SIMD twins compiled in the background. */
@NullMarked
package dev.bivi.kernel.internal.dispatch;

import org.jspecify.annotations.NullMarked;
