package org.otfs.dsp.internal.chain;

import java.util.function.Function;
import java.util.function.Predicate;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.detection.ExpectationPropagation;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;
import org.otfs.dsp.internal.estimation.ThresholdEstimator;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.SymbolDetector;

/** Makes an estimator or a detector, for the layouts that it works on. */
public record Part<T>(Function<? super JointLayers, ? extends T> maker, Predicate<GridLayout> suits) {
    /** At the papers' 0.7 the messages oscillate on about one fading frame in 200, however weak the noise. */
    private static final double LIVE_DAMPING = 0.5;

    public static final Part<Estimator> THRESHOLD = threshold(ThresholdEstimator.ErrorTerms.WRAP_AROUND);
    public static final Part<Estimator> SMOOTHED = new Part<>(SmoothedEstimator::new, Part::hasIsolatedBlocks);
    public static final Part<Estimator> BEST_ESTIMATOR =
            onAnyLayout(group -> (hasIsolatedBlocks(group.layout()) ? SMOOTHED : THRESHOLD).maker.apply(group));
    public static final Part<SymbolDetector> MESSAGE_PASSING = messagePassing(LIVE_DAMPING);
    public static final Part<SymbolDetector> EXPECTATION_PROPAGATION =
            expectationPropagation(ExpectationPropagation.Equalizers.CELLS_ONLY);

    public static <T> Part<T> onAnyLayout(Function<? super JointLayers, ? extends T> maker) {
        return new Part<>(maker, layout -> true);
    }

    public static Part<Estimator> threshold(ThresholdEstimator.ErrorTerms terms) {
        return onAnyLayout(group -> new ThresholdEstimator(group, terms));
    }

    public static Part<SymbolDetector> messagePassing(double damping) {
        return onAnyLayout(group -> {
            MessagePassing detector = new MessagePassing(group.layout(), group.priors(), damping);
            detector.reserve(Attempt.USUAL_MOST_TAPS * group.layout().topology().antennas());
            return detector;
        });
    }

    public static Part<SymbolDetector> expectationPropagation(ExpectationPropagation.Equalizers equalizers) {
        return new Part<>(
                group -> new ExpectationPropagation(group, group.priors(), equalizers), Part::hasIsolatedBlocks);
    }

    private static boolean hasIsolatedBlocks(GridLayout layout) {
        return layout.isolatesBlocks() && layout.dopplerBins() <= SmoothedEstimator.MOST_BLOCKS;
    }
}
