package org.otfs.transceiver.internal.ber;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.ber.trial.LiveReceiver;
import org.otfs.transceiver.internal.ber.trial.PaperReceiver;
import org.otfs.transceiver.internal.ber.trial.PaperReceiver.DetectorKind;
import org.otfs.transceiver.internal.ber.trial.PaperReceiver.EstimatorKind;
import org.otfs.transceiver.internal.ber.trial.TrialReceiver;
import org.otfs.transceiver.internal.ber.trial.WienerReceiver;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.ReceiverLoader;
import org.otfs.transceiver.internal.receivers.ReceiverChoice;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The receiver of a simulation. The estimator and the detector each default to the other's partner. */
final class TrialReceiverOptions {
    /** The default limits of one kind of receiver. */
    private record UsualLimits(int taps, int iterations, int patience) {}

    private static final UsualLimits MP_QPSK = new UsualLimits(256, 30, 3);

    /** Dense constellations linger for many iterations before they converge. */
    private static final UsualLimits MP_DENSE = new UsualLimits(256, 200, 20);

    private static final UsualLimits EP = new UsualLimits(256, 8, 1);
    private static final UsualLimits OFDM = new UsualLimits(65, 30, 3);
    private static final int REESTIMATES = 2;

    @Option(
            names = "--receiver",
            paramLabel = "LIST",
            description =
                    "Receivers exactly as they run live, such as mp,ep,mine.py,mine.jar: a curve for each, on the same frames as sent on the air.")
    private @Nullable String liveNames;

    @Mixin
    private ReceiverLoader loader = new ReceiverLoader();

    @Option(
            names = "--estimator",
            paramLabel = "threshold|smoothed|known|wiener",
            description =
                    "Default: threshold, or smoothed if the detector is ep or lmmse. OFDM takes known, or wiener for the frames and the receiver of the air.")
    private @Nullable EstimatorKind estimator;

    @Option(
            names = "--detector",
            paramLabel = "mp|ep|lmmse",
            description = "Message passing, expectation propagation or its first, linear pass."
                    + " Default: mp, or ep if the estimator is smoothed.")
    private @Nullable DetectorKind detector;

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
                    + PaperReceiver.USUAL_DAMPING + ", as in the authors' papers.")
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

    /** Tells whether the pilot is set by its peak, as on the air, unless the user says otherwise. */
    boolean setsPilotByPeak() {
        return liveNames != null
                || estimator == EstimatorKind.SMOOTHED
                || (estimator == null && detector != null && detector != DetectorKind.MP);
    }

    boolean asksForWiener() {
        return estimator == EstimatorKind.WIENER;
    }

    boolean asksForEstimate() {
        return estimator != null && estimator != EstimatorKind.KNOWN;
    }

    List<TrialReceiver> forOtfs(Mcs mcs) throws IOException {
        if (asksForWiener()) {
            throw new IllegalArgumentException("--estimator wiener needs --waveform ofdm: for OTFS use smoothed");
        }
        return liveNames == null ? List.of(paperReceiver(mcs)) : liveReceivers(liveNames);
    }

    private List<TrialReceiver> liveReceivers(String names) throws IOException {
        if (asksForEstimate() || setsDetector()) {
            throw new IllegalArgumentException(
                    "--receiver runs a receiver as it runs live: give --estimator only as known, and leave out --detector, --iterations, --patience, --damping, --max-taps and --reestimate");
        }
        Map<String, TrialReceiver> byLabel = new LinkedHashMap<>();
        for (String name : names.split(",", -1)) {
            ReceiverChoice choice = loader.load(name, 1);
            byLabel.put(choice.label(), new LiveReceiver(choice, estimator == EstimatorKind.KNOWN));
        }
        return List.copyOf(byLabel.values());
    }

    private PaperReceiver paperReceiver(Mcs mcs) {
        DetectorKind detects =
                requireNonNullElse(detector, estimator == EstimatorKind.SMOOTHED ? DetectorKind.EP : DetectorKind.MP);
        EstimatorKind estimates = requireNonNullElse(
                estimator, detects == DetectorKind.MP ? EstimatorKind.THRESHOLD : EstimatorKind.SMOOTHED);

        UsualLimits ofMp = mcs.bitsPerSymbol() == 2 ? MP_QPSK : MP_DENSE;
        return settings(estimates, detects, detects == DetectorKind.MP ? ofMp : EP);
    }

    private boolean setsDetector() {
        return Stream.of(detector, iterations, patience, damping, maxTaps, reestimates)
                .anyMatch(Objects::nonNull);
    }

    TrialReceiver forOfdm() {
        if (liveNames != null) {
            throw new IllegalArgumentException(
                    "--receiver takes OTFS frames: for --waveform ofdm use --detector, or --estimator wiener");
        }
        if (asksForWiener()) {
            if (setsDetector()) {
                throw new IllegalArgumentException(
                        "--estimator wiener runs OFDM's receiver as it runs live: leave out --detector, --iterations, --patience, --damping, --max-taps and --reestimate");
            }
            return new WienerReceiver();
        }
        if (detector == DetectorKind.EP) {
            throw new IllegalArgumentException("--waveform ofdm takes --detector mp or lmmse, not ep");
        }
        return settings(EstimatorKind.KNOWN, requireNonNullElse(detector, DetectorKind.MP), OFDM);
    }

    private PaperReceiver settings(EstimatorKind estimates, DetectorKind detects, UsualLimits usual) {
        if (detects != DetectorKind.MP && (patience != null || damping != null)) {
            throw new IllegalArgumentException(
                    (patience != null ? "--patience" : "--damping") + " needs --detector mp");
        }
        int passes = requireNonNullElse(iterations, usual.iterations);
        int taps = requireNonNullElse(maxTaps, usual.taps);
        int waits = requireNonNullElse(patience, usual.patience);
        double weight = requireNonNullElse(damping, PaperReceiver.USUAL_DAMPING);
        Limits.within("--iterations", passes, 1, 10_000);
        Limits.within("--patience", waits, 1, 10_000);
        Limits.within("--damping", weight, 0.01, 1);
        Limits.within("--max-taps", taps, 1, 100_000);
        boolean canReestimate = estimates == EstimatorKind.SMOOTHED && detects == DetectorKind.EP;
        int rounds = requireNonNullElse(reestimates, canReestimate ? Math.min(REESTIMATES, passes - 1) : 0);
        if (rounds > 0 && !canReestimate) {
            throw new IllegalArgumentException("--reestimate needs --estimator smoothed and --detector ep");
        }
        Limits.within("--reestimate", rounds, 0, passes - 1);
        return new PaperReceiver(
                estimates, detects, taps, detects == DetectorKind.LMMSE ? 1 : passes, waits, weight, rounds);
    }
}
