package org.otfs.dsp.internal.sync;

import java.util.Arrays;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.frame.Preamble;
import org.otfs.dsp.internal.kernel.Kernels;

/** The cheap first look at every sample: names the places where the preamble's pattern of repeats peaks. */
final class PreambleFinder {
    private static final int KEPT_HOPS = RepetitionMeter.KEPT_HOPS;

    /** Noise passes this at about one in e^7 independent places; the matcher turns those down. */
    private static final float THRESHOLD_OVER_NOISE = 7;

    /** Noise passes this many times the threshold at about one in e^21 places. */
    private static final float BEYOND_CHANCE = 3;

    /** The pattern has side lobes of a quarter the power, two segments from its peak. */
    private static final float SIDE_LOBE_RATIO = 1.7f;

    private final int lag;
    private final int hop;
    private final int hopsPerSegment;
    private final float threshold;
    private final RepetitionMeter[] meters;
    private final float[] patternTaps;
    private final ComplexBuffer likeness = new ComplexBuffer(RepetitionMeter.SLOTS);

    /** Near size 1 for each antenna if a preamble ends with the hop. */
    private final ComplexBuffer pattern = new ComplexBuffer(RepetitionMeter.SLOTS);

    private int batchHops;

    /** The slot of the hop that was taken last. The rest of its batch is already measured. */
    private int index = KEPT_HOPS - 1;

    PreambleFinder(Preamble preamble, double samplesPerSymbol, int antennas) {
        lag = (int) Math.round(preamble.segmentLength() * samplesPerSymbol);
        int best = 4;
        for (int hops = 5; hops <= 8; hops++) {
            best = lag % hops < lag % best ? hops : best;
        }
        hopsPerSegment = best;
        hop = lag / hopsPerSegment;
        threshold = THRESHOLD_OVER_NOISE * antennas / (4 * preamble.segmentLength());
        patternTaps = new float[(Preamble.SEGMENTS - 2) * hopsPerSegment + 1];
        for (int pair = 0; pair < Preamble.SEGMENTS - 1; pair++) {
            patternTaps[pair * hopsPerSegment] =
                    Preamble.sign(pair) * Preamble.sign(pair + 1) / (Preamble.SEGMENTS - 1f);
        }
        meters = new RepetitionMeter[antennas];
        Arrays.setAll(meters, antenna -> new RepetitionMeter(lag, hop, hopsPerSegment));
    }

    /** Returns a segment's length in samples. */
    int lag() {
        return lag;
    }

    int hop() {
        return hop;
    }

    /** Returns how far before the end of the latest hop a candidate's preamble starts. */
    int candidateAge() {
        return decisionHops() * hop + Preamble.SEGMENTS * lag;
    }

    /** Forgets all samples. */
    void reset() {
        likeness.clear();
        pattern.clear();
        batchHops = 0;
        index = KEPT_HOPS - 1;
        for (RepetitionMeter meter : meters) {
            meter.reset();
        }
    }

    /** Returns the mean power of the latest segment, less DC. */
    double power() {
        double sum = 0;
        for (RepetitionMeter meter : meters) {
            sum += meter.power(index);
        }
        return sum / meters.length;
    }

    /**
     * Takes the hop that starts at {@code at}, and tells whether there is a candidate of that strength now. It may read
     * on as far as {@code end}, and those samples must then not change.
     */
    boolean advance(ComplexBuffer[] samples, int at, int end, double leastStrength) {
        if (++index == KEPT_HOPS + batchHops) {
            measureBatch(samples, at, Math.min(RepetitionMeter.LARGEST_BATCH, (end - at) / hop));
        }
        int candidate = index - decisionHops();
        float power = pattern.power(candidate);
        return power > leastStrength * leastStrength * threshold && isPeak(candidate, power);
    }

    /** Returns the candidate's carrier offset, known only to within whole cycles per segment. */
    double cyclesPerSample() {
        int slot = index - decisionHops();
        return Math.atan2(pattern.im[slot], pattern.re[slot]) / (2 * Math.PI * lag);
    }

    /** Returns the share of the candidate's energy that repeats as a preamble does. */
    double repeatedShare() {
        return Math.sqrt(candidatePower()) / meters.length;
    }

    /** Tells whether the candidate repeats too well to be noise, by a margin of {@code strength} in amplitude. */
    boolean isBeyondChance(double strength) {
        return candidatePower() > strength * strength * BEYOND_CHANCE * threshold;
    }

    private void measureBatch(ComplexBuffer[] samples, int at, int hops) {
        likeness.copyTo(batchHops, likeness, 0, KEPT_HOPS);
        pattern.copyTo(batchHops, pattern, 0, KEPT_HOPS);
        likeness.clear(KEPT_HOPS, hops);
        for (int antenna = 0; antenna < meters.length; antenna++) {
            meters[antenna].retire(batchHops);
            meters[antenna].measure(samples[antenna], at, hops, likeness);
        }
        Kernels.ARRAY.fir(likeness, KEPT_HOPS + 1 - patternTaps.length, patternTaps, pattern, KEPT_HOPS, hops);
        batchHops = hops;
        index = KEPT_HOPS;
    }

    private float candidatePower() {
        return pattern.power(index - decisionHops());
    }

    private int decisionHops() {
        return 2 * hopsPerSegment + 1;
    }

    private boolean isPeak(int candidate, float power) {
        for (int distance = 1; distance < hopsPerSegment; distance++) {
            if (pattern.power(candidate - distance) >= power || pattern.power(candidate + distance) > power) {
                return false;
            }
        }
        return pattern.power(candidate + 2 * hopsPerSegment) < SIDE_LOBE_RATIO * power
                && pattern.power(candidate - 2 * hopsPerSegment) < SIDE_LOBE_RATIO * power;
    }
}
