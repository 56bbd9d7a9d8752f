package org.otfs.transceiver.internal.ber.trial;

import java.util.StringJoiner;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.trial.PaperRecipes;
import org.otfs.dsp.receiver.Recipe;
import org.otfs.transceiver.internal.text.UserText;

/**
 * An estimator and a detector as the paper simulates them: on frames without a header, for a set effort.
 *
 * @param maxTaps for each pair of antennas; weaker taps count as noise
 * @param patience message passing ends after this many iterations that leave no more symbols confident
 * @param damping the weight of a new message, against the one before it
 * @param reestimates how many of the last passes start from a new estimate, made from the decided data
 */
public record PaperReceiver(
        EstimatorKind estimator,
        DetectorKind detector,
        int maxTaps,
        int iterations,
        int patience,
        double damping,
        int reestimates)
        implements TrialReceiver {
    public static final double USUAL_DAMPING = PaperRecipes.DAMPING;

    public enum EstimatorKind {
        THRESHOLD,
        SMOOTHED,
        KNOWN,
        /** Names {@link WienerReceiver} on the command line, and is no estimator of the paper's receiver. */
        WIENER
    }

    public enum DetectorKind {
        MP,
        EP,
        LMMSE
    }

    @Override
    public String options() {
        StringJoiner text = new StringJoiner(" ");
        text.add("--estimator " + UserText.word(estimator)).add("--detector " + UserText.word(detector));
        text.add("--iterations " + iterations);
        if (detector == DetectorKind.MP) {
            text.add("--patience " + patience).add("--damping " + UserText.plain(damping));
        }
        if (detector == DetectorKind.MP || usesThreshold()) {
            text.add("--max-taps " + maxTaps);
        }
        if (estimator == EstimatorKind.SMOOTHED) {
            text.add("--reestimate " + reestimates);
        }
        return text.toString();
    }

    @Override
    public String description() {
        return UserText.word(estimator) + (needsPilot() ? " estimate, " : " channel, ") + UserText.word(detector);
    }

    @Override
    public boolean needsPilot() {
        return estimator != EstimatorKind.KNOWN;
    }

    @Override
    public boolean usesThreshold() {
        return estimator == EstimatorKind.THRESHOLD;
    }

    @Override
    public boolean wantsIsolatedBlocks() {
        return detector != DetectorKind.MP || estimator == EstimatorKind.SMOOTHED;
    }

    @Override
    public int messageTaps() {
        return detector == DetectorKind.MP ? maxTaps : 0;
    }

    @Override
    public void requireSuited(GridLayout layout) {
        recipe().requireSuited(layout);
    }

    Recipe recipe() {
        PaperRecipes.PilotEstimate estimate = estimator == EstimatorKind.SMOOTHED
                ? PaperRecipes.PilotEstimate.SMOOTHED
                : PaperRecipes.PilotEstimate.THRESHOLD;
        return detector == DetectorKind.MP
                ? PaperRecipes.messagePassing(estimate, maxTaps, damping, iterations, patience)
                : PaperRecipes.expectationPropagation(
                        estimate, needsPilot() ? maxTaps : PaperRecipes.EVERY_TAP, iterations, reestimates);
    }
}
