/** Reads road networks and trips in the TNTP text format. */
@NullMarked
package dev.bivi.io.tntp;

import org.jspecify.annotations.NullMarked;
