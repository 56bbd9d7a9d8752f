package org.otfs.transceiver.internal.bench;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Receiver;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;

/** Counts the frames that the whole receiver delivers when each has a channel draw of its own. */
final class Sensitivity {
    static final int HIGHEST_SNR_DB = 40;

    private static final double ALLOWED_LOSS = 0.01;

    private final Mode mode;
    private final ChannelSettings air;
    private final long seed;

    private int delivered;

    Sensitivity(Mode mode, ChannelSettings air) {
        this.mode = mode;
        this.air = air;
        seed = air.seed;
        air.redrawSeconds = 0;
    }

    /** Returns the lowest whole number of dB at which 99% of the frames arrive, or NaN if none up to the highest does. */
    double neededSnrDb(int frames) {
        double shannonDb = 10
                * Math.log10(Math.pow(2, mode.mcs().bitsPerSymbol() * mode.mcs().codeRate()) - 1);
        int allowed = (int) (ALLOWED_LOSS * frames);
        for (int snrDb = (int) shannonDb; snrDb <= HIGHEST_SNR_DB; snrDb++) {
            if (losses(snrDb, frames, allowed) <= allowed) {
                return snrDb;
            }
        }
        return Double.NaN;
    }

    /** Returns the frames lost, stopping as soon as they exceed {@code most}. Every SNR meets the same draws. */
    int losses(double snrDb, int frames, int most) {
        Receiver receiver =
                new Receiver(mode.profile(), mode.rateHz(), mode.receiver().recipe(), frame -> delivered++);
        Consumer<ComplexBuffer[]> source = mode.bursts();
        SplittableRandom seeds = new SplittableRandom(seed);
        air.snrDb = snrDb;
        SimulatedChannel channel = mode.channel(air);
        ComplexBuffer[] sent = ComplexBuffer.array(1, mode.burstSamples() + channel.tailSamples());
        ComplexBuffer[] received = ComplexBuffer.array(1, channel.mostOutputs(sent[0].length()));
        delivered = 0;
        int frame = 0;
        for (; frame < frames && frame - delivered <= most; frame++) {
            source.accept(sent);
            air.seed = seeds.nextLong();
            receiver.push(received[0], 0, mode.channel(air).process(sent, 0, sent[0].length(), received, 0));
            receiver.flush();
        }
        return frame - delivered;
    }
}
