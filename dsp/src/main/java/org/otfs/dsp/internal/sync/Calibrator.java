package org.otfs.dsp.internal.sync;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.filter.LineFinder.Dc;
import org.otfs.dsp.internal.filter.SampleRing;
import org.otfs.dsp.internal.sync.FrameSynchronizer.Bodies;

/**
 * Decides when to measure the faults of a stream, and what to correct. Positions are the radio's samples.
 *
 * <p>The first frames get a check-up, and after them only a few. Dearer measurements need a sign of trouble, and have an
 * allowance. Each method that returns true has changed something: the stream must then be read again from {@link
 * #resumePoint}, so that the frame which showed a fault is not lost to it.
 */
final class Calibrator {
    private static final int CHECKUP_GROWTH = 8;
    private static final int FEWEST_FRAMES_PER_CHECKUP = 512;
    private static final int FEWEST_SYMBOLS_PER_CHECKUP = 1 << 21;
    private static final int CHECKUPS_AT_ONCE = 4;
    private static final int SURVEYS_AT_ONCE = 12;
    private static final int CHECKUPS_PER_SURVEY = 4;

    /** A trial reads one preamble as if the stream had slipped. It costs less than a frame. */
    private static final int SLIP_TRIALS_AT_ONCE = 32;

    private static final int SLIP_TRIALS_IN_RESERVE = 8;
    private static final int FRAMES_PER_SLIP_TRIAL = 40;

    /** So many surveys are kept for a slip, and as many again for the surer signs of other faults. */
    private static final int SURVEYS_IN_RESERVE = 3;

    /** The ring holds this many stretches, besides what the tone canceller reads. */
    private static final double KEPT_STRETCHES = 1.25;

    private static final int MOST_KEPT_SAMPLES = 1 << 22;

    /** Data does not repeat this well. In a false frame, the pilots of a true one would pass for a drift. */
    private static final double SURELY_REPEATED = 0.7;

    private static final double SUDDEN_LOSS = 0.82;
    private static final double SHARE_AVERAGING = 0.125;
    private static final double PAUSE_SECONDS = 0.25;

    /** A foreign signal can mislead. So each clear preamble vouches for the corrections for only so many frames. */
    private static final int TRUST_PER_PREAMBLE = 8;

    private static final int MOST_TRUST = 256;

    /** How often the same samples may be read again for new tones, and for a new rate. */
    private static final int MOST_ROUNDS = 3;

    /** The guard is laid out for 80 ppm, and a short frame drifts little even with more. */
    private static final double HARMLESS_RATE_ERROR = 90e-6;

    private static final double HARMLESS_DRIFT_SYMBOLS = 0.75;

    /** A resampler cuts the band's edges, so it must have the carrier within this share of the bandwidth. */
    private static final double RESAMPLED_OFFSET = 0.02;

    final Corrections corrections;
    final ToneCanceller tones;

    private final StreamGeometry geometry;
    private final Bodies bodies;
    private final SampleRing ring;
    private final FaultLog log;
    private final Survey survey;
    private final ClockMeter clock;
    private final Lookout lookout;
    private final Allowance surveys;
    private final Allowance checkups;
    private final Allowance slipTrials;
    private final Corrections before;
    private final Corrections none;
    private final Sighting usual = new Sighting();
    private final Sighting hidden = new Sighting();
    private final int longestInterval;
    private final double harmlessRateError;
    private int framesToCheckup;
    private int interval = 1;
    private int trust;
    private boolean lastWasClear;
    private boolean inGap;
    private long runStart;
    private long settledUntil;
    private double examinedUntil = Double.NEGATIVE_INFINITY;
    private long roundsAt = -1;
    private int toneRounds;
    private int rateRounds;

    Calibrator(StreamGeometry geometry, Bodies bodies, SampleRing[] rings, PreambleMatcher matcher, FaultLog log) {
        this.geometry = geometry;
        this.bodies = bodies;
        this.log = log;
        ring = rings[0];
        corrections = new Corrections(rings.length);
        none = new Corrections(rings.length);
        before = new Corrections(rings.length);
        tones = new ToneCanceller(geometry, rings, log);
        double largestRateError = bodies == Bodies.OUR_FRAMES ? StreamGeometry.LARGEST_RATE_ERROR : 0;
        survey = new Survey(geometry, rings, matcher, largestRateError);
        clock = new ClockMeter(geometry);
        lookout = new Lookout(geometry);
        int burstSymbols = geometry.format().burstSymbols();
        longestInterval = Math.max(FEWEST_FRAMES_PER_CHECKUP, FEWEST_SYMBOLS_PER_CHECKUP / burstSymbols);
        double checkupSamples = (double) longestInterval * geometry.burstRadioSamples();
        checkups = new Allowance(CHECKUPS_AT_ONCE, checkupSamples);
        slipTrials = new Allowance(SLIP_TRIALS_AT_ONCE, (double) FRAMES_PER_SLIP_TRIAL * geometry.burstRadioSamples());
        surveys = new Allowance(SURVEYS_AT_ONCE, CHECKUPS_PER_SURVEY * checkupSamples);
        harmlessRateError = Math.max(HARMLESS_RATE_ERROR, HARMLESS_DRIFT_SYMBOLS / burstSymbols);
    }

    /** Returns how many of the radio's samples must be kept. */
    static int keptSamples(StreamGeometry geometry) {
        double frames = KEPT_STRETCHES * Lookout.stretch(geometry) + 4.0 * geometry.preambleRadioSamples();
        return (int) Math.min(MOST_KEPT_SAMPLES, frames)
                + 3 * ToneCanceller.blockSamples(geometry)
                + 2 * FrontEnd.LARGEST_BLOCK;
    }

    /** Returns the earliest sample that is still at hand and belongs to no frame that was passed on. */
    long resumePoint() {
        return Math.max(settledUntil, ring.oldest());
    }

    /** Takes a candidate that matched, or that repeats too well to be noise. */
    boolean learnsFromPreamble(Sighting seen) {
        if (seen.radioSample < examinedUntil) {
            return false;
        }
        examinedUntil = seen.radioSample + geometry.preambleRadioSamples() / 5.0;
        boolean changed = seen.clear ? learnsFromClear(seen) : learnsFromUnclear(seen);
        lastWasClear = seen.clear;
        if (seen.clear && !changed) {
            remember(seen);
        }
        return changed;
    }

    /** Takes a frame that is about to be passed on: see {@link ClockMeter#measure}. */
    boolean learnsFromFrame(ComplexBuffer samples, int first, double bodyStart, Detection found) {
        if (trust < 0 && !corrections.isSameAs(none)) {
            corrections.copyFrom(none);
            return true;
        }
        if (framesToCheckup > 0) {
            return false;
        }
        if (findsTones()) {
            return true;
        }
        if (bodies == Bodies.OUR_FRAMES
                && found.wideband
                && (found.convincing || found.repeatedShare > SURELY_REPEATED)) {
            clock.measure(samples, first, bodyStart, found.cyclesPerSample);
            if (followsClock(found.cyclesPerSample * geometry.workingRateHz())) {
                return true;
            }
            log.noteCrest(clock.crest());
        }
        framesToCheckup = interval;
        interval = Math.min(longestInterval, CHECKUP_GROWTH * interval);
        return false;
    }

    /** Notes that a frame was passed on. */
    void settle(Detection found, long frameEnd, double power) {
        framesToCheckup--;
        trust = Math.max(-1, trust - 1);
        long slack = (long) (StreamGeometry.LARGEST_RATE_ERROR * geometry.burstRadioSamples());
        settledUntil = Math.max(settledUntil, frameEnd - slack - geometry.preambleRadioSamples() / 2);
        lookout.noteFrame(frameEnd, power);
        log.noteFrame(found, corrections);
    }

    /** Takes the power just before a position that lies in no frame. */
    boolean learnsFromLull(long position, double power) {
        return lookout.notePower(position, power) && searchesSuspectStretch();
    }

    /** Takes a last look before a gap, if anything is unexplained or a frame awaits its check-up. */
    boolean learnsBeforeGap(int framesUnderWay) {
        if (framesUnderWay > 0) {
            return framesToCheckup <= 0 && findsTones();
        }
        return lookout.hasSuspicion(ring.end()) && searchesSuspectStretch();
    }

    /** Until {@link #endGap}, the samples are silence that the radio never gave. */
    void beginGap() {
        inGap = true;
    }

    void endGap() {
        inGap = false;
        runStart = ring.end();
        settledUntil = runStart;
        lookout.startAt(runStart);
    }

    private boolean learnsFromClear(Sighting seen) {
        long position = (long) seen.radioSample;
        if (seen.mirrored != usual.mirrored && surveys.take(position, 0)) {
            return surveys.refundIf(explains(seen));
        }
        if (framesToCheckup > 0 && mayBeAnotherSender(seen) && checkups.take(position, 0)) {
            framesToCheckup = 0;
        }
        if (framesToCheckup <= 0) {
            return findsTones() || (survey.hintsAtFault(corrections, seen) && explains(seen));
        }
        return seen.echoShare < SUDDEN_LOSS * usual.echoShare && explainsBySlip(seen, 2 * SLIP_TRIALS_IN_RESERVE);
    }

    private boolean learnsFromUnclear(Sighting seen) {
        long position = (long) seen.radioSample;
        boolean distorted = seen.doubtful && seen.repeatedShare > SURELY_REPEATED;
        // One poor preamble right after a good one is a fade or a slip.
        boolean lone = lastWasClear && !followsPause(seen);
        if ((distorted || !lone) && surveys.take(position, (distorted ? 1 : 2) * SURVEYS_IN_RESERVE)) {
            if (surveys.refundIf(findsTones() || explains(seen))) {
                return true;
            }
        } else if (explainsBySlip(seen, SLIP_TRIALS_IN_RESERVE)) {
            return true;
        }
        // It may also be a false alarm, after a true preamble that a fault has hidden.
        return lookout.hasSuspicion(position - 2L * geometry.preambleRadioSamples()) && searchesSuspectStretch();
    }

    private boolean explainsBySlip(Sighting seen, int reserve) {
        return slipTrials.take((long) seen.radioSample, reserve)
                && survey.looksBetterSlipped(corrections, seen)
                && surveys.take((long) seen.radioSample, 0)
                && slipTrials.refundIf(surveys.refundIf(explains(seen)));
    }

    private boolean searchesSuspectStretch() {
        long from = lookout.takeSuspicion();
        hidden.reset();
        hidden.radioSample = slipTrials.take(from, 0) ? survey.findSlipped(corrections, from) : Double.NaN;
        boolean slipped = !Double.isNaN(hidden.radioSample);
        if (!surveys.take(from, slipped ? 0 : SURVEYS_IN_RESERVE)) {
            return false;
        }
        if (findsTones()) {
            lookout.startAt(Math.max(from, resumePoint()));
            return surveys.refundIf(true);
        }
        hidden.radioSample = slipped ? hidden.radioSample : survey.findHidden(corrections, from);
        return !Double.isNaN(hidden.radioSample) && slipTrials.refundIf(surveys.refundIf(explains(hidden)));
    }

    private boolean mayBeAnotherSender(Sighting seen) {
        double jumpHz = Math.abs(seen.cyclesPerSample - usual.cyclesPerSample) * geometry.workingRateHz();
        return jumpHz > geometry.layout().profile().spacingHz() || followsPause(seen);
    }

    private boolean followsPause(Sighting seen) {
        return seen.radioSample - usual.radioSample
                > PAUSE_SECONDS * geometry.radioRateHz() + geometry.burstRadioSamples();
    }

    private void remember(Sighting seen) {
        trust = Math.min(MOST_TRUST, trust + TRUST_PER_PREAMBLE);
        double share =
                usual.clear ? usual.echoShare + SHARE_AVERAGING * (seen.echoShare - usual.echoShare) : seen.echoShare;
        usual.copyFrom(seen);
        usual.echoShare = share;
    }

    private boolean explains(Sighting seen) {
        before.copyFrom(corrections);
        if (!survey.explain(corrections, usual, seen)) {
            // To a trial at another carrier, DC is a tone.
            return seen.repeatedShare > SURELY_REPEATED && findsTones(Dc.A_LINE);
        }
        if (corrections.isSameAs(before)) {
            return false;
        }
        examinedUntil = Math.max(examinedUntil, seen.radioSample + geometry.preambleRadioSamples() / 2.0);
        usual.copyFrom(seen);
        trust = Math.max(trust, TRUST_PER_PREAMBLE);
        checkSoon();
        return true;
    }

    /** At the carrier each frame's own mean takes care of DC, and far from it the resampler does. */
    private boolean findsTones() {
        double carrierHz = geometry.carrierOffsetHz() + corrections.retunedHz;
        return findsTones(carrierHz == 0 || Math.abs(carrierHz) > geometry.passedHz() ? Dc.IGNORED : Dc.A_LINE);
    }

    private boolean findsTones(Dc dc) {
        countRounds();
        if (bodies != Bodies.OUR_FRAMES || inGap || toneRounds == MOST_ROUNDS || !tones.findsMore(runStart, dc)) {
            return false;
        }
        toneRounds++;
        tones.rewind(resumePoint());
        examinedUntil = Double.NEGATIVE_INFINITY;
        checkSoon();
        return true;
    }

    private boolean followsClock(double leftOffsetHz) {
        double rateError = (1 + corrections.rateError) * (1 + clock.rateError()) - 1;
        boolean correcting = corrections.rateError != 0;
        boolean harmless = Math.abs(rateError) < (correcting ? 0.7 : 1) * harmlessRateError;
        double wanted = harmless ? 0 : rateError;
        if (!clock.showsError()
                || Math.abs(wanted - corrections.rateError) < harmlessRateError / 3
                || Math.abs(wanted) > StreamGeometry.LARGEST_RATE_ERROR
                || rateRounds == MOST_ROUNDS) {
            if (correcting && clock.sawPilots()) {
                log.noteRateError(rateError);
            }
            return false;
        }
        rateRounds++;
        corrections.rateError = wanted;
        if (wanted != 0 && Math.abs(leftOffsetHz) > RESAMPLED_OFFSET * geometry.bandwidthHz()) {
            corrections.retunedHz += leftOffsetHz;
        }
        log.forgetRateErrors();
        trust = Math.max(trust, TRUST_PER_PREAMBLE);
        checkSoon();
        return true;
    }

    private void countRounds() {
        if (roundsAt != ring.end()) {
            roundsAt = ring.end();
            toneRounds = 0;
            rateRounds = 0;
        }
    }

    private void checkSoon() {
        framesToCheckup = 0;
        interval = 1;
    }
}
