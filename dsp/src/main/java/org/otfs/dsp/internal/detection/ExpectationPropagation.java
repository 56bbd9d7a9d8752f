package org.otfs.dsp.internal.detection;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.EchoCanceller;
import org.otfs.dsp.internal.transform.BlockTransforms;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * Message passing with one message per symbol, not per edge, so its cost does not grow with the taps.
 *
 * <p>A pass sends the current symbol means through the time-varying channel, subtracts that from what was received, and
 * equalises the rest in each time-frequency cell. The first pass is the linear one-tap equaliser.
 */
public final class ExpectationPropagation implements SymbolDetector {
    /** The power that a straight line misses of a turning tap, over the squared power of its slope. */
    private static final double CURVATURE = 0.3;

    private final int antennas;
    private final BlockTransforms transforms;
    private final EchoCanceller canceller;
    private final CellEqualizer equalizer;
    private final LayerBelief[] beliefs;
    private final ComplexBuffer correction;
    private final float[] variances;
    private final float[] gains;
    private final double[] slopePowers;
    private double modelError;
    private boolean isFirstPass;
    private boolean hasPosteriors;

    /** Takes a prior for each member. It reads them in every pass, so they may change as it goes. */
    public ExpectationPropagation(LayerGroup group, List<SymbolPrior> priors) {
        GridLayout layout = group.layout();
        antennas = layout.topology().antennas();
        transforms = new BlockTransforms(layout, group.layer(0));
        canceller = new EchoCanceller(group, transforms);
        equalizer = new CellEqualizer(antennas, group.size(), layout.cells());
        beliefs = priors.stream().map(LayerBelief::new).toArray(LayerBelief[]::new);
        correction = new ComplexBuffer(layout.cells());
        variances = new float[group.size()];
        gains = new float[group.size()];
        slopePowers = new double[group.size()];
    }

    @Override
    public void start(Observation frame, ChannelEstimate channel) {
        canceller.take(frame);
        adopt(ChannelViews.of(channel));
        for (LayerBelief belief : beliefs) {
            belief.forget();
        }
        isFirstPass = true;
        hasPosteriors = false;
    }

    @Override
    public void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out) {
        if (!isFirstPass) {
            cancelEchoes(ChannelViews.of(channel), out);
        }
        double disturbance = frame.noiseVariance() + modelError;
        for (int member = 0; member < beliefs.length; member++) {
            variances[member] = beliefs[member].variance;
            disturbance += variances[member] * slopePowers[member];
        }
        ComplexBuffer[] residuals = isFirstPass ? canceller.received : canceller.residuals;
        // The spectra of the means are spent, so the equalised ones take their place.
        ComplexBuffer[] equalized = canceller.spectra;
        equalizer.equalize(canceller.responses, residuals, variances, (float) disturbance, equalized, gains);
        for (int member = 0; member < beliefs.length; member++) {
            transforms.sfft(equalized[member], correction);
            beliefs[member].observe(correction, gains[member], out.get(member));
        }
        isFirstPass = false;
    }

    @Override
    public void feedBack(Observation frame, ChannelEstimate channel, List<SymbolMoments> decoded) {
        adopt(ChannelViews.of(channel));
        for (int member = 0; member < beliefs.length; member++) {
            beliefs[member].adopt(decoded.get(member));
        }
        hasPosteriors = true;
    }

    private void cancelEchoes(ChannelViews channel, List<Likelihoods> likelihoods) {
        canceller.restart(channel);
        for (int member = 0; member < beliefs.length; member++) {
            LayerBelief belief = beliefs[member];
            if (!hasPosteriors) {
                belief.weigh(likelihoods.get(member));
            }
            belief.propagate(likelihoods.get(member));
            canceller.subtract(member, belief.means, belief.posterior.mean);
        }
        hasPosteriors = false;
    }

    private void adopt(ChannelViews channel) {
        canceller.take(channel);
        modelError = channel.errorPower();
        for (int member = 0; member < beliefs.length; member++) {
            double meanPower = Double.MIN_NORMAL;
            slopePowers[member] = 0;
            for (int antenna = 0; antenna < antennas; antenna++) {
                meanPower += channel.readOverTime(member, antenna).meanPower() / antennas;
                slopePowers[member] += channel.readOverTime(member, antenna).slopePower() / antennas;
            }
            modelError += CURVATURE * slopePowers[member] * slopePowers[member] / (meanPower + slopePowers[member]);
        }
    }
}
