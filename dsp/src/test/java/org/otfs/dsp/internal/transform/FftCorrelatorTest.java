package org.otfs.dsp.internal.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;

class FftCorrelatorTest {
    @ParameterizedTest
    @CsvSource({"5, 20", "288, 480", "576, 1472", "576, 1473"})
    void givesThePlainSums(int length, int lags) {
        SplittableRandom random = new SplittableRandom(length);
        ComplexBuffer signal = noise(random, length + lags);
        ComplexBuffer reference = noise(random, length);
        ComplexBuffer out = new ComplexBuffer(lags);
        FftCorrelator correlator = new FftCorrelator(signal.length());

        correlator.load(signal, signal.length());
        correlator.correlate(correlator.prepare(noise(random, length)), out, lags);
        correlator.correlate(correlator.prepare(reference), out, lags);

        for (int lag = 0; lag < lags; lag++) {
            double re = 0;
            double im = 0;
            for (int t = 0; t < length; t++) {
                re += signal.re[lag + t] * reference.re[t] + signal.im[lag + t] * reference.im[t];
                im += signal.im[lag + t] * reference.re[t] - signal.re[lag + t] * reference.im[t];
            }
            assertThat(Math.hypot(out.re[lag] - re, out.im[lag] - im)).isCloseTo(0, within(1e-4));
        }
    }

    private static ComplexBuffer noise(SplittableRandom random, int length) {
        ComplexBuffer values = new ComplexBuffer(length);
        for (int i = 0; i < length; i++) {
            values.set(i, random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        }
        return values;
    }
}
