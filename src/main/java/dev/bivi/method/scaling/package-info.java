/** The sizes and slopes that a problem has before it is solved. */
@NullMarked
package dev.bivi.method.scaling;

import org.jspecify.annotations.NullMarked;
