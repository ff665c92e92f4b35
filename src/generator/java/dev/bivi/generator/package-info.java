/**
 * Writes the twins of each loop in {@link dev.bivi.generator.loops} before the library compiles.
 */
@NullMarked
package dev.bivi.generator;

import org.jspecify.annotations.NullMarked;
