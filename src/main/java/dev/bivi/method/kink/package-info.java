/** Restates a problem with terms in |x − at| as a smooth one on pieces of its coordinates. */
@NullMarked
package dev.bivi.method.kink;

import org.jspecify.annotations.NullMarked;
