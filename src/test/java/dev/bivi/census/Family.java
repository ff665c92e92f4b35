package dev.bivi.census;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The census's kinds of problem. A seed gives one problem, with a case for each rule and form. */
enum Family {
  SMALL_GAMES(Games.SMALL, 1600),
  SPARSE_GAMES(1200, 200),
  PORTFOLIOS(3000, 500),
  MANDATES(200, 12),
  TINY_CONSTRAINED(5000, 1000),
  LARGE_CONSTRAINED(60, 3),
  DISGUISED(5000, 1000),
  LOGITS(5000, 500),
  REBALANCES(1000, 100),
  ROUNDED(3000, 300),
  NEAR_EQUILIBRIA(3000, 300);

  /** The seeds of the whole census, and how many of them every test run takes. */
  final int seeds;

  final int sample;

  Family(int seeds, int sample) {
    this.seeds = seeds;
    this.sample = sample;
  }

  List<Case> cases(long seed) {
    // Neighbouring seeds of Random start alike.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return switch (this) {
      case SMALL_GAMES -> Games.small(seed, random);
      case SPARSE_GAMES -> Games.sparse(random, Near.EXACT);
      case PORTFOLIOS -> Portfolios.cases(random, Near.EXACT);
      case MANDATES -> Mandates.cases(random);
      case TINY_CONSTRAINED -> Constrained.tiny(random, Near.EXACT);
      case LARGE_CONSTRAINED -> Constrained.large(random);
      case DISGUISED -> new Planted(random).cases();
      case LOGITS -> new Logits(random).cases();
      case REBALANCES -> new Rebalances(random).cases();
      case ROUNDED -> Near.rounded(random);
      case NEAR_EQUILIBRIA -> Near.allowed(random);
    };
  }

  boolean isGames() {
    return this == SMALL_GAMES || this == SPARSE_GAMES;
  }
}
