package org.otfs.dsp.internal.filter;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/** Finds the lines that stand out of a stream's spectrum, strongest first. */
public final class LineFinder {
    /** What becomes of a constant offset. */
    public enum Dc {
        IGNORED,
        A_LINE
    }

    private static final int BAND_BINS = 16;
    private static final int NEIGHBOUR_BANDS = 8;

    /** No bin of noise or of a faded signal stands this far over the bands around it. */
    private static final double OVER_FLOOR = 40;

    /** A line with less than this share of all power does no harm, or shows once the stronger ones are gone. */
    private static final double LEAST_SHARE = 7e-4;

    /** What is left of a constant input after its mean is removed is rounding. */
    private static final double ROUNDING = 1e-9;

    /** The pilots make a comb of like lines. A tone must stand this far over the comb's teeth. */
    private static final double OVER_COMB = 4;

    /** The bins on each side that Hann's window gives a line, with a margin. */
    private static final int LOBE_BINS = 3;

    /** A line that starts or stops within the window has ripples on its skirts, under this share of its power. */
    private static final double SKIRT_SHARE = 0.01;

    private static final int SKIRT_LOBES = 16;

    private final int size;
    private final int combTeeth;
    private final LineFft fft;
    private final ComplexBuffer window;
    private final ComplexBuffer spectrum;
    private final float[] powers;
    private final Ranking ranking;
    private final int[] peaks;
    private int peakCount;
    private int lobeBins;
    private double leastPower;

    /**
     * Prepares for windows of up to {@code size} samples, a power of two.
     *
     * @param combTeeth so many lines of one strength belong to the signal
     */
    public LineFinder(int size, int combTeeth) {
        this.size = size;
        this.combTeeth = combTeeth;
        fft = new LineFft(size);
        window = new ComplexBuffer(size);
        spectrum = new ComplexBuffer(size);
        powers = new float[size];
        ranking = new Ranking(size);
        peaks = new int[size];
    }

    /** Reads {@code count} samples of all antennas. {@link #next} then gives their lines. */
    public void measure(SampleRing[] rings, long from, int count, Dc dc) {
        Mixer.fillPhasors(1, 0, 1.0 / count, window, count);
        Arrays.fill(powers, 0);
        double energy = 0;
        for (SampleRing ring : rings) {
            ring.read(from, count, spectrum, 0);
            spectrum.clear(count, size - count);
            energy += Kernels.ARRAY.energy(spectrum, 0, count);
            taper(spectrum.re, count, dc);
            taper(spectrum.im, count, dc);
            fft.transform(spectrum, spectrum, 0, 1, FftDirection.FORWARD);
            for (int bin = 0; bin < size; bin++) {
                powers[bin] += spectrum.power(bin);
            }
        }
        lobeBins = LOBE_BINS * size / count;
        leastPower = LEAST_SHARE * count / size * Kernels.ARRAY.sum(powers, 0, size) + ROUNDING * energy;
        findPeaks();
    }

    /** Returns the next line's frequency in cycles a sample, or NaN if there is no more. */
    public double next() {
        while (peakCount > 0) {
            int bin = takeStrongest();
            if (powers[bin] < leastPower) {
                break;
            }
            if (powers[bin] > OVER_FLOOR * floorAround(bin)) {
                dropSkirtsOf(bin);
                double cycles = (bin + offsetOfPeak(bin)) / size;
                return cycles - Math.rint(cycles);
            }
        }
        return Double.NaN;
    }

    private void taper(float[] values, int count, Dc dc) {
        float mean = dc == Dc.A_LINE
                ? 0
                : (Kernels.ARRAY.sum(values, 0, count) - Kernels.ARRAY.dot(values, 0, window.re, 0, count)) / count;
        for (int i = 0; i < count; i++) {
            values[i] = (values[i] - mean) * (1 - window.re[i]);
        }
    }

    private void findPeaks() {
        peakCount = 0;
        ranking.clear();
        for (int bin = 0; bin < size; bin++) {
            if (powers[bin] > leastPower && isPeak(bin)) {
                peaks[peakCount++] = bin;
                ranking.add(powers[bin]);
            }
        }
        if (peakCount > combTeeth) {
            leastPower = OVER_COMB * ranking.largest(combTeeth);
        }
    }

    private boolean isPeak(int bin) {
        for (int distance = 1; distance <= lobeBins; distance++) {
            if (power(bin - distance) >= powers[bin] || power(bin + distance) > powers[bin]) {
                return false;
            }
        }
        return true;
    }

    private int takeStrongest() {
        int strongest = 0;
        for (int peak = 1; peak < peakCount; peak++) {
            strongest = powers[peaks[peak]] > powers[peaks[strongest]] ? peak : strongest;
        }
        int bin = peaks[strongest];
        peaks[strongest] = peaks[--peakCount];
        return bin;
    }

    private void dropSkirtsOf(int bin) {
        for (int peak = peakCount - 1; peak >= 0; peak--) {
            int apart = (peaks[peak] - bin) & (size - 1);
            if (Math.min(apart, size - apart) < SKIRT_LOBES * lobeBins
                    && powers[peaks[peak]] < SKIRT_SHARE * powers[bin]) {
                peaks[peak] = peaks[--peakCount];
            }
        }
    }

    private double floorAround(int bin) {
        ranking.clear();
        int bandBins = BAND_BINS * lobeBins / LOBE_BINS;
        for (int band = -NEIGHBOUR_BANDS; band < NEIGHBOUR_BANDS; band++) {
            double sum = 0;
            for (int i = 0; i < bandBins; i++) {
                sum += power(bin + band * bandBins + i);
            }
            ranking.add(sum / bandBins);
        }
        return ranking.median();
    }

    /** The main lobe is nearly a parabola in decibels. */
    private double offsetOfPeak(int bin) {
        double before = Math.log(power(bin - 1) / powers[bin] + ROUNDING);
        double after = Math.log(power(bin + 1) / powers[bin] + ROUNDING);
        return before + after < 0 ? 0.5 * (before - after) / (before + after) : 0;
    }

    private float power(int bin) {
        return powers[bin & (size - 1)];
    }
}
