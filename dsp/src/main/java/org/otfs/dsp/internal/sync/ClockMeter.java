package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.filter.Interpolator;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Measures the error of the sample rate on one frame, as the stretch that lines up the pilots and guards of its blocks.
 *
 * <p>It looks only at power, which needs no knowledge of the channel. The preamble would not do: in so short a time, paths
 * with different Doppler shifts pass for a drift.
 */
final class ClockMeter {
    private static final int POINTS_PER_SYMBOL = 4;
    private static final int POINTS_PER_COLUMN = 2;
    private static final int MARGIN_SYMBOLS = 4;
    private static final int FIRST_BLOCKS = 16;
    private static final int REFINING_STEPS = 3;
    private static final double FINEST_DRIFT_SYMBOLS = 1.0 / 16;
    private static final int CHUNK = 1024;

    /** Evidence is a log-likelihood ratio. */
    private static final double LEAST_EVIDENCE = 22;

    private static final double AMPLE_EVIDENCE = 60;
    private static final double CHANCE_DEVIATIONS = 8;

    /** Paths that fade in turn pass for a small drift, with up to this share of the evidence for the pilots. */
    private static final double FADING_SHARE = 0.06;

    /** Relative to the mean. The limits keep an impulse or a perfect null from deciding. */
    private static final float HIGHEST_POWER = 6;

    private static final float LOWEST_POWER = 0.01f;

    /** The product of so many such powers still fits a double. */
    private static final int POWERS_PER_LOGARITHM = 64;

    private final double samplesPerSymbol;
    private final int blockSymbols;
    private final int blocks;

    /** From the middle of the preamble, where the timing holds whatever the rate. */
    private final double bodySymbol;

    private final double firstWindowSymbol;
    private final double windowMiddleSymbols;
    private final Interpolator filter;
    private final Mixer mixer = new Mixer(0);
    private final ComplexBuffer centred;
    private final ComplexBuffer points = new ComplexBuffer(CHUNK);
    private final float[] powers;
    private final float[] folded;
    private double rateError;
    private double pilotEvidence;
    private double errorEvidence;

    ClockMeter(StreamGeometry geometry) {
        GridLayout layout = geometry.layout();
        samplesPerSymbol = geometry.samplesPerSymbol();
        blockSymbols = layout.delayBins();
        bodySymbol = Preamble.lengthFor(layout) / 2.0;
        int windowSymbols = Math.min(blockSymbols, layout.guardColumns() + 2 * MARGIN_SYMBOLS);
        int guardStart = Math.floorMod(layout.pilotColumn(0) - layout.maxDelay(), blockSymbols);
        firstWindowSymbol = bodySymbol + layout.guardColumns() + guardStart - MARGIN_SYMBOLS;
        windowMiddleSymbols = windowSymbols / 2.0;
        double lastSymbol = (bodySymbol + layout.bodySymbols() - 2) / (1 + StreamGeometry.LARGEST_RATE_ERROR);
        blocks = (int) ((lastSymbol - firstWindowSymbol - windowSymbols) / blockSymbols) + 1;
        filter = Interpolator.matchedFilter(samplesPerSymbol);
        centred = new ComplexBuffer(CapturedFrame.length(geometry.format(), samplesPerSymbol));
        powers = new float[(layout.bodySymbols() - 1) * POINTS_PER_SYMBOL];
        folded = new float[windowSymbols * POINTS_PER_SYMBOL / POINTS_PER_COLUMN];
    }

    /** Reads a frame's samples from {@code first} on, whose cyclic prefix starts {@code bodyStart} later. */
    void measure(ComplexBuffer samples, int first, double bodyStart, double cyclesPerSample) {
        centre(samples, first, cyclesPerSample);
        measurePowers(bodyStart);
        int used = Math.min(blocks, FIRST_BLOCKS);
        double step = 1 / (firstWindowSymbol + used * blockSymbols);
        rateError = 0;
        search(used, step, (int) (StreamGeometry.LARGEST_RATE_ERROR / step));
        while (used < blocks || step * blocks * blockSymbols > FINEST_DRIFT_SYMBOLS) {
            used = Math.min(blocks, 2 * used);
            step /= 2;
            search(used, step, REFINING_STEPS);
        }
        pilotEvidence = contrast(rateError, blocks);
        errorEvidence = pilotEvidence - contrast(0, blocks);
    }

    /** Returns the true rate over the one assumed, less 1. */
    double rateError() {
        return rateError;
    }

    /** Tells whether the frame is clearly likelier with that error than with none. */
    boolean showsError() {
        return sawPilots()
                && errorEvidence > Math.max(LEAST_EVIDENCE, Math.min(AMPLE_EVIDENCE, FADING_SHARE * pilotEvidence));
    }

    /** Tells whether the frame has pilots and guards to judge by. */
    boolean sawPilots() {
        // Data alone gives each column about a quarter, give or take a half.
        double byChance = folded.length / 4.0 + CHANCE_DEVIATIONS * Math.sqrt(folded.length) / 2;
        return pilotEvidence > Math.max(AMPLE_EVIDENCE, byChance);
    }

    /** Returns the frame's highest power over its mean. */
    double crest() {
        float peak = 0;
        for (int i = 0; i < centred.length(); i++) {
            peak = Math.max(peak, centred.power(i));
        }
        return peak * centred.length() / (Kernels.ARRAY.energy(centred, 0, centred.length()) + Float.MIN_NORMAL);
    }

    private void centre(ComplexBuffer samples, int first, double cyclesPerSample) {
        int count = centred.length();
        Kernels.ARRAY.copyFinite(
                samples.re, first, Kernels.ARRAY.sum(samples.re, first, count) / count, centred.re, 0, count);
        Kernels.ARRAY.copyFinite(
                samples.im, first, Kernels.ARRAY.sum(samples.im, first, count) / count, centred.im, 0, count);
        mixer.restart(-cyclesPerSample);
        mixer.mix(centred, 0, 1, centred, 0, count);
    }

    private void measurePowers(double bodyStart) {
        double step = samplesPerSymbol / POINTS_PER_SYMBOL;
        int count = Math.min(CHUNK, powers.length);
        for (int next = 0; next < powers.length; next += count) {
            // A short last chunk would need another filter kernel, too seldom for Java to compile it.
            int done = Math.min(next, powers.length - count);
            filter.interpolate(centred, bodyStart + done * step, step, points, 0, count);
            for (int i = 0; i < count; i++) {
                powers[done + i] = points.power(i);
            }
        }
        float scale = powers.length / (Kernels.ARRAY.sum(powers, 0, powers.length) + Float.MIN_NORMAL);
        for (int i = 0; i < powers.length; i++) {
            powers[i] = Math.min(HIGHEST_POWER, scale * powers[i]);
        }
    }

    private void search(int usedBlocks, double step, int stepsEachWay) {
        double middle = rateError;
        double best = contrast(middle, usedBlocks);
        for (int steps = -stepsEachWay; steps <= stepsEachWay; steps++) {
            double contrast = steps == 0 ? best : contrast(middle + steps * step, usedBlocks);
            if (contrast > best) {
                best = contrast;
                rateError = middle + steps * step;
            }
        }
    }

    /** The log-likelihood ratio of Gaussian samples whose power depends on the place in the block, against even ones. */
    private double contrast(double error, int usedBlocks) {
        Arrays.fill(folded, 0);
        int lastStart = powers.length - folded.length * POINTS_PER_COLUMN;
        for (int block = 0; block < usedBlocks; block++) {
            double middle = (firstWindowSymbol + windowMiddleSymbols + block * blockSymbols) * (1 + error);
            double start =
                    Math.max(0, Math.min(lastStart, (middle - windowMiddleSymbols - bodySymbol) * POINTS_PER_SYMBOL));
            float late = (float) (start - (int) start);
            for (int column = 0, at = (int) start; column < folded.length; column++, at += POINTS_PER_COLUMN) {
                folded[column] += powers[at] + late * (powers[at + 1] - powers[at]);
            }
        }
        double sum = 0;
        for (int first = 0; first < folded.length; first += POWERS_PER_LOGARITHM) {
            double product = 1;
            for (int column = first; column < Math.min(folded.length, first + POWERS_PER_LOGARITHM); column++) {
                double power = folded[column] / usedBlocks + LOWEST_POWER;
                sum += power - 1;
                product *= power;
            }
            sum -= Math.log(product);
        }
        return sum * usedBlocks * POINTS_PER_COLUMN / POINTS_PER_SYMBOL;
    }
}
