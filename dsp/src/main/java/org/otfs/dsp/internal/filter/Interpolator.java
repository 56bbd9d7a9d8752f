package org.otfs.dsp.internal.filter;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.ArrayKernels;
import org.otfs.dsp.internal.kernel.Kernels;

/**
 * Filters a signal and samples it at evenly spaced instants, at any rate.
 *
 * <p>This is Farrow's structure: each tap is a polynomial in the fractional time. That leaves a few fixed filters, which
 * run across vector lanes, and one short polynomial for each output.
 */
public final class Interpolator {
    /** Fourth order keeps the error under -50 dB for a signal that fills the band. */
    private static final int TERMS = ArrayKernels.BANK_SIZE;

    private static final int CHUNK = 512;
    private static final int MATCHED_HALF_SYMBOLS = 6;
    private static final double ONE = 0x1p32;

    private final int halfLength;
    private final float[] filters;
    private final PolyphaseBank polyphase;
    private final ComplexBuffer terms = new ComplexBuffer(TERMS * CHUNK);

    /** Fits the polynomials to an impulse response, whose time is in input samples. */
    private Interpolator(DoubleUnaryOperator pulse, int halfLength) {
        this.halfLength = halfLength;
        filters = new float[2 * halfLength * TERMS];
        double[] nodes = new double[TERMS];
        double[] values = new double[TERMS];
        for (int tap = 0; tap < 2 * halfLength; tap++) {
            for (int i = 0; i < TERMS; i++) {
                nodes[i] = -0.5 * Math.cos(Math.PI * (i + 0.5) / TERMS);
                values[i] = pulse.applyAsDouble(nodes[i] + halfLength - 0.5 - tap);
            }
            double[] coefficients = new PolynomialFunctionLagrangeForm(nodes, values).getCoefficients();
            for (int i = 0; i < TERMS; i++) {
                filters[tap * TERMS + i] = (float) coefficients[i];
            }
        }
        polyphase = new PolyphaseBank(filters);
    }

    /** The transmit filter, whose input is symbols. */
    public static Interpolator pulseShaper(int halfSymbols) {
        return new Interpolator(Pulses::rootRaisedCosine, halfSymbols);
    }

    /** The receive filter, whose input is samples. */
    public static Interpolator matchedFilter(double samplesPerSymbol) {
        return new Interpolator(
                t -> Pulses.rootRaisedCosine(t / samplesPerSymbol) / samplesPerSymbol,
                matchedHalfLength(samplesPerSymbol));
    }

    public static int matchedHalfLength(double samplesPerSymbol) {
        return (int) Math.ceil(MATCHED_HALF_SYMBOLS * samplesPerSymbol);
    }

    /** A filter that keeps {@code width} of the input rate. */
    public static Interpolator lowPass(double width, int halfLength) {
        return new Interpolator(t -> Pulses.lowPass(t, width, halfLength), halfLength);
    }

    /** An output at time t reads the inputs from {@code floor(t) - halfLength + 1} to {@code floor(t) + halfLength}. */
    public int halfLength() {
        return halfLength;
    }

    /** Writes {@code count} outputs, for the input times {@code start}, {@code start + step} and so on. */
    public void interpolate(ComplexBuffer in, double start, double step, ComplexBuffer out, int outAt, int count) {
        if (polyphase.pays(step, count)) {
            polyphase.run(in, start, out, outAt, count);
        } else {
            runFarrow(in, start, step, out, outAt, count);
        }
    }

    private void runFarrow(ComplexBuffer in, double start, double step, ComplexBuffer out, int outAt, int count) {
        long fixedStep = (long) (step * ONE);
        int outputsPerChunk = Math.max(1, (int) ((CHUNK - 2) / step));
        for (int done = 0; done < count; done += outputsPerChunk) {
            int outputs = Math.min(outputsPerChunk, count - done);
            double time = start + done * step;
            int first = (int) time;
            long phase = (long) ((time - first) * ONE);
            int inputs = (int) ((phase + (outputs - 1) * fixedStep) >> 32) + 1;
            Kernels.ARRAY.firBank(in, first - halfLength + 1, filters, terms, inputs);
            evaluate(phase, fixedStep, out.re, out.im, outAt + done, outputs);
        }
    }

    private void evaluate(long start, long step, float[] outRe, float[] outIm, int outAt, int count) {
        float[] re = terms.re;
        float[] im = terms.im;
        long phase = start;
        for (int to = outAt; to < outAt + count; to++, phase += step) {
            int i = (int) (phase >> 32) & (CHUNK - 1);
            float x = ((int) phase ^ Integer.MIN_VALUE) * 0x1p-32f;
            outRe[to] = (((re[i + 4 * CHUNK] * x + re[i + 3 * CHUNK]) * x + re[i + 2 * CHUNK]) * x + re[i + CHUNK]) * x
                    + re[i];
            outIm[to] = (((im[i + 4 * CHUNK] * x + im[i + 3 * CHUNK]) * x + im[i + 2 * CHUNK]) * x + im[i + CHUNK]) * x
                    + im[i];
        }
    }
}
