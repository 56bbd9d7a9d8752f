package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.transceiver.internal.frame.BitErrors;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.OutgoingFrame;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/**
 * Keeps the latest bursts of a simulated transmitter, to tell a dump what a failed frame carried. A frame is named by its
 * header, or else by its time. The receiver learns nothing of it.
 */
public final class BurstHistory implements ReceiveObserver, KnownTraffic {
    /** More than the simulated radio and both pipelines can hold between them. */
    private static final int KEPT_BYTES = 24 << 20;

    private static final int MOST_BURSTS = 1 << 13;
    private static final long UNKNOWN = -1;

    private final OutgoingFrame[] bursts;
    private final OutgoingFrame latest;
    private final BitErrors[] comparers;
    private final double periodSamples;
    private long burstCount;
    private long anchorBurst;
    private long anchorSample;

    public BurstHistory(FrameFormat format, double rateHz, double gapSeconds) {
        int layers = format.layout().topology().layers();
        int burstBytes =
                IntStream.range(0, layers).map(format::largestPayloadBytes).sum();
        bursts = new OutgoingFrame[Math.min(MOST_BURSTS, KEPT_BYTES / burstBytes)];
        Arrays.setAll(bursts, burst -> new OutgoingFrame(format));
        latest = new OutgoingFrame(format);
        comparers = new BitErrors[layers];
        Arrays.setAll(comparers, layer -> new BitErrors(format, layer));
        periodSamples = format.burstSamples(rateHz) + Math.rint(gapSeconds * rateHz);
    }

    /** Returns a source that sends the same frames, and has them kept here. */
    public FrameSource keeping(FrameSource frames) {
        return new FrameSource() {
            @Override
            public Next next(OutgoingFrame frame) throws IOException, InterruptedException {
                Next next = frames.next(frame);
                if (next == Next.FRAME) {
                    keep(frame);
                }
                return next;
            }

            @Override
            public void onSent(OutgoingFrame frame) {
                frames.onSent(frame);
            }

            @Override
            public void onBurstEnded() {
                frames.onBurstEnded();
            }
        };
    }

    @Override
    public boolean wantsDetail() {
        return true;
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) {
        Arrays.fill(latest.silent, true);
        long due = anchorBurst + Math.round((frame.startSample() - anchorSample) / periodSamples);
        long named = findByHeader(frame, due);
        long burst = named == UNKNOWN ? due : named;
        // A pause or an underrun puts the time out, and a wrong grid is worse than none.
        if (recall(burst) && (named != UNKNOWN || resemblesLatest(frame))) {
            anchorBurst = burst;
            anchorSample = frame.startSample();
        } else {
            Arrays.fill(latest.silent, true);
        }
    }

    @Override
    public @Nullable LayerContent sentOn(int layer) {
        return latest.silent[layer] ? null : latest.layers[layer];
    }

    private synchronized void keep(OutgoingFrame frame) {
        copy(frame, slotOf(burstCount++));
    }

    private synchronized boolean recall(long burst) {
        boolean kept = burst >= Math.max(0, burstCount - bursts.length) && burst < burstCount;
        if (kept) {
            copy(slotOf(burst), latest);
        }
        return kept;
    }

    /** Of several copies of one frame, it takes the one nearest to {@code due}. */
    private synchronized long findByHeader(FrameReport frame, long due) {
        int layer = 0;
        while (layer < frame.layerCount() && !frame.layer(layer).hasHeader()) {
            layer++;
        }
        long found = UNKNOWN;
        long first = Math.max(anchorBurst, burstCount - bursts.length);
        for (long burst = first; layer < frame.layerCount() && burst < burstCount && found < due; burst++) {
            OutgoingFrame sent = slotOf(burst);
            if (!sent.silent[layer] && hasSameHeader(sent.layers[layer], frame.layer(layer))) {
                found = burst;
            }
        }
        return found;
    }

    private boolean resemblesLatest(FrameReport frame) {
        for (int layer = 0; layer < comparers.length; layer++) {
            if (!latest.silent[layer]
                    && !frame.layer(layer).isAbsent()
                    && comparers[layer].agreesBeyondChance(latest.layers[layer], frame)) {
                return true;
            }
        }
        return false;
    }

    private OutgoingFrame slotOf(long burst) {
        return bursts[(int) (burst % bursts.length)];
    }

    private static boolean hasSameHeader(LayerContent one, LayerContent other) {
        return one.kind() == other.kind() && one.streamId() == other.streamId() && one.sequence() == other.sequence();
    }

    private static void copy(OutgoingFrame from, OutgoingFrame to) {
        for (int layer = 0; layer < from.layers.length; layer++) {
            to.copyLayer(layer, from, layer);
        }
    }
}
