package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Finds the echoes in a preamble's correlation, and places the estimation window over them.
 *
 * <p>The strongest echo is taken out with its side lobes, then the next, and so on. Otherwise a side lobe could not be
 * told from a weak first path. An echo is a copy of a template: one port's preamble, at one Doppler shift.
 */
final class DelayProfile {
    private static final int ECHOES_PER_TEMPLATE = 10;
    private static final float WEAKEST_ECHO = 0.015f;
    private static final float ECHO_OVER_RESIDUE = 12;
    private static final float NOTABLE_LOSS = 0.04f;
    private static final double EVA_DELAY_SECONDS = 2510e-9;

    /** An echo whose shift lies between two templates leaves side lobes of up to this share of its power. */
    private static final float SHIFTED_SIDE_LOBES = 0.08f;

    /** Half a cycle over the whole preamble. */
    private static final double SHIFT_CYCLES_PER_SEGMENT = 0.5 / Preamble.SEGMENTS;

    private final int lags;
    private final int maxDelay;
    private final int margin;
    private final int ports;
    private final int shiftsEachWay;
    private final PreambleCorrelator correlator;
    private final ComplexBuffer[] references;
    private final ComplexBuffer[] correlations;
    private final ComplexBuffer[][] sideLobes;
    private final ComplexBuffer[] echoes;
    private final float[] powers;
    private final float[] explained;
    private float shiftedPower;
    private float totalPower;
    private int windowStart;
    private boolean echoBeyondGuard;

    /** @param shiftsEachWay how many Doppler shifts are tried on each side of none */
    DelayProfile(FrameFormat format, int lags, int shiftsEachWay) {
        this.lags = lags;
        this.shiftsEachWay = shiftsEachWay;
        maxDelay = format.layout().maxDelay();
        int spare = maxDelay
                - (int) Math.ceil(EVA_DELAY_SECONDS * format.layout().profile().bandwidthHz());
        margin = Math.max(Math.min(3, maxDelay / 3), Math.min(8, (spare + 1) / 2));
        ports = format.layout().topology().ports();
        Preamble preamble = new Preamble(format.layout());
        int templates = ports * (2 * shiftsEachWay + 1);
        correlator = new PreambleCorrelator(preamble.segmentLength(), lags);
        references = new ComplexBuffer[templates];
        Arrays.setAll(
                references,
                template -> correlator.reference(
                        preamble, template % ports, cyclesPerSegment(template), /* mirrored= */ false));
        correlations = ComplexBuffer.array(templates, lags);
        sideLobes = new ComplexBuffer[templates][];
        Arrays.setAll(sideLobes, sent -> sideLobesOf(preamble, sent));
        echoes = ComplexBuffer.array(templates, lags);
        powers = new float[lags];
        explained = new float[lags];
    }

    /** Finds the echoes of all antennas, with lag 0 at {@code firstLagTime}. */
    void measure(PreambleWindow window, double firstLagTime) {
        Arrays.fill(powers, 0);
        Arrays.fill(explained, 0);
        shiftedPower = 0;
        for (int antenna = 0; antenna < window.antennas(); antenna++) {
            ComplexBuffer symbols = window.symbols(antenna, firstLagTime, lags);
            for (int template = 0; template < references.length; template++) {
                if (template % ports == 0) {
                    correlator.load(symbols, lags, cyclesPerSegment(template));
                }
                correlator.correlate(references[template], correlations[template], lags);
            }
            addEchoes();
        }
        placeWindow();
    }

    /** Returns the lag that becomes delay bin 0: a margin before the first path, unless the last would then fall out. */
    int windowStart() {
        return windowStart;
    }

    /** Tells whether the window had to leave a notable echo outside. */
    boolean hasEchoBeyondGuard() {
        return echoBeyondGuard;
    }

    /** Returns the power of correlation that the echoes inside the window account for, each counted once. */
    float explainedPower() {
        int first = Math.max(0, windowStart);
        return Kernels.ARRAY.sum(explained, first, Math.min(lags, windowStart + maxDelay + 1) - first);
    }

    /** Returns the share of the echoes' power that has a Doppler shift. */
    double shiftedShare() {
        return shiftedPower / totalPower;
    }

    private double cyclesPerSegment(int template) {
        int shift = template / ports - shiftsEachWay;
        return shift * SHIFT_CYCLES_PER_SEGMENT;
    }

    private void addEchoes() {
        for (ComplexBuffer copies : echoes) {
            copies.clear();
        }
        float strongest = 0;
        for (int echo = 0; echo < ECHOES_PER_TEMPLATE * echoes.length; echo++) {
            float power = takeStrongest();
            strongest = Math.max(strongest, power);
            if (power < WEAKEST_ECHO * strongest) {
                break;
            }
        }
        for (int template = 0; template < echoes.length; template++) {
            float residue = Kernels.ARRAY.energy(correlations[template], 0, lags) / lags;
            float floor = Math.min(0.5f * strongest, Math.max(WEAKEST_ECHO * strongest, ECHO_OVER_RESIDUE * residue));
            boolean shifted = template / ports != shiftsEachWay;
            for (int lag = 0; lag < lags; lag++) {
                float power = echoes[template].power(lag) > floor ? echoes[template].power(lag) : 0;
                powers[lag] += power;
                shiftedPower += shifted ? power : 0;
            }
        }
    }

    private void placeWindow() {
        totalPower = 0;
        float inside = 0;
        float mostInside = -1;
        int last = 0;
        for (int lag = 0; lag < lags; lag++) {
            totalPower += powers[lag];
            inside += powers[lag] - (lag > maxDelay ? powers[lag - maxDelay - 1] : 0);
            if (powers[lag] > 0 && inside > mostInside) {
                mostInside = inside;
                last = lag;
            }
        }
        int first = Math.max(0, last - maxDelay);
        while (first < last && powers[first] == 0) {
            first++;
        }
        echoBeyondGuard = totalPower - mostInside > NOTABLE_LOSS * totalPower + SHIFTED_SIDE_LOBES * shiftedPower;
        windowStart = first - Math.min(margin, (maxDelay - (last - first) + 1) / 2);
    }

    private float takeStrongest() {
        int template = 0;
        int at = 0;
        float power = 0;
        for (int candidate = 0; candidate < correlations.length; candidate++) {
            for (int lag = 0; lag < lags; lag++) {
                if (correlations[candidate].power(lag) > power) {
                    power = correlations[candidate].power(lag);
                    template = candidate;
                    at = lag;
                }
            }
        }
        float re = correlations[template].re[at];
        float im = correlations[template].im[at];
        explained[at] += power;
        echoes[template].re[at] += re;
        echoes[template].im[at] += im;
        for (int sought = 0; sought < correlations.length; sought++) {
            Kernels.ARRAY.addScaled(sideLobes[template][sought], lags - at, -re, -im, correlations[sought], lags);
        }
        return power;
    }

    /** Returns one template's correlation with each. Index {@code lags} is no shift, where itself gives 1. */
    private ComplexBuffer[] sideLobesOf(Preamble preamble, int sent) {
        int length = preamble.length();
        ComplexBuffer alone = new ComplexBuffer(length + 2 * lags);
        new Mixer(cyclesPerSegment(sent) / preamble.segmentLength())
                .mix(preamble.symbols(sent % ports), 0, 1, alone, lags, length);
        float energy = Kernels.ARRAY.energy(preamble.symbols(0), 0, length);
        PreambleCorrelator bothSides = new PreambleCorrelator(preamble.segmentLength(), 2 * lags);
        ComplexBuffer[] lobes = ComplexBuffer.array(references.length, 2 * lags);
        for (int sought = 0; sought < lobes.length; sought++) {
            bothSides.load(alone, 2 * lags, cyclesPerSegment(sought));
            ComplexBuffer reference =
                    bothSides.reference(preamble, sought % ports, cyclesPerSegment(sought), /* mirrored= */ false);
            bothSides.correlate(reference, lobes[sought], 2 * lags);
            Kernels.ARRAY.scale(lobes[sought], 0, 1 / energy, 0, lobes[sought], 0, 2 * lags);
        }
        return lobes;
    }
}
