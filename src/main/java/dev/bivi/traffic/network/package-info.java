/** A traffic problem as arrays, and flows on it. */
@NullMarked
package dev.bivi.traffic.network;

import org.jspecify.annotations.NullMarked;
