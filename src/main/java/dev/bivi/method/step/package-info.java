/** The step of Algorithm 2. */
@NullMarked
package dev.bivi.method.step;

import org.jspecify.annotations.NullMarked;
