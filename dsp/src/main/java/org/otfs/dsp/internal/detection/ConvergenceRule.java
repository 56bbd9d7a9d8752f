package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.Triple;

/**
 * The authors' way to end message passing without a code to check against.
 *
 * <p>Eta is the share of symbols whose best point is over 99% likely. Iteration stops at eta = 1, at the limit, or when
 * eta has passed 0.95 and fallen 0.2 below its best. The decisions come from the first iteration with the best eta.
 */
public final class ConvergenceRule {
    private static final float CONFIDENT = 0.99f;
    private static final double NEARLY_DONE = 0.95;
    private static final double COLLAPSE = 0.2;

    private final List<SymbolPrior> priors;
    private final Triple[] best;
    private final Triple moments;
    private final float[] confidence;

    /** Takes the priors that the detector was made with. */
    public ConvergenceRule(List<SymbolPrior> priors) {
        this.priors = List.copyOf(priors);
        confidence = new float[priors.get(0).unknown.length];
        moments = new Triple(confidence.length);
        best = new Triple[priors.size()];
        Arrays.setAll(best, member -> new Triple(confidence.length));
    }

    /**
     * Iterates a detector that has been started, and returns the number of iterations.
     *
     * @param patience also stop after this many iterations without a better eta; the authors' rule has no such limit
     */
    public int run(GridDetector detector, int maxIterations, int patience) {
        double bestEta = -1;
        int bestIteration = 0;
        for (int iteration = 1; ; iteration++) {
            detector.iterate();
            double eta = eta(detector);
            if (eta > bestEta) {
                bestEta = eta;
                bestIteration = iteration;
                for (int member = 0; member < best.length; member++) {
                    detector.evidence(member).copyTo(0, best[member], 0, confidence.length);
                }
            }
            boolean collapsed = bestEta > NEARLY_DONE && eta < bestEta - COLLAPSE;
            if (eta == 1 || collapsed || iteration >= maxIterations || iteration - bestIteration >= patience) {
                return iteration;
            }
        }
    }

    /** Returns the evidence to decide from. */
    public Triple evidence(int member) {
        return best[member];
    }

    private double eta(GridDetector detector) {
        double confident = 0;
        double symbols = 0;
        for (int member = 0; member < best.length; member++) {
            SymbolPrior prior = priors.get(member);
            Posterior.compute(prior.constellation, detector.evidence(member), moments, confidence);
            int count = 0;
            for (int cell = 0; cell < confidence.length; cell++) {
                count += confidence[cell] * prior.unknown[cell] > CONFIDENT ? 1 : 0;
            }
            confident += count;
            symbols += Kernels.ARRAY.sum(prior.unknown, 0, confidence.length);
        }
        return confident / symbols;
    }
}
