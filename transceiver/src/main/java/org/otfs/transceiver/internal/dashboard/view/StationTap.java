package org.otfs.transceiver.internal.dashboard.view;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.iq.SlotRing;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/**
 * The dashboard's only code on the receiver's threads. It adds to a few sums, and copies a frame and a run of samples
 * when the page has taken the last ones. It allocates nothing and waits for nobody.
 */
public final class StationTap implements ReceiveObserver {
    static final int WINDOW_SAMPLES = 16384;

    final SlotRing<FrameSample> frames;
    final SlotRing<ComplexBuffer> samples = new SlotRing<>(1, () -> new ComplexBuffer(WINDOW_SAMPLES));
    final SampleSource source;
    final List<Integer> layers;

    private final Supplier<Pick> pick;
    private final Totals[] totals;
    private final int[] lastStreamIds;
    private final int[] lastSequences;
    private final int streamStep;

    /** Readers only ever read optimistically, so the one writer never waits. */
    private final StampedLock totalsLock = new StampedLock();

    private int windowFill;

    /** Watches the station that receives {@code layers}. */
    public StationTap(FrameFormat format, SampleSource source, List<Integer> layers, Supplier<Pick> pick) {
        this.source = source;
        this.layers = List.copyOf(layers);
        this.pick = pick;
        frames = new SlotRing<>(1, () -> new FrameSample(format.layout()));
        Topology topology = format.layout().topology();
        totals = Stream.generate(Totals::new).limit(topology.layers()).toArray(Totals[]::new);
        lastStreamIds = new int[topology.layers()];
        lastSequences = new int[topology.layers()];
        Arrays.fill(lastStreamIds, -1);
        // The antennas of one link take the frames of a stream in turn.
        streamStep = topology.kind() == Topology.Kind.POINT_TO_POINT ? topology.layers() : 1;
    }

    @Override
    public void onSamples(SampleBlock block, long firstSample) {
        if (samples.isFull()) {
            return;
        }
        ComplexBuffer window = samples.toFill();
        int antenna = pick.get().antenna();
        int count = Math.min(block.count(), WINDOW_SAMPLES - windowFill);
        System.arraycopy(block.re(antenna), 0, window.re, windowFill, count);
        System.arraycopy(block.im(antenna), 0, window.im, windowFill, count);
        windowFill = (windowFill + count) % WINDOW_SAMPLES;
        if (count > 0 && windowFill == 0) {
            samples.publish();
        }
    }

    @Override
    public boolean wantsDetail() {
        return !frames.isFull();
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) {
        Pick picked = pick.get();
        if (frame.hasDetail()
                && !frames.isFull()
                && !frame.layer(picked.layer()).isAbsent()) {
            frames.toFill().take(frame, picked);
            frames.publish();
        }
        long stamp = totalsLock.writeLock();
        for (int layer = 0; layer < totals.length; layer++) {
            LayerReport result = frame.layer(layer);
            if (!result.isAbsent()) {
                totals[layer].add(frame, result);
            }
            FrameKind kind = result.kind();
            if (result.isOk() && (kind == FrameKind.STREAM || kind == FrameKind.TEST_PATTERN)) {
                totals[layer].numbered++;
                totals[layer].skipped += skippedBefore(result, layer);
            }
        }
        totalsLock.unlockWrite(stamp);
    }

    /** Returns a copy of each layer's sums. */
    List<Totals> totals() {
        while (true) {
            long stamp = totalsLock.tryOptimisticRead();
            List<Totals> copy =
                    Arrays.stream(totals).map(sums -> sums.minus(new Totals())).toList();
            if (totalsLock.validate(stamp)) {
                return copy;
            }
            LockSupport.parkNanos(100_000);
        }
    }

    private int skippedBefore(LayerContent frame, int layer) {
        int ahead = (frame.sequence() - lastSequences[layer]) & LayerContent.SEQUENCE_MASK;
        boolean follows = frame.streamId() == lastStreamIds[layer] && ahead < LayerContent.SEQUENCE_MASK / 2;
        lastStreamIds[layer] = frame.streamId();
        lastSequences[layer] = frame.sequence();
        return follows ? Math.max(0, ahead / (frame.kind() == FrameKind.STREAM ? streamStep : 1) - 1) : 0;
    }
}
