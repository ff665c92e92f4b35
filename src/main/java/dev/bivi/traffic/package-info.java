/** Traffic equilibrium on road networks, and the most likely path flows. */
@NullMarked
package dev.bivi.traffic;

import org.jspecify.annotations.NullMarked;
