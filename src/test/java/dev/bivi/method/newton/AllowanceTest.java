package dev.bivi.method.newton;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AllowanceTest {
  @Test
  void onlyProgressEarnsMoreAndARefusalEndsTheTurn() {
    Allowance allowance = new Allowance();
    allowance.grant(10);
    allowance.spend(25);
    allowance.progress = () -> true;
    assertThat(allowance.covers(10)).isTrue();
    allowance.spend(8);
    allowance.progress = () -> false;
    assertThat(allowance.covers(2)).isTrue();
    assertThat(allowance.covers(3)).isFalse();
    assertThat(allowance.covers(0)).isFalse();
    allowance.grant(1);
    assertThat(allowance.covers(1)).isTrue();
  }
}
