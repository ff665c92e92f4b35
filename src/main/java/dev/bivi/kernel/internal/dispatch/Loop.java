package dev.bivi.kernel.internal.dispatch;

/**
 * The scalar twin {@code Foo} of an inner loop. Its SIMD twin is the subclass {@code
 * dev.bivi.kernel.simd.SimdFoo}, and one {@link Twins} constant in {@code Foo} lists the pair. Both
 * are stateless.
 */
public abstract class Loop {
  /**
   * Calls the loop once for each {@link Rehearsal#next()}, so that the calls together take all its
   * branches, those of its tail too. C2 leaves out a branch that it has never seen, and taking it
   * later throws the compiled code away. The tests play the same calls to compare the twins.
   */
  public abstract void rehearse(Rehearsal r);
}
