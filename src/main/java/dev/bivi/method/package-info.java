/** The driver of a solve, with its routes and its checker. Not exported. */
@NullMarked
package dev.bivi.method;

import org.jspecify.annotations.NullMarked;
