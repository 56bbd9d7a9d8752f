package org.otfs.dsp.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.FrameModulator;

/** The defences leave a healthy stream alone. */
class HealthyStreamTest {
    private static final FrameFormat FORMAT = FrameFormat.of(Profile.NARROW);
    private static final double RATE_HZ = 2.4e6;
    private static final int FRAMES = 12;

    /** Many short streams, because the first frames of each are examined most. */
    @ParameterizedTest
    @CsvSource({"0, 40, 0", "120, 25, 0", "500, 7, 50e3", "1800, 15, 50e3"})
    void framesHoldTheRadiosOwnSamples(double speedKmh, double snrDb, double offsetHz) {
        for (int seed = 0; seed < 10; seed++) {
            ChannelSettings air = new ChannelSettings();
            air.seed = seed;
            air.model = ChannelModel.EVA;
            air.speedKmh = speedKmh;
            air.snrDb = snrDb;
            air.carrierOffsetHz = offsetHz;
            air.clockOffsetPpm = 20;
            ComplexBuffer received = received(air);
            int[] untouched = {0};
            FrameSynchronizer synchronizer = synchronizer(frame -> untouched[0] += holds(received, frame) ? 1 : 0);
            synchronizer.push(new ComplexBuffer[] {received}, 0, received.length());
            assertThat(untouched[0]).as("seed " + seed).isGreaterThanOrEqualTo(FRAMES);
        }
    }

    @Test
    void absurdValuesBeforeTheFramesDoNoHarm() {
        ComplexBuffer received = received(new ChannelSettings());
        Random random = new Random(1);
        ComplexBuffer header = new ComplexBuffer(500);
        for (int i = 0; i < header.length(); i++) {
            header.set(i, Float.intBitsToFloat(random.nextInt()), Float.intBitsToFloat(random.nextInt()));
        }
        int[] frames = {0};
        FrameSynchronizer synchronizer = synchronizer(frame -> frames[0] += frame.power < 1 ? 1 : 0);
        synchronizer.push(new ComplexBuffer[] {header}, 0, header.length());
        synchronizer.push(new ComplexBuffer[] {received}, 0, received.length());
        assertThat(frames[0]).isEqualTo(FRAMES);
    }

    private static boolean holds(ComplexBuffer received, CapturedFrame frame) {
        ComplexBuffer samples = frame.samples[0];
        int length = samples.length();
        return IntStream.range(
                        (int) frame.radioSample, Math.min((int) frame.radioSample + 400, received.length() - length))
                .anyMatch(at -> Arrays.equals(received.re, at, at + length, samples.re, 0, length)
                        && Arrays.equals(received.im, at, at + length, samples.im, 0, length));
    }

    private static FrameSynchronizer synchronizer(Consumer<CapturedFrame> listener) {
        CapturedFrame captured = new CapturedFrame(FORMAT, RATE_HZ);
        return new FrameSynchronizer(FORMAT, RATE_HZ, 0, new FrameSynchronizer.Sink() {
            @Override
            public CapturedFrame claim() {
                return captured;
            }

            @Override
            public void publish(CapturedFrame frame) {
                listener.accept(frame);
            }
        });
    }

    private static ComplexBuffer received(ChannelSettings air) {
        FrameModulator modulator = new FrameModulator(FORMAT, RATE_HZ, 0);
        SimulatedChannel channel = new SimulatedChannel(air, FORMAT, RATE_HZ);
        ComplexBuffer[] sent = ComplexBuffer.array(1, (FRAMES + 1) * modulator.burstSamples() + channel.tailSamples());
        FrameHeader header = new FrameHeader();
        header.mcs = Mcs.QPSK_1_2;
        for (header.sequence = 0; header.sequence < FRAMES; header.sequence++) {
            modulator.setLayer(0, header, new byte[0], 0);
            modulator.render(0, sent[0], header.sequence * modulator.burstSamples());
        }
        ComplexBuffer[] received = ComplexBuffer.array(1, channel.mostOutputs(sent[0].length()));
        channel.process(sent, 0, sent[0].length(), received, 0);
        return received[0];
    }
}
