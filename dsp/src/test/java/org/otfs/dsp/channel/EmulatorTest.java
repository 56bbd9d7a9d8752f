package org.otfs.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;

/** A carrier goes through the emulator to a radio that is tuned aside, as a HackRF is on the narrow profile. */
class EmulatorTest {
    private static final FrameFormat FORMAT = new FrameFormat(new GridLayout(Profile.NARROW, Topology.SINGLE));
    private static final double RADIO_RATE_HZ = 8e6;
    private static final double OFFSET_HZ = 1.5e6;
    private static final double MEAN_POWER = 0.0625 / Math.pow(10, 0.9);
    private static final int SETTLED = 1024;
    private static final int SAMPLES = 1 << 17;
    private static final int WINDOW = 512;

    @ParameterizedTest
    @ValueSource(doubles = {2.4e6, 8e6})
    void noiseHasItsLevelInTheBandAndStaysOutOfTheNeighbours(double inputRateHz) {
        ChannelSettings settings = new ChannelSettings();
        settings.snrDb = 0;
        ComplexBuffer out = pass(emulator(settings, inputRateHz), 0.25f);
        double carrier = Sounder.linePower(out, SETTLED, SAMPLES, OFFSET_HZ / RADIO_RATE_HZ);

        assertThat(Sounder.decibels(Sounder.power(out, SETTLED, SAMPLES) / MEAN_POWER))
                .isCloseTo(0, within(0.2));
        for (double hertz : new double[] {-900e3, -300e3, 500e3, 900e3}) {
            assertThat(Sounder.decibels(density(out, hertz) * 1.92e6 / carrier)).isCloseTo(0, within(0.8));
        }
        for (double hertz : new double[] {-3.9e6, -2.4e6, -1.25e6, 1.25e6, 2e6}) {
            assertThat(Sounder.decibels(density(out, hertz) * 1.92e6 / carrier)).isLessThan(-50);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"eva", "tdl-c", "hst", "leo"})
    void fadingLeavesNothingFarFromTheCarrier(String model) {
        ComplexBuffer out = pass(emulator(moving(model), RADIO_RATE_HZ), 0.25f);
        double power = Sounder.power(out, SETTLED, SAMPLES);
        assertThat(Sounder.decibels(density(out, 0) * 1.92e6 / power)).isGreaterThan(15);
        for (double hertz : new double[] {-1.25e6, 1.25e6, 2e6}) {
            assertThat(Sounder.decibels(density(out, hertz) * 1.92e6 / power)).isLessThan(-60);
        }
    }

    @Test
    void whatPassesFullScaleIsLimitedAndCounted() {
        SimulatedChannel channel = emulator(new ChannelSettings(), RADIO_RATE_HZ);
        pass(channel, 2.8f);
        assertThat(channel.clippedSamples()).isZero();
        ComplexBuffer out = pass(channel, 5);
        assertThat(channel.clippedSamples()).isGreaterThan(SAMPLES);
        for (int i = 0; i < SAMPLES; i++) {
            assertThat(Math.max(Math.abs(out.re[i]), Math.abs(out.im[i]))).isLessThanOrEqualTo(1);
        }
    }

    private static ChannelSettings moving(String model) {
        ChannelSettings settings = new ChannelSettings();
        settings.model = ChannelModel.named(model).orElseThrow();
        settings.speedKmh = 500;
        return settings;
    }

    private static SimulatedChannel emulator(ChannelSettings settings, double inputRateHz) {
        return SimulatedChannel.emulator(settings, FORMAT, inputRateHz, RADIO_RATE_HZ, OFFSET_HZ);
    }

    private static ComplexBuffer pass(SimulatedChannel channel, float amplitude) {
        ComplexBuffer[] in = ComplexBuffer.array(1, SETTLED);
        Arrays.fill(in[0].re, amplitude);
        ComplexBuffer[] out = ComplexBuffer.array(1, SETTLED + SAMPLES + channel.mostOutputs(SETTLED));
        for (int written = 0; written < SETTLED + SAMPLES; ) {
            written += channel.process(in, 0, SETTLED, out, written);
        }
        return out[0];
    }

    /** Returns the power in each hertz, this far from the carrier. A Hann window is 1.5 bins wide. */
    private static double density(ComplexBuffer out, double hertz) {
        double sum = 0;
        for (int at = SETTLED; at < SETTLED + SAMPLES; at += WINDOW) {
            sum += Sounder.linePower(out, at, WINDOW, (OFFSET_HZ + hertz) / RADIO_RATE_HZ);
        }
        return sum * WINDOW / SAMPLES / (1.5 * RADIO_RATE_HZ / WINDOW);
    }
}
