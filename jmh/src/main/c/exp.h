/* The Java kernels' two exponentials, inlined, without their checks of range. The constants are
 * those of SoftmaxTerms and Exp, in src/generator/java/dev/bivi/generator/loops. */
#ifndef EXP_H
#define EXP_H

#include "lanes.h"

/* LIBRARY is a plain loop over exp, which the compiler hands to glibc's or SLEEF's vector exp. */
enum method { LIBRARY, RATIONAL, POLYNOMIAL };

static const double LOG2_E = 1.4426950408889634;

/* Twice 2^f for |f| up to 1/2, by a refitted [4/4] Pade form. The division has a unit of its own. */
INLINE vec rational(vec f) {
  vec q = f * f;
  vec even = opaque((q + 375.02165403240133) * q + 7285.733598912323);
  vec above = opaque((q * 28.875563765298345 + 2525.042851197743) * f + even);
  return opaque(above / (even - 0.5 * above));
}

/* 2^f for the same f, by Estrin's scheme. It wins where wide division is slow. */
INLINE vec polynomial(vec f) {
  vec f2 = opaque(f * f), f4 = opaque(f2 * f2);
#define PAIR(constant, slope) opaque(f * slope + constant)
  vec low = PAIR(0.05550410866448182, 0.009618129107983068) * f2 +
            PAIR(0.6931471805599492, 0.240226506959091);
  vec middle = PAIR(1.5252659427549142e-05, 1.3215653553892804e-06) * f2 +
               PAIR(0.001333355822580056, 0.0001540352999432989);
  vec high = PAIR(1.0208323022472806e-07, 7.038186505631231e-09);
  return opaque((opaque(high * f4 + opaque(middle)) * f4 + opaque(low)) * f + 1);
}

/* exp(rate t), for exponents within about 700 of 0. */
INLINE vec exponential(enum method method, vec t, double rate) {
  /* Adding this rounds to a whole number and leaves it in the low bits, less 1 to undo "twice". */
  double rounder = 0x1.8p52 - (method == RATIONAL);
  vec binary_rate = opaque(splat(rate * LOG2_E));
  vec rounded = opaque(t * binary_rate + rounder);
  /* The copy keeps the compiler from sharing the product, so that both are multiply-adds. */
  vec f = opaque(opaque(t) * binary_rate + opaque(rounder - rounded));
  vec power = method == RATIONAL ? rational(f) : polynomial(f);
  return (vec)((bits)power + ((bits)rounded << 52));
}

#endif
