package org.otfs.transceiver.internal.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otfs.transceiver.internal.link.protocol.VirtualLink.FORMAT;
import static org.otfs.transceiver.internal.link.protocol.VirtualLink.SIZES;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.dsp.internal.modem.InlineReceiver;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.link.protocol.VirtualLink.RadioDelays;

/** The SNR sweep in virtual time, with every data frame through the real modulator, channel and receiver. */
class ModemSweepTest {
    private static final int[] SWEEP_DB = {30, 26, 22, 18, 15, 12, 10, 8};
    private static final double STEP_SECONDS = 1;
    private static final int FRAMES_PER_FIXED_SCHEME = 20;

    private static final class Modem implements VirtualLink.Channel {
        private static final double RATE_HZ = Profile.NARROW.lowestRateHz();

        /** Brings a frame's end out of the channel and the synchroniser. */
        private static final int SILENCE_SAMPLES = 1024;

        private final FrameModulator modulator = new FrameModulator(FORMAT, RATE_HZ, 0);
        private final int samples = modulator.burstSamples() + SILENCE_SAMPLES;
        private final ComplexBuffer[] sent = ComplexBuffer.array(1, samples);
        private final SimulatedChannel channel = new SimulatedChannel(new ChannelSettings(), FORMAT, RATE_HZ);
        private final ComplexBuffer[] arrived = ComplexBuffer.array(1, channel.mostOutputs(samples));
        private final LayerResult result = new LayerResult(FORMAT, 0);
        private final InlineReceiver receiver =
                new InlineReceiver(FORMAT, RATE_HZ, Recipes.EP, frame -> result.copyFrom(frame.layers[0]));

        @Override
        public void apply(LayerResult frame) {
            modulator.setLayer(0, frame.header, frame.payload, 0);
            modulator.render(0, sent[0], 0);
            result.outcome = LayerResult.Outcome.ABSENT;
            receiver.push(arrived, 0, channel.process(sent, 0, samples, arrived, 0));
            frame.copyFrom(result);
        }
    }

    private final Modem modem = new Modem();
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void theAdaptiveSchemeDeliversFourFifthsOfTheBestFixedOne() throws IOException {
        double[] best = Arrays.stream(SWEEP_DB).mapToDouble(this::bestFixed).toArray();
        VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 1);
        NumberedRecords sink = NumberedRecords.silent();
        link.a.start(NumberedRecords.endless());
        link.b.start(sink).incoming = modem;
        modem.channel.setSnrDb(SWEEP_DB[0]);
        link.runUntil(() -> sink.received > 0, 2);
        StringBuilder shares = new StringBuilder("sweep through the modem:");
        for (int step = 0; step < 2 * SWEEP_DB.length - 1; step++) {
            int index = Math.min(step, 2 * SWEEP_DB.length - 2 - step);
            modem.channel.setSnrDb(SWEEP_DB[index]);
            long before = sink.bytesReceived;
            link.run(STEP_SECONDS);
            double share = (sink.bytesReceived - before) / STEP_SECONDS / best[index];
            shares.append(String.format(" %d dB %.0f%%", SWEEP_DB[index], 100 * share));
            assertThat(share).as(shares.toString()).isBetween(0.8, 1.15);
        }
        System.out.println(shares);
    }

    /** Returns the bytes a second that the best fixed scheme could deliver, if its only cost were a frame's headers. */
    private double bestFixed(int snrDb) {
        modem.channel.setSnrDb(snrDb);
        List<Mcs> fastestFirst = Arrays.stream(Mcs.values())
                .sorted(Comparator.comparing(SIZES::capacity).reversed())
                .toList();
        double bestBytes = 0;
        for (Mcs mcs : fastestFirst) {
            int bytes = SIZES.capacity(mcs) - LinkFrame.HEADER_BYTES - LinkFrame.PIECE_HEAD_BYTES;
            if (bytes > bestBytes) {
                bestBytes = Math.max(bestBytes, bytes * shareThatPasses(mcs));
            }
        }
        return bestBytes * 1e9 / SIZES.frameNanos();
    }

    private double shareThatPasses(Mcs mcs) {
        int passed = 0;
        for (int i = 0; i < FRAMES_PER_FIXED_SCHEME; i++) {
            LayerResult frame = new LayerResult(FORMAT, 0);
            frame.header.mcs = mcs;
            frame.header.payloadBytes = SIZES.capacity(mcs);
            random.nextBytes(frame.payload);
            modem.apply(frame);
            passed += frame.isOk() ? 1 : 0;
        }
        return (double) passed / FRAMES_PER_FIXED_SCHEME;
    }
}
