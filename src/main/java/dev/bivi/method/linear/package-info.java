/** Dense and sparse matrices, their products and factorisation. */
@NullMarked
package dev.bivi.method.linear;

import org.jspecify.annotations.NullMarked;
