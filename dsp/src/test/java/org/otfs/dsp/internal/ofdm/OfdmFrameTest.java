package org.otfs.dsp.internal.ofdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.estimation.TimeVaryingTaps;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.dsp.receiver.Likelihoods;

class OfdmFrameTest {
    private final GridLayout narrow = FrameFormat.of(Profile.NARROW).layout();

    @ParameterizedTest
    @CsvSource({"narrow, 15, 10, 18", "vehicular, 119, 39, 39", "wide, 29, 56, 62"})
    void eachProfileHasTheDocumentedSizesAndThePowerOfOtfs(String profile, int symbols, int prefix, int pilots) {
        FrameFormat format = FrameFormat.of(Profile.named(profile));
        OfdmLayout layout = new OfdmLayout(format.layout());
        assertThat(new int[] {layout.symbols(), layout.prefix(), layout.pilotsPerSymbol()})
                .containsExactly(symbols, prefix, pilots);
        assertThat(10 * Math.log10(burstEnergy(format, Waveform.OFDM) / burstEnergy(format, Waveform.OTFS)))
                .isCloseTo(0, within(0.1));
    }

    /** The expected samples follow docs/ofdm.md, by plain sums. */
    @Test
    void theBodyIsAsSpecified() {
        ComplexBuffer grid = randomQpsk();
        ComplexBuffer body = new ComplexBuffer(2073);
        new OfdmModulator(new OfdmLayout(narrow)).modulate(grid, body, 0);

        int[] b = pseudoRandomBits(2 * 15 * 18);
        int[] cells = IntStream.range(0, 2048).filter(cell -> cell % 128 < 103).toArray();
        double scale = Math.sqrt((1648 + 17 * 10) / ((1648 + 15 * 18 / 3.0) * 138 / 128) / 128);
        for (int s = 0, next = 0; s < 15; s++) {
            ComplexBuffer x = new ComplexBuffer(128);
            for (int k = 0, p = 0; k < 128; k++) {
                if (p < 18 && k == (4 * p + 1 + 2 * (s % 2)) * 128 / (4 * 18)) {
                    int i = s * 18 + p++;
                    x.set(k, (1 - 2 * b[2 * i]) / Math.sqrt(6), (1 - 2 * b[2 * i + 1]) / Math.sqrt(6));
                } else if (next < cells.length) {
                    grid.copyTo(cells[next++], x, k, 1);
                }
            }
            for (int t = -10; t < 128; t++) {
                double re = 0;
                double im = 0;
                for (int k = 0; k < 128; k++) {
                    double angle = 2 * Math.PI * k * t / 128;
                    re += scale * (x.re[k] * Math.cos(angle) - x.im[k] * Math.sin(angle));
                    im += scale * (x.re[k] * Math.sin(angle) + x.im[k] * Math.cos(angle));
                }
                int at = s * 138 + 10 + t;
                assertThat(Math.hypot(body.re[at] - re, body.im[at] - im)).isLessThan(1e-4);
            }
        }
        assertThat(body.power(2070) + body.power(2071) + body.power(2072)).isZero();
    }

    /**
     * Two taps that change in opposite ways leak much at one end of the band and little at the other. The channel is
     * applied sample by sample, and the errors that it causes must be those that the soft decisions claim.
     */
    @Test
    void softDecisionsCountTheLeakageWhereItFalls() {
        OfdmLayout layout = new OfdmLayout(narrow);
        ComplexBuffer grid = randomQpsk();
        ComplexBuffer sent = new ComplexBuffer(2073);
        ComplexBuffer received = new ComplexBuffer(2073);
        new OfdmModulator(layout).modulate(grid, sent, 0);
        float rmsChange = 0.1f;
        for (int i = 1; i < 2070; i++) {
            double change = rmsChange * (i % 138 - 10 - 63.5) / (128 / Math.sqrt(12));
            received.set(
                    i,
                    sent.re[i] + change * (sent.re[i] - sent.re[i - 1]),
                    sent.im[i] + change * (sent.im[i] - sent.im[i - 1]));
        }
        TimeVaryingTaps taps = new TimeVaryingTaps(new ScatteredPilots(layout).sounding(), 0);
        for (int symbol = 0; symbol < 15; symbol++) {
            taps.mean.re[symbol] = layout.amplitude();
            taps.slope.re[symbol] = layout.amplitude() * rmsChange;
            taps.slope.re[15 + symbol] = -layout.amplitude() * rmsChange;
        }
        ComplexBuffer places = new ComplexBuffer(15 * 128);
        layout.newModem().demodulate(received, 0, places);
        Likelihoods seen = new Likelihoods(2048);
        new OneTapEqualizer(layout, 1).add(places, taps, taps.slopePower(), 0, seen);

        double[] errors = new double[2];
        double[] claims = new double[2];
        for (int place = 0; place < places.length(); place++) {
            int cell = layout.cellOfPlace()[place];
            int half = Math.abs(place % 128 - 64) < 32 ? 1 : 0;
            if (cell != OfdmLayout.NO_CELL) {
                errors[half] += Math.pow(seen.weightedRe[cell] / seen.precision[cell] - grid.re[cell], 2)
                        + Math.pow(seen.weightedIm[cell] / seen.precision[cell] - grid.im[cell], 2);
                claims[half] += 1 / seen.precision[cell];
            }
        }
        assertThat(errors[1] / errors[0]).isGreaterThan(3);
        assertThat(claims[1] / claims[0]).isGreaterThan(2);
        assertThat(claims[1] / errors[1]).isBetween(0.8, 1.25);
    }

    private static ComplexBuffer randomQpsk() {
        Random random = new Random(1);
        ComplexBuffer grid = new ComplexBuffer(2048);
        for (int cell = 0; cell < grid.length(); cell++) {
            grid.set(cell, (random.nextInt(2) - 0.5) * Math.sqrt(2), (random.nextInt(2) - 0.5) * Math.sqrt(2));
        }
        return grid;
    }

    private static int[] pseudoRandomBits(int count) {
        int[] b = new int[23 + count];
        for (int i = 0; i < b.length; i++) {
            b[i] = i < 23 ? 0x5A3C71 >> (22 - i) & 1 : b[i - 18] ^ b[i - 23];
        }
        return IntStream.of(b).skip(23).toArray();
    }

    private static double burstEnergy(FrameFormat format, Waveform waveform) {
        FrameModulator modulator =
                new FrameModulator(format, format.layout().profile().lowestRateHz(), 0);
        ComplexBuffer burst = new ComplexBuffer(modulator.burstSamples());
        FrameHeader header = new FrameHeader();
        double energy = 0;
        for (header.sequence = 0; header.sequence < 4; header.sequence++) {
            modulator.setLayer(0, header, new byte[0], 0);
            modulator.render(waveform, 0, burst, 0);
            energy +=
                    IntStream.range(0, burst.length()).mapToDouble(burst::power).sum();
        }
        return energy;
    }
}
