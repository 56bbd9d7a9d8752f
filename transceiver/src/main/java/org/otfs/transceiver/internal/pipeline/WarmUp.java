package org.otfs.transceiver.internal.pipeline;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.modem.InlineReceiver;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import org.slf4j.LoggerFactory;

/**
 * Runs frames of its own through the modem until the JIT has compiled it. Until then the vector kernels are a hundred
 * times slower, and a live radio would overrun.
 */
public final class WarmUp {
    private static final long ROUND_NANOS = 150_000_000;
    private static final long LONGEST_NANOS = 30_000_000_000L;

    /** A round is quiet if the compiler worked for less than this share of it. */
    private static final double QUIET_SHARE = 0.3;

    /** And if it allocated less than this. A vector kernel that is not yet compiled makes an object of every vector. */
    private static final long QUIET_BYTES = 4 << 20;

    /**
     * A user's receiver may be slow, or allocate for ever, so it gets a fixed time. Its built-in parts are warmed with
     * auto.
     */
    private static final long USERS_NANOS = 1_000_000_000;

    private static final int QUIET_ROUNDS = 3;
    private static final int WEAK_FRAME_PERIOD = 8;
    private static final int OFDM_FRAME_PERIOD = 5;
    private static final double USUAL_SPEED_KMH = 120;

    /** In spacings. Dense frames this fast go through the exact solve. */
    private static final double FAST_DOPPLER = 0.35;

    private static final double STRONG_SNR_DB = 30;
    private static final double WEAK_SNR_DB = 2;

    private final FrameFormat format;
    private final List<Mcs> schemes;
    private final RandomBursts bursts;
    private final SimulatedChannel channel;
    private final List<InlineReceiver> receivers = new ArrayList<>();
    private final ComplexBuffer[] sent;
    private final ComplexBuffer[] received;

    private final boolean solvesBlocks;
    private int frames;

    private WarmUp(FrameFormat format, double rateHz, List<Recipe> recipes, List<Mcs> schemes) {
        this.format = format;
        this.schemes = schemes;
        solvesBlocks = recipes.contains(Recipes.EP) || recipes.contains(Recipes.AUTO);
        GridLayout layout = format.layout();
        ChannelSettings settings = new ChannelSettings();
        settings.model = ChannelModel.EVA;
        settings.speedKmh = USUAL_SPEED_KMH;
        settings.carrierOffsetHz = layout.profile().spacingHz();
        settings.clockOffsetPpm = 10;

        bursts = new RandomBursts(format, rateHz);
        channel = new SimulatedChannel(settings, format, rateHz);
        recipes.forEach(recipe -> receivers.add(new InlineReceiver(format, rateHz, recipe, decoded -> {})));
        sent = ComplexBuffer.array(layout.topology().ports(), format.burstSamples(rateHz));
        received = ComplexBuffer.array(layout.topology().antennas(), channel.mostOutputs(format.burstSamples(rateHz)));
    }

    /**
     * Takes a few seconds, and up to 30 on a busy machine.
     *
     * @param receivers those that will be used; none for a transmitter alone
     * @param schemes the MCS that are likely, at least one
     * @param cancelled ends it early
     */
    public static void run(
            FrameFormat format,
            double rateHz,
            List<ReceiverChoice> receivers,
            List<Mcs> schemes,
            BooleanSupplier cancelled) {
        run(format, rateHz, receivers, schemes, () -> {}, cancelled);
    }

    /** Warms up likewise, and runs other work of the signal path {@code alongside} each frame. */
    public static void run(
            FrameFormat format,
            double rateHz,
            List<ReceiverChoice> receivers,
            List<Mcs> schemes,
            Runnable alongside,
            BooleanSupplier cancelled) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
            return;
        }
        List<Recipe> builtIn = receivers.stream()
                .map(each -> each.isBuiltIn() ? each.recipe() : Recipes.AUTO)
                .distinct()
                .toList();
        WarmUp warmUp = new WarmUp(format, rateHz, builtIn, schemes);
        long start = System.nanoTime();

        for (int quiet = 0; quiet < QUIET_ROUNDS && System.nanoTime() - start < LONGEST_NANOS; ) {
            long roundStart = System.nanoTime();
            long compiledMillis = compiler.getTotalCompilationTime();
            long allocated = allocatedBytes();
            warmUp.runFor(ROUND_NANOS, alongside, cancelled);
            if (cancelled.getAsBoolean()) {
                return;
            }
            double share =
                    (compiler.getTotalCompilationTime() - compiledMillis) * 1e6 / (System.nanoTime() - roundStart);
            boolean compiled = share < QUIET_SHARE && allocatedBytes() - allocated < QUIET_BYTES;
            quiet = compiled && warmUp.frames > WEAK_FRAME_PERIOD ? quiet + 1 : 0;
        }
        for (ReceiverChoice receiver : receivers) {
            if (receiver.provenance() == ReceiverChoice.Provenance.JAVA) {
                new WarmUp(format, rateHz, List.of(receiver.recipe()), schemes)
                        .runFor(USERS_NANOS, alongside, cancelled);
            }
        }
        // Moves the rings out of the young generation now, rather than in a long pause on the air.
        System.gc();
        LoggerFactory.getLogger(WarmUp.class)
                .debug("warmed up on {} frames in {} ms", warmUp.frames, (System.nanoTime() - start) / 1_000_000);
    }

    /** Returns the width of the vectors that the modem runs on; 0 without the Vector API. */
    public static int vectorBits() {
        return Kernels.ARRAY.vectorBits();
    }

    private static long allocatedBytes() {
        return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
                ? threads.getCurrentThreadAllocatedBytes()
                : 0;
    }

    private void runFor(long nanos, Runnable alongside, BooleanSupplier cancelled) {
        for (long start = System.nanoTime(); System.nanoTime() - start < nanos && !cancelled.getAsBoolean(); ) {
            runFrame(frames++);
            alongside.run();
        }
    }

    private void runFrame(int index) {
        boolean isFast = solvesBlocks && index % WEAK_FRAME_PERIOD == WEAK_FRAME_PERIOD / 2;
        Mcs mcs = isFast ? Mcs.QAM16_3_4 : schemes.get(index % schemes.size());
        Waveform waveform =
                index % OFDM_FRAME_PERIOD == 1 && Waveform.OFDM.suits(format.layout()) ? Waveform.OFDM : Waveform.OTFS;
        bursts.next(mcs, waveform, sent);
        if (receivers.isEmpty()) {
            return;
        }
        // Frames that fail take other paths through the decoder.
        channel.setSnrDb(index % WEAK_FRAME_PERIOD == WEAK_FRAME_PERIOD - 1 ? WEAK_SNR_DB : STRONG_SNR_DB);
        double fastKmh = FAST_DOPPLER
                * format.layout().profile().spacingHz()
                / ChannelModel.maxDopplerHz(1, channel.settings().carrierHz);
        channel.setSpeedKmh(isFast ? fastKmh : USUAL_SPEED_KMH);
        int count = channel.process(sent, 0, sent[0].length(), received, 0);
        for (InlineReceiver receiver : receivers) {
            receiver.push(received, 0, count);
        }
    }
}
