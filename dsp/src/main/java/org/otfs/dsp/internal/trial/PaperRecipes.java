package org.otfs.dsp.internal.trial;

import org.otfs.dsp.internal.chain.Attempt;
import org.otfs.dsp.internal.chain.ChainRecipe;
import org.otfs.dsp.internal.chain.Part;
import org.otfs.dsp.internal.chain.Schedule;
import org.otfs.dsp.internal.detection.ConvergenceRule;
import org.otfs.dsp.internal.detection.StopRule;
import org.otfs.dsp.internal.estimation.ThresholdEstimator.ErrorTerms;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.Recipe;

/** The live receivers' parts, with the limits and stop rules of the paper's simulations. */
public final class PaperRecipes {
    /** The weight of a new message in the authors' papers. Their code uses 0.6. */
    public static final double DAMPING = 0.7;

    /** As the most taps, keeps even those too weak to matter. */
    public static final int EVERY_TAP = Integer.MAX_VALUE;

    public enum PilotEstimate {
        THRESHOLD,
        SMOOTHED
    }

    private PaperRecipes() {}

    /** Message passing until the authors' rule ends it. */
    public static Recipe messagePassing(
            PilotEstimate estimate, int mostTaps, double damping, int iterations, int patience) {
        Schedule schedule = Schedule.unchecked(iterations, priors -> new ConvergenceRule(priors, patience));
        return ChainRecipe.of(new Attempt(
                "mp", estimator(estimate, ErrorTerms.DROPPED_TAPS), Part.messagePassing(damping), schedule, mostTaps));
    }

    /** A fixed number of passes, of which the last {@code reestimates} start from a new estimate. */
    public static Recipe expectationPropagation(PilotEstimate estimate, int mostTaps, int passes, int reestimates) {
        Schedule schedule = Schedule.unchecked(passes - reestimates, priors -> StopRule.COUNT);
        return ChainRecipe.of(new Attempt(
                        "ep",
                        estimator(estimate, ErrorTerms.NOISY_TAPS),
                        Part.EXPECTATION_PROPAGATION,
                        schedule,
                        mostTaps))
                .withFeedback(reestimates);
    }

    private static Part<Estimator> estimator(PilotEstimate estimate, ErrorTerms terms) {
        return estimate == PilotEstimate.SMOOTHED ? Part.SMOOTHED : Part.threshold(terms);
    }
}
