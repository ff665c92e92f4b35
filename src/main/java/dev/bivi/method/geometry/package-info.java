/** The function ω: mirror maps, prox steps and weights. */
@NullMarked
package dev.bivi.method.geometry;

import org.jspecify.annotations.NullMarked;
