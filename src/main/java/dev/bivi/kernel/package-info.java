/**
 * Kernels on products of simplices, and BPR link costs, over flat {@code double[]} arrays.
 *
 * <p>They allocate nothing after set-up, and use SIMD instructions when the JVM is started with
 * {@code --add-modules jdk.incubator.vector}.
 */
@NullMarked
package dev.bivi.kernel;

import org.jspecify.annotations.NullMarked;
