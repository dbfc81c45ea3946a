package dev.sluice.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoneyTest {
    @ParameterizedTest
    @CsvSource({"7500.00,7500.00", "1e3,1000", "' -8.5 ',-8.5"})
    void anAmountKeepsItsExactValue(String text, String expected) throws Exception {
        assertThat(Money.parse("amount", text)).isEqualTo(new BigDecimal(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e999999999", "1e-999999999", "0e2147483647", "NaN", "", "1,5"})
    void anAbsurdAmountIsRefusedByName(String text) {
        assertThatThrownBy(() -> Money.parse("total", text))
                .isInstanceOf(UnreadableException.class)
                .hasMessageStartingWith("total ");
    }
}
