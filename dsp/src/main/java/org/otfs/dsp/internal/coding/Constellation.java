package org.otfs.dsp.internal.coding;

import java.util.Arrays;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * Gray-coded square QAM of unit mean energy.
 *
 * <p>The high half of a label's bits choose I and the low half Q. With s = +1 for a 0 bit and -1 for a 1, an axis of
 * 64-QAM is {@code s0 (4 - s1 (2 - s2))} steps, of 16-QAM {@code s0 (2 - s1)}, and of QPSK {@code s0}.
 */
public final class Constellation {
    public static final Constellation QPSK = new Constellation(1);
    public static final Constellation QAM16 = new Constellation(2);
    public static final Constellation QAM64 = new Constellation(3);

    /** A soft bit is the logarithm of P(0) / P(1), in units of one over this. */
    public static final int SOFT_SCALE = 8;

    private static final int CERTAIN_SOFT_BIT = 127;
    private static final float[] MEAN_SIGNS = meanSigns();

    private final int axisBits;
    private final float step;
    private final float[] levels;

    private Constellation(int axisBits) {
        this.axisBits = axisBits;
        levels = new float[1 << axisBits];
        step = (float) Math.sqrt(1.5 / (levels.length * levels.length - 1));
        for (int label = 0; label < levels.length; label++) {
            int size = 1;
            for (int bit = 0; bit < axisBits - 1; bit++) {
                size = (2 << bit) - sign(label, bit) * size;
            }
            levels[label] = sign(label, axisBits - 1) * size * step;
        }
    }

    public static Constellation withBits(int bitsPerSymbol) {
        return switch (bitsPerSymbol) {
            case 2 -> QPSK;
            case 4 -> QAM16;
            case 6 -> QAM64;
            default -> throw new IllegalArgumentException("QAM has 2, 4 or 6 bits a symbol, not " + bitsPerSymbol);
        };
    }

    public int bitsPerSymbol() {
        return 2 * axisBits;
    }

    /** Returns one axis's levels, by label. Callers must not change the array. */
    public float[] levels() {
        return levels;
    }

    public float re(int label) {
        return levels[label >> axisBits];
    }

    public float im(int label) {
        return levels[label & (levels.length - 1)];
    }

    /** Returns the label of the likeliest point. */
    public int decide(Likelihoods likelihoods, int cell) {
        float weight = likelihoods.precision[cell];
        return decideAxis(likelihoods.weightedRe[cell], weight) << axisBits
                | decideAxis(likelihoods.weightedIm[cell], weight);
    }

    /** Returns half the distance between neighbouring levels. */
    float step() {
        return step;
    }

    /** Writes each symbol's posterior, and its best point's probability. Square QAM splits into its two axes. */
    public void posterior(Likelihoods in, SymbolMoments out, float[] confidence) {
        posterior(in, out, confidence, out.energy.length);
    }

    /** The same for the first {@code count} symbols. */
    public void posterior(Likelihoods in, SymbolMoments out, float[] confidence, int count) {
        Arrays.fill(out.energy, 0, count, 0);
        Arrays.fill(confidence, 0, count, 1);
        Kernels.DETECTOR.posterior(levels, in.weightedRe, in.precision, out.mean.re, out.energy, confidence, count);
        Kernels.DETECTOR.posterior(levels, in.weightedIm, in.precision, out.mean.im, out.energy, confidence, count);
    }

    /** Sets a cell's mean and energy from its symbol's soft bits, taken as independent. */
    public void expect(short[] softBits, int at, SymbolMoments moments, int cell) {
        moments.energy[cell] = 0;
        expectAxis(softBits, at, moments.mean.re, moments.energy, cell);
        expectAxis(softBits, at + axisBits, moments.mean.im, moments.energy, cell);
    }

    private void expectAxis(short[] softBits, int at, float[] means, float[] energies, int cell) {
        float size = 1;
        float square = 1;
        for (int bit = axisBits - 1, centre = 2; bit > 0; bit--, centre *= 2) {
            float inner = meanSign(softBits[at + bit]) * size;
            square += centre * (centre - 2 * inner);
            size = centre - inner;
        }
        means[cell] = meanSign(softBits[at]) * size * step;
        energies[cell] += square * step * step;
    }

    private int decideAxis(float weighted, float weight) {
        int label = weighted < 0 ? 1 : 0;
        float distance = weighted;
        for (int bit = 1; bit < axisBits; bit++) {
            distance = step * (levels.length >> bit) * weight - Math.abs(distance);
            label = label << 1 | (distance < 0 ? 1 : 0);
        }
        return label;
    }

    private static float meanSign(int softBit) {
        return MEAN_SIGNS[Math.max(-CERTAIN_SOFT_BIT, Math.min(CERTAIN_SOFT_BIT, softBit)) + CERTAIN_SOFT_BIT];
    }

    private static float[] meanSigns() {
        float[] table = new float[2 * CERTAIN_SOFT_BIT + 1];
        for (int i = 0; i < table.length; i++) {
            table[i] = (float) Math.tanh((i - CERTAIN_SOFT_BIT) / (2.0 * SOFT_SCALE));
        }
        return table;
    }

    private static int sign(int label, int bit) {
        return 1 - 2 * (label >> bit & 1);
    }
}
