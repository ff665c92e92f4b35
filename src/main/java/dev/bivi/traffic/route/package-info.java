/** Cheapest routes from every origin. */
@NullMarked
package dev.bivi.traffic.route;

import org.jspecify.annotations.NullMarked;
