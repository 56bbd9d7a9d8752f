package org.otfs.transceiver.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantityTest {
    @ParameterizedTest
    @CsvSource({
        "2.4e6, 2400000",
        "2.4M, 2400000",
        "2.4 MS/s, 2400000",
        "915MHz, 915000000",
        "915mhz, 915000000",
        "2.45G, 2450000000",
        "-100k, -100000",
        ".5kHz, 500"
    })
    void readsFrequenciesExactly(String text, double hertz) {
        assertThat(new Quantity.Hertz().convert(text)).isEqualTo(hertz);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "fast", "2,4M", "NaN", "Infinity", "1e999", "20dB", "0x10", "5f"})
    void refusesWhatIsNotAFrequency(String text) {
        assertThatThrownBy(() -> new Quantity.Hertz().convert(text)).hasMessageContaining("is not a number");
    }

    @Test
    void aTimeTakesSmallPrefixesButNotAnMThatCouldBeMinutes() {
        assertThat(new Quantity.Seconds().convert("40ms")).isEqualTo(0.04);
        assertThat(new Quantity.Seconds().convert("2us")).isEqualTo(2e-6);
        assertThatThrownBy(() -> new Quantity.Seconds().convert("5m")).hasMessageContaining("40ms");
    }
}
