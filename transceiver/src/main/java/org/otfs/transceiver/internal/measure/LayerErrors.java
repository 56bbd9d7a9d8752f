package org.otfs.transceiver.internal.measure;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.frame.BitErrors;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.frame.LayerBuffer;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.LayerReport;

/** Compares one layer of each frame with the test pattern. It takes the frames in order, on one thread. */
final class LayerErrors {

    /** How far from its expected time, in frame periods, a frame without a header may arrive. */
    private static final double TIMING_TOLERANCE = 0.05;

    /** After this many frames the period is not known well enough to name a frame by its time. */
    private static final int MOST_FRAMES_BY_TIME = 1000;

    /** The counts of one waveform's frames. */
    static final class PatternCounts {
        long frames;
        long failedFrames;
        long headerlessFrames;
        final BitErrors bits;

        private PatternCounts(FrameFormat format, int layer) {
            bits = new BitErrors(format, layer);
        }
    }

    long missedFrames;

    private final Map<Waveform, PatternCounts> counts = new EnumMap<>(Waveform.class);

    private final int layer;
    private final TestPattern pattern;
    private final LayerBuffer sent;

    /** The last frame with a good header. */
    private int anchorSequence = -1;

    private long anchorSample;
    private double periodSamples = Double.NaN;
    private int stepsSinceAnchor;
    private int countedSinceAnchor;
    private boolean namedLatest;

    LayerErrors(FrameFormat format, int layer) {
        this.layer = layer;
        pattern = new TestPattern(format);
        sent = new LayerBuffer(format, layer);
        for (Waveform waveform : Waveform.values()) {
            counts.put(waveform, new PatternCounts(format, layer));
        }
    }

    PatternCounts of(Waveform waveform) {
        return Objects.requireNonNull(counts.get(waveform));
    }

    void add(FrameReport frame) {
        namedLatest = false;
        LayerReport result = frame.layer(layer);
        if (result.hasHeader() && result.kind() == FrameKind.TEST_PATTERN) {
            anchor(result.sequence(), frame.startSample());
            count(result.sequence(), result.mcs(), frame);
            of(frame.waveform()).failedFrames += result.isOk() ? 0 : 1;
        } else if (result.hasFailed() && !result.hasHeader()) {
            addHeaderless(frame);
        }
    }

    /** Returns what the latest frame carried, if it could be named. */
    @Nullable
    LayerContent latestSent() {
        return namedLatest ? sent : null;
    }

    /** Leaving out the worst frames would flatter the raw rate, so they are named by when they came. */
    private void addHeaderless(FrameReport frame) {
        double periods = (frame.startSample() - anchorSample) / periodSamples;
        int steps = (int) Math.round(periods);
        if (Math.abs(periods - steps) < TIMING_TOLERANCE && steps > stepsSinceAnchor && steps <= MOST_FRAMES_BY_TIME) {
            stepsSinceAnchor = steps;
            countedSinceAnchor++;
            count(anchorSequence + steps, sent.mcs(), frame);
            of(frame.waveform()).headerlessFrames++;
            of(frame.waveform()).failedFrames++;
        }
    }

    private void anchor(int sequence, long radioSample) {
        int steps = (sequence - anchorSequence) & LayerContent.SEQUENCE_MASK;
        // A number that goes back is a transmitter that started again.
        if (anchorSequence >= 0 && steps > 0 && steps < LayerContent.SEQUENCE_MASK / 2) {
            missedFrames += Math.max(0, steps - 1 - countedSinceAnchor);
            periodSamples = (double) (radioSample - anchorSample) / steps;
        }
        anchorSequence = sequence;
        anchorSample = radioSample;
        stepsSinceAnchor = 0;
        countedSinceAnchor = 0;
    }

    private void count(int sequence, Mcs mcs, FrameReport frame) {
        pattern.write(layer, sequence, mcs, sent);
        of(frame.waveform()).bits.add(sent, frame);
        of(frame.waveform()).frames++;
        namedLatest = true;
    }
}
