/**
 * The scalar twins, one class a loop, most of which are generated. Each has a SIMD subclass that
 * must give the same bits, so the order of every floating-point operation here is part of the
 * contract.
 *
 * <p>Unless it says otherwise, a loop works on [from, to) with the same index in every array, and
 * {@code out} may be an input. Nothing checks lengths and nothing allocates.
 */
@NullMarked
package dev.bivi.kernel.internal.loop;

import org.jspecify.annotations.NullMarked;
