/** Finds the equilibria of a monotone problem and selects among them. */
module dev.bivi {
  // With --add-modules jdk.incubator.vector the kernels use SIMD; the other two tell if it will
  // pay.
  requires static jdk.incubator.vector;
  requires static java.management;
  requires static jdk.management;
  requires static jdk.jfr;
  requires static org.jspecify;

  // The command line alone needs these, and runs from a jar of its own.
  requires static com.fasterxml.jackson.core;
  requires static info.picocli;
  requires static jdk.unsupported;
  requires static org.apache.commons.csv;

  exports dev.bivi;
  exports dev.bivi.game;
  exports dev.bivi.io.tntp;
  exports dev.bivi.kernel;
  exports dev.bivi.portfolio;
  exports dev.bivi.traffic;
}
