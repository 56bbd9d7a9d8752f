package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Cuts frames out of an endless stream, fed in blocks of any size by one thread.
 *
 * <pre>
 * samples &gt; ring &gt; cancel tones &gt; set I and Q right &gt; centre &gt; resample &gt; find &gt; match &gt; capture
 *            ^______________________ read again, when the calibrator learns of a fault ______|
 * </pre>
 *
 * <p>The search never pauses for a frame, so a frame that was cut short does not hide the next one.
 */
public final class FrameSynchronizer {
    /** Frames overlap only if samples went missing. The limit bounds the work that a flood of preambles can cause. */
    private static final int MOST_PENDING = 4;

    /** Data that fading has coloured looks more like a preamble than noise does. */
    private static final double STRENGTH_WITHIN_FRAME = 1.6;

    /** Between frames, the calibrator is told the level at least once in so many hops. */
    private static final int HOPS_PER_LEVEL = 16;

    private static final int SIDE_LOBE_SEGMENTS = 3;
    private static final long NEVER = Long.MAX_VALUE;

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

    /** What the frames hold behind their preambles. */
    public enum Bodies {
        OUR_FRAMES,
        /** They may hold tones and need no pilots, so tones and the sample rate are left alone. */
        ANY_GRIDS
    }

    private final Sink sink;
    private final StreamGeometry geometry;
    private final double samplesPerSymbol;
    private final int frameSamples;
    private final int filterReach;
    private final int preambleSamples;
    private final int lookBack;
    private final int lookAhead;
    private final SampleRing[] rings;
    private final FaultLog faults;
    private final Calibrator calibrator;
    private final FrontEnd frontEnd;
    private final DcTracker[] dcTrackers;
    private final PreambleFinder finder;
    private final PreambleMatcher matcher;
    private final Detection[] pending = new Detection[MOST_PENDING + 1];
    private final Sighting sighting = new Sighting();
    private final ComplexBuffer[] history;
    private final float[] silence = new float[FrontEnd.LARGEST_BLOCK];
    private int pendingCount;
    private long historyOrigin;
    private int held;
    private int searched;
    private long sightingDue;
    private long radioSampleShift;

    /** Expects our own frames. */
    public FrameSynchronizer(FrameFormat format, double radioRateHz, double carrierOffsetHz, Sink sink) {
        this(format, radioRateHz, carrierOffsetHz, Bodies.OUR_FRAMES, sink);
    }

    /**
     * Starts a stream at its sample 0.
     *
     * @param carrierOffsetHz where the carrier lies in the radio's samples, if the radio is tuned aside
     */
    public FrameSynchronizer(FrameFormat format, double radioRateHz, double carrierOffsetHz, Bodies bodies, Sink sink) {
        this.sink = sink;
        geometry = new StreamGeometry(format, radioRateHz, carrierOffsetHz);
        int antennas = geometry.antennas();
        samplesPerSymbol = geometry.samplesPerSymbol();
        frameSamples = CapturedFrame.length(format, samplesPerSymbol);
        filterReach = Interpolator.matchedHalfLength(samplesPerSymbol) - 1;
        preambleSamples = (int) (Preamble.lengthFor(format.layout()) * samplesPerSymbol);
        finder = new PreambleFinder(new Preamble(format.layout()), samplesPerSymbol, antennas);
        matcher = new PreambleMatcher(format, samplesPerSymbol, finder.lag());
        lookBack = matcher.lookBack(finder);
        lookAhead = matcher.lookAhead(finder);
        rings = new SampleRing[antennas];
        Arrays.setAll(rings, antenna -> new SampleRing(Calibrator.keptSamples(geometry)));
        faults = new FaultLog(geometry);
        calibrator = new Calibrator(geometry, bodies, rings, matcher, faults);
        frontEnd = new FrontEnd(geometry, rings);
        dcTrackers = new DcTracker[antennas];
        Arrays.setAll(dcTrackers, antenna -> new DcTracker());
        Arrays.setAll(pending, slot -> new Detection());
        history = ComplexBuffer.array(antennas, 2 * (frameSamples + lookBack + lookAhead) + 8 * FrontEnd.LARGEST_BLOCK);
        restart();
    }

    /** Returns what has been found wrong with the stream, and goes on being filled. */
    public FaultLog faults() {
        return faults;
    }

    /** Takes {@code count} samples of each antenna, starting at {@code offset}. */
    public void push(ComplexBuffer[] antennas, int offset, int count) {
        for (int done = 0; done < count; done += FrontEnd.LARGEST_BLOCK) {
            int length = Math.min(FrontEnd.LARGEST_BLOCK, count - done);
            for (int antenna = 0; antenna < rings.length; antenna++) {
                rings[antenna].append(antennas[antenna].re, antennas[antenna].im, offset + done, length);
            }
            calibrator.tones.advance();
            catchUp();
        }
        if (calibrator.tones.mayFinishAfter(count)) {
            holdNothingBack();
        }
    }

    /** Says that samples were lost here: their number, or 0 if it is unknown. Frames under way are passed on as they are. */
    public void skip(long radioSamples) {
        flush();
        radioSampleShift += radioSamples;
    }

    /** Passes on every frame that has begun, as if silence followed. */
    public void flush() {
        do {
            holdNothingBack();
        } while (restartsIf(calibrator.learnsBeforeGap(pendingCount)));
        long end = rings[0].end();
        long searchedEnd = end + (long) ((lookBack + lookAhead) * geometry.radioSamplesPerSample());
        calibrator.beginGap();
        try {
            while (rings[0].end() < searchedEnd || pendingCount > 0) {
                for (SampleRing ring : rings) {
                    ring.append(silence, silence, 0, silence.length);
                }
                calibrator.tones.passRest();
                catchUp();
            }
        } finally {
            radioSampleShift -= rings[0].end() - end;
            calibrator.endGap();
        }
    }

    private void holdNothingBack() {
        do {
            calibrator.tones.finish();
            catchUp();
        } while (calibrator.tones.holdsBack());
    }

    private void catchUp() {
        do {
            if (makeRoom()) {
                held += frontEnd.read(calibrator.tones.cleanUntil(), history, held);
            }
            search();
        } while (frontEnd.hasInput(calibrator.tones.cleanUntil()));
    }

    /** Forgets the samples that were read and the frames under way, to read them with the latest corrections. */
    private void restart() {
        frontEnd.start(calibrator.corrections, calibrator.resumePoint());
        finder.reset();
        for (ComplexBuffer samples : history) {
            samples.clear(0, lookBack);
        }
        pendingCount = 0;
        sightingDue = NEVER;
        held = lookBack;
        searched = lookBack;
        historyOrigin = -lookBack;
    }

    private boolean restartsIf(boolean learnt) {
        if (learnt) {
            restart();
        }
        return learnt;
    }

    private void search() {
        captureCompleted(searched);
        while (searched + lookAhead <= held) {
            if (seeksCandidate((int) Math.min(held - lookAhead + 1, nextStop()))) {
                examine(searched - lookBack);
            } else if (historyOrigin + searched >= sightingDue) {
                sightingDue = NEVER;
                restartsIf(calibrator.learnsFromPreamble(sighting));
            } else if (pendingCount == 0) {
                restartsIf(calibrator.learnsFromLull((long) radioSampleAt(searched), finder.power()));
            }
            captureCompleted(searched);
        }
        captureCompleted(held);
    }

    /** Returns where the search must pause: at a frame's end, for a sighting, or to tell the level. */
    private long nextStop() {
        int stop = pendingCount > 0 ? firstSample(pending[0]) + frameSamples : searched + HOPS_PER_LEVEL * finder.hop();
        return sightingDue == NEVER ? stop : Math.min(stop, sightingDue - historyOrigin);
    }

    /** Takes at least one hop, and goes on until there is a candidate or it has reached {@code stop}. */
    private boolean seeksCandidate(int stop) {
        double strength = leastStrength();
        int at = searched;
        boolean candidate;
        do {
            candidate = finder.advance(history, at, held, strength);
            at += finder.hop();
        } while (!candidate && at < stop);
        searched = at;
        return candidate;
    }

    private double radioSampleAt(int index) {
        return frontEnd.radioSampleOf((double) historyOrigin + index);
    }

    private double leastStrength() {
        return pendingCount > 0 ? STRENGTH_WITHIN_FRAME : 1;
    }

    private void examine(int at) {
        Detection latest = pending[Math.max(0, pendingCount - 1)];
        boolean samePreamble = pendingCount > 0 && historyOrigin + at - latest.origin < preambleSamples;
        Detection found = pending[pendingCount];
        found.origin = historyOrigin + at;
        matcher.match(history, at, finder, samePreamble ? latest.strength : leastStrength(), found);
        boolean firstHeard = found.matched && pendingCount == 0;
        if (firstHeard || ((found.convincing || found.doubtful) && finder.isBeyondChance(leastStrength()))) {
            hold(found);
        }
        if (!found.matched) {
            return;
        }
        double burstStart = found.origin + found.preambleStart - Preamble.RAMP_SYMBOLS * samplesPerSymbol;
        found.radioSample = radioSampleShift + Math.round(frontEnd.radioSampleOf(burstStart));
        pendingCount++;
        if (samePreamble) {
            // The earlier one was a side lobe of this.
            drop(pendingCount - 2);
        } else if (pendingCount > MOST_PENDING) {
            drop(0);
        }
    }

    /** A candidate may be a side lobe, so the calibrator gets it only once no better one has followed. */
    private void hold(Detection found) {
        if (sightingDue == NEVER || found.repeatedShare + found.share > sighting.score()) {
            sighting.take(found, frontEnd);
            sightingDue = historyOrigin + searched + (long) SIDE_LOBE_SEGMENTS * finder.lag();
        }
    }

    private void captureCompleted(int end) {
        while (pendingCount > 0 && firstSample(pending[0]) + frameSamples <= end) {
            Detection found = pending[0];
            int first = firstSample(found);
            if (restartsIf(calibrator.learnsFromFrame(history[0], first, bodyStart(found), found))) {
                return;
            }
            CapturedFrame frame = sink.claim();
            if (frame != null) {
                capture(found, frame);
            }
            calibrator.settle(
                    found, (long) radioSampleAt(first + frameSamples), frame == null ? finder.power() : frame.power);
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
        frame.bodyStart = bodyStart(found);
        int sign = found.mirrored ? -1 : 1;
        frame.removedCyclesPerSample = sign * calibrator.corrections.retunedHz / geometry.workingRateHz();
        frame.cyclesPerSample = frame.removedCyclesPerSample + sign * found.cyclesPerSample;
        frame.radioSample = found.radioSample;
        frame.mirrored = found.mirrored;
        frame.echoBeyondGuard = found.echoBeyondGuard;
    }

    /** Returns where the cyclic prefix starts, counted from {@link #firstSample}. */
    private double bodyStart(Detection found) {
        return filterReach + found.bodyStart - Math.floor(found.bodyStart);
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

    /** Tells whether a block fits. It may not, after a sink that threw has left samples unsearched. */
    private boolean makeRoom() {
        if (hasRoom()) {
            return true;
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
        return hasRoom();
    }

    private boolean hasRoom() {
        return held + 2 * FrontEnd.LARGEST_BLOCK <= history[0].length();
    }
}
