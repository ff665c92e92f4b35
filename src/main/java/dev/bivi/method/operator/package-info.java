/** The operators F and H, and the criterion f. */
@NullMarked
package dev.bivi.method.operator;

import org.jspecify.annotations.NullMarked;
