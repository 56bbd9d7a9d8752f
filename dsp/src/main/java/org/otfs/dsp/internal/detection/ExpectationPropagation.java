package org.otfs.dsp.internal.detection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.EchoCanceller;
import org.otfs.dsp.internal.estimation.TimeVaryingTaps;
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
 * equalises the rest in each time-frequency cell. The first pass is the linear one-tap equaliser. Where the taps change
 * too much within a block for that to get started, the later passes solve each block exactly instead.
 */
public final class ExpectationPropagation implements SymbolDetector {
    public enum Equalizers {
        /** Every pass costs the same. */
        CELLS_ONLY,
        CELLS_OR_BLOCKS
    }

    /** The power that a straight line misses of a turning tap, over the squared power of its slope. */
    private static final double CURVATURE = 0.3;

    /** Cancellation copes with a leak of up to this share of the power, which EVA seldom passes at 500 km/h. */
    private static final double CANCELLABLE_LEAK = 0.025;

    /** Up to this share it often does, so it gets one pass before the far dearer exact solve. */
    private static final double OFTEN_CANCELLABLE_LEAK = 0.04;

    private final int antennas;
    private final BlockTransforms transforms;
    private final EchoCanceller canceller;
    private final CellEqualizer cellEqualizer;
    private final @Nullable BlockEqualizer blockEqualizer;
    private final LayerBelief[] beliefs;

    private final float[] variances;
    private final float[] gains;

    /** The power of each member's change within a block, which leaks from cell to cell. */
    private final double[] leaks;

    private double channelPower;
    private double curvatureError;
    private int passes;
    private boolean solvesBlocks;
    private boolean hasPosteriors;

    /** Takes a prior for each member. It reads them in every pass, so they may change as it goes. */
    public ExpectationPropagation(LayerGroup group, List<SymbolPrior> priors, Equalizers allowed) {
        GridLayout layout = group.layout();
        antennas = layout.topology().antennas();
        transforms = new BlockTransforms(layout, group.layer(0));
        canceller = new EchoCanceller(group, transforms);
        cellEqualizer = new CellEqualizer(antennas, group.size(), layout.cells());
        blockEqualizer = allowed == Equalizers.CELLS_OR_BLOCKS && BlockEqualizer.isAffordable(group)
                ? new BlockEqualizer(group)
                : null;
        beliefs =
                priors.stream().map(prior -> new LayerBelief(prior, transforms)).toArray(LayerBelief[]::new);

        variances = new float[group.size()];
        gains = new float[group.size()];
        leaks = new double[group.size()];
    }

    @Override
    public void start(Observation frame, ChannelEstimate channel) {
        canceller.take(frame);
        adopt(ChannelViews.of(channel));
        forget();
        passes = 0;
        solvesBlocks = false;
        hasPosteriors = false;
    }

    @Override
    public void detect(Observation frame, ChannelEstimate estimate, List<Likelihoods> out) {
        ChannelViews channel = ChannelViews.of(estimate);
        boolean changesEqualizer = passes > 0 && !solvesBlocks && needsExactSolve(frame);
        solvesBlocks |= changesEqualizer;
        if (changesEqualizer && !hasPosteriors) {
            // What the one-tap equaliser made of a strong leak would only mislead.
            forget();
        } else if (passes > 0) {
            propagate(out);
        }
        if (solvesBlocks && blockEqualizer != null) {
            equalizeBlocks(blockEqualizer, frame, channel, out);
        } else {
            equalizeCells(frame, channel, out);
        }
        passes++;
        hasPosteriors = false;
    }

    @Override
    public void feedBack(Observation frame, ChannelEstimate channel, List<SymbolMoments> decoded) {
        adopt(ChannelViews.of(channel));
        for (int member = 0; member < beliefs.length; member++) {
            beliefs[member].adopt(decoded.get(member));
        }
        hasPosteriors = true;
    }

    /** The exact solve costs several passes. It is for a strong leak, or a frame that has come to need the decoder's help. */
    private boolean needsExactSolve(Observation frame) {
        double leak = 0;
        for (double each : leaks) {
            leak += each;
        }
        double cancellable = passes == 1 ? OFTEN_CANCELLABLE_LEAK : CANCELLABLE_LEAK;
        boolean cancellationFails = hasPosteriors || leak > cancellable * channelPower;
        return blockEqualizer != null && cancellationFails && leak > frame.noiseVariance();
    }

    private void forget() {
        for (LayerBelief belief : beliefs) {
            belief.forget();
        }
    }

    private void propagate(List<Likelihoods> likelihoods) {
        for (int member = 0; member < beliefs.length; member++) {
            if (!hasPosteriors) {
                beliefs[member].weigh(likelihoods.get(member));
            }
            beliefs[member].propagate();
        }
    }

    private void equalizeCells(Observation frame, ChannelViews channel, List<Likelihoods> out) {
        if (passes > 0) {
            canceller.restart(channel);
            for (int member = 0; member < beliefs.length; member++) {
                canceller.subtract(member, beliefs[member].means, beliefs[member].posteriorMeans);
            }
        }
        double disturbance = frame.noiseVariance() + (channel.errorPower() + curvatureError);
        for (int member = 0; member < beliefs.length; member++) {
            variances[member] = beliefs[member].variance;
            disturbance += variances[member] * leaks[member];
        }
        ComplexBuffer[] residuals = passes == 0 ? canceller.received : canceller.residuals;
        // The spectra of the means are spent, so the equalised ones take their place.
        ComplexBuffer[] equalized = canceller.spectra;
        cellEqualizer.equalize(canceller.responses, residuals, variances, (float) disturbance, equalized, gains);
        for (int member = 0; member < beliefs.length; member++) {
            float unitaryGain = transforms.toDelays(equalized[member]);
            beliefs[member].hear(equalized[member], unitaryGain, gains[member], out.get(member));
        }
    }

    private void equalizeBlocks(
            BlockEqualizer equalizer, Observation frame, ChannelViews channel, List<Likelihoods> out) {
        equalizer.equalize(frame, channel, beliefs, gains);
        for (int member = 0; member < beliefs.length; member++) {
            beliefs[member].hear(equalizer.correction(member), 1, gains[member], out.get(member));
        }
    }

    private void adopt(ChannelViews channel) {
        canceller.take(channel);
        channelPower = 0;
        curvatureError = 0;
        for (int member = 0; member < beliefs.length; member++) {
            double power = Double.MIN_NORMAL;
            double slopeOfLines = 0;
            leaks[member] = 0;
            for (int antenna = 0; antenna < antennas; antenna++) {
                TimeVaryingTaps link = channel.readOverTime(member, antenna);
                double change = link.powerFromTerm(1) / antennas;
                power += link.meanPower() / antennas + change;
                leaks[member] += change;
                slopeOfLines += link.termCount() == TimeVaryingTaps.LINE_TERMS ? change : 0;
            }
            channelPower += power;
            curvatureError += CURVATURE * slopeOfLines * slopeOfLines / power;
        }
    }
}
