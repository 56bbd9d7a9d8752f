package org.otfs.dsp.internal.ofdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;

class CombInverseTest {
    @ParameterizedTest
    @CsvSource({"128, 16, 0", "128, 21, 3", "512, 75, 2", "2048, 401, 1"})
    void aLoneTapIsFoundAgainFromItsResponse(int subcarriers, int count, int shift) {
        int[] comb = IntStream.range(0, count)
                .map(i -> shift + i * subcarriers / count)
                .toArray();
        ComplexBuffer weights = CombInverse.weights(comb, subcarriers, 0.5);
        for (int delay : new int[] {0, 5, count - 1}) {
            for (int tap = 0; tap < count; tap++) {
                double re = 0;
                double im = 0;
                for (int pilot = 0, at = tap; pilot < count; pilot++, at += count) {
                    double angle = -2 * Math.PI * comb[pilot] * delay / subcarriers;
                    re += Math.cos(angle) * weights.re[at] - Math.sin(angle) * weights.im[at];
                    im += Math.cos(angle) * weights.im[at] + Math.sin(angle) * weights.re[at];
                }
                assertThat(Math.hypot(re - (tap == delay ? 0.5 : 0), im)).isCloseTo(0, within(1e-5));
            }
        }
    }
}
