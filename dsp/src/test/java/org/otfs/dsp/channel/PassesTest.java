package org.otfs.dsp.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Topology;

/** The train and the satellite, measured on the simulator's output. */
class PassesTest {
    private static final double RATE_HZ = 100e3;

    /** At 360 km/h the train covers a metre in 1000 samples, and at 2.998 GHz the largest shift is 1 kHz. */
    private static final double SHIFT = 1000 / RATE_HZ;

    @Test
    void theShiftTurnsOverAtAMastAndBothSignsAreStrongBetweenMasts() {
        ComplexBuffer out = Sounder.pass(train(), RATE_HZ, 260_000, i -> 1);
        int mast = 100_000 - 1024;
        assertThat(Sounder.meanCyclesPerSample(out, mast - 20_500, 1000)).isCloseTo(SHIFT, within(0.03 * SHIFT));
        assertThat(Sounder.meanCyclesPerSample(out, mast - 50, 100)).isCloseTo(0, within(0.03 * SHIFT));
        assertThat(Sounder.meanCyclesPerSample(out, mast + 1900, 200))
                .as("2 m on, the mast is at 45 degrees")
                .isCloseTo(-SHIFT * Math.sqrt(0.5), within(0.03 * SHIFT));
        // Half way, each side has masts at 150 m and 450 m: amplitudes of 0.67 and 0.22, which may add or cancel.
        for (double shift : new double[] {SHIFT, -SHIFT}) {
            assertThat(Sounder.linePower(out, mast + 149_000, 2000, shift) / 0.04)
                    .isBetween(0.19, 0.81);
        }
    }

    @Test
    void eachMastsEchoArrivesAfterItsOwnDistance() {
        ChannelSettings settings = train();
        settings.speedKmh = 0;
        double metresPerSample = 10;
        ComplexBuffer out = Sounder.pass(settings, 299_792_458 / metresPerSample, 100, i -> i == 1024 ? 1 : 0);
        for (int metres : new int[] {200, 400, 500}) {
            assertThat(Sounder.decibels(out.power(12 + metres / 10) / out.power(12 + 10)))
                    .isCloseTo(20 * Math.log10(100.0 / metres), within(0.1));
        }
    }

    @Test
    void theSatellitesShiftFallsByItsFastestOverhead() {
        ComplexBuffer out = Sounder.pass(satellite(-1), RATE_HZ, 200_000, i -> 1);
        double beforeHz = RATE_HZ * Sounder.meanCyclesPerSample(out, 0, 1000);
        double afterHz = RATE_HZ * Sounder.meanCyclesPerSample(out, 198_000, 1000);
        assertThat(beforeHz).isCloseTo(-afterHz, within(20.0));
        assertThat((afterHz - beforeHz) / 1.98).isCloseTo(-0.27e-6 * 2e9, within(2.0));
    }

    @ParameterizedTest
    @CsvSource({"-430, 24", "430, -24"})
    void atTheHorizonCarrierAndClockAreBothOff(double secondsFromZenith, double ppm) {
        ComplexBuffer out = Sounder.pass(satellite(secondsFromZenith), 1e6, 10_000, i -> 1);
        assertThat(1e6 * Sounder.meanCyclesPerSample(out, 0, 9000)).isCloseTo(ppm * 2000, within(10.0));

        SimulatedChannel channel = new SimulatedChannel(satellite(secondsFromZenith), Topology.SINGLE, 1e6, 1e6, 1);
        ComplexBuffer[] in = ComplexBuffer.array(1, 1024);
        ComplexBuffer[] scratch = ComplexBuffer.array(1, channel.mostOutputs(1024));
        channel.process(in, 0, 1024, scratch, 0);
        long outputs = 0;
        for (int block = 0; block < 1000; block++) {
            outputs += channel.process(in, 0, 1024, scratch, 0);
        }
        assertThat(1e6 * (1_024_000.0 / outputs - 1)).isCloseTo(ppm, within(1.0));
    }

    private static ChannelSettings train() {
        ChannelSettings settings = new ChannelSettings();
        settings.model = ChannelModel.named("hst").orElseThrow();
        settings.speedKmh = 360;
        settings.carrierHz = 2.99792458e9;
        return settings;
    }

    private static ChannelSettings satellite(double secondsFromZenith) {
        ChannelSettings settings = new ChannelSettings();
        settings.model = ChannelModel.named("leo").orElseThrow();
        settings.carrierHz = 2e9;
        settings.secondsFromZenith = secondsFromZenith;
        return settings;
    }
}
