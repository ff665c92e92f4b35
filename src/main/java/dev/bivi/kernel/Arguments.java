package dev.bivi.kernel;

/** Refuses arguments that do not fit the blocks of a {@link SimplexKernels}. */
record Arguments(Blocks blocks, int offset, boolean inLargerArrays) {
  void masses(double[] masses) {
    perBlock("masses", masses);
    for (int b = 0; b < masses.length; b++) {
      boolean empty = blocks.size(b) == 0;
      if (!(masses[b] >= 0 && masses[b] <= (empty ? 0 : Double.MAX_VALUE))) {
        String rule = empty ? "0, as the block is empty" : "finite and at least 0";
        throw new IllegalArgumentException(
            "the mass of block " + b + " must be " + rule + ", but is " + masses[b]);
      }
    }
  }

  void length(String name, double[] array) {
    int needed = offset + blocks.length();
    if (inLargerArrays ? array.length < needed : array.length != needed) {
      throw new IllegalArgumentException(
          name + " has length " + array.length + ", but the blocks need " + needed);
    }
  }

  void perBlock(String name, double[] array) {
    if (array.length != blocks.count()) {
      throw new IllegalArgumentException(
          name + " has length " + array.length + ", but there are " + blocks.count() + " blocks");
    }
  }

  void range(int fromBlock, int toBlock) {
    if (fromBlock < 0 || fromBlock > toBlock || toBlock > blocks.count()) {
      throw new IllegalArgumentException(
          "[" + fromBlock + ", " + toBlock + ") is no range of " + blocks.count() + " blocks");
    }
  }
}
