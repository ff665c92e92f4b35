/** Newton's method, on a whole problem or on the support of a point. */
@NullMarked
package dev.bivi.method.newton;

import org.jspecify.annotations.NullMarked;
