package org.otfs.transceiver.internal.ber;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.ber.campaign.FrameBudget;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Option;

/** When a simulation stops. */
final class StopOptions {
    private static final long USUAL_FRAMES = 100;

    /** A point without errors must still end. */
    private static final long FRAMES_IN_SEARCH_OF_ERRORS = 10_000;

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "The most frames a point. Default: " + USUAL_FRAMES + "; " + FRAMES_IN_SEARCH_OF_ERRORS
                    + " with a limit on errors; no limit with --seconds.")
    private @Nullable Double frames;

    @Option(names = "--errors", paramLabel = "N", description = "End a point at N bit errors.")
    private @Nullable Double bitErrors;

    @Option(names = "--frame-errors", paramLabel = "N", description = "End a point at N frames with errors.")
    private @Nullable Double frameErrors;

    @Option(names = "--min-frames", paramLabel = "N", description = "Errors end no point sooner. Default: 10.")
    private double minFrames = 10;

    @Option(
            names = "--seconds",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "End the whole run after this time, which the points share.")
    private @Nullable Double seconds;

    /** Returns the time limit, which is infinite if there is none. */
    double seconds() {
        if (seconds != null && seconds <= 0) {
            throw new IllegalArgumentException("--seconds must be above 0");
        }
        return requireNonNullElse(seconds, Double.POSITIVE_INFINITY);
    }

    boolean setsFrames() {
        return frames != null;
    }

    FrameBudget forSweep() {
        if (seconds != null) {
            return withFramesUnlessSet(FrameBudget.UNLIMITED);
        }
        return withFramesUnlessSet(
                bitErrors == null && frameErrors == null ? USUAL_FRAMES : FRAMES_IN_SEARCH_OF_ERRORS);
    }

    FrameBudget withFramesUnlessSet(long usualFrames) {
        return new FrameBudget(
                count("--frames", frames, usualFrames),
                count("--errors", bitErrors, 0),
                count("--frame-errors", frameErrors, 0),
                count("--min-frames", minFrames, 1));
    }

    /** Counts are read as numbers, so that 1e4 and 10k work. */
    private static long count(String option, @Nullable Double value, long unset) {
        if (value == null) {
            return unset;
        }
        Limits.within(option, value, 1, (double) FrameBudget.UNLIMITED);
        if (value != Math.rint(value)) {
            throw new IllegalArgumentException(option + " must be a whole number, not " + UserText.plain(value));
        }
        return value.longValue();
    }
}
