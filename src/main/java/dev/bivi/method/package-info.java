/** The iteration, its policies and its certificates. Not exported. */
@NullMarked
package dev.bivi.method;

import org.jspecify.annotations.NullMarked;
