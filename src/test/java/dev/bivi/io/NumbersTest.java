package dev.bivi.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Property(seed = "1", tries = 5000)
  void roundsAsTheJdkDoes(
      @ForAll @NumericChars @StringLength(max = 20) String whole,
      @ForAll @NumericChars @StringLength(min = 1, max = 20) String fraction,
      @ForAll @IntRange(min = -40, max = 40) int exponent) {
    for (String text : new String[] {whole + "." + fraction, "-" + fraction + "E" + exponent}) {
      assertThat(Numbers.parse(text)).as(text).isEqualTo(Double.valueOf(text));
    }
  }

  @Property(seed = "2")
  void readsBackWhatJavaPrints(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isFinite(value)) {
      assertThat(Numbers.parse(Double.toString(value))).isEqualTo(value);
      assertThat(Numbers.parse(new BigDecimal(value).toPlainString())).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "e5",
        "1e",
        "1e+",
        "1d",
        "1f",
        "0x10",
        "1.2.3",
        "1,5",
        " 1",
        "--1",
        "NaN",
        "Infinity",
        "1e999",
        "1e99999999999",
        "1_000",
        "\uFF11"
      })
  void refusesAnythingElse(String text) {
    assertThat(Numbers.parse(text)).isNaN();
  }

  @Test
  void roundsLongDigitsAndNearTiesAsTheJdkDoes() {
    Random random = new Random(3);
    for (int i = 0; i < 50_000; i++) {
      double value = random.nextDouble() * Math.pow(10, random.nextInt(22) - 4);
      BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      String text = tie.round(new MathContext(16 + i % 3)).toPlainString();
      LineScanner scanner = new LineScanner(Path.of("text"), text, '#', "");
      assertThat(Numbers.parse(text)).isEqualTo(Double.valueOf(text));
      assertThat(scanner.number("value")).isEqualTo(Double.valueOf(text));
    }
  }

  @Test
  void readsARangeOfALongText() {
    String text = " ".repeat(5_000_000) + "9007199254740993 1.50000000000000000000E+00";
    assertThat(Numbers.parse(text, 5_000_000, 5_000_016)).isEqualTo(9007199254740992.0);
    assertThat(Numbers.parse(text, 5_000_017, text.length())).isEqualTo(1.5);
  }
}
