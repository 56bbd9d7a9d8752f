package org.otfs.dsp.internal.kernel;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.receiver.SymbolMoments;

/** Filters, products and sums over runs of samples. */
public class ArrayKernels {
    /** Anything larger is no sample, and its square would soon overflow a float. */
    static final float LARGEST_SAMPLE = 1e9f;

    /** The number of filters in a {@link #firBank}. */
    public static final int BANK_SIZE = 5;

    ArrayKernels() {}

    /** Returns the width of the vectors that these kernels use; 0 for none. */
    public int vectorBits() {
        return 0;
    }

    /**
     * Runs five filters over the same input, which is then read only once. Tap t of filter f is {@code taps[5 t + f]}, and
     * its output i goes to {@code out[f * out.length / 5 + i]}.
     */
    public void firBank(ComplexBuffer in, int inAt, float[] taps, ComplexBuffer out, int count) {
        for (int filter = 0; filter < BANK_SIZE; filter++) {
            for (int i = 0; i < count; i++) {
                float re = 0;
                float im = 0;
                for (int t = 0; t < taps.length / BANK_SIZE; t++) {
                    re += taps[BANK_SIZE * t + filter] * in.re[inAt + i + t];
                    im += taps[BANK_SIZE * t + filter] * in.im[inAt + i + t];
                }
                out.set(filter * (out.length() / BANK_SIZE) + i, re, im);
            }
        }
    }

    /** Runs a periodic filter for so many periods. */
    public void slidingFir(ComplexBuffer in, int inAt, SlidingTaps filter, ComplexBuffer out, int outAt, int periods) {
        for (int period = 0; period < periods; period++) {
            for (int output = 0; output < filter.groups() * SlidingTaps.GROUP; output++) {
                int group = output / SlidingTaps.GROUP;
                int lane = output % SlidingTaps.GROUP;
                int from = inAt + period * filter.inputs + filter.offsets[group] + lane;
                float re = 0;
                float im = 0;
                for (int t = 0; t < filter.taps; t++) {
                    float weight = filter.weights[(group * filter.taps + t) * SlidingTaps.GROUP + lane];
                    re += weight * in.re[from + t];
                    im += weight * in.im[from + t];
                }
                out.set(outAt + period * filter.outputs + output, re, im);
            }
        }
    }

    /** Sets {@code out[outAt + i]} to the sum over t of {@code taps[t] * in[inAt + i + t]}. */
    public void fir(ComplexBuffer in, int inAt, float[] taps, ComplexBuffer out, int outAt, int count) {
        for (int i = 0; i < count; i++) {
            float re = 0;
            float im = 0;
            for (int t = 0; t < taps.length; t++) {
                re += taps[t] * in.re[inAt + i + t];
                im += taps[t] * in.im[inAt + i + t];
            }
            out.re[outAt + i] = re;
            out.im[outAt + i] = im;
        }
    }

    /** Multiplies each sample by {@code phasors[i]} and by a gain, and writes or adds it to out. */
    public void mix(
            ComplexBuffer in,
            int inAt,
            ComplexBuffer phasors,
            float gainRe,
            float gainIm,
            Blend blend,
            ComplexBuffer out,
            int outAt,
            int count) {
        mixFrom(0, in, inAt, phasors, gainRe, gainIm, blend, out, outAt, count);
    }

    static void mixFrom(
            int first,
            ComplexBuffer in,
            int inAt,
            ComplexBuffer phasors,
            float gainRe,
            float gainIm,
            Blend blend,
            ComplexBuffer out,
            int outAt,
            int count) {
        for (int i = first; i < count; i++) {
            float turnRe = phasors.re[i] * gainRe - phasors.im[i] * gainIm;
            float turnIm = phasors.re[i] * gainIm + phasors.im[i] * gainRe;
            float re = in.re[inAt + i];
            float im = in.im[inAt + i];
            out.re[outAt + i] = re * turnRe - im * turnIm + (blend == Blend.ADD ? out.re[outAt + i] : 0);
            out.im[outAt + i] = re * turnIm + im * turnRe + (blend == Blend.ADD ? out.im[outAt + i] : 0);
        }
    }

    /** Multiplies each sample by one complex gain. */
    public void scale(ComplexBuffer in, int inAt, float gainRe, float gainIm, ComplexBuffer out, int outAt, int count) {
        for (int i = 0; i < count; i++) {
            float re = in.re[inAt + i];
            float im = in.im[inAt + i];
            out.re[outAt + i] = re * gainRe - im * gainIm;
            out.im[outAt + i] = re * gainIm + im * gainRe;
        }
    }

    /** Adds the samples, times one complex gain, to the first {@code count} of out. */
    public void addScaled(ComplexBuffer in, int inAt, float gainRe, float gainIm, ComplexBuffer out, int count) {
        addScaledFrom(0, in, inAt, gainRe, gainIm, out, count);
    }

    static void addScaledFrom(
            int first, ComplexBuffer in, int inAt, float gainRe, float gainIm, ComplexBuffer out, int count) {
        for (int i = first; i < count; i++) {
            out.re[i] += in.re[inAt + i] * gainRe - in.im[inAt + i] * gainIm;
            out.im[i] += in.re[inAt + i] * gainIm + in.im[inAt + i] * gainRe;
        }
    }

    /** Adds {@code weight * values[i]} to each value of out. Java makes vectors of this by itself. */
    public final void addScaled(float[] values, float weight, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] += weight * values[i];
        }
    }

    /** Returns the sum of the symbols' variances. */
    public final float totalVariance(SymbolMoments symbols) {
        return sum(symbols.energy, 0, symbols.energy.length) - energy(symbols.mean, 0, symbols.energy.length);
    }

    /** Adds {@code weight * a * b} to each value of out. */
    public final void addProduct(ComplexBuffer a, ComplexBuffer b, float weight, ComplexBuffer out) {
        addWeightedProduct(a, b, weight, weight, out, 0);
    }

    /** Adds {@code weight * a * conj(b)} to each value of out. */
    public final void addConjugateProduct(ComplexBuffer a, ComplexBuffer b, float weight, ComplexBuffer out) {
        addWeightedProduct(a, b, weight, -weight, out, 0);
    }

    void addWeightedProduct(
            ComplexBuffer a, ComplexBuffer b, float reWeight, float imWeight, ComplexBuffer out, int first) {
        for (int i = first; i < out.length(); i++) {
            float re = reWeight * b.re[i];
            float im = imWeight * b.im[i];
            out.re[i] += a.re[i] * re - a.im[i] * im;
            out.im[i] += a.re[i] * im + a.im[i] * re;
        }
    }

    /** Multiplies a real {@code rows x inner} matrix by a complex {@code inner x width} one. */
    public final void matrixProduct(
            float[] left, int rows, int inner, ComplexBuffer right, int width, ComplexBuffer out) {
        matrixProduct(left, rows, inner, right, 0, width, out, 0, width);
    }

    /** The same for a right matrix that starts at {@code rightAt}, into rows that lie {@code outStride} apart. */
    public void matrixProduct(
            float[] left,
            int rows,
            int inner,
            ComplexBuffer right,
            int rightAt,
            int width,
            ComplexBuffer out,
            int outAt,
            int outStride) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < width; column++) {
                float re = 0;
                float im = 0;
                for (int i = 0; i < inner; i++) {
                    re += left[row * inner + i] * right.re[rightAt + i * width + column];
                    im += left[row * inner + i] * right.im[rightAt + i * width + column];
                }
                out.set(outAt + row * outStride + column, re, im);
            }
        }
    }

    /** Writes each column's energy over the first rows of a matrix that is as wide as {@code out}. */
    public void columnEnergies(ComplexBuffer matrix, int rows, float[] out) {
        for (int column = 0; column < out.length; column++) {
            float energy = 0;
            for (int row = 0; row < rows; row++) {
                energy += matrix.power(row * out.length + column);
            }
            out[column] = energy;
        }
    }

    /** Copies values less an offset. What is not a finite, plausible sample becomes zero. */
    public void copyFinite(float[] in, int inAt, float offset, float[] out, int outAt, int count) {
        for (int i = 0; i < count; i++) {
            float value = in[inAt + i];
            out[outAt + i] = Math.abs(value) < LARGEST_SAMPLE ? value - offset : 0;
        }
    }

    /** Returns the sum of {@code a[aAt + i] * b[bAt + i]}. */
    public float dot(float[] a, int aAt, float[] b, int bAt, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[aAt + i] * b[bAt + i];
        }
        return (float) sum;
    }

    /** Returns the sum of a run of values. */
    public float sum(float[] values, int at, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += values[at + i];
        }
        return (float) sum;
    }

    /** Returns the largest magnitude in a run of values. */
    public float peak(float[] values, int at, int count) {
        float peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Math.abs(values[at + i]));
        }
        return peak;
    }

    /** Returns the sum of the squared magnitudes of a run of samples. */
    public final float energy(ComplexBuffer samples, int at, int count) {
        return dot(samples.re, at, samples.re, at, count) + dot(samples.im, at, samples.im, at, count);
    }
}
