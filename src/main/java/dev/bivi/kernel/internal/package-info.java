/**
 * The kernels' drivers and their scalar loops. Each class of loops has a SIMD subclass that must
 * give the same bits, so the order of every floating-point operation here is part of the contract.
 */
@NullMarked
package dev.bivi.kernel.internal;

import org.jspecify.annotations.NullMarked;
