package dev.bivi.kernel.internal.tile;

import static dev.bivi.kernel.internal.loop.Sum.ofShort;

/**
 * The sums of short blocks of one size. Each small size has a loop of its own, in which C2 folds
 * the constant into straight-line code with few bounds checks. It compiles only the sizes in use.
 */
final class EqualSums {
  private EqualSums() {}

  static void of(double[] x, int at, int count, int size, double[] sums) {
    if (size <= 8) {
      upToEight(x, at, count, size, sums);
    } else {
      aboveEight(x, at, count, size, sums);
    }
  }

  private static void upToEight(double[] x, int at, int count, int size, double[] sums) {
    switch (size) {
      case 2 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 2 * b, 2);
        }
      }
      case 3 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 3 * b, 3);
        }
      }
      case 4 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 4 * b, 4);
        }
      }
      case 5 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 5 * b, 5);
        }
      }
      case 6 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 6 * b, 6);
        }
      }
      case 8 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 8 * b, 8);
        }
      }
      default -> anySize(x, at, count, size, sums);
    }
  }

  private static void aboveEight(double[] x, int at, int count, int size, double[] sums) {
    switch (size) {
      case 9 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 9 * b, 9);
        }
      }
      case 10 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 10 * b, 10);
        }
      }
      case 12 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 12 * b, 12);
        }
      }
      case 16 -> {
        for (int b = 0; b < count; b++) {
          sums[b] = ofShort(x, at + 16 * b, 16);
        }
      }
      default -> anySize(x, at, count, size, sums);
    }
  }

  private static void anySize(double[] x, int at, int count, int size, double[] sums) {
    for (int b = 0; b < count; b++) {
      sums[b] = ofShort(x, at + size * b, size);
    }
  }
}
