package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.decibels;
import static org.otfs.transceiver.internal.report.Words.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otfs.transceiver.internal.frame.InputFaults;
import org.otfs.transceiver.internal.frame.InputFaults.SteadyTone;

/** Names the faults that the receiver has undone by itself. */
final class Repairs {
    /** Relative to the signal. */
    private static final double NOTABLE_TONE = 0.01;

    private static final double NOTABLE_IMAGE = 1e-3;
    private static final double NOTABLE_SKEW_SAMPLES = 0.05;
    private static final double NOTABLE_OFFSET_HZ = 250e3;
    private static final int MOST_TONES_LISTED = 4;

    /** As a share of the subcarrier spacing. */
    private static final double DC_WIDTH = 0.02;

    private static final MathContext RATE_DIGITS = new MathContext(5);

    private Repairs() {}

    static List<String> of(Evidence seen) {
        List<String> lines = new ArrayList<>(tones(seen));
        // Until a header confirms them, the other corrections are guesses.
        if (seen.frames().withHeader > 0) {
            if (seen.frames().mirrored > Findings.TELLING_SHARE * seen.frames().withHeader) {
                lines.add("I and Q are swapped (the spectrum is mirrored); the receiver swapped them back");
            }
            lines.addAll(iqFaults(seen.faults()));
            carrier(seen).ifPresent(lines::add);
            rate(seen).ifPresent(lines::add);
        }
        return lines;
    }

    /** Returns the option that puts a recording's carrier at {@code carrierHz} from its centre. */
    static String tuneOffsetFor(double carrierHz) {
        return "--tune-offset " + Words.hertz(-carrierHz);
    }

    private static List<String> tones(Evidence seen) {
        List<String> lines = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (SteadyTone tone : seen.faults().tones()) {
            if (tone.power() < NOTABLE_TONE * seen.symptoms().power() || isImage(tone, seen)) {
                continue;
            }
            boolean isDc = Math.abs(tone.offsetHz()) < DC_WIDTH * seen.spacingHz();
            if (Math.abs(tone.offsetHz() - seen.carrierHz()) < seen.spacingHz() / 2) {
                lines.add(format(
                        "a tone on the carrier (%s) was removed: it is the sender's carrier leak, which its --tune-offset moves aside%s",
                        level(tone, seen), isDc ? ", or this radio's DC" : ""));
            } else if (!isDc) {
                double apartHz = tone.offsetHz() - seen.source().carrierOffsetHz();
                others.add(format("at %+.0f kHz (%s)", apartHz / 1e3, level(tone, seen)));
            }
        }
        if (!others.isEmpty()) {
            int listed = Math.min(MOST_TONES_LISTED, others.size());
            lines.add("interference was removed: " + (others.size() == 1 ? "a tone " : others.size() + " tones, ")
                    + String.join(", ", others.subList(0, listed))
                    + (listed < others.size() ? " and weaker ones" : ""));
        }
        return lines;
    }

    /** Tells whether a tone is only what unequal I and Q have made of a stronger one. */
    private static boolean isImage(SteadyTone tone, Evidence seen) {
        InputFaults faults = seen.faults();
        return (faults.imagePower() > 0 || faults.skewSamples() != 0)
                && faults.tones().stream()
                        .anyMatch(other -> other.power() > 2 * tone.power()
                                && Math.abs(other.offsetHz() + tone.offsetHz()) < seen.spacingHz() / 2);
    }

    private static String level(SteadyTone tone, Evidence seen) {
        double overSignalDb = decibels(tone.power() / seen.symptoms().power());
        return seen.frames().withHeader == 0
                ? format("%.0f dBFS", decibels(tone.power()))
                : format("%.0f dB %s the signal", Math.abs(overSignalDb), overSignalDb < 0 ? "under" : "over");
    }

    private static List<String> iqFaults(InputFaults faults) {
        List<String> lines = new ArrayList<>();
        if (faults.startedSlipped()) {
            lines.add("the samples start with a slip of one value, so that I and Q are in each other's place;"
                    + " the receiver paired them anew");
        }
        if (faults.slips() > 0) {
            lines.add("the samples had " + count(faults.slips(), "slip")
                    + " of one value, as when a byte or word is lost;" + " the receiver paired I and Q anew");
        }
        if (Math.abs(faults.skewSamples()) >= NOTABLE_SKEW_SAMPLES) {
            lines.add(format(
                    "I and Q have a skew: Q is %.2f samples %s I; the receiver corrected it",
                    Math.abs(faults.skewSamples()), faults.skewSamples() > 0 ? "behind" : "ahead of"));
        }
        if (faults.imagePower() >= NOTABLE_IMAGE) {
            lines.add(format(
                    "an IQ imbalance leaves a mirror image at %.0f dB; the receiver corrected it",
                    decibels(faults.imagePower())));
        }
        return lines;
    }

    private static Optional<String> carrier(Evidence seen) {
        double offsetHz = seen.frames().carrierOffsetHz();
        return Math.abs(offsetHz) < NOTABLE_OFFSET_HZ
                ? Optional.empty()
                : Optional.of(format(
                        "the carrier offset is %+.0f kHz; the receiver followed it, and %s removes it",
                        offsetHz / 1e3,
                        seen.source().isLive()
                                ? "--ppm-correction or another --freq"
                                : tuneOffsetFor(seen.carrierHz())));
    }

    private static Optional<String> rate(Evidence seen) {
        double error = seen.faults().rateError();
        if (error == 0) {
            return Optional.empty();
        }
        double trueHz = BigDecimal.valueOf(seen.source().sampleRateHz() * (1 + error))
                .round(RATE_DIGITS)
                .doubleValue();
        return Optional.of(format(
                "by the sender's clock the sample rate is %.0f ppm %s than stated; the receiver followed it, and %s",
                1e6 * Math.abs(error),
                error > 0 ? "higher" : "lower",
                seen.source().isLive()
                        ? "one end's --rate or --ppm-correction is wrong"
                        : "the true one is --rate " + Words.mega(trueHz)));
    }
}
