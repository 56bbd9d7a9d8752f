package org.otfs.transceiver.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.modem.InlineReceiver;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.frame.WaveformChoice;

/** Sends frames through a simulated channel to some receivers, on one thread, so as to take each path of the modem. */
final class PracticeFrames {
    /** Every kind of frame comes within this many. */
    static final int CYCLE = 8;

    private static final int FAST_TURN = 4;
    private static final int WEAK_TURN = 7;
    private static final int OFDM_PERIOD = 5;
    private static final double USUAL_SPEED_KMH = 120;

    /** In spacings. Dense frames this fast go through the exact solve. */
    private static final double FAST_DOPPLER = 0.35;

    private static final double STRONG_SNR_DB = 30;
    private static final double WEAK_SNR_DB = 2;

    private final Workload workload;
    private final RandomBursts bursts;
    private final SimulatedChannel channel;
    private final List<InlineReceiver> receivers = new ArrayList<>();
    private final ComplexBuffer[] sent;
    private final ComplexBuffer[] received;
    private final boolean solvesBlocks;
    private final double fastKmh;
    private int count;
    private boolean followsHardFrame;
    private int usualFrames;
    private long usualNanos;

    PracticeFrames(Workload workload, List<Recipe> recipes) {
        this.workload = workload;
        FrameFormat format = workload.format();
        double rateHz = workload.rateHz();
        GridLayout layout = format.layout();
        ChannelSettings settings = new ChannelSettings();
        settings.model = ChannelModel.EVA;
        settings.speedKmh = USUAL_SPEED_KMH;
        settings.carrierOffsetHz = layout.profile().spacingHz();
        settings.clockOffsetPpm = 10;
        solvesBlocks = recipes.stream().anyMatch(recipe -> !recipe.name().equals(Recipes.MP.name()));
        fastKmh = FAST_DOPPLER * layout.profile().spacingHz() / ChannelModel.maxDopplerHz(1, settings.carrierHz);

        bursts = new RandomBursts(format, rateHz);
        channel = new SimulatedChannel(settings, format, rateHz);
        recipes.forEach(recipe -> receivers.add(new InlineReceiver(format, rateHz, recipe, decoded -> {})));
        sent = ComplexBuffer.array(layout.topology().ports(), format.burstSamples(rateHz));
        received = ComplexBuffer.array(layout.topology().antennas(), channel.mostOutputs(format.burstSamples(rateHz)));
    }

    /**
     * Returns the time that the frames since the last call took, over the time that they last on the air. It leaves out
     * this class's own channel, and the weak and fast frames, on which a late receiver spends less.
     */
    double takeLoad() {
        double load = usualNanos * 1e-9 / (usualFrames * sent[0].length() / workload.rateHz());
        usualNanos = 0;
        usualFrames = 0;
        return load;
    }

    void next() {
        long start = System.nanoTime();
        long channelNanos = 0;
        int index = count++;
        boolean isFast = solvesBlocks && index % CYCLE == FAST_TURN;
        // Frames that fail take other paths through the decoder.
        boolean isWeak = !receivers.isEmpty() && index % CYCLE == WEAK_TURN;
        List<Mcs> schemes = workload.schemes();
        bursts.next(isFast ? Mcs.QAM16_3_4 : schemes.get(index % schemes.size()), waveform(index), sent);
        if (!receivers.isEmpty()) {
            long channelStart = System.nanoTime();
            channel.setSnrDb(isWeak ? WEAK_SNR_DB : STRONG_SNR_DB);
            channel.setSpeedKmh(isFast ? fastKmh : USUAL_SPEED_KMH);
            int samples = channel.process(sent, 0, sent[0].length(), received, 0);
            channelNanos = System.nanoTime() - channelStart;
            for (InlineReceiver receiver : receivers) {
                receiver.push(received, 0, samples);
            }
        }
        workload.alongside().run();
        boolean isHard = isFast || isWeak;
        // A frame is decoded once the samples after it have come.
        if (!isHard && !followsHardFrame) {
            usualNanos += System.nanoTime() - start - channelNanos;
            usualFrames++;
        }
        followsHardFrame = isHard;
    }

    private Waveform waveform(int index) {
        WaveformChoice choice = workload.waveforms();
        boolean isOfdm = choice == WaveformChoice.BOTH ? index % OFDM_PERIOD == 1 : choice == WaveformChoice.OFDM;
        return isOfdm && Waveform.OFDM.suits(workload.format().layout()) ? Waveform.OFDM : Waveform.OTFS;
    }
}
