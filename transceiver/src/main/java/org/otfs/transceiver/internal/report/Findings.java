package org.otfs.transceiver.internal.report;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.Recipes;
import org.otfs.radio.SampleSource;

/** Turns what a receiver measured into advice. */
final class Findings {
    /** A sign seen in fewer of the frames than this may be chance. */
    private static final double TELLING_SHARE = 0.1;

    private static final double NOT_FINITE_SHARE = 1e-3;
    private static final double ABSURD_PEAK = 1e9;
    private static final double ABSURD_DBFS = -200;

    /** Uniformly random bytes are at -1.8 dBFS, and 8-bit samples of the wrong sign above that. */
    private static final double WRONG_SIGN_DBFS = -0.5;

    private static final double RANDOM_BYTES_DBFS = -7;
    private static final double LOW_SNR_DB = 5;

    private Findings() {}

    static List<String> warnings(FrameTally frames, InputLevel level, SampleSource source, FrameFormat format) {
        List<String> lines = new ArrayList<>();
        double telling = TELLING_SHARE * frames.withHeader;
        if (frames.mirrored > telling) {
            lines.add("I and Q are swapped (the spectrum is mirrored); the receiver swapped them back");
        }
        if (frames.echoBeyondGuard > telling) {
            GridLayout layout = format.layout();
            lines.add(format(
                    "%s had an echo longer than the guard's %d bins (%.1f us): raise --guard-delay at both ends",
                    count(frames.echoBeyondGuard, "frame"),
                    layout.maxDelay(),
                    1e6 * layout.maxDelay() / layout.profile().bandwidthHz()));
        }
        if (frames.interference > TELLING_SHARE * telling) {
            lines.add("interference (impulses or a narrow tone) was found in " + count(frames.interference, "frame"));
        }
        if (frames.unsupported > TELLING_SHARE * telling) {
            lines.add(count(frames.unsupported, "frame") + " came in a later version of the air format: update otfs");
        }
        if (frames.otherKind > 0) {
            lines.add(
                    count(frames.otherKind, "frame") + " came from another command: rx hears tx, and link hears link");
        }
        if (frames.denseLostByMp > telling && Recipes.EP.suits(format.layout())) {
            lines.add("mp lost " + count(frames.denseLostByMp, "frame")
                    + " denser than QPSK, where ep needs less SNR: try --receiver auto");
        }
        level(level, source, frames.failed() > TELLING_SHARE * frames.detected).ifPresent(lines::add);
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
                    dbfs(level.strongestDbfs()), source.adviceWhenWeak().orElse("raise the receive gain")));
        }
        return Optional.empty();
    }

    static String seen(FrameTally frames, InputLevel level, long samples, SampleSource source) {
        return format(
                "nothing decoded from %s (%.3f s at %sS/s, %s), with %s and %s",
                count(samples, "sample"),
                samples / source.sampleRateHz(),
                Words.mega(source.sampleRateHz()).replace("M", " M"),
                dbfs(level.meanDbfs()),
                count(frames.detected, "preamble"),
                count(frames.withHeader, "good header"));
    }

    static String likelyReason(
            FrameTally frames, InputLevel level, long samples, SampleSource source, FrameFormat format) {
        if (frames.unsupported > 0) {
            return "The sender uses a later air format";
        }
        if (frames.withHeader > 0) {
            return format(
                    "The signal is too poor for its MCS, at an SNR of %.0f dB: send with a lower --mcs",
                    frames.snrDb());
        }
        if (samples < format.burstSamples(source.sampleRateHz())) {
            return "That is shorter than one frame";
        }
        if (level.notFiniteShare() > NOT_FINITE_SHARE || level.peak() > ABSURD_PEAK) {
            return "The samples hold NaNs or absurd values, as integers do when read as floats: check --format";
        }
        if (level.peak() == 0) {
            return "The input is silent: every sample is 0";
        }
        if (level.meanDbfs() < ABSURD_DBFS) {
            return "The samples are absurdly small, as integers are when read as floats: check --format";
        }
        if (!source.isLive() && level.peak() <= 1 && level.meanDbfs() > RANDOM_BYTES_DBFS) {
            return level.meanDbfs() > WRONG_SIGN_DBFS
                    ? "The samples crowd at full scale, as cs8 does when read as cu8 and the reverse: check --format"
                    : "The samples fill their range like random bytes: check --format, or lower the gain";
        }
        if (frames.detected > 0) {
            return (frames.snrDb() < LOW_SNR_DB ? "The SNR is too low, or the" : "The")
                    + " two ends differ in --grid, --guard, --pilot, antennas or users";
        }
        if (level.isWeak()) {
            return "The level is very low: check the gains, the antenna and --freq";
        }
        return "No frame of profile " + format.layout().profile().name() + " is there: check --profile, "
                + (source.isLive() ? "--freq and the sender's gain" : "--rate and --format");
    }

    private static String dbfs(double level) {
        return Double.isFinite(level) ? format("%.0f dBFS", level) : "no signal";
    }
}
