/** Cuts blocks into tiles that fit the first-level cache, and runs the loops over each. */
@NullMarked
package dev.bivi.kernel.internal.tile;

import org.jspecify.annotations.NullMarked;
