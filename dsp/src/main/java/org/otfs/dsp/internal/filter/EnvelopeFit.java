package org.otfs.dsp.internal.filter;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Subtracts a tone whose amplitude and phase may wander, by fitting a polynomial to its envelope.
 *
 * <p>Each term of the polynomial takes one symbol's energy from the signal, so only the terms that stand out are used. A
 * steady tone needs one. Where even all are too few, as in fading or at a step, the block is split.
 */
public final class EnvelopeFit {
    public static final int MOST_TERMS = 12;

    private static final int CHUNKS = 64;

    /** A term is worth its cost at this many times the energy that the signal alone gives it. */
    private static final double TERM_COST = 3;

    private static final int TAIL_TERMS = 3;
    private static final double UNFINISHED_TAIL = 18;

    /** A step is a jump with this many times the mean energy of all jumps, and of what the signal gives a chunk. */
    private static final double STEP_OVER_MEAN = 7;

    private static final double STEP_OVER_FLOOR = 30;

    /** Bounds the work on a signal that is all steps. */
    private static final int MOST_SPLITS = 64;

    private final double samplesPerSymbol;
    private final float[][] polynomials = gramPolynomials();
    private final Mixer mixer = new Mixer(0);
    private final ComplexBuffer envelope;
    private final ComplexBuffer chunks = new ComplexBuffer(CHUNKS);
    private final ComplexBuffer terms = new ComplexBuffer(MOST_TERMS);
    private int splits;
    private double energy;
    private double prominence;
    private double turnedCycles;

    public EnvelopeFit(int largestBlock, double samplesPerSymbol) {
        this.samplesPerSymbol = samplesPerSymbol;
        envelope = new ComplexBuffer(largestBlock);
    }

    /** Takes the tone out of the first {@code count} samples. The block is split only if all terms are allowed. */
    public void subtract(ComplexBuffer samples, int count, double cyclesPerSample, int mostTerms) {
        splits = 0;
        energy = 0;
        prominence = 0;
        turnedCycles = 0;
        mixer.restart(-cyclesPerSample);
        mixer.mix(samples, 0, 1, envelope, 0, count);
        fit(0, count, mostTerms);
        mixer.restart(cyclesPerSample);
        mixer.mixAndAdd(envelope, -1, 0, samples, 0, count);
    }

    /** Returns the energy that the last call took out. */
    public double energy() {
        return energy;
    }

    /** Returns that energy in units of what the rest of the samples give one term. */
    public double prominence() {
        return prominence;
    }

    /** Returns how far the tone lay from the frequency given, in cycles a sample. */
    public double frequencyError() {
        return energy > 0 ? turnedCycles / energy : 0;
    }

    /** Replaces a piece of {@link #envelope} with its fit. */
    private void fit(int from, int count, int allowedTerms) {
        int mostTerms = count < CHUNKS ? 1 : allowedTerms;
        project(from, count, mostTerms);
        double chunkSamples = (double) count / CHUNKS;
        double total = Kernels.ARRAY.energy(envelope, from, count);
        double rest = Math.abs(total - chunkSamples * Kernels.ARRAY.energy(terms, 0, mostTerms)) + 1e-6 * total;
        double floor = samplesPerSymbol * rest / count + Float.MIN_NORMAL;
        boolean maySplit = mostTerms == MOST_TERMS && splits < MOST_SPLITS && count >= 2 * CHUNKS * samplesPerSymbol;
        int split = maySplit ? splitPoint(from, count, floor / chunkSamples) : 0;
        if (split > 0) {
            splits++;
            fit(from, split, mostTerms);
            fit(from + split, count - split, mostTerms);
            return;
        }
        int used = termsWorthUsing(mostTerms, floor / chunkSamples);
        double removed = chunkSamples * Kernels.ARRAY.energy(terms, 0, used);
        evaluate(used);
        energy += removed;
        prominence += removed / floor;
        turnedCycles += removed * cyclesPerChunk() / chunkSamples;
        interpolate(chunks.re, envelope.re, from, count);
        interpolate(chunks.im, envelope.im, from, count);
    }

    /** Returns the length of a piece's first part: up to a step, or half if the terms are too few, or else 0. */
    private int splitPoint(int from, int count, double floor) {
        int largest = 1;
        double sum = 0;
        for (int chunk = 1; chunk < CHUNKS - 1; chunk++) {
            sum += jump(chunk);
            largest = jump(chunk) > jump(largest) ? chunk : largest;
        }
        if (jump(largest) < Math.max(STEP_OVER_MEAN * sum / CHUNKS, STEP_OVER_FLOOR * floor)) {
            double tail = Kernels.ARRAY.energy(terms, MOST_TERMS - TAIL_TERMS, TAIL_TERMS);
            return tail > UNFINISHED_TAIL * floor ? count / 2 : 0;
        }
        int first = Math.max(0, largest - 2) * count / CHUNKS;
        int end = Math.min(CHUNKS, largest + 3) * count / CHUNKS;
        return first + stepWithin(from + first, end - first);
    }

    /** Measured across a chunk, so that a step within it counts in full. */
    private double jump(int chunk) {
        double re = chunks.re[chunk + 1] - chunks.re[chunk - 1];
        double im = chunks.im[chunk + 1] - chunks.im[chunk - 1];
        return re * re + im * im;
    }

    /** Returns the split at which two constants fit a run best. */
    private int stepWithin(int from, int count) {
        double meanRe = (double) Kernels.ARRAY.sum(envelope.re, from, count) / count;
        double meanIm = (double) Kernels.ARRAY.sum(envelope.im, from, count) / count;
        double re = 0;
        double im = 0;
        double bestGain = 0;
        int best = 1;
        for (int split = 1; split < count; split++) {
            re += envelope.re[from + split - 1] - meanRe;
            im += envelope.im[from + split - 1] - meanIm;
            double gain = (re * re + im * im) / split / (count - split);
            if (gain > bestGain) {
                bestGain = gain;
                best = split;
            }
        }
        return best;
    }

    private void project(int from, int count, int mostTerms) {
        for (int chunk = 0; chunk < CHUNKS; chunk++) {
            int first = chunk * count / CHUNKS;
            int length = Math.max(1, (chunk + 1) * count / CHUNKS - first);
            chunks.re[chunk] = Kernels.ARRAY.sum(envelope.re, from + first, length) / length;
            chunks.im[chunk] = Kernels.ARRAY.sum(envelope.im, from + first, length) / length;
        }
        for (int term = 0; term < mostTerms; term++) {
            terms.re[term] = Kernels.ARRAY.dot(chunks.re, 0, polynomials[term], 0, CHUNKS);
            terms.im[term] = Kernels.ARRAY.dot(chunks.im, 0, polynomials[term], 0, CHUNKS);
        }
    }

    private int termsWorthUsing(int mostTerms, double floor) {
        int used = 0;
        double gain = 0;
        for (int term = 0; term < mostTerms; term++) {
            gain += terms.power(term) / floor - TERM_COST;
            if (gain > 0) {
                used = term + 1;
                gain = 0;
            }
        }
        return used;
    }

    private void evaluate(int used) {
        chunks.clear();
        for (int term = 0; term < used; term++) {
            for (int chunk = 0; chunk < CHUNKS; chunk++) {
                chunks.re[chunk] += terms.re[term] * polynomials[term][chunk];
                chunks.im[chunk] += terms.im[term] * polynomials[term][chunk];
            }
        }
    }

    private double cyclesPerChunk() {
        double re = 0;
        double im = 0;
        for (int chunk = 1; chunk < CHUNKS; chunk++) {
            re += chunks.re[chunk] * chunks.re[chunk - 1] + chunks.im[chunk] * chunks.im[chunk - 1];
            im += chunks.im[chunk] * chunks.re[chunk - 1] - chunks.re[chunk] * chunks.im[chunk - 1];
        }
        return Math.atan2(im, re) / (2 * Math.PI);
    }

    /** Draws straight lines through the chunks' centres, and on to the piece's ends. */
    private static void interpolate(float[] values, float[] out, int from, int count) {
        float chunkSamples = (float) count / CHUNKS;
        int sample = 0;
        for (int chunk = 0; chunk < CHUNKS - 1; chunk++) {
            float centre = (chunk + 0.5f) * chunkSamples - 0.5f;
            float slope = (values[chunk + 1] - values[chunk]) / chunkSamples;
            int end = chunk == CHUNKS - 2 ? count : (int) Math.ceil(centre + chunkSamples);
            for (; sample < end; sample++) {
                out[from + sample] = values[chunk] + slope * (sample - centre);
            }
        }
    }

    /** The polynomials that are orthonormal over evenly spaced points. */
    private static float[][] gramPolynomials() {
        float[][] table = new float[MOST_TERMS][CHUNKS];
        for (int chunk = 0; chunk < CHUNKS; chunk++) {
            double x = chunk - (CHUNKS - 1) / 2.0;
            double before = 0;
            double value = 1 / Math.sqrt(CHUNKS);
            for (int degree = 0; degree < MOST_TERMS; degree++) {
                table[degree][chunk] = (float) value;
                double next = (x * value - recurrence(degree) * before) / recurrence(degree + 1);
                before = value;
                value = next;
            }
        }
        return table;
    }

    private static double recurrence(int degree) {
        double square = (double) degree * degree;
        return Math.sqrt(Math.abs(square * (CHUNKS * CHUNKS - square) / (16 * square - 4)));
    }
}
