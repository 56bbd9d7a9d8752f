package org.otfs.dsp.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Transmitter;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.filter.LineFinder;
import org.otfs.dsp.internal.filter.SampleRing;

class ToneCancellerTest {
    /** Where a peak of the preamble's spectrum meets one of the channel's, a short window sees a line. */
    @ParameterizedTest
    @ValueSource(ints = {1024, 2048})
    void aPreambleIsNoTone(int delayBins) {
        Profile profile = Profile.WIDE.withGrid(delayBins, 32).withSpacingHz(48e3);
        FrameFormat format = FrameFormat.of(profile);
        double rateHz = profile.lowestRateHz();
        Transmitter transmitter = new Transmitter(profile, rateHz, 1);
        ComplexBuffer frame = new ComplexBuffer(transmitter.frameSamples());
        byte[] payload = new byte[format.payloadCapacity(0, Mcs.QPSK_1_2)];
        StreamGeometry geometry = new StreamGeometry(format, rateHz, 0);
        SampleRing[] rings = {new SampleRing(Calibrator.keptSamples(geometry))};
        ToneCanceller tones = new ToneCanceller(geometry, rings, new FaultLog(geometry));
        SplittableRandom random = new SplittableRandom(1);
        int step = geometry.preambleRadioSamples() / 4;
        ChannelSettings air = new ChannelSettings();
        air.model = ChannelModel.EVA;
        air.redrawSeconds = frame.length() / rateHz;
        SimulatedChannel channel = new SimulatedChannel(air, format, rateHz);
        ComplexBuffer[] faded = ComplexBuffer.array(1, 2 * frame.length());
        for (int frames = 0; frames < 16; frames++) {
            random.nextBytes(payload);
            transmitter.modulate(Mcs.QPSK_1_2, payload, 0, payload.length, false, frame);
            int count = channel.process(new ComplexBuffer[] {frame}, 0, frame.length(), faded, 0);
            for (int at = 0; at < count; at += step) {
                rings[0].append(faded[0].re, faded[0].im, at, Math.min(step, count - at));
                tones.advance();
                assertThat(frames > 0 && tones.findsMore(0, LineFinder.Dc.IGNORED))
                        .as("frame %d, sample %d", frames, at)
                        .isFalse();
            }
        }
    }
}
