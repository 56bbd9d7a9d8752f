package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * The authors' way to end message passing without a code to check against.
 *
 * <p>Eta is the share of symbols whose best point is over 99% likely. Iteration stops at eta = 1, at the limit, or when
 * eta has passed 0.95 and fallen 0.2 below its best. The decisions come from the first iteration with the best eta.
 */
public final class ConvergenceRule implements StopRule {
    private static final float CONFIDENT = 0.99f;
    private static final double NEARLY_DONE = 0.95;
    private static final double COLLAPSE = 0.2;

    private final List<SymbolPrior> priors;
    private final int patience;
    private final Likelihoods[] best;
    private final SymbolMoments moments;
    private final float[] confidence;
    private double bestEta;
    private int bestIteration;

    /**
     * Takes the priors that the detector was made with.
     *
     * @param patience also stop after this many iterations without a better eta; the authors' rule has no such limit
     */
    public ConvergenceRule(List<SymbolPrior> priors, int patience) {
        this.priors = List.copyOf(priors);
        this.patience = patience;
        confidence = new float[priors.get(0).unknown.length];
        moments = new SymbolMoments(confidence.length);
        best = new Likelihoods[priors.size()];
        Arrays.setAll(best, member -> new Likelihoods(confidence.length));
    }

    @Override
    public boolean stopsAfter(int iteration, int most, List<Likelihoods> likelihoods) {
        double eta = eta(likelihoods);
        if (iteration == 1 || eta > bestEta) {
            bestEta = eta;
            bestIteration = iteration;
            for (int member = 0; member < best.length; member++) {
                likelihoods.get(member).copyTo(0, best[member], 0, confidence.length);
            }
        }
        boolean collapsed = bestEta > NEARLY_DONE && eta < bestEta - COLLAPSE;
        boolean stops = eta == 1 || collapsed || iteration >= most || iteration - bestIteration >= patience;
        for (int member = 0; stops && member < best.length; member++) {
            best[member].copyTo(0, likelihoods.get(member), 0, confidence.length);
        }
        return stops;
    }

    private double eta(List<Likelihoods> likelihoods) {
        double confident = 0;
        double symbols = 0;
        for (int member = 0; member < best.length; member++) {
            SymbolPrior prior = priors.get(member);
            prior.constellation.posterior(likelihoods.get(member), moments, confidence);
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
