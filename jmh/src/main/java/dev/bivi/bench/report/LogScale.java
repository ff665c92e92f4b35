package dev.bivi.bench.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** A logarithmic axis, from its lowest value at one pixel to its highest at another. */
record LogScale(double low, double high, double fromPixel, double toPixel) {
  /** An axis that holds the values, with some room at both ends. */
  static LogScale around(double least, double most, double room, double fromPixel, double toPixel) {
    return new LogScale(least / room, most * room, fromPixel, toPixel);
  }

  /** Values beyond the axis stop at its ends. */
  double pixel(double value) {
    double inside = Math.max(low, Math.min(high, value));
    return fromPixel + (toPixel - fromPixel) * Math.log(inside / low) / Math.log(high / low);
  }

  /** Powers of ten, and on a short axis their doubles and halves too. */
  List<BigDecimal> ticks() {
    double span = high / low;
    int[] steps =
        span > 1000 ? new int[] {1} : span > 8 ? new int[] {1, 2, 5} : new int[] {1, 2, 3, 4, 5, 7};
    List<BigDecimal> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
      for (int step : steps) {
        BigDecimal tick = BigDecimal.valueOf(step).scaleByPowerOfTen(power);
        if (tick.doubleValue() >= low && tick.doubleValue() <= high) {
          ticks.add(tick);
        }
      }
    }
    return ticks;
  }
}
