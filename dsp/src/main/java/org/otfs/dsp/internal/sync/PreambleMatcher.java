package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * The close look at a candidate: is it our preamble, what is the whole carrier offset, and where does the frame start?
 *
 * <p>It first takes the channel as constant over the preamble. Where that explains too little, it allows each path a
 * Doppler shift of its own.
 */
final class PreambleMatcher {
    /** High, because noise that passed the finder already resembles a preamble. */
    private static final double THRESHOLD_DEVIATIONS = 11;

    /** Three Doppler bins gather more noise than one, and more of a repetition that is not ours. */
    private static final double SPREAD_THRESHOLD_RATIO = 1.6;

    private static final double CONVINCING_STRENGTH = 1.75;

    /** A match should explain this much of the energy that repeats. */
    private static final double LEAST_OF_REPEATED = 0.6;

    /** A guess at the carrier that explains this much of it leaves too little for another guess to do better. */
    private static final double SURE_OF_REPEATED = 0.8;

    /** The window follows the Doppler-resolved echoes only if this much of their power is shifted. */
    private static final double NOTABLE_SHIFTED_SHARE = 0.5;

    private final int preambleSymbols;
    private final double samplesPerSymbol;
    private final int segmentSamples;
    private final int searchLags;
    private final int echoLags;
    private final double threshold;
    private final PreambleWindow window;
    private final CarrierSearch carrierSearch;
    private final PreambleCorrelator correlator;
    private final ComplexBuffer[] references;
    private final ComplexBuffer correlation;
    private final DelayProfile steadyEchoes;
    private final DelayProfile movingEchoes;
    private final float[] halfStepPowers;

    PreambleMatcher(FrameFormat format, double samplesPerSymbol, int segmentSamples) {
        this.samplesPerSymbol = samplesPerSymbol;
        this.segmentSamples = segmentSamples;
        Preamble preamble = new Preamble(format.layout());
        preambleSymbols = preamble.length();
        int segment = preamble.segmentLength();
        int ports = format.layout().topology().ports();
        int antennas = format.layout().topology().antennas();
        int windowLags = format.layout().maxDelay() + 1;
        searchLags = Kernels.padded(2 * Math.max(3 * segment / 4, windowLags + segment / 4));
        int earlyLags = searchLags / 2;
        echoLags = Kernels.padded(earlyLags + Math.max(4 * windowLags, 2 * segment));
        threshold = THRESHOLD_DEVIATIONS * Math.sqrt((double) ports * windowLags / antennas) / preambleSymbols;
        window = new PreambleWindow(preamble, antennas, samplesPerSymbol, segmentSamples, earlyLags, echoLags);
        carrierSearch = new CarrierSearch(format.layout(), preamble, searchLags);
        correlator = new PreambleCorrelator(segment, searchLags);
        references = new ComplexBuffer[ports];
        Arrays.setAll(references, port -> correlator.reference(preamble, port, 0, /* mirrored= */ false));
        correlation = new ComplexBuffer(searchLags);
        steadyEchoes = new DelayProfile(format, echoLags, 0);
        movingEchoes = new DelayProfile(format, echoLags, 2);
        halfStepPowers = new float[2 * searchLags];
    }

    /** Returns how many samples before a candidate's start {@link #match} reads. */
    int samplesBefore() {
        return window.samplesBefore();
    }

    /** Returns how far before the end of a finder's latest hop {@link #match} starts to read. */
    int lookBack(PreambleFinder finder) {
        return finder.candidateAge() + window.samplesBefore();
    }

    /** Returns how many samples must be at hand from the start of a finder's next hop. */
    int lookAhead(PreambleFinder finder) {
        return finder.hop() + Math.max(0, window.samplesRead() - lookBack(finder));
    }

    /** Returns the largest carrier offset that it finds. */
    double reachHz() {
        return carrierSearch.reachHz();
    }

    /**
     * Reads the finder's candidate from {@code at} on, and fills {@code found} with times counted from there if a preamble
     * is present. How well it matched is filled in either way.
     */
    void match(ComplexBuffer[] samples, int at, PreambleFinder finder, double leastStrength, Detection found) {
        window.load(samples, at, finder.cyclesPerSample(), /* mirrored= */ false);
        found.repeatedShare = finder.repeatedShare();
        double expectedShare = finder.isBeyondChance(1) ? LEAST_OF_REPEATED * found.repeatedShare : 0;
        float scale = window.correlationScale();
        float share = carrierSearch.retry(window);
        boolean leavesNoRoom =
                share > Math.max(CONVINCING_STRENGTH * threshold, SURE_OF_REPEATED * found.repeatedShare);
        note(leavesNoRoom ? share : carrierSearch.search(window, 0), threshold, finder, found);
        boolean spread = found.share < expectedShare;
        if (spread) {
            double steadyStrength = found.strength;
            note(carrierSearch.search(window, 1), SPREAD_THRESHOLD_RATIO * threshold, finder, found);
            found.strength = Math.max(steadyStrength, found.strength);
        }
        found.doubtful = found.share < expectedShare;
        found.convincing = found.share > (spread ? SPREAD_THRESHOLD_RATIO : 1) * CONVINCING_STRENGTH * threshold;
        found.wideband = (found.strength >= leastStrength || finder.isBeyondChance(1)) && window.isWideband();
        found.matched = found.strength >= leastStrength;
        if (!found.matched) {
            found.windowStart = window.samplesBefore();
            return;
        }
        window.load(samples, at, found.cyclesPerSample, found.mirrored);

        // Sampling on the strongest echo keeps its energy in one delay bin.
        double peakLag = peakLag();
        found.preambleStart = window.firstLagTime() + peakLag * samplesPerSymbol;
        double firstLagTime = window.firstLagTime() + (peakLag - Math.rint(peakLag)) * samplesPerSymbol;
        steadyEchoes.measure(window, firstLagTime);
        int windowStart = steadyEchoes.windowStart();
        found.echoShare = steadyEchoes.explainedPower() * scale;
        found.echoBeyondGuard = false;
        // Doppler shifts raise side lobes that pass for echoes.
        if (spread || steadyEchoes.hasEchoBeyondGuard()) {
            movingEchoes.measure(window, firstLagTime);
            if (movingEchoes.shiftedShare() > NOTABLE_SHIFTED_SHARE && !movingEchoes.hasEchoBeyondGuard()) {
                windowStart = movingEchoes.windowStart();
            }
            found.echoBeyondGuard = movingEchoes.hasEchoBeyondGuard() && window.startsWhole((int) found.preambleStart);
        }
        found.windowStart = firstLagTime + windowStart * samplesPerSymbol;
        found.bodyStart = firstLagTime + (windowStart + preambleSymbols) * samplesPerSymbol;
    }

    private void note(float share, double leastShare, PreambleFinder finder, Detection found) {
        found.share = share;
        found.strength = found.share / leastShare;
        found.mirrored = carrierSearch.best().mirrored();
        found.cyclesPerSample =
                finder.cyclesPerSample() + (double) carrierSearch.best().cycles() / segmentSamples;
    }

    private double peakLag() {
        Arrays.fill(halfStepPowers, 0);
        for (int antenna = 0; antenna < window.antennas(); antenna++) {
            for (int half = 0; half < 2; half++) {
                double firstLagTime = window.firstLagTime() + 0.5 * half * samplesPerSymbol;
                correlator.load(window.symbols(antenna, firstLagTime, searchLags), searchLags, 0);
                for (ComplexBuffer reference : references) {
                    correlator.correlate(reference, correlation, searchLags);
                    for (int lag = 0; lag < searchLags; lag++) {
                        halfStepPowers[2 * lag + half] += correlation.power(lag);
                    }
                }
            }
        }
        int peak = 1;
        for (int i = 2; i < halfStepPowers.length - 1; i++) {
            peak = halfStepPowers[i] > halfStepPowers[peak] ? i : peak;
        }
        double before = Math.sqrt(halfStepPowers[peak - 1]);
        double after = Math.sqrt(halfStepPowers[peak + 1]);
        double curvature = 2 * Math.sqrt(halfStepPowers[peak]) - before - after;
        return 0.5 * (peak + (curvature > Math.abs(after - before) ? 0.5 * (after - before) / curvature : 0));
    }
}
