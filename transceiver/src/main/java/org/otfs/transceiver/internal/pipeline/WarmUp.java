package org.otfs.transceiver.internal.pipeline;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.modem.FrameModulator;
import org.otfs.dsp.internal.modem.InlineReceiver;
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

    private static final int QUIET_ROUNDS = 3;
    private static final int WEAK_FRAME_PERIOD = 8;
    private static final double STRONG_SNR_DB = 30;
    private static final double WEAK_SNR_DB = 2;

    private final FrameFormat format;
    private final List<Mcs> schemes;
    private final FrameModulator modulator;
    private final SimulatedChannel channel;
    private final List<InlineReceiver> receivers = new ArrayList<>();
    private final ComplexBuffer[] sent;
    private final ComplexBuffer[] received;
    private final FrameHeader header = new FrameHeader();
    private final byte[] payload;

    private WarmUp(FrameFormat format, double rateHz, List<ReceiverKind> kinds, List<Mcs> schemes) {
        this.format = format;
        this.schemes = schemes;
        GridLayout layout = format.layout();
        ChannelSettings settings = new ChannelSettings();
        settings.model = ChannelModel.EVA;
        settings.speedKmh = 120;
        settings.carrierOffsetHz = layout.profile().spacingHz();
        settings.clockOffsetPpm = 10;

        modulator = new FrameModulator(format, rateHz, 0);
        channel = new SimulatedChannel(settings, format, rateHz);
        for (ReceiverKind kind : kinds) {
            FrameDecoder decoder = new FrameDecoder(format, rateHz, kind, FrameDecoder.ALL_LAYERS);
            receivers.add(new InlineReceiver(format, rateHz, decoder, frame -> {}));
        }
        sent = ComplexBuffer.array(layout.topology().ports(), modulator.burstSamples());
        received = ComplexBuffer.array(layout.topology().antennas(), channel.mostOutputs(modulator.burstSamples()));
        payload = new byte[layout.cells()];
        new Random(1).nextBytes(payload);
    }

    /**
     * Takes a few seconds, and up to 30 on a busy machine.
     *
     * @param kinds the receivers that will be used; none for a transmitter alone
     * @param schemes the MCS that are likely, at least one
     * @param cancelled ends it early
     */
    public static void run(
            FrameFormat format, double rateHz, List<ReceiverKind> kinds, List<Mcs> schemes, BooleanSupplier cancelled) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
            return;
        }
        WarmUp warmUp = new WarmUp(format, rateHz, kinds, schemes);
        long start = System.nanoTime();
        int frames = 0;
        for (int quiet = 0; quiet < QUIET_ROUNDS && System.nanoTime() - start < LONGEST_NANOS; ) {
            long roundStart = System.nanoTime();
            long compiledMillis = compiler.getTotalCompilationTime();
            long allocated = allocatedBytes();
            while (System.nanoTime() - roundStart < ROUND_NANOS) {
                if (cancelled.getAsBoolean()) {
                    return;
                }
                warmUp.runFrame(frames++);
            }
            double share =
                    (compiler.getTotalCompilationTime() - compiledMillis) * 1e6 / (System.nanoTime() - roundStart);
            boolean compiled = share < QUIET_SHARE && allocatedBytes() - allocated < QUIET_BYTES;
            quiet = compiled && frames > WEAK_FRAME_PERIOD ? quiet + 1 : 0;
        }
        // Moves the rings out of the young generation now, rather than in a long pause on the air.
        System.gc();
        LoggerFactory.getLogger(WarmUp.class)
                .debug("warmed up on {} frames in {} ms", frames, (System.nanoTime() - start) / 1_000_000);
    }

    private static long allocatedBytes() {
        return ManagementFactory.getThreadMXBean() instanceof com.sun.management.ThreadMXBean threads
                ? threads.getCurrentThreadAllocatedBytes()
                : 0;
    }

    private void runFrame(int index) {
        header.mcs = schemes.get(index % schemes.size());
        header.sequence = index;
        for (int layer = 0; layer < format.layout().topology().layers(); layer++) {
            header.payloadBytes = format.payloadCapacity(layer, header.mcs);
            modulator.setLayer(layer, header, payload, 0);
        }
        for (int port = 0; port < sent.length; port++) {
            modulator.render(port, sent[port], 0);
        }
        if (receivers.isEmpty()) {
            return;
        }
        // Frames that fail take other paths through the decoder.
        channel.setSnrDb(index % WEAK_FRAME_PERIOD == WEAK_FRAME_PERIOD - 1 ? WEAK_SNR_DB : STRONG_SNR_DB);
        int count = channel.process(sent, 0, modulator.burstSamples(), received, 0);
        for (InlineReceiver receiver : receivers) {
            receiver.push(received, 0, count);
        }
    }
}
