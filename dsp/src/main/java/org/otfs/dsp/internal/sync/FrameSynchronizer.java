package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Cuts frames out of an endless stream, fed in blocks of any size by one thread.
 *
 * <p>The search never pauses for a frame, so a frame that was cut short does not hide the next one.
 */
public final class FrameSynchronizer {
    /** Frames overlap only if samples went missing. The limit bounds the work that a flood of preambles can cause. */
    private static final int MOST_PENDING = 4;

    /** Data that fading has coloured looks more like a preamble than noise does. */
    private static final double STRENGTH_WITHIN_FRAME = 1.6;

    /** The most samples that {@link #push} takes in one step, before it passes any frame on. */
    public static final int STEP_SAMPLES = FrontEnd.LARGEST_BLOCK;

    /** Where frames go, in the order of their starts. It must not call back into the synchroniser. */
    public interface Sink {
        /** Returns a frame to fill, or null to drop this one. */
        @Nullable
        CapturedFrame claim();

        /** Takes the frame that was claimed last. */
        void publish(CapturedFrame frame);
    }

    private final Sink sink;
    private final double samplesPerSymbol;
    private final double radioSamplesPerSample;
    private final int frameSamples;
    private final int filterReach;
    private final int preambleSamples;
    private final int lookBack;
    private final int lookAhead;
    private final FrontEnd[] frontEnds;
    private final DcTracker[] dcTrackers;
    private final PreambleFinder finder;
    private final PreambleMatcher matcher;
    private final Detection[] pending = new Detection[MOST_PENDING + 1];
    private final ComplexBuffer[] history;
    private final float[] silence = new float[FrontEnd.LARGEST_BLOCK];
    private int pendingCount;
    private long historyOrigin;
    private int held;
    private int searched;
    private long radioSampleShift;

    /**
     * Starts a stream at its sample 0.
     *
     * @param carrierOffsetHz where the carrier lies in the radio's samples, if the radio is tuned aside */
    public FrameSynchronizer(FrameFormat format, double radioRateHz, double carrierOffsetHz, Sink sink) {
        this.sink = sink;
        int antennas = format.layout().topology().antennas();
        samplesPerSymbol = FrontEnd.workingSamplesPerSymbol(format, radioRateHz);
        radioSamplesPerSample = format.samplesPerSymbol(radioRateHz) / samplesPerSymbol;
        frameSamples = CapturedFrame.length(format, samplesPerSymbol);
        filterReach = Interpolator.matchedHalfLength(samplesPerSymbol) - 1;
        preambleSamples = (int) (Preamble.lengthFor(format.layout()) * samplesPerSymbol);
        frontEnds = new FrontEnd[antennas];
        Arrays.setAll(frontEnds, antenna -> new FrontEnd(format, radioRateHz, carrierOffsetHz));
        dcTrackers = new DcTracker[antennas];
        Arrays.setAll(dcTrackers, antenna -> new DcTracker());
        Arrays.setAll(pending, slot -> new Detection());
        finder = new PreambleFinder(new Preamble(format.layout()), samplesPerSymbol, antennas);
        matcher = new PreambleMatcher(format, samplesPerSymbol, finder.lag());
        lookBack = finder.candidateAge() + matcher.samplesBefore();
        lookAhead = finder.hop() + Math.max(0, matcher.samplesRead() - lookBack);
        history = ComplexBuffer.array(antennas, 2 * (frameSamples + lookBack + lookAhead) + 8 * FrontEnd.LARGEST_BLOCK);
        held = lookBack;
        searched = lookBack;
        historyOrigin = -lookBack;
    }

    /** Takes {@code count} samples of each antenna, starting at {@code offset}. */
    public void push(ComplexBuffer[] antennas, int offset, int count) {
        for (int done = 0; done < count; done += FrontEnd.LARGEST_BLOCK) {
            take(antennas, offset + done, Math.min(FrontEnd.LARGEST_BLOCK, count - done));
        }
    }

    /** Says that samples were lost here: their number, or 0 if it is unknown. Frames under way are passed on as they are. */
    public void skip(long radioSamples) {
        flush();
        radioSampleShift += radioSamples;
    }

    /** Passes on every frame that has begun, as if silence followed. */
    public void flush() {
        // A sink that threw has left samples unsearched.
        search();
        int left = (int) ((lookBack + lookAhead) * radioSamplesPerSample);
        while (left > 0 || pendingCount > 0) {
            try {
                take(null, 0, FrontEnd.LARGEST_BLOCK);
            } finally {
                radioSampleShift -= FrontEnd.LARGEST_BLOCK;
            }
            left -= FrontEnd.LARGEST_BLOCK;
        }
    }

    private void take(ComplexBuffer @Nullable [] antennas, int offset, int count) {
        makeRoom();
        int added = 0;
        for (int antenna = 0; antenna < history.length; antenna++) {
            float[] re = antennas == null ? silence : antennas[antenna].re;
            float[] im = antennas == null ? silence : antennas[antenna].im;
            added = frontEnds[antenna].process(re, im, offset, count, history[antenna], held);
        }
        held += added;
        search();
    }

    private void search() {
        while (searched + lookAhead <= held) {
            captureCompleted(searched);
            boolean candidate = finder.advance(history, searched, leastStrength());
            searched += finder.hop();
            if (candidate) {
                examine(searched - lookBack);
            }
        }
        captureCompleted(held);
    }

    private double leastStrength() {
        return pendingCount > 0 ? STRENGTH_WITHIN_FRAME : 1;
    }

    private void examine(int at) {
        Detection latest = pending[Math.max(0, pendingCount - 1)];
        boolean samePreamble = pendingCount > 0 && historyOrigin + at - latest.origin < preambleSamples;
        Detection found = pending[pendingCount];
        if (!matcher.match(history, at, finder, samePreamble ? latest.strength : leastStrength(), found)) {
            return;
        }
        found.origin = historyOrigin + at;
        double burstStart = found.origin + found.preambleStart - Preamble.RAMP_SYMBOLS * samplesPerSymbol;
        found.radioSample = radioSampleShift + Math.round(radioSamplesPerSample * burstStart);
        pendingCount++;
        if (samePreamble) {
            // The earlier one was a side lobe of this.
            drop(pendingCount - 2);
        } else if (pendingCount > MOST_PENDING) {
            drop(0);
        }
    }

    private void captureCompleted(int end) {
        while (pendingCount > 0 && firstSample(pending[0]) + frameSamples <= end) {
            CapturedFrame frame = sink.claim();
            if (frame != null) {
                capture(pending[0], frame);
            }
            // Before the sink runs, so that one which throws is not given the frame again.
            drop(0);
            if (frame != null) {
                sink.publish(frame);
            }
        }
    }

    private void capture(Detection found, CapturedFrame frame) {
        int first = firstSample(found);
        frame.power = 0;
        for (int antenna = 0; antenna < history.length; antenna++) {
            ComplexBuffer from = history[antenna];
            ComplexBuffer to = frame.samples[antenna];
            double meanRe = (double) Kernels.ARRAY.sum(from.re, first, frameSamples) / frameSamples;
            double meanIm = (double) Kernels.ARRAY.sum(from.im, first, frameSamples) / frameSamples;
            double power = Math.abs(
                    Kernels.ARRAY.energy(from, first, frameSamples) / frameSamples - meanRe * meanRe - meanIm * meanIm);
            DcTracker dc = dcTrackers[antenna];
            dc.update(meanRe, meanIm, power * samplesPerSymbol / frameSamples);
            Kernels.ARRAY.copyFinite(from.re, first, dc.re(), found.mirrored ? to.im : to.re, 0, frameSamples);
            Kernels.ARRAY.copyFinite(from.im, first, dc.im(), found.mirrored ? to.re : to.im, 0, frameSamples);
            frame.power += power / history.length;
        }
        frame.bodyStart = filterReach + found.bodyStart - Math.floor(found.bodyStart);
        frame.cyclesPerSample = found.mirrored ? -found.cyclesPerSample : found.cyclesPerSample;
        frame.radioSample = found.radioSample;
        frame.mirrored = found.mirrored;
        frame.echoBeyondGuard = found.echoBeyondGuard;
    }

    private int firstSample(Detection found) {
        return (int) (found.origin - historyOrigin) + (int) found.bodyStart - filterReach;
    }

    private void drop(int slot) {
        Detection dropped = pending[slot];
        System.arraycopy(pending, slot + 1, pending, slot, MOST_PENDING - slot);
        pending[MOST_PENDING] = dropped;
        pendingCount--;
    }

    private void makeRoom() {
        if (held + 2 * FrontEnd.LARGEST_BLOCK <= history[0].length()) {
            return;
        }
        int spent = searched - lookBack;
        for (int slot = 0; slot < pendingCount; slot++) {
            spent = Math.min(spent, firstSample(pending[slot]));
        }
        for (ComplexBuffer samples : history) {
            samples.copyTo(spent, samples, 0, held - spent);
        }
        historyOrigin += spent;
        held -= spent;
        searched -= spent;
    }
}
