package org.otfs.transceiver.internal.dashboard.view;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.kernel.Triple;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.radio.internal.iq.SlotRing;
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
    private final FrameHeader[] lastGood;
    private final int streamStep;

    /** Readers only ever read optimistically, so the one writer never waits. */
    private final StampedLock totalsLock = new StampedLock();

    /** Lets one worker at a time be the producer of {@link #frames}. The others pass by. */
    private final AtomicBoolean copyingFrame = new AtomicBoolean();

    private int windowFill;

    /** Watches the station that receives {@code layers}. */
    public StationTap(FrameFormat format, SampleSource source, List<Integer> layers, Supplier<Pick> pick) {
        this.source = source;
        this.layers = List.copyOf(layers);
        this.pick = pick;
        frames = new SlotRing<>(1, () -> new FrameSample(format));
        Topology topology = format.layout().topology();
        totals = Stream.generate(Totals::new).limit(topology.layers()).toArray(Totals[]::new);
        lastGood = Stream.generate(FrameHeader::new).limit(topology.layers()).toArray(FrameHeader[]::new);
        Arrays.stream(lastGood).forEach(header -> header.streamId = -1);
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
    public void onDecoded(FrameDecoder decoder, DecodedFrame frame) {
        Pick picked = pick.get();
        Triple evidence = decoder.evidence(picked.layer());
        if (evidence == null || frame.layers[picked.layer()].outcome == LayerResult.Outcome.ABSENT) {
            return;
        }
        if (copyingFrame.compareAndSet(false, true)) {
            if (!frames.isFull()) {
                frames.toFill().take(decoder, frame, evidence, picked);
                frames.publish();
            }
            copyingFrame.set(false);
        }
    }

    @Override
    public void onFrame(DecodedFrame frame, long arrivalNanos) {
        long stamp = totalsLock.writeLock();
        for (int layer = 0; layer < totals.length; layer++) {
            LayerResult result = frame.layers[layer];
            if (result.outcome != LayerResult.Outcome.ABSENT) {
                totals[layer].add(frame, result);
            }
            int kind = result.header.kind;
            if (result.isOk() && (kind == FrameHeader.KIND_STREAM || kind == FrameHeader.KIND_TEST_PATTERN)) {
                totals[layer].numbered++;
                totals[layer].skipped += skippedBefore(result.header, lastGood[layer]);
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

    private int skippedBefore(FrameHeader header, FrameHeader last) {
        int ahead = (header.sequence - last.sequence) & FrameHeader.SEQUENCE_MASK;
        boolean follows = header.streamId == last.streamId && ahead < FrameHeader.SEQUENCE_MASK / 2;
        last.copyFrom(header);
        return follows ? Math.max(0, ahead / (header.kind == FrameHeader.KIND_STREAM ? streamStep : 1) - 1) : 0;
    }
}
