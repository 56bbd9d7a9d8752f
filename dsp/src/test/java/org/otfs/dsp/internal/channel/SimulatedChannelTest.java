package org.otfs.dsp.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;

/** A tone goes in, so that what should come out can be written down. */
class SimulatedChannelTest {
    private static final double RATE_HZ = 1e6;
    private static final double TONE_HZ = 200e3;
    private static final int SAMPLES = 100_000;
    private static final int SETTLED = 1000;
    private static final double OUTPUT_POWER = 0.04;

    @Test
    void pathsAreFractionalInDelayAndDoppler() {
        List<ChannelPath> paths = List.of(new ChannelPath(0.4e-6, 730, 0.8, 0), new ChannelPath(3.7e-6, -1210, 0, 0.6));
        ComplexBuffer out = pass(air -> air.model = ChannelModel.fixed("two", paths));
        for (ChannelPath path : paths) {
            double[] line = line(out, TONE_HZ + path.dopplerHz());
            double angle = Math.atan2(path.gainIm(), path.gainRe())
                    - 2 * Math.PI * TONE_HZ * (path.delaySeconds() + MultipathLink.LATENCY / RATE_HZ);
            assertThat(line[0]).isCloseTo(Math.sqrt(OUTPUT_POWER * path.power()) * Math.cos(angle), within(1e-3));
            assertThat(line[1]).isCloseTo(Math.sqrt(OUTPUT_POWER * path.power()) * Math.sin(angle), within(1e-3));
        }
    }

    @Test
    void carrierAndClockOffsetsMoveTheTone() {
        ComplexBuffer out = pass(air -> {
            air.carrierOffsetHz = -30e3;
            air.clockOffsetPpm = 100;
        });
        assertThat(linePower(out, TONE_HZ * 1.0001 - 30e3)).isCloseTo(OUTPUT_POWER, within(4e-4));
    }

    @Test
    void snrCountsOnlyTheNoiseWithinTheBandwidth() {
        ComplexBuffer out = pass(air -> air.snrDb = 7);
        double noiseInHalfTheRate = (power(out) - linePower(out, TONE_HZ)) / 2;
        assertThat(decibels(linePower(out, TONE_HZ) / noiseInHalfTheRate)).isCloseTo(7, within(0.1));
    }

    @Test
    void dcImageAndInterfererHaveTheirLevels() {
        ComplexBuffer out = pass(air -> {
            air.dcDb = 10;
            air.iqImageDb = -25;
            air.toneDb = -6;
        });
        double signal = linePower(out, TONE_HZ);
        assertThat(decibels(linePower(out, 0) / signal)).isCloseTo(10, within(0.1));
        assertThat(decibels(linePower(out, -TONE_HZ) / signal)).isCloseTo(-25, within(0.1));
        assertThat(decibels(linePower(out, 300e3) / signal)).isCloseTo(-6, within(0.1));
    }

    @Test
    void notchClippingImpulsesAndPhaseNoiseAct() {
        ComplexBuffer atCorner = pass(air -> {
            air.notchHz = 1000;
            air.carrierOffsetHz = 1000 - TONE_HZ;
        });
        assertThat(decibels(power(atCorner) / OUTPUT_POWER)).isCloseTo(-3, within(0.1));
        assertThat(decibels(power(pass(air -> air.clipDb = -6)) / OUTPUT_POWER)).isCloseTo(-6, within(0.1));
        assertThat(power(pass(air -> air.impulseDb = 30)) / OUTPUT_POWER).isCloseTo(1 + 1000 / 500.0, within(0.1));
        assertThat(linePower(pass(air -> air.linewidthHz = 1000), TONE_HZ)).isLessThan(0.1 * OUTPUT_POWER);
    }

    @Test
    void converterLeavesOnlyItsSteps() {
        ComplexBuffer out = pass(air -> air.converterBits = 8);
        for (int i = 0; i < SETTLED; i++) {
            assertThat(out.re[i] * 128).isEqualTo((float) Math.rint(out.re[i] * 128));
        }
    }

    @Test
    void fadingKeepsUnitPowerAndStaysWithinTheLargestShift() {
        ChannelSettings air = new ChannelSettings();
        air.model = ChannelModel.EVA;
        air.speedKmh = 500;
        air.redrawSeconds = 0.02;
        SimulatedChannel channel = new SimulatedChannel(air, Topology.SINGLE, RATE_HZ, RATE_HZ, 1);
        ComplexBuffer[] buffer = ComplexBuffer.array(1, 4000);
        double squares = 0;
        for (int step = 0; step < 500; step++) {
            channel.process(buffer, 0, 2000, ComplexBuffer.array(1, 4000), 0);
            List<ChannelPath> paths = channel.paths(0, 0);
            assertThat(paths.stream().mapToDouble(ChannelPath::power).sum()).isCloseTo(1, within(1e-9));
            assertThat(paths).allMatch(path -> Math.abs(path.dopplerHz()) < 1854);
            squares += paths.stream()
                    .mapToDouble(path -> path.dopplerHz() * path.dopplerHz())
                    .average()
                    .orElseThrow();
        }
        // 500 km/h at 4 GHz is 1853 Hz, and Jakes' spectrum has half its square as its variance.
        assertThat(Math.sqrt(squares / 500)).isCloseTo(1853 / Math.sqrt(2), within(60.0));
    }

    @Test
    void outputDependsOnTheSeedAndNotOnTheBlocks() {
        Consumer<ChannelSettings> rough = air -> {
            air.model = ChannelModel.ETU;
            air.speedKmh = 100;
            air.snrDb = 10;
            air.clockOffsetPpm = 30;
        };
        assertThat(pass(rough, 77).re)
                .isEqualTo(pass(rough, SAMPLES).re)
                .isNotEqualTo(pass(rough.andThen(air -> air.seed = 2)).re);
    }

    private static ComplexBuffer pass(Consumer<ChannelSettings> change) {
        return pass(change, SAMPLES);
    }

    private static ComplexBuffer pass(Consumer<ChannelSettings> change, int block) {
        ChannelSettings air = new ChannelSettings();
        change.accept(air);
        SimulatedChannel channel = new SimulatedChannel(air, Topology.SINGLE, RATE_HZ, RATE_HZ / 2, 1);
        int length = SAMPLES + 2 * SETTLED;
        ComplexBuffer[] in = ComplexBuffer.array(1, length);
        for (int i = 0; i < length; i++) {
            in[0].set(i, Math.cos(2 * Math.PI * TONE_HZ * i / RATE_HZ), Math.sin(2 * Math.PI * TONE_HZ * i / RATE_HZ));
        }
        ComplexBuffer[] out = ComplexBuffer.array(1, channel.mostOutputs(length));
        for (int at = 0, written = 0; at < length; at += block) {
            written += channel.process(in, at, Math.min(block, length - at), out, written);
        }
        return out[0];
    }

    private static double[] line(ComplexBuffer samples, double hertz) {
        double[] sum = new double[2];
        for (int i = SETTLED; i < SETTLED + SAMPLES; i++) {
            double angle = -2 * Math.PI * hertz * i / RATE_HZ;
            sum[0] += (samples.re[i] * Math.cos(angle) - samples.im[i] * Math.sin(angle)) / SAMPLES;
            sum[1] += (samples.re[i] * Math.sin(angle) + samples.im[i] * Math.cos(angle)) / SAMPLES;
        }
        return sum;
    }

    private static double linePower(ComplexBuffer samples, double hertz) {
        double[] line = line(samples, hertz);
        return line[0] * line[0] + line[1] * line[1];
    }

    private static double power(ComplexBuffer samples) {
        double sum = 0;
        for (int i = SETTLED; i < SETTLED + SAMPLES; i++) {
            sum += samples.power(i);
        }
        return sum / SAMPLES;
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
