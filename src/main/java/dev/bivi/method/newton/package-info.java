/** Newton's method, which finishes what first-order steps find hard. */
@NullMarked
package dev.bivi.method.newton;

import org.jspecify.annotations.NullMarked;
