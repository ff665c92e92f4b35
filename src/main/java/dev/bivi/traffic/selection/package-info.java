/** The choice among the path flows that give the same link flows. */
@NullMarked
package dev.bivi.traffic.selection;

import org.jspecify.annotations.NullMarked;
