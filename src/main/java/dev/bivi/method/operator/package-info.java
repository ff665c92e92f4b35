/** The operators F and H, the criterion f, and the problem in working form. */
@NullMarked
package dev.bivi.method.operator;

import org.jspecify.annotations.NullMarked;
