package org.otfs.dsp.internal.chain;

import org.otfs.dsp.GridLayout;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.SymbolDetector;

/**
 * One receiver of a recipe.
 *
 * @param mostTaps the delay-Doppler taps kept for each pair of antennas; weaker ones count as noise
 */
public record Attempt(
        String name, Part<Estimator> estimator, Part<SymbolDetector> detector, Schedule schedule, int mostTaps) {
    static final int USUAL_MOST_TAPS = 40;

    boolean suits(GridLayout layout) {
        return estimator.suits().test(layout) && detector.suits().test(layout);
    }

    Attempt with(Schedule other) {
        return new Attempt(name, estimator, detector, other, mostTaps);
    }
}
