/**
 * The scalar twins, one class a loop. Each has a SIMD subclass that must give the same bits, so the
 * order of every floating-point operation here is part of the contract.
 *
 * <p>Unless it says otherwise, a loop works on [from, to) with the same index in every array, and
 * {@code out} may be an input. Nothing checks lengths and nothing allocates.
 */
@NullMarked
package dev.bivi.kernel.internal.loop;

import org.jspecify.annotations.NullMarked;
