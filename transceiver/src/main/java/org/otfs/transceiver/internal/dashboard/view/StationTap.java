package org.otfs.transceiver.internal.dashboard.view;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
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

    /** Sums and samples the frames of one waveform. */
    static final class WaveformTap {
        /** After this many frames of the other waveform, no detail is copied on behalf of this one. */
        private static final int PATIENCE_FRAMES = 8;

        final Waveform waveform;
        final Totals totals = new Totals();
        final SlotRing<FrameSample> frames;

        private int framesSinceHeard;
        private volatile boolean onTheAir = true;

        WaveformTap(Waveform waveform, GridLayout layout) {
            this.waveform = waveform;
            frames = new SlotRing<>(1, () -> new FrameSample(layout));
        }

        boolean wantsDetail() {
            return onTheAir && !frames.isFull();
        }

        void sample(FrameReport frame, Pick pick) {
            framesSinceHeard = frame.waveform() == waveform ? 0 : Math.min(PATIENCE_FRAMES, framesSinceHeard + 1);
            onTheAir = framesSinceHeard < PATIENCE_FRAMES;
            if (framesSinceHeard == 0
                    && frame.hasDetail()
                    && !frames.isFull()
                    && !frame.layer(pick.layer()).isAbsent()) {
                frames.toFill().take(frame, pick);
                frames.publish();
            }
        }

        /** The page's own messages do not alternate, and would tip the contest. */
        void count(FrameReport frame, LayerReport result) {
            boolean isMessage = result.hasHeader() && result.kind() == FrameKind.PAGE_MESSAGE;
            if (frame.waveform() == waveform && !result.isAbsent() && !isMessage) {
                totals.add(frame, result);
            }
        }
    }

    final List<WaveformTap> waveforms;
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
        waveforms = Arrays.stream(Waveform.values())
                .map(waveform -> new WaveformTap(waveform, format.layout()))
                .toList();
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
        for (int i = 0; i < waveforms.size(); i++) {
            if (waveforms.get(i).wantsDetail()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) {
        Pick picked = pick.get();
        for (int i = 0; i < waveforms.size(); i++) {
            waveforms.get(i).sample(frame, picked);
        }
        long stamp = totalsLock.writeLock();
        for (int i = 0; i < waveforms.size(); i++) {
            waveforms.get(i).count(frame, frame.layer(picked.layer()));
        }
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

    /** Returns a copy of the sums. */
    Reading.Sums totals() {
        while (true) {
            long stamp = totalsLock.tryOptimisticRead();
            Reading.Sums copy = new Reading.Sums(
                    Arrays.stream(totals).map(Totals::copy).toList(),
                    waveforms.stream().collect(Collectors.toMap(each -> each.waveform, each -> each.totals.copy())));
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
