package org.otfs.dsp.internal.filter;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.FftDirection;
import org.otfs.dsp.internal.transform.LineFft;

/** Cuts out of one frame's spectrum the narrow interferers that are too brief or too weak to be followed as tones. */
public final class NarrowbandNotch {
    private static final int BINS_PER_BAND = 16;

    /** Fading seldom lifts a band this far over the median one. */
    private static final double INTERFERER_LEVEL = 12;

    /** Where it does, it lifts many: its peak is less than this far over the tenth of the bands that are strongest. */
    private static final double FADING_PEAK = 5;

    private static final double SKIRT_LEVEL = 2.5;

    private final LineFft fft;
    private final ComplexBuffer spectrum;
    private final double[] bandPowers;
    private final Ranking ranking;

    public NarrowbandNotch(int length) {
        int size = Math.max(4 * BINS_PER_BAND, 2 * Integer.highestOneBit(length - 1));
        fft = new LineFft(size);
        spectrum = new ComplexBuffer(size);
        bandPowers = new double[size / BINS_PER_BAND];
        ranking = new Ranking(bandPowers.length);
    }

    /** Filters {@code samples} in place if it holds an interferer, and tells whether it did. */
    public boolean apply(ComplexBuffer samples) {
        spectrum.clear();
        samples.copyTo(0, spectrum, 0, samples.length());
        fft.transform(spectrum, spectrum, 0, 1, FftDirection.FORWARD);
        ranking.clear();
        for (int band = 0; band < bandPowers.length; band++) {
            bandPowers[band] = Kernels.ARRAY.energy(spectrum, band * BINS_PER_BAND, BINS_PER_BAND) / BINS_PER_BAND;
            ranking.add(bandPowers[band]);
        }
        double median = ranking.median();
        double level = Math.max(INTERFERER_LEVEL * median, FADING_PEAK * ranking.largest(bandPowers.length / 10));
        boolean found = false;
        for (int band = 0; band < bandPowers.length; band++) {
            if (bandPowers[band] > level) {
                cutOutwards(band, 1, SKIRT_LEVEL * median);
                cutOutwards(band - 1, -1, SKIRT_LEVEL * median);
                found = true;
            }
        }
        if (found) {
            fft.transform(spectrum, spectrum, 0, 1, FftDirection.INVERSE);
            spectrum.copyTo(0, samples, 0, samples.length());
        }
        return found;
    }

    private void cutOutwards(int firstBand, int direction, double level) {
        for (int band = Math.floorMod(firstBand, bandPowers.length);
                bandPowers[band] > level;
                band = Math.floorMod(band + direction, bandPowers.length)) {
            bandPowers[band] = 0;
            for (int bin = band * BINS_PER_BAND; bin < (band + 1) * BINS_PER_BAND; bin++) {
                if (spectrum.power(bin) > level) {
                    spectrum.set(bin, 0, 0);
                }
            }
        }
    }
}
