/** The certificates, from a problem, a point and a witness alone. */
@NullMarked
package dev.bivi.method.check;

import org.jspecify.annotations.NullMarked;
