/* Euclidean projection: max(y - threshold, 0), with the threshold that makes a block's sum 1. The
 * Java kernels measure from each block's top, to stay accurate on huge entries; these need not. */
#include <limits.h>

#include "condat.h"

/* The longest block that is transposed. The Java kernels stop at 32. */
enum { MEDIUM = 128 };

INLINE vec clip(vec y, vec threshold) { return larger(y - threshold, splat(0)); }

/* For a block of at least a vector. The last vector may overlap the one before. */
INLINE void clip_block(const double *restrict y, double threshold, double *restrict out, long k) {
  for (long i = 0; i + LANES <= k; i += LANES) store(out + i, clip(load(y + i), splat(threshold)));
  if (k % LANES) store(out + k - LANES, clip(load(y + k - LANES), splat(threshold)));
}

/* Reads the input again, so that nothing is transposed back. */
INLINE void clip_group(const double *restrict y, vec thresholds, double *restrict out, long k) {
  if (__builtin_constant_p(k) && k <= SHORT) {
    UNROLL for (long j = 0; j < k; j++) {
      store(out + j * LANES, clip(load(y + j * LANES), spread(thresholds, j, k)));
    }
  } else if (k >= LANES) {
    for (long b = 0; b < LANES; b++) clip_block(y + b * k, thresholds[b], out + b * k, k);
  } else {
    for (long i = 0; i < LANES * k; i++) out[i] = fmax(y[i] - thresholds[i / k], 0);
  }
}

/* Batcher's odd-even merge sort of 16, as pairs of places. Without the pairs that reach beyond a
 * shorter block, it sorts that too. Its first 5 pairs sort 4 entries, and its first 19 sort 8. */
static const unsigned char NETWORK[63][2] = {
    {0, 1}, {2, 3}, {0, 2}, {1, 3}, {1, 2}, {4, 5}, {6, 7}, {4, 6}, {5, 7}, {5, 6}, {0, 4}, {2, 6},
    {2, 4}, {1, 5}, {3, 7}, {3, 5}, {1, 2}, {3, 4}, {5, 6}, {8, 9}, {10, 11}, {8, 10}, {9, 11},
    {9, 10}, {12, 13}, {14, 15}, {12, 14}, {13, 15}, {13, 14}, {8, 12}, {10, 14}, {10, 12}, {9, 13},
    {11, 15}, {11, 13}, {9, 10}, {11, 12}, {13, 14}, {0, 8}, {4, 12}, {4, 8}, {2, 10}, {6, 14},
    {6, 10}, {2, 4}, {6, 8}, {10, 12}, {1, 9}, {5, 13}, {5, 9}, {3, 11}, {7, 15}, {7, 11}, {3, 5},
    {7, 9}, {11, 13}, {1, 2}, {3, 4}, {5, 6}, {7, 8}, {9, 10}, {11, 12}, {13, 14}};

/* One block to a lane, sorted in registers. Its threshold is the largest (prefix sum - 1) / length
 * (Held, Wolfe and Crowder, 1974). Java: Peaks. */
INLINE void by_network(const double *restrict y, double *restrict out, long k, long blocks) {
  for (; blocks >= LANES; blocks -= LANES, y += LANES * k, out += LANES * k) {
    vec rows[SHORT] = {0};
    transpose(y, k, rows);
#pragma GCC unroll 63
    for (int i = 0; i < 63; i++) {
      int first = NETWORK[i][0], second = NETWORK[i][1];
      if (second < k && i < (k <= 4 ? 5 : k <= 8 ? 19 : 63)) {
        vec a = rows[first], b = rows[second];
        rows[first] = larger(a, b), rows[second] = smaller(a, b);
      }
    }
    vec excess = rows[0] - 1, thresholds = excess;
    UNROLL for (long j = 1; j < k; j++) {
      excess += rows[j];
      thresholds = larger(thresholds, excess * (1.0 / (j + 1)));
    }
    clip_group(y, thresholds, out, k);
  }
  condat(y, out, k, blocks);
}

/* Michelot's method (1986) raises a trial threshold to (sum - 1) / count of the entries above it,
 * until it stays. A tally holds that sum and count for each lane. */
struct tally {
  vec sum;
  mask count;
};

INLINE void add_above(struct tally *tally, vec y, vec trial) {
  mask above = (mask)(y > trial);
  tally->sum += only(above, y);
  tally->count -= above;
}

/* AVX2 has no conversion from 64-bit integers, so the counts go into the low bits of 2^52. */
INLINE vec counts(struct tally tally) {
  return opaque(opaque((vec)(tally.count | (mask)splat(0x1p52))) - 0x1p52);
}

/* Two tallies take turns, so that an addition need not wait for the last. */
INLINE struct tally tally_above(const double *restrict y, long vectors, vec trial) {
  struct tally even = {0}, odd = {0};
  for (long j = 0; j + 1 < vectors; j += 2) {
    add_above(&even, load(y + j * LANES), trial);
    add_above(&odd, load(y + (j + 1) * LANES), trial);
  }
  if (vectors % 2) add_above(&even, load(y + (vectors - 1) * LANES), trial);
  return (struct tally){even.sum + odd.sum, even.count + odd.count};
}

/* Each lane's largest entry and its sum give two bounds below the threshold, to start from. */
struct survey {
  vec top, sum;
};

INLINE struct survey survey(const double *restrict y, long vectors) {
  vec even_top = load(y), odd_top = even_top, even_sum = {0}, odd_sum = {0};
  for (long j = 0; j + 1 < vectors; j += 2) {
    vec even = load(y + j * LANES), odd = load(y + (j + 1) * LANES);
    even_top = larger(even_top, even), odd_top = larger(odd_top, odd);
    even_sum += even, odd_sum += odd;
  }
  if (vectors % 2) {
    vec last = load(y + (vectors - 1) * LANES);
    even_top = larger(even_top, last), even_sum += last;
  }
  return (struct survey){larger(even_top, odd_top), even_sum + odd_sum};
}

/* One block to a lane. Each sweep takes the tile's groups that still move, with no branch on any
 * one, so that one's division overlaps the next one's pass. */
INLINE void across_blocks(const double *restrict y, double *restrict out, long k, long blocks) {
  long length = LANES * k, per_tile = TILE / length;
  vec panel[TILE / LANES], trials[TILE / LANES];
  int moving[TILE / LANES];
  while (blocks >= LANES) {
    long groups = blocks / LANES < per_tile ? blocks / LANES : per_tile;
    for (long i = 0; i < groups; i++) {
      transpose(y + i * length, k, panel + i * k);
      struct survey all = survey((const double *)(panel + i * k), k);
      trials[i] = larger(all.top - 1, (all.sum - 1) * (1.0 / k));
      moving[i] = i;
    }
    for (long left = groups, kept; left > 0; left = kept) {
      kept = 0;
      for (long j = 0; j < left; j++) {
        int i = moving[kept] = moving[j];
        struct tally above = tally_above((const double *)(panel + i * k), k, trials[i]);
        vec next = (above.sum - 1) / counts(above);
        kept += any_above(next, trials[i]);
        trials[i] = larger(trials[i], next);
      }
    }
    for (long i = 0; i < groups; i++) clip_group(y + i * length, trials[i], out + i * length, k);
    blocks -= groups * LANES, y += groups * length, out += groups * length;
  }
  condat(y, out, k, blocks);
}

/* The entries beyond a block's whole vectors. The other lanes get the filler. */
INLINE vec tail(const double *restrict y, long k, double filler) {
  return choose((mask)(LANE >= LANES - k % LANES), load(y + k - LANES), splat(filler));
}

INLINE double first_trial(const double *restrict y, long k) {
  struct survey all = survey(y, k / LANES);
  if (k % LANES) all.top = larger(all.top, load(y + k - LANES)), all.sum += tail(y, k, 0);
  return fmax(largest(all.top) - 1, (total(all.sum) - 1) / k);
}

/* Michelot's passes over whole vectors and one more, which holds the tail. */
INLINE double settle(const double *restrict y, long vectors, vec last, double trial) {
  for (;;) {
    struct tally above = tally_above(y, vectors, splat(trial));
    add_above(&above, last, splat(trial));
    double next = (total(above.sum) - 1) / total(counts(above));
    if (!(next > trial)) return trial;
    trial = next;
  }
}

/* Vectors along each block. Near the simplex this is best, as a filter would keep everything. */
INLINE void along_block(const double *restrict y, double *restrict out, long k, long blocks) {
  for (long b = 0; b < blocks; b++, y += k, out += k) {
    double trial = first_trial(y, k);
    clip_block(y, settle(y, k / LANES, tail(y, k, trial), trial), out, k);
  }
}

/* Sets aside the vectors with an entry above the first trial, with no branch, and zeros the output.
 * Only those are passed over and written. Java: NewtonPeaks. */
INLINE void filtered(const double *restrict y, double *restrict out, long k, long blocks) {
  double *restrict candidates = scratch;
  long *restrict places = (long *)(scratch + k);
  for (long b = 0; b < blocks; b++, y += k, out += k) {
    double trial = first_trial(y, k);
    long kept = 0;
    for (long i = 0; i + LANES <= k; i += LANES) {
      vec entries = load(y + i);
      store(candidates + kept * LANES, entries);
      places[kept] = i;
      kept += any_above(entries, splat(trial));
      store(out + i, opaque(splat(0)));
    }
    vec threshold = splat(settle(candidates, kept, tail(y, k, trial), trial));
    for (long j = 0; j < kept; j++) {
      store(out + places[j], clip(load(candidates + j * LANES), threshold));
    }
    if (k % LANES) store(out + k - LANES, clip(load(y + k - LANES), threshold));
  }
}

KERNEL(project_condat, condat(g, out, k, blocks))
KERNEL(project_across, across_blocks(g, out, k, blocks))
KERNEL(project_along, along_block(g, out, k, blocks))
KERNEL(project_filtered, filtered(g, out, k, blocks))

FUNCTION(project_network) {
  switch (size) {
    SHORT_CASES(by_network(g, out, k, blocks))
    default: by_network(g, out, size, blocks);
  }
}

const struct variant projection_variants[] = {
    {"project", "condat", project_condat, 1, LONG_MAX},
    {"project", "network", project_network, 2, SHORT},
    {"project", "michelot-across", project_across, 2, MEDIUM},
    {"project", "michelot-along", project_along, SHORT, LONG_MAX},
    {"project", "michelot-filtered", project_filtered, SHORT, LONG_MAX},
    {0}};
