/** The step of Algorithm 2, and the problem in the form that it works on. */
@NullMarked
package dev.bivi.method.step;

import org.jspecify.annotations.NullMarked;
