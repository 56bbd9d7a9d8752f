package org.otfs.transceiver.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.Option;

/** What cheap radios do to a signal. */
final class FaultOptions {
    private static final double MOST_DB = 120;
    private static final int MOST_BITS = 24;
    private static final int MOST_GLITCH_SAMPLES = 1 << 20;
    private static final int MOST_TONES = 64;
    private static final double MOST_SKEW_SAMPLES = 4;

    @Option(names = "--bits", paramLabel = "N", description = "Quantise as a converter of this width does.")
    private @Nullable Integer converterBits;

    @Option(names = "--swap-iq", description = "Swap I and Q.")
    private boolean swapIq;

    @Option(
            names = "--drift",
            paramLabel = "HZ/S",
            converter = Quantity.Hertz.class,
            description = "How fast the carrier offset drifts.")
    private @Nullable Double driftHzPerSecond;

    @Option(
            names = "--linewidth",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "Phase noise, as the width of the oscillator's line.")
    private @Nullable Double linewidthHz;

    @Option(names = "--dc", paramLabel = "DB", converter = Quantity.Decibels.class, description = "A DC offset.")
    private @Nullable Double dcDb;

    @Option(
            names = "--notch",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The corner of a notch at 0 Hz.")
    private @Nullable Double notchHz;

    @Option(
            names = "--iq-image",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "The image that IQ imbalance leaves, such as -25.")
    private @Nullable Double iqImageDb;

    @Option(
            names = "--iq-image-angle",
            paramLabel = "DEGREES",
            description = "0 if that image comes from a gain error, and 90 if from a phase error (0).")
    private @Nullable Double iqImageDegrees;

    @Option(names = "--iq-skew", paramLabel = "SAMPLES", description = "How far Q is behind I.")
    private @Nullable Double iqSkewSamples;

    @Option(
            names = "--clip",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "Where the receiver's amplifier limits.")
    private @Nullable Double clipDb;

    @Option(
            names = "--level-swing",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "Every second burst is this much stronger; needs --gap.")
    private @Nullable Double levelSwingDb;

    @Option(
            names = "--damaged-start",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How much of each burst's start is lost.")
    private @Nullable Double damagedStartSeconds;

    @Option(
            names = "--impulses",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "Periodic impulses.")
    private @Nullable Double impulseDb;

    @Option(
            names = "--impulse-period",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "The time between them (500us).")
    private @Nullable Double impulsePeriodSeconds;

    @Option(
            names = "--tone",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "A narrow interferer.")
    private @Nullable Double toneDb;

    @Option(
            names = "--tone-offset",
            paramLabel = "HZ",
            split = ",",
            converter = Quantity.Hertz.class,
            description = "Its distance from the carrier (300k). A list gives several tones.")
    private @Nullable List<Double> toneOffsetsHz;

    @Option(
            names = "--carrier-leak",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "The sender's unmodulated carrier, which fades with the signal.")
    private @Nullable Double carrierLeakDb;

    @Option(
            names = "--drop-samples",
            paramLabel = "N",
            description = "Lose this many samples without notice, periodically.")
    private int droppedSamples;

    @Option(
            names = "--drop-values",
            paramLabel = "N",
            description = "The same for single values. After an odd number, I and Q change places.")
    private int droppedValues;

    @Option(
            names = "--repeat-samples",
            paramLabel = "N",
            description = "Deliver this many samples twice, periodically.")
    private int repeatedSamples;

    @Option(
            names = "--glitch-period",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "The time between drops or repeats (100ms).")
    private @Nullable Double glitchPeriodSeconds;

    @Option(
            names = "--user-timing",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How much later the last uplink user is than the first.")
    private @Nullable Double userTimingSeconds;

    @Option(
            names = "--user-cfo",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The range of the uplink users' carrier offsets.")
    private @Nullable Double userOffsetHz;

    void applyTo(ChannelSettings to) {
        to.converterBits = converterBits == null ? 0 : Limits.within("--bits", converterBits, 2, MOST_BITS);
        to.swapIq = swapIq;
        to.droppedSamples = Limits.within("--drop-samples", droppedSamples, 0, MOST_GLITCH_SAMPLES);
        to.droppedValues = Limits.within("--drop-values", droppedValues, 0, MOST_GLITCH_SAMPLES);
        to.repeatedSamples = Limits.within("--repeat-samples", repeatedSamples, 0, MOST_GLITCH_SAMPLES);
        to.driftHzPerSecond = or(to.driftHzPerSecond, "--drift", driftHzPerSecond, -1e7, 1e7);
        to.linewidthHz = or(to.linewidthHz, "--linewidth", linewidthHz, 0, 1e6);
        to.dcDb = or(to.dcDb, "--dc", dcDb, -MOST_DB, MOST_DB);
        to.notchHz = or(to.notchHz, "--notch", notchHz, 0, 1e6);
        to.iqImageDb = or(to.iqImageDb, "--iq-image", iqImageDb, -MOST_DB, 0);
        if (iqImageDegrees != null && iqImageDb == null) {
            throw new IllegalArgumentException("--iq-image-angle needs --iq-image");
        }
        to.iqImageDegrees = or(to.iqImageDegrees, "--iq-image-angle", iqImageDegrees, -360, 360);
        to.iqSkewSamples = or(to.iqSkewSamples, "--iq-skew", iqSkewSamples, -MOST_SKEW_SAMPLES, MOST_SKEW_SAMPLES);
        to.clipDb = or(to.clipDb, "--clip", clipDb, -MOST_DB, MOST_DB);
        to.levelSwingDb = or(to.levelSwingDb, "--level-swing", levelSwingDb, -MOST_DB, MOST_DB);
        to.damagedStartSeconds = or(to.damagedStartSeconds, "--damaged-start", damagedStartSeconds, 0, 1);
        to.impulseDb = or(to.impulseDb, "--impulses", impulseDb, -MOST_DB, MOST_DB);
        to.impulsePeriodSeconds = or(to.impulsePeriodSeconds, "--impulse-period", impulsePeriodSeconds, 1e-6, 3600);
        to.toneDb = or(to.toneDb, "--tone", toneDb, -MOST_DB, MOST_DB);
        if (toneOffsetsHz != null && !toneOffsetsHz.isEmpty()) {
            Limits.within("the number of tones", toneOffsetsHz.size(), 1, MOST_TONES);
            toneOffsetsHz.forEach(hertz -> Limits.within("--tone-offset", hertz, -1e9, 1e9));
            to.toneOffsetHz = toneOffsetsHz.get(0);
            to.moreToneOffsetsHz = List.copyOf(toneOffsetsHz.subList(1, toneOffsetsHz.size()));
        }
        to.carrierLeakDb = or(to.carrierLeakDb, "--carrier-leak", carrierLeakDb, -MOST_DB, MOST_DB);
        to.glitchPeriodSeconds = or(to.glitchPeriodSeconds, "--glitch-period", glitchPeriodSeconds, 1e-4, 3600);
        to.userTimingSeconds = or(to.userTimingSeconds, "--user-timing", userTimingSeconds, 0, 1e-3);
        to.userOffsetHz = or(to.userOffsetHz, "--user-cfo", userOffsetHz, 0, 1e6);
    }

    private static double or(double usual, String option, @Nullable Double given, double lowest, double highest) {
        return given == null ? usual : Limits.within(option, given, lowest, highest);
    }
}
