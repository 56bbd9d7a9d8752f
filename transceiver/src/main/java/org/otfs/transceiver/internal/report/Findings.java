package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.radio.SampleSource;

/** Names the faults that a receiver has seen and cannot undo, each with its cure. */
final class Findings {
    /** A sign seen in fewer of the frames than this may be chance. */
    static final double TELLING_SHARE = 0.1;

    private static final double RARE_SHARE = 0.01;
    private static final int FEWEST_SIGNS = 2;

    /** From this Doppler spread on, as a share of the spacing, a preamble's side lobes now and then pass for echoes. */
    private static final double FAST_SPREAD = 0.07;

    private static final double ECHO_SHARE = 0.15;
    private static final double FAST_ECHO_SHARE = 0.5;

    /** The data alone has peaks of 8 dB and more. */
    private static final double SATURATED_CREST_DB = 6.3;

    private Findings() {}

    /** Returns one line for each fault, whether or not it was undone. */
    static List<String> warnings(Evidence seen) {
        List<String> lines = new ArrayList<>(Repairs.of(seen));
        lines.addAll(causesOfLoss(seen));
        if (seen.frames().otherKind > 0) {
            lines.add(count(seen.frames().otherKind, "frame")
                    + " came from another command: rx hears tx, and link hears link");
        }
        return lines;
    }

    /** Returns one line for each fault that costs frames. */
    static List<String> causesOfLoss(Evidence seen) {
        FrameTally frames = seen.frames();
        List<String> lines = new ArrayList<>();
        echo(seen).ifPresent(lines::add);
        if (showsInterference(seen)) {
            lines.add("interference (impulses or a narrow signal) was found in " + count(frames.interference, "frame"));
        }
        if (frames.unsupported > RARE_SHARE * frames.withHeader) {
            lines.add(count(frames.unsupported, "frame") + " came in a later version of the air format: update otfs");
        }
        if (frames.denseLostByMp > TELLING_SHARE * frames.withHeader
                && Recipes.EP.suits(seen.format().layout())) {
            lines.add("mp lost " + count(frames.denseLostByMp, "frame")
                    + " denser than QPSK, where ep needs less SNR: try --receiver auto");
        }
        level(seen.level(), seen.source(), frames.failed() > TELLING_SHARE * frames.detected)
                .or(() -> saturation(seen))
                .ifPresent(lines::add);
        return lines;
    }

    /** A low level is worth a word only if a gain can raise it, or if frames are {@code failing}. */
    static Optional<String> level(InputLevel level, SampleSource source, boolean failing) {
        if (level.isClipping()) {
            return Optional.of(format(
                    "the input clips (%.1f%% of samples): %s",
                    100 * level.fullScaleShare(), source.adviceWhenClipping().orElse("lower the receive gain")));
        }
        if (level.isWeak() && (failing || source.adviceWhenWeak().isPresent())) {
            return Optional.of(format(
                    "the input is weak (%s): %s",
                    Words.dbfs(level.strongestDbfs()), source.adviceWhenWeak().orElse("raise the receive gain")));
        }
        return Optional.empty();
    }

    /** A pilot on a peak of the fading passes for an impulse. So the cutting must have helped, or most losses must show it. */
    private static boolean showsInterference(Evidence seen) {
        long rescued = seen.symptoms().rescued;
        long unrescued = seen.frames().interference - rescued;
        return (rescued >= FEWEST_SIGNS && rescued > RARE_SHARE * seen.frames().withHeader)
                || (unrescued >= FEWEST_SIGNS && 2 * unrescued > seen.symptoms().badPayloads);
    }

    private static Optional<String> echo(Evidence seen) {
        FrameTally frames = seen.frames();
        boolean fast = seen.symptoms().dopplerSpreadHz() > FAST_SPREAD * seen.spacingHz();
        if (frames.echoBeyondGuard < FEWEST_SIGNS
                || frames.echoBeyondGuard <= (fast ? FAST_ECHO_SHARE : ECHO_SHARE) * frames.withHeader) {
            return Optional.empty();
        }
        GridLayout layout = seen.format().layout();
        return Optional.of(format(
                "%s had an echo longer than the guard's %d bins (%.1f us): raise --guard-delay at both ends",
                count(frames.echoBeyondGuard, "frame"),
                layout.maxDelay(),
                1e6 * layout.maxDelay() / layout.profile().bandwidthHz()));
    }

    private static Optional<String> saturation(Evidence seen) {
        double crestDb = Words.decibels(seen.faults().crest());
        return seen.frames().withHeader > 0 && crestDb < SATURATED_CREST_DB
                ? Optional.of(format(
                        "an amplifier saturates, so the peaks are only %.0f dB over the mean: lower the sender's gain, or else the receiver's",
                        crestDb))
                : Optional.empty();
    }
}
