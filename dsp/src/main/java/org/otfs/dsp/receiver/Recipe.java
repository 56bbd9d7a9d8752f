package org.otfs.dsp.receiver;

import java.util.function.Function;
import org.otfs.dsp.GridLayout;

/**
 * A receiver's name, estimator, detector and schedule, and what to try when those fail. Immutable: each method returns a
 * changed copy. Start from one of {@link Recipes}. Not for users to implement.
 *
 * <pre>{@code
 * Recipes.EP.named("mine").withEstimator(MyEstimator::new)
 * }</pre>
 *
 * <p>A part is made once for each worker and group of layers, and may refuse a layout with an {@link IllegalArgumentException}.
 */
public interface Recipe {
    /** Returns the name that summaries and plots show. */
    String name();

    /** Sets the name: up to 40 letters, digits, dots, dashes and underscores. */
    Recipe named(String name);

    /** Replaces the estimator. */
    Recipe withEstimator(Function<LayerGroup, Estimator> estimators);

    /** Replaces the detector, and with it the schedule: one iteration, then the decoder. */
    Recipe withDetector(Function<LayerGroup, SymbolDetector> detectors);

    /** Replaces the schedule by rounds of so many iterations. The decoder is tried after each, until the checksum holds. */
    Recipe withRounds(int... iterations);

    /**
     * Gives a frame that has failed up to this many turbo rounds: the decoder's beliefs go to {@link Estimator#reestimate}
     * and {@link SymbolDetector#feedBack}, and one iteration follows. A live receiver that is behind leaves them out.
     */
    Recipe withFeedback(int rounds);

    /** Hands the frames that this recipe fails on to another, which also takes over the extra effort for them. */
    Recipe orElse(Recipe fallback);

    /** Tells whether the built-in parts of this recipe work on a layout. */
    boolean suits(GridLayout layout);

    /** Refuses a layout that it does not suit, with a message that says what it needs. */
    void requireSuited(GridLayout layout);
}
