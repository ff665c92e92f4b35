package dev.bivi.kernel.internal.dispatch;

import org.jspecify.annotations.Nullable;

/**
 * Short arrays to call a loop with, and a numbered variant for each call. Variant 0 must be an
 * empty call, which touches no vector: C2 counts it, though it costs next to nothing.
 */
public class Rehearsal {
  /** The variants run from 0 to just below this. */
  public static final int VARIANTS = 32;

  /** The length of every array, which holds a panel of 16 rows. */
  public static final int LENGTH = 5800;

  private static final double[] ODD_VALUES = {
    0, -1, 1e300, -1e300, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN
  };

  private static final double[] NUMBERS = {2, 0.7, Double.NEGATIVE_INFINITY, -3, 1};

  /** Whole numbers, which may be offsets, lie below this. */
  private static final int WHOLES = 7;

  /** Ordinary numbers between ¼ and 3. */
  public final double[] plain = new double[LENGTH];

  /** The same, with an extreme or special value in every third place. */
  public final double[] odd = new double[LENGTH];

  /** Numbers around 2^400. */
  public final double[] huge = new double[LENGTH];

  /** For results. */
  public final double[] out = new double[LENGTH];

  /** For a second result. */
  public final double[] secondOut = new double[LENGTH];

  /** For a third. */
  public final double[] thirdOut = new double[LENGTH];

  /** For two results in longs. */
  public final long[][] longOuts = new long[2][LENGTH];

  /** For what the twins need not agree on. */
  public final double[] scratch = new double[LENGTH];

  public final int[] sizes = new int[8];
  public final long[] totals = new long[3];

  /** Rows for a dense product, and indices of them. */
  public final double[][] matrix = {plain, odd};

  public final int[] indices = {0, 1, 0, 0};

  /** Whole numbers that serve as the starts of lists, and as their entries. */
  public final int[] rising = new int[64];

  /** Special values only, whose period makes each meet each of {@link #odd}. */
  private final double[] special = new double[LENGTH];

  private final double[][] inputs = {plain, odd, huge, special};
  private final long[] plainBits = new long[LENGTH];
  private final long[] oddBits = new long[LENGTH];
  private final int[] starts = new int[9];
  private final int lanes;
  private int variant;
  private int callsLeft;
  private boolean empty;

  /** Makes lengths that suit vectors of so many lanes. */
  public Rehearsal(int lanes) {
    this.lanes = lanes;
    for (int i = 0; i < rising.length; i++) {
      rising[i] = 3 * i / 2;
    }
    for (int i = 0; i < LENGTH; i++) {
      plain[i] = 0.27 * (1 + i * 7 % 11);
      special[i] = ODD_VALUES[i % 8 % ODD_VALUES.length];
      huge[i] = 0x1p400 * plain[i];
      odd[i] = i % 3 == 0 ? ODD_VALUES[i / 3 % ODD_VALUES.length] : plain[i];
      plainBits[i] = Double.doubleToRawLongBits(plain[i]);
      oddBits[i] = Double.doubleToRawLongBits(odd[i]);
    }
  }

  /** Plays every variant once. */
  public final void playVariants(Loop loop) {
    empty = false;
    callsLeft = VARIANTS;
    loop.rehearse(this);
  }

  /** Plays variant 0 so many times. */
  public final void playEmpty(Loop loop, int calls) {
    empty = true;
    callsLeft = calls;
    loop.rehearse(this);
  }

  /** Moves to the next call, and returns whether there is one. */
  public boolean next() {
    variant = empty ? 0 : VARIANTS - callsLeft;
    return callsLeft-- > 0;
  }

  /** Takes a call's result, for the tests to compare. */
  public void keep(double result) {}

  public final int variant() {
    return variant;
  }

  /** A length up to 128. Over the variants it comes with and without whole vectors and a tail. */
  public final int length() {
    return variant < 8 ? variant : lanes * (variant / 2) + variant % 2 * (variant % 7);
  }

  /** The same up to 24, for a loop that does much for each index. */
  public final int few() {
    return variant < 4 ? variant : lanes * (1 + variant % 2) + (variant % 4 < 2 ? 0 : variant % 7);
  }

  /** The cells from one row to the next, for {@link #few} columns. */
  public final int stride() {
    return 24;
  }

  /** The cells of one to three such rows. */
  public final int cells() {
    return stride() * (1 + variant % 3);
  }

  /** Where eight blocks of one size start, and then their length. */
  public final int[] equalBlocks(int size) {
    for (int b = 0; b < starts.length; b++) {
      starts[b] = b * size;
    }
    return starts;
  }

  /** The same for blocks of many sizes. */
  public final int[] raggedBlocks() {
    for (int b = 1; b < starts.length; b++) {
      starts[b] = starts[b - 1] + 1 + (b * 5 + variant) % largestRagged();
    }
    return starts;
  }

  /** The size that none of those exceeds. */
  public final int largestRagged() {
    return variant % 2 == 0 ? 8 : 53;
  }

  /** {@link #plain} or {@link #odd}, by turns. */
  public final double[] either() {
    return variant % 3 == 2 ? odd : plain;
  }

  /** The array for a generated loop's input of this number. The first two come in every pairing. */
  public final double[] input(int number) {
    int turn = number == 0 ? variant : number == 1 ? variant / inputs.length : variant / 3 + number;
    return inputs[turn % inputs.length];
  }

  public final double @Nullable [] inputOrNull(int number) {
    return variant % 3 == 0 ? null : input(number);
  }

  /** The array for its output of this number, filled for a loop that works in place. */
  public final double[] output(int number) {
    double[] array = number == 0 ? out : number == 1 ? secondOut : thirdOut;
    System.arraycopy(either(), number, array, 0, variant == 0 ? 0 : LENGTH - number);
    return array;
  }

  /** The same for an array of longs, which holds the bits of doubles. */
  public final long[] bits(int number) {
    System.arraycopy(
        variant % 3 == 2 ? oddBits : plainBits,
        number,
        longOuts[number],
        0,
        variant == 0 ? 0 : LENGTH - number);
    return longOuts[number];
  }

  /** Its scalar argument of this number. */
  public final double number(int number) {
    return NUMBERS[(variant + 2 * number) % NUMBERS.length];
  }

  /** The same for an offset or a power. In some variants all are 0. */
  public final int whole(int number) {
    return variant % 5 == 1 ? 0 : (variant + number) % WHOLES;
  }
}
