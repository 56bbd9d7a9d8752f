package org.otfs.transceiver.internal.check;

import static org.otfs.transceiver.internal.report.Words.decibels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.transceiver.internal.report.PowerSpectrum;

/**
 * What a receiver adds by itself, judged from samples that hold no wanted signal.
 *
 * @param noiseDbfs the noise floor, summed over the signal's band
 * @param imageDb a signal's mirror image relative to the signal; NaN if it is too weak to tell from chance
 * @param imageLimitDb the weakest image that would have shown
 * @param spurs the strongest lines other than DC, strongest first
 */
record FrontEndQuality(double noiseDbfs, double dcDbfs, double imageDb, double imageLimitDb, List<Spur> spurs) {
    /** With fewer segments to average, noise alone would make spurs. */
    static final int FEWEST_SAMPLES = 16 * FrontEndQuality.BINS;

    private static final int BINS = 1024;

    private static final int MOST_SPURS = 5;

    /** How many times the noise floor a bin must hold to be a spur. */
    private static final double SPUR_RATIO = 10;

    /** Hann's window spreads a line over this many bins on each side. */
    private static final int LOBE_BINS = 2;

    private static final double IMAGE_SIGMAS = 4;

    /** A line in the spectrum, at {@code offsetHz} from the carrier. */
    record Spur(double offsetHz, double dbfs, boolean inBand) {}

    /** Where the samples' spectrum lies, and the signal's band within it. */
    record Band(double rateHz, double carrierOffsetHz, double widthHz) {
        double offsetHz(int bin) {
            return (bin - BINS / 2.0) * rateHz / BINS - carrierOffsetHz;
        }

        boolean holds(int bin) {
            return Math.abs(offsetHz(bin)) <= widthHz / 2;
        }
    }

    /** Measures at least {@link #FEWEST_SAMPLES} samples, and takes their DC out of them. */
    static FrontEndQuality measure(ComplexBuffer samples, Band band) {
        double dcPower = Math.pow(removeMean(samples.re), 2) + Math.pow(removeMean(samples.im), 2);
        float[] powers = new float[BINS];
        new PowerSpectrum(BINS).estimate(samples, powers);
        double floor = medianInBand(powers, band);
        double imbalance = imbalance(samples);
        double byChance = IMAGE_SIGMAS * Math.sqrt(2.0 / samples.length());
        return new FrontEndQuality(
                decibels(floor * BINS * band.widthHz() / band.rateHz()),
                decibels(dcPower),
                imbalance > byChance ? imageDb(imbalance) : Double.NaN,
                Double.isNaN(imbalance) ? Double.NaN : imageDb(byChance),
                spurs(powers, floor, band));
    }

    private static double removeMean(float[] values) {
        double mean =
                IntStream.range(0, values.length).mapToDouble(i -> values[i]).sum() / values.length;
        for (int i = 0; i < values.length; i++) {
            values[i] -= (float) mean;
        }
        return mean;
    }

    private static double medianInBand(float[] powers, Band band) {
        double[] sorted = IntStream.range(0, BINS)
                .filter(band::holds)
                .mapToDouble(bin -> powers[bin])
                .toArray();
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** Returns |E[x²]| / E[|x|²], which is 0 for noise whose I and Q are equally strong and at right angles. */
    private static double imbalance(ComplexBuffer samples) {
        double inPhase = 0;
        double quadrature = 0;
        double cross = 0;
        for (int i = 0; i < samples.length(); i++) {
            inPhase += samples.re[i] * samples.re[i];
            quadrature += samples.im[i] * samples.im[i];
            cross += samples.re[i] * samples.im[i];
        }
        return Math.min(1, Math.hypot(inPhase - quadrature, 2 * cross) / (inPhase + quadrature));
    }

    /** A receiver that gives s + r s* has an imbalance of 2|r| / (1 + |r|²). This solves that for |r|². */
    private static double imageDb(double imbalance) {
        return 2 * decibels(imbalance / (1 + Math.sqrt(1 - imbalance * imbalance)));
    }

    private static List<Spur> spurs(float[] powers, double floor, Band band) {
        List<Spur> spurs = new ArrayList<>();
        for (int bin = 0; bin < BINS; bin++) {
            double lobePower = 0;
            boolean peak = powers[bin] > SPUR_RATIO * floor;
            for (int near = bin - LOBE_BINS; near <= bin + LOBE_BINS; near++) {
                float power = powers[Math.floorMod(near, BINS)];
                lobePower += Math.max(0, power - floor);
                peak &= near < bin ? power < powers[bin] : power <= powers[bin];
            }
            if (peak) {
                spurs.add(new Spur(band.offsetHz(bin), decibels(lobePower), band.holds(bin)));
            }
        }
        return spurs.stream()
                .sorted(Comparator.comparingDouble(Spur::dbfs).reversed())
                .limit(MOST_SPURS)
                .toList();
    }
}
