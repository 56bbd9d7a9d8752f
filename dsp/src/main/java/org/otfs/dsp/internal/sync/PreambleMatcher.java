package org.otfs.dsp.internal.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.ImpulseBlanker;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/** The close look at a candidate: is it our preamble, what is the whole carrier offset, and where does the frame start? */
final class PreambleMatcher {
    private static final double LARGEST_OFFSET_HZ = 200e3;
    private static final float IMPULSE_LEVEL = 10;
    private static final float WHOLE_START_SHARE = 0.25f;

    /** High, because noise that passed the finder already resembles a preamble. */
    private static final double THRESHOLD_DEVIATIONS = 11;

    /** One guess at the whole cycles per segment, and at whether I and Q are swapped. */
    private record Hypothesis(int cycles, boolean mirrored, List<ComplexBuffer> references) {}

    private final Preamble preamble;
    private final double samplesPerSymbol;
    private final int segmentSamples;
    private final int windowLags;
    private final int earlyLags;
    private final int searchLags;
    private final int echoLags;
    private final double threshold;
    private final List<Hypothesis> hypotheses = new ArrayList<>();
    private final Interpolator filter;
    private final Mixer mixer = new Mixer(0);
    private final PreambleCorrelator correlator;
    private final DelayProfile delayProfile;
    private final ComplexBuffer[] raw;
    private final ComplexBuffer symbols;
    private final ComplexBuffer[] correlations;
    private final float[][] matches;
    private final float[] sharpness;
    private final float[] halfStepPowers;

    PreambleMatcher(FrameFormat format, double samplesPerSymbol, int segmentSamples) {
        this.samplesPerSymbol = samplesPerSymbol;
        this.segmentSamples = segmentSamples;
        preamble = new Preamble(format.layout());
        int segment = preamble.segmentLength();
        int ports = format.layout().topology().ports();
        int antennas = format.layout().topology().antennas();
        windowLags = format.layout().maxDelay() + 1;
        searchLags = Kernels.padded(2 * Math.max(3 * segment / 4, windowLags + segment / 4));
        earlyLags = searchLags / 2;
        echoLags = Kernels.padded(earlyLags + Math.max(4 * windowLags, 2 * segment));
        threshold = THRESHOLD_DEVIATIONS * Math.sqrt((double) ports * windowLags / antennas) / preamble.length();
        double cycleHz = format.layout().profile().bandwidthHz() / segment;
        int mostCycles = (int) Math.min(segment / 4.0, Math.ceil(LARGEST_OFFSET_HZ / cycleHz));
        addHypotheses(0, ports);
        for (int cycles = 1; cycles <= mostCycles; cycles++) {
            addHypotheses(cycles, ports);
            addHypotheses(-cycles, ports);
        }
        filter = Interpolator.matchedFilter(samplesPerSymbol);
        correlator = new PreambleCorrelator(segment, echoLags);
        delayProfile = new DelayProfile(format, echoLags);
        symbols = new ComplexBuffer(preamble.length() + echoLags);
        raw = ComplexBuffer.array(
                antennas, (int) ((symbols.length() + 2) * samplesPerSymbol) + 2 * filter.halfLength() + 4);
        correlations = ComplexBuffer.array(ports, echoLags);
        matches = new float[hypotheses.size()][searchLags];
        sharpness = new float[hypotheses.size()];
        halfStepPowers = new float[2 * searchLags];
    }

    /** Returns how many samples before a candidate's start {@link #match} reads. */
    int samplesBefore() {
        return (int) ((earlyLags + 1) * samplesPerSymbol) + filter.halfLength() + 1;
    }

    /** Returns how many samples {@link #match} reads in all. */
    int samplesRead() {
        return raw[0].length();
    }

    /** Reads from {@code at} on, and fills {@code found} with times counted from there if a preamble is present. */
    boolean match(
            ComplexBuffer[] samples, int at, double coarseCyclesPerSample, double leastStrength, Detection found) {
        double firstLagTime = filter.halfLength() + samplesPerSymbol;
        load(samples, at, coarseCyclesPerSample, /* mirrored= */ false);
        int best = bestHypothesis(firstLagTime);
        found.strength = bestWindow(matches[best]) / threshold;
        if (found.strength < leastStrength) {
            return false;
        }
        found.mirrored = hypotheses.get(best).mirrored;
        found.cyclesPerSample = coarseCyclesPerSample + (double) hypotheses.get(best).cycles / segmentSamples;
        load(samples, at, found.cyclesPerSample, found.mirrored);

        // Sampling on the strongest echo keeps its energy in one delay bin.
        double peakLag = peakLag(firstLagTime);
        found.preambleStart = firstLagTime + peakLag * samplesPerSymbol;
        firstLagTime += (peakLag - Math.rint(peakLag)) * samplesPerSymbol;
        delayProfile.clear();
        for (int antenna = 0; antenna < raw.length; antenna++) {
            filterAndFold(antenna, firstLagTime, echoLags);
            correlatePorts(hypotheses.get(0), echoLags);
            delayProfile.add(correlations);
        }
        found.bodyStart = firstLagTime + (delayProfile.windowStart() + preamble.length()) * samplesPerSymbol;
        found.echoBeyondGuard = delayProfile.hasEchoBeyondGuard() && startsWhole((int) found.preambleStart);
        return true;
    }

    /** A preamble that lost its start has side lobes that pass for echoes. */
    private boolean startsWhole(int start) {
        float first = Kernels.ARRAY.energy(raw[0], start, segmentSamples / 2);
        return first > WHOLE_START_SHARE * Kernels.ARRAY.energy(raw[0], start + 2 * segmentSamples, segmentSamples / 2);
    }

    private void addHypotheses(int cycles, int ports) {
        for (boolean mirrored : new boolean[] {false, true}) {
            List<ComplexBuffer> references = new ArrayList<>();
            for (int port = 0; port < ports; port++) {
                references.add(PreambleCorrelator.reference(preamble, port, cycles, mirrored));
            }
            hypotheses.add(new Hypothesis(cycles, mirrored, references));
        }
    }

    private void load(ComplexBuffer[] samples, int at, double cyclesPerSample, boolean mirrored) {
        int count = samplesRead();
        // Whatever came just before or after may be far stronger, so DC and level are judged well inside the preamble.
        int innerAt = samplesBefore() + segmentSamples / 2;
        int inner = (Preamble.SEGMENTS - 1) * segmentSamples;
        for (int antenna = 0; antenna < raw.length; antenna++) {
            ComplexBuffer from = samples[antenna];
            ComplexBuffer to = raw[antenna];
            float meanRe = Kernels.ARRAY.sum(from.re, at + innerAt, inner) / inner;
            float meanIm = Kernels.ARRAY.sum(from.im, at + innerAt, inner) / inner;
            Kernels.ARRAY.copyFinite(from.re, at, meanRe, mirrored ? to.im : to.re, 0, count);
            Kernels.ARRAY.copyFinite(from.im, at, meanIm, mirrored ? to.re : to.im, 0, count);
            ImpulseBlanker.blank(to, innerAt, inner, IMPULSE_LEVEL);
            mixer.restart(mirrored ? cyclesPerSample : -cyclesPerSample);
            mixer.mix(to, 0, 1, to, 0, count);
        }
    }

    /** The right guess gathers the energy in a few lags; a wrong one spreads it over all. */
    private int bestHypothesis(double firstLagTime) {
        Arrays.fill(sharpness, 0);
        for (float[] match : matches) {
            Arrays.fill(match, 0);
        }
        float energy = Float.MIN_NORMAL;
        for (int antenna = 0; antenna < raw.length; antenna++) {
            energy += Kernels.ARRAY.energy(
                    raw[antenna],
                    (int) (firstLagTime + earlyLags * samplesPerSymbol),
                    Preamble.SEGMENTS * segmentSamples);
        }
        // A perfect match sums to 1: the filter keeps the signal's power, and the preamble's own is 2.
        float scale = (float) (samplesPerSymbol / (2.0 * preamble.length() * energy));
        int best = 0;
        for (int antenna = 0; antenna < raw.length; antenna++) {
            filterAndFold(antenna, firstLagTime, searchLags);
            for (int guess = 0; guess < matches.length; guess++) {
                correlatePorts(hypotheses.get(guess), searchLags);
                for (ComplexBuffer correlation : correlations) {
                    sharpness[guess] += accumulate(correlation, scale, matches[guess]);
                }
                best = sharpness[guess] > sharpness[best] ? guess : best;
            }
        }
        return best;
    }

    /** Returns how uneven the correlation is. A tone lifts all lags alike, and so adds nothing. */
    private static float accumulate(ComplexBuffer correlation, float scale, float[] match) {
        float sum = 0;
        float squares = 0;
        for (int lag = 0; lag < match.length; lag++) {
            float share = scale * correlation.power(lag);
            match[lag] += share;
            sum += share;
            squares += share * share;
        }
        return squares - sum * sum / match.length;
    }

    /** Returns the most that any window of delays holds, over what the lags outside it would give. */
    private float bestWindow(float[] match) {
        float inside = 0;
        float best = 0;
        for (int lag = 0; lag < match.length; lag++) {
            inside += match[lag] - (lag >= windowLags ? match[lag - windowLags] : 0);
            best = inside > best ? inside : best;
        }
        return best - windowLags * (Kernels.ARRAY.sum(match, 0, match.length) - best) / (match.length - windowLags);
    }

    private double peakLag(double firstLagTime) {
        Arrays.fill(halfStepPowers, 0);
        for (int antenna = 0; antenna < raw.length; antenna++) {
            for (int half = 0; half < 2; half++) {
                filterAndFold(antenna, firstLagTime + 0.5 * half * samplesPerSymbol, searchLags);
                correlatePorts(hypotheses.get(0), searchLags);
                for (ComplexBuffer correlation : correlations) {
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

    private void filterAndFold(int antenna, double firstLagTime, int lags) {
        filter.interpolate(raw[antenna], firstLagTime, samplesPerSymbol, symbols, 0, preamble.length() + lags);
        correlator.load(symbols, lags);
    }

    private void correlatePorts(Hypothesis hypothesis, int lags) {
        for (int port = 0; port < correlations.length; port++) {
            correlator.correlate(hypothesis.references.get(port), correlations[port], lags);
        }
    }
}
