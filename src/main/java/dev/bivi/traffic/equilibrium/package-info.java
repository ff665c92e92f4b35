/** The search for link flows at which every trip takes a cheapest route. */
@NullMarked
package dev.bivi.traffic.equilibrium;

import org.jspecify.annotations.NullMarked;
