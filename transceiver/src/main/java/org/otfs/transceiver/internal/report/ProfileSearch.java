package org.otfs.transceiver.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.pipeline.HeaderProbe;

/** Keeps a strong stretch of the input, to try other carriers, profiles and rates on it if nothing decodes. */
final class ProfileSearch {
    private static final int KEPT_SAMPLES = 200_000;
    private static final List<Double> USUAL_RATES_HZ = List.of(2.4e6, 2.5e6, 3.2e6, 4e6, 5e6, 8e6, 10e6, 20e6);

    /** A block this much stronger than all that is kept may hold what the rest lacks. */
    private static final double STRONGER_DB = 3;

    private static final int BINS = 1024;

    /** Well within what the receiver follows by itself. */
    private static final double CARRIER_STEP_HZ = 400e3;

    /** The rest is taken for the oscillators' error. */
    private static final double ADVICE_STEP_HZ = 50e3;

    private static final int CARRIERS_TRIED = 3;

    private final ComplexBuffer[] kept = ComplexBuffer.array(1, KEPT_SAMPLES);
    private int count;
    private double keptDbfs = Double.NEGATIVE_INFINITY;

    /** @param strongestDbfs the level of the strongest block so far, this one included */
    void add(SampleBlock block, double strongestDbfs) {
        if (strongestDbfs > keptDbfs + STRONGER_DB) {
            keptDbfs = strongestDbfs;
            // The frame may have begun in the block before.
            int tail = count < KEPT_SAMPLES ? Math.min(count, block.count()) : 0;
            kept[0].copyTo(count - tail, kept[0], 0, tail);
            count = tail;
        }
        int first = 0;
        while (count == 0 && first < block.count() && block.re(0)[first] == 0) {
            first++;
        }
        int taken = Math.min(block.count() - first, KEPT_SAMPLES - count);
        System.arraycopy(block.re(0), first, kept[0].re, count, taken);
        System.arraycopy(block.im(0), first, kept[0].im, count, taken);
        count += taken;
    }

    /** Returns a sentence with the options under which a frame's header decodes. */
    Optional<String> findOptions(FrameFormat format, SampleSource source) {
        // Only a recording can have another rate than the one that it is said to have.
        return atAnotherCarrier(format, source).or(() -> source.isLive() ? Optional.empty() : withAnotherProfile());
    }

    private Optional<String> atAnotherCarrier(FrameFormat format, SampleSource source) {
        if (source.channels() > 1 || count < BINS) {
            return Optional.empty();
        }
        for (double guessHz : likeliestCarriersHz(format.layout().profile().bandwidthHz(), source.sampleRateHz())) {
            OptionalDouble found = HeaderProbe.carrierHz(format, source.sampleRateHz(), guessHz, kept, count);
            double apartHz = found.orElse(source.carrierOffsetHz()) - source.carrierOffsetHz();
            // Any nearer, the receiver has looked by itself.
            if (Math.abs(apartHz) > CARRIER_STEP_HZ) {
                return Optional.of(Words.format(
                        "Frames decode %sHz %s where they were expected: %s",
                        Words.hertz(Math.abs(apartHz)).replaceFirst("[kM]", " $0"),
                        apartHz > 0 ? "above" : "below",
                        source.isLive()
                                ? (apartHz > 0 ? "raise" : "lower") + " --freq by that much"
                                : "give "
                                        + Repairs.tuneOffsetFor(
                                                ADVICE_STEP_HZ * Math.round(found.orElseThrow() / ADVICE_STEP_HZ))));
            }
        }
        return Optional.empty();
    }

    /** Ranks by the mean of the band's decibels, which a tone hardly raises. */
    private List<Double> likeliestCarriersHz(double bandwidthHz, double rateHz) {
        ComplexBuffer samples = new ComplexBuffer(count);
        kept[0].copyTo(0, samples, 0, count);
        float[] powers = new float[BINS];
        new PowerSpectrum(BINS).estimate(samples, powers);
        int halfBand = (int) (BINS * bandwidthHz / rateHz / 2);
        int steps = (int) (rateHz / 2 / CARRIER_STEP_HZ);
        return IntStream.rangeClosed(-steps, steps)
                .mapToObj(step -> step * CARRIER_STEP_HZ)
                .sorted(Comparator.comparingDouble(hertz -> IntStream.rangeClosed(-halfBand, halfBand)
                        .map(bin -> Math.floorMod(bin + BINS / 2 + Math.round(BINS * hertz / rateHz), BINS))
                        .mapToDouble(bin -> -Math.log(powers[bin] + Float.MIN_NORMAL))
                        .sum()))
                .limit(CARRIERS_TRIED)
                .toList();
    }

    private Optional<String> withAnotherProfile() {
        for (Profile profile : List.of(Profile.NARROW, Profile.VEHICULAR, Profile.WIDE)) {
            FrameFormat format = FrameFormat.of(profile);
            for (double rateHz : USUAL_RATES_HZ) {
                if (rateHz >= profile.lowestRateHz()
                        && HeaderProbe.carrierHz(format, rateHz, 0, kept, count).isPresent()) {
                    return Optional.of("Frames decode with --profile " + profile.name() + " --rate "
                            + Words.mega(rateHz) + " and no other profile or antenna option");
                }
            }
        }
        return Optional.empty();
    }
}
