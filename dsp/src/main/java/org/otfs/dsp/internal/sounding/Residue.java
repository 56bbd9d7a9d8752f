package org.otfs.dsp.internal.sounding;

import java.util.function.DoubleUnaryOperator;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/**
 * The part of a sounding that no path explains yet. A path is a delay shape times a tone across the blocks, so its delay
 * and its Doppler shift can be fitted in turn, each on one line of values.
 */
final class Residue {
    /** A path under study. Its phase is that of the frame's middle. */
    static final class Ray {
        double delayBins;
        double cyclesPerBlock;
        double re;
        double im;

        double power() {
            return re * re + im * im;
        }
    }

    final int rows;
    private final int taps;
    private final ComplexBuffer values;
    private final float[] shape;
    private final ComplexBuffer tone;
    private final ComplexBuffer byTap;
    private final ComplexBuffer byBlock;
    private final ComplexBuffer spectrum;
    private final LineFft fft;
    private final DoubleUnaryOperator delayFit = this::delayFit;
    private final DoubleUnaryOperator dopplerFit = this::dopplerFit;
    private double sumRe;
    private double sumIm;

    Residue(int rows, int taps) {
        this.rows = rows;
        this.taps = taps;
        values = new ComplexBuffer(rows * taps);
        shape = new float[taps];
        tone = new ComplexBuffer(rows);
        byTap = new ComplexBuffer(taps);
        byBlock = new ComplexBuffer(rows);
        spectrum = new ComplexBuffer(2 * Integer.highestOneBit(3 * rows / 2));
        fft = new LineFft(spectrum.length());
    }

    void start(Sounding sounding) {
        sounding.responses.copyTo(0, values, 0, values.length());
    }

    /** Moves a ray to the strongest cell of a coarse grid, within a largest Doppler shift. */
    void findPeak(double mostCyclesPerBlock, Ray ray) {
        int length = spectrum.length();
        int reach = (int) (mostCyclesPerBlock * length);
        float strongest = -1;
        for (int tap = 0; tap < taps; tap++) {
            spectrum.clear();
            for (int row = 0; row < rows; row++) {
                spectrum.set(row, values.re[row * taps + tap], values.im[row * taps + tap]);
            }
            fft.transform(spectrum, spectrum, 0, 1, FftDirection.FORWARD);
            for (int bin = -reach; bin <= reach; bin++) {
                float power = spectrum.power(bin & (length - 1));
                if (power > strongest) {
                    strongest = power;
                    ray.delayBins = tap;
                    ray.cyclesPerBlock = (double) bin / length;
                }
            }
        }
    }

    /** Moves a ray by up to {@code stepBins} on each axis toward its best fit, and gives it the least-squares gain. */
    void fit(Ray ray, double stepBins) {
        sumOverBlocks(ray.cyclesPerBlock);
        ray.delayBins = Math.max(0, Math.min(taps - 1, climb(delayFit, ray.delayBins, stepBins)));
        double energy = rows * sumOverTaps(ray.delayBins);
        ray.cyclesPerBlock = climb(dopplerFit, ray.cyclesPerBlock, stepBins / rows);
        correlateWithTone(ray.cyclesPerBlock);
        ray.re = sumRe / energy;
        ray.im = sumIm / energy;
    }

    /** Adds a ray's responses, times a sign. */
    void add(Ray ray, int sign) {
        DelayShape.fill(ray.delayBins, shape);
        fillTone(ray.cyclesPerBlock);
        for (int row = 0; row < rows; row++) {
            float re = (float) (sign * (ray.re * tone.re[row] - ray.im * tone.im[row]));
            float im = (float) (sign * (ray.re * tone.im[row] + ray.im * tone.re[row]));
            for (int tap = 0, at = row * taps; tap < taps; tap++, at++) {
                values.re[at] += re * shape[tap];
                values.im[at] += im * shape[tap];
            }
        }
    }

    /** Steps to the top of the parabola through three points, or uphill if they make no hill. */
    private static double climb(DoubleUnaryOperator height, double at, double step) {
        double before = height.applyAsDouble(at - step);
        double after = height.applyAsDouble(at + step);
        double curve = 2 * height.applyAsDouble(at) - before - after;
        double steps = curve > 0 ? (after - before) / (2 * curve) : Math.signum(after - before);
        return at + step * Math.max(-1, Math.min(1, steps));
    }

    private double delayFit(double delayBins) {
        double energy = DelayShape.fill(delayBins, shape);
        double re = 0;
        double im = 0;
        for (int tap = 0; tap < taps; tap++) {
            re += shape[tap] * byTap.re[tap];
            im += shape[tap] * byTap.im[tap];
        }
        return (re * re + im * im) / energy;
    }

    private double dopplerFit(double cyclesPerBlock) {
        correlateWithTone(cyclesPerBlock);
        return sumRe * sumRe + sumIm * sumIm;
    }

    private void correlateWithTone(double cyclesPerBlock) {
        fillTone(cyclesPerBlock);
        sumRe = 0;
        sumIm = 0;
        for (int row = 0; row < rows; row++) {
            sumRe += byBlock.re[row] * tone.re[row] + byBlock.im[row] * tone.im[row];
            sumIm += byBlock.im[row] * tone.re[row] - byBlock.re[row] * tone.im[row];
        }
    }

    private void sumOverBlocks(double cyclesPerBlock) {
        fillTone(cyclesPerBlock);
        byTap.clear();
        for (int row = 0; row < rows; row++) {
            for (int tap = 0, at = row * taps; tap < taps; tap++, at++) {
                byTap.re[tap] += values.re[at] * tone.re[row] + values.im[at] * tone.im[row];
                byTap.im[tap] += values.im[at] * tone.re[row] - values.re[at] * tone.im[row];
            }
        }
    }

    /** Returns the energy of the shape that it summed with. */
    private double sumOverTaps(double delayBins) {
        double energy = DelayShape.fill(delayBins, shape);
        for (int row = 0; row < rows; row++) {
            float re = 0;
            float im = 0;
            for (int tap = 0, at = row * taps; tap < taps; tap++, at++) {
                re += values.re[at] * shape[tap];
                im += values.im[at] * shape[tap];
            }
            byBlock.set(row, re, im);
        }
        return energy;
    }

    private void fillTone(double cyclesPerBlock) {
        double angle = 2 * Math.PI * cyclesPerBlock;
        double stepRe = Math.cos(angle);
        double stepIm = Math.sin(angle);
        double re = Math.cos(angle * (1 - rows) / 2);
        double im = Math.sin(angle * (1 - rows) / 2);
        for (int row = 0; row < rows; row++) {
            tone.set(row, re, im);
            double nextRe = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = nextRe;
        }
    }
}
