package org.otfs.dsp.internal.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/** Finds the part of the carrier offset that the preamble's repeats cannot show, and whether I and Q are swapped. */
final class CarrierSearch {
    private static final double LARGEST_OFFSET_HZ = 200e3;

    /** One guess at the whole cycles per segment, and at whether I and Q are swapped. */
    record Hypothesis(int cycles, boolean mirrored, List<ComplexBuffer> references) {}

    private final int windowLags;
    private final int lags;
    private final double reachHz;
    private final List<Hypothesis> hypotheses = new ArrayList<>();
    private final PreambleCorrelator correlator;
    private final ComplexBuffer correlation;
    private final float[][] matches;
    private final float[] sharpness;
    private int best;

    CarrierSearch(GridLayout layout, Preamble preamble, int lags) {
        this.lags = lags;
        windowLags = layout.maxDelay() + 1;
        int segment = preamble.segmentLength();
        int ports = layout.topology().ports();
        double cycleHz = layout.profile().bandwidthHz() / segment;
        int mostCycles = (int) Math.min(segment / 4.0, Math.ceil(LARGEST_OFFSET_HZ / cycleHz));
        reachHz = (mostCycles + 0.5) * cycleHz;
        correlator = new PreambleCorrelator(segment, lags);
        addHypotheses(preamble, 0, ports);
        for (int cycles = 1; cycles <= mostCycles; cycles++) {
            addHypotheses(preamble, cycles, ports);
            addHypotheses(preamble, -cycles, ports);
        }

        correlation = new ComplexBuffer(lags);
        matches = new float[hypotheses.size()][lags];
        sharpness = new float[hypotheses.size()];
    }

    /** Returns the largest offset that it finds. */
    double reachHz() {
        return reachHz;
    }

    /**
     * Returns the share of the window's energy that the best guess explains. The right guess gathers the energy in a few
     * lags; a wrong one spreads it over all.
     *
     * @param dopplerBins how many bins on each side count too, each one cycle over the whole preamble
     */
    float search(PreambleWindow window, int dopplerBins) {
        return search(window, dopplerBins, 0, hypotheses.size());
    }

    /** The same for the guess that won last, alone. In a run of frames it wins again. */
    float retry(PreambleWindow window) {
        return search(window, 0, best, best + 1);
    }

    private float search(PreambleWindow window, int dopplerBins, int firstGuess, int endGuess) {
        for (int guess = firstGuess; guess < endGuess; guess++) {
            sharpness[guess] = 0;
            Arrays.fill(matches[guess], 0);
        }
        float scale = window.correlationScale();
        best = firstGuess;
        for (int antenna = 0; antenna < window.antennas(); antenna++) {
            ComplexBuffer symbols = window.symbols(antenna, window.firstLagTime(), lags);
            for (int bin = -dopplerBins; bin <= dopplerBins; bin++) {
                correlator.load(symbols, lags, (double) bin / Preamble.SEGMENTS);
                tryGuesses(firstGuess, endGuess, scale);
            }
        }
        return bestWindow(matches[best]);
    }

    /** Returns the guess that won the last search. */
    Hypothesis best() {
        return hypotheses.get(best);
    }

    private void addHypotheses(Preamble preamble, int cycles, int ports) {
        for (boolean mirrored : new boolean[] {false, true}) {
            List<ComplexBuffer> references = new ArrayList<>();
            for (int port = 0; port < ports; port++) {
                references.add(correlator.reference(preamble, port, cycles, mirrored));
            }
            hypotheses.add(new Hypothesis(cycles, mirrored, references));
        }
    }

    private void tryGuesses(int first, int end, float scale) {
        for (int guess = first; guess < end; guess++) {
            List<ComplexBuffer> references = hypotheses.get(guess).references;
            for (int port = 0; port < references.size(); port++) {
                correlator.correlate(references.get(port), correlation, lags);
                sharpness[guess] += accumulate(scale, matches[guess]);
            }
            best = sharpness[guess] > sharpness[best] ? guess : best;
        }
    }

    /** Returns how uneven the correlation is. A tone lifts all lags alike, and so adds nothing. */
    private float accumulate(float scale, float[] match) {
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
        float most = 0;
        for (int lag = 0; lag < match.length; lag++) {
            inside += match[lag] - (lag >= windowLags ? match[lag - windowLags] : 0);
            most = inside > most ? inside : most;
        }
        return most - windowLags * (Kernels.ARRAY.sum(match, 0, match.length) - most) / (match.length - windowLags);
    }
}
