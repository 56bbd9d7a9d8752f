package org.otfs.transceiver.internal.ber;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.transceiver.internal.ber.trial.ReceiverSettings;
import org.otfs.transceiver.internal.ber.trial.ReceiverSettings.Detector;
import org.otfs.transceiver.internal.ber.trial.ReceiverSettings.Estimator;
import org.otfs.transceiver.internal.options.Limits;
import picocli.CommandLine.Option;

/** The receiver of a simulation. The estimator and the detector each default to the other's partner. */
final class ReceiverOptions {
    /** The default limits of one kind of receiver. */
    private record Effort(int taps, int iterations, int patience) {}

    private static final Effort MP_QPSK = new Effort(256, 30, 3);

    /** Dense constellations linger for many iterations before they converge. */
    private static final Effort MP_DENSE = new Effort(256, 200, 20);

    private static final Effort EP = new Effort(256, 8, 1);
    private static final Effort OFDM = new Effort(65, 30, 3);
    private static final int REESTIMATES = 2;

    @Option(
            names = "--estimator",
            paramLabel = "threshold|smoothed|known",
            description = "Default: threshold, or smoothed if the detector is ep or lmmse.")
    private @Nullable Estimator estimator;

    @Option(
            names = "--detector",
            paramLabel = "mp|ep|lmmse",
            description = "Message passing, expectation propagation or its first, linear pass."
                    + " Default: mp, or ep if the estimator is smoothed.")
    private @Nullable Detector detector;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "The most iterations of mp, or the passes of ep."
                    + " Default: 30 for 4-QAM and OFDM, 200 for denser OTFS, 8 for ep.")
    private @Nullable Integer iterations;

    @Option(
            names = "--patience",
            paramLabel = "N",
            description = "End mp after N iterations without progress. Default: 3, or 20 for OTFS above 4-QAM.")
    private @Nullable Integer patience;

    @Option(
            names = "--damping",
            paramLabel = "WEIGHT",
            description = "The weight that mp gives a new message. Less is slower and steadier. Default: "
                    + MessagePassing.PAPER_DAMPING + ", as in the authors' papers.")
    private @Nullable Double damping;

    @Option(
            names = "--max-taps",
            paramLabel = "N",
            description = "Keep the strongest N taps of a link; the rest count as noise. Default: 256, or 65 for OFDM.")
    private @Nullable Integer maxTaps;

    @Option(
            names = "--reestimate",
            paramLabel = "N",
            description = "With smoothed and ep: estimate again from the decided data before each of the last N passes."
                    + " 0 turns it off. Default: " + REESTIMATES + ".")
    private @Nullable Integer reestimates;

    boolean asksForEstimate() {
        return estimator != null && estimator != Estimator.KNOWN;
    }

    ReceiverSettings forOtfs(Mcs mcs) {
        Detector detects = requireNonNullElse(detector, estimator == Estimator.SMOOTHED ? Detector.EP : Detector.MP);
        Estimator estimates =
                requireNonNullElse(estimator, detects == Detector.MP ? Estimator.THRESHOLD : Estimator.SMOOTHED);
        if (estimates == Estimator.SMOOTHED && detects == Detector.MP) {
            throw new IllegalArgumentException(
                    "--estimator smoothed gives no list of taps for mp: use --detector ep or lmmse");
        }
        Effort ofMp = mcs.bitsPerSymbol() == 2 ? MP_QPSK : MP_DENSE;
        return settings(estimates, detects, detects == Detector.MP ? ofMp : EP);
    }

    ReceiverSettings forOfdm() {
        if (detector == Detector.EP) {
            throw new IllegalArgumentException("--waveform ofdm takes --detector mp or lmmse, not ep");
        }
        return settings(Estimator.KNOWN, requireNonNullElse(detector, Detector.MP), OFDM);
    }

    private ReceiverSettings settings(Estimator estimates, Detector detects, Effort usual) {
        if (detects != Detector.MP && (patience != null || damping != null)) {
            throw new IllegalArgumentException(
                    (patience != null ? "--patience" : "--damping") + " needs --detector mp");
        }
        int passes = requireNonNullElse(iterations, usual.iterations);
        int taps = requireNonNullElse(maxTaps, usual.taps);
        int waits = requireNonNullElse(patience, usual.patience);
        double weight = requireNonNullElse(damping, MessagePassing.PAPER_DAMPING);
        Limits.within("--iterations", passes, 1, 10_000);
        Limits.within("--patience", waits, 1, 10_000);
        Limits.within("--damping", weight, 0.01, 1);
        Limits.within("--max-taps", taps, 1, 100_000);
        boolean canReestimate = estimates == Estimator.SMOOTHED && detects == Detector.EP;
        int rounds = requireNonNullElse(reestimates, canReestimate ? Math.min(REESTIMATES, passes - 1) : 0);
        if (rounds > 0 && !canReestimate) {
            throw new IllegalArgumentException("--reestimate needs --estimator smoothed and --detector ep");
        }
        Limits.within("--reestimate", rounds, 0, passes - 1);
        return new ReceiverSettings(
                estimates, detects, taps, detects == Detector.LMMSE ? 1 : passes, waits, weight, rounds);
    }
}
