/**
 * Vector API overrides of the scalar loops, which they match bit for bit and call for their tails.
 *
 * <p>No method here takes or returns a vector, since C2 boxes those on the heap when it does not
 * inline the call. Masked loads box on JDK 17 too. Comparing and blending stands in for min and
 * max, whose rules for NaN make them slow on x86.
 */
@NullMarked
package dev.bivi.kernel.simd;

import org.jspecify.annotations.NullMarked;
