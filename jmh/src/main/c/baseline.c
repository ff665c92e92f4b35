/* The C peers of the simplex kernels, for finite input and equal blocks.
 *
 * baseline KERNEL K N INPUTS STEP MILLISECONDS SAMPLES IN OUT
 *
 * IN holds native doubles: for each input, the kernel's two arguments of N K numbers each. The
 * program prints nanoseconds an element for each sample, and writes the first input's result to OUT.
 */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define INLINE static inline __attribute__((always_inline))

/* The passes over a tile stay in the first-level cache. */
enum { TILE = 1024 };

/* The entries that any_above tests at once. */
enum { RUN = 8 };

typedef void kernel(const double *restrict x, const double *restrict g, double rate,
                    double *restrict out, long k, long blocks);

typedef double quad __attribute__((vector_size(32), aligned(8), may_alias));

static double *scratch;

/* Written in vectors, as compilers leave a short sum scalar and give a long one one accumulator. */
INLINE double sum(const double *restrict v, long k) {
  const quad *q = (const quad *)v;
  quad a = {0}, b = {0}, c = {0}, d = {0};
  long at = 0;
  for (; at + 4 <= k / 4; at += 4) a += q[at], b += q[at + 1], c += q[at + 2], d += q[at + 3];
  for (; at < k / 4; at++) a += q[at];
  a += b + c + d;
  double total = (a[0] + a[2]) + (a[1] + a[3]);
  for (long i = k / 4 * 4; i < k; i++) total += v[i];
  return total;
}

INLINE void scale(double *restrict v, double factor, long k) {
  for (long at = 0; at < k / 4; at++) ((quad *)v)[at] *= factor;
  for (long i = k / 4 * 4; i < k; i++) v[i] *= factor;
}

INLINE int any_above(const double *restrict y, double kept, double excess) {
  const quad *q = (const quad *)y;
  __auto_type above = (q[0] * kept > excess) | (q[1] * kept > excess);
  return (above[0] | above[2] | above[1] | above[3]) != 0;
}

/* x exp(rate g) over its block's sum. It makes no pass for the maximum, and no check of range. */
INLINE void exponential_step(int weighted, const double *restrict x, const double *restrict g,
                             double rate, double *restrict out, long k, long blocks) {
  /* Whole vectors in a tile keep the scalar exp out of all but the last. */
  long per_tile = TILE / k >= 8 ? TILE / k / 8 * 8 : k % 8 ? 8 : 1;
  double factors[TILE];
  for (long first = 0; first < blocks; first += per_tile) {
    long count = blocks - first < per_tile ? blocks - first : per_tile;
    double *restrict tile = out + first * k;
    for (long i = first * k; i < (first + count) * k; i++) {
      tile[i - first * k] = weighted ? x[i] * exp(rate * g[i]) : exp(g[i]);
    }
    for (long b = 0; b < count; b++) factors[b] = sum(tile + b * k, k);
    for (long b = 0; b < count; b++) factors[b] = 1 / factors[b];
    for (long b = 0; b < count; b++) scale(tile + b * k, factors[b], k);
  }
}

/* L. Condat, "Fast projection onto the simplex and the l1 ball", 2016. The running threshold is
 * excess / kept, and comparing with it by multiplication keeps divisions out of the loops. */
INLINE double condat_threshold(const double *restrict y, long k) {
  double *restrict active = scratch;
  double *restrict waiting = scratch + k;
  long kept = 1, waits = 0;
  double excess = y[0] - 1;
  active[0] = y[0];
  for (long i = 1; i < k; i++) {
    /* In a long block with few entries kept, whole runs fall below the threshold. */
    while (k > 16 * RUN && i % RUN == 0 && i + RUN < k && !any_above(y + i, kept, excess)) i += RUN;
    if (y[i] * kept <= excess) continue;
    if (excess + y[i] > (y[i] - 1) * (kept + 1)) {
      excess += y[i];
    } else {
      for (long j = 0; j < kept; j++) waiting[waits++] = active[j];
      kept = 0;
      excess = y[i] - 1;
    }
    active[kept++] = y[i];
  }
  for (long i = 0; i < waits; i++) {
    if (waiting[i] * kept > excess) {
      excess += waiting[i];
      active[kept++] = waiting[i];
    }
  }
  for (long before = 0; before != kept;) {
    before = kept;
    for (long i = 0, at = 0; i < before; i++) {
      if (active[i] * kept > excess) {
        active[at++] = active[i];
      } else {
        excess -= active[i];
        kept--;
      }
    }
  }
  return excess / kept;
}

INLINE void condat(const double *restrict y, double *restrict out, long k, long blocks) {
  for (long b = 0; b < blocks; b++, y += k, out += k) {
    double threshold = condat_threshold(y, k);
    for (long i = 0; i < k; i++) out[i] = fmax(y[i] - threshold, 0);
  }
}

/* A constant k lets the compiler unroll a block and vectorise across blocks. */
#define KERNEL(name, call)                                                                     \
  static __attribute__((noinline)) void name(const double *restrict x, const double *restrict g, \
                                             double rate, double *restrict out, long size,     \
                                             long blocks) {                                    \
    switch (size) {                                                                            \
      case 4: { const long k = 4; call; break; }                                               \
      case 10: { const long k = 10; call; break; }                                             \
      case 16: { const long k = 16; call; break; }                                             \
      case 100: { const long k = 100; call; break; }                                           \
      default: { const long k = size; call; }                                                  \
    }                                                                                          \
  }

KERNEL(softmax, exponential_step(0, x, g, 1, out, k, blocks))
KERNEL(kl_prox, exponential_step(1, x, g, rate, out, k, blocks))
KERNEL(project, condat(g, out, k, blocks))

static void bare_exp(const double *restrict x, const double *restrict g, double rate,
                     double *restrict out, long k, long blocks) {
  for (long i = 0; i < k * blocks; i++) out[i] = exp(g[i]);
}

static kernel *named(const char *name) {
  if (!strcmp(name, "softmax")) return softmax;
  if (!strcmp(name, "klProx")) return kl_prox;
  if (!strcmp(name, "exp")) return bare_exp;
  return strncmp(name, "project", strlen("project")) ? NULL : project;
}

static double nanos(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e9 + now.tv_nsec;
}

static double *doubles(long count) {
  return aligned_alloc(64, (count + 7) / 8 * 64);
}

static int fail(const char *cause) {
  fprintf(stderr, "baseline: %s\n", cause);
  return 2;
}

int main(int argc, char **argv) {
  if (argc != 10 || !named(argv[1])) return fail("see the first lines of baseline.c for the usage");
  /* Volatile, so that no call is taken for redundant. */
  kernel *volatile run = named(argv[1]);
  long k = atol(argv[2]), blocks = atol(argv[3]), inputs = atol(argv[4]), length = k * blocks;
  double rate = -atof(argv[5]), window = atof(argv[6]) * 1e6;
  size_t total = 2 * inputs * length;
  double *in = doubles(total), *out = doubles(length);
  scratch = doubles(2 * k);
  if (!in || !out || !scratch) return fail("out of memory");
  FILE *source = fopen(argv[8], "rb");
  if (!source || fread(in, sizeof *in, total, source) != total) return fail("cannot read the input");

  /* Sample -1 is the warm-up. */
  for (long sample = -1; sample < atol(argv[7]); sample++) {
    double start = nanos(), elapsed;
    long calls = 0;
    do {
      for (long input = 0; input < inputs; input++, calls++) {
        run(in + 2 * input * length, in + (2 * input + 1) * length, rate, out, k, blocks);
      }
    } while ((elapsed = nanos() - start) < window);
    if (sample >= 0) printf("%.6g\n", elapsed / calls / length);
  }

  run(in, in + length, rate, out, k, blocks);
  FILE *result = fopen(argv[9], "wb");
  if (!result || fwrite(out, sizeof *out, length, result) != (size_t)length || fclose(result)) {
    return fail("cannot write the result");
  }
  return 0;
}
