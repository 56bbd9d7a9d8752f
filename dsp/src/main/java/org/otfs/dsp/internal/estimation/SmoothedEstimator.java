package org.otfs.dsp.internal.estimation;

import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.transform.BlockTransforms;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolMoments;

/** Smooths each delay tap over time: first the pilots' echoes, and on a second go what the decided data shows. */
public final class SmoothedEstimator implements Estimator {
    /** The smoother's bases take N cubed steps to compute. */
    public static final int MOST_BLOCKS = 256;

    private final LayerGroup group;
    private final GridLayout layout;
    private final int antennas;
    private final PilotEchoes echoes;
    private final TapSmoother[] fromPilots;
    private final TapSmoother fromData;
    private final BlockTransforms transforms;
    private final EchoCanceller canceller;
    private final ComplexBuffer correlations;
    private final ComplexBuffer measured;
    private final int symbols;

    public SmoothedEstimator(LayerGroup group) {
        this.group = group;
        layout = group.layout();
        antennas = layout.topology().antennas();
        echoes = new PilotEchoes(layout);
        TimeVaryingTaps shape = new TimeVaryingTaps(layout, group.layer(0));
        double m = layout.delayBins();
        double early = shape.columnAt(-1) / m;
        double late = shape.columnAt(1) / m;
        fromPilots = new TapSmoother[group.size()];
        for (int member = 0; member < group.size(); member++) {
            // Response 0 is the pilot in the cyclic prefix, one block before the first block's own.
            double pilot = layout.pilotColumn(group.port(member)) / m - 1;
            fromPilots[member] = new TapSmoother(layout, layout.dopplerBins() + 1, early - pilot, late - pilot);
        }
        fromData = new TapSmoother(layout, layout.dopplerBins(), (early - late) / 2, (late - early) / 2);
        transforms = new BlockTransforms(layout, group.layer(0));
        canceller = new EchoCanceller(group, transforms);
        correlations = new ComplexBuffer(layout.cells());
        measured = new ComplexBuffer(layout.dopplerBins() * echoes.stride());
        symbols = layout.dataCells(group.layer(0)).length;
    }

    @Override
    public void estimate(Observation frame, ChannelEstimate estimate) {
        ChannelViews channel = ChannelViews.of(estimate);
        float echoNoise = (float) (frame.noiseVariance() / echoes.pilotPower());
        double error = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            echoes.read(antenna, frame.samples(antenna));
            for (int member = 0; member < group.size(); member++) {
                ComplexBuffer responses = echoes.responses(antenna, group.port(member));
                error += fromPilots[member].smooth(responses, echoNoise, channel.writeOverTime(member, antenna));
            }
        }
        channel.setErrorPower(error / antennas);
    }

    /** Takes the symbols' means for pilots. They hold many times the pilot's energy. */
    @Override
    public void reestimate(Observation frame, List<SymbolMoments> beliefs, ChannelEstimate estimate) {
        ChannelViews channel = ChannelViews.of(estimate);
        canceller.take(frame);
        canceller.take(channel);
        canceller.restart(channel);
        for (int member = 0; member < group.size(); member++) {
            canceller.subtract(member, beliefs.get(member).mean, beliefs.get(member).mean);
        }
        int columns = layout.columnCount(group.layer(0));
        int samples = layout.dopplerBins() * (columns + layout.maxDelay());
        double error = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            ComplexBuffer residual = canceller.residuals[antenna];
            double noise = Math.max(frame.noiseVariance(), Kernels.ARRAY.energy(residual, 0, layout.cells()) / samples);
            for (int member = 0; member < group.size(); member++) {
                correlations.clear();
                Kernels.ARRAY.addConjugateProduct(residual, canceller.spectra[member], 1, correlations);
                TimeVaryingTaps link = channel.writeOverTime(member, antenna);
                float symbolVariance = Math.max(0, Kernels.ARRAY.totalVariance(beliefs.get(member)) / symbols);
                correctTaps(link, transforms.toDelays(correlations), columns, symbolVariance);
                error += fromData.smooth(measured, (float) (noise / columns), link);
            }
        }
        channel.setErrorPower(error / antennas);
    }

    /** One step of expectation maximisation. Uncertain symbols lean toward the noise, which the variance term undoes. */
    private void correctTaps(TimeVaryingTaps link, ComplexBuffer byDelay, int columns, float symbolVariance) {
        float scale = (float) Math.sqrt(layout.delayBins()) / columns;
        for (int tap = 0, from = 0; tap <= layout.maxDelay(); tap++) {
            for (int block = 0; block < layout.dopplerBins(); block++, from++) {
                int at = block * echoes.stride() + tap;
                measured.re[at] = (1 - symbolVariance) * link.mean.re[from] + scale * byDelay.re[from];
                measured.im[at] = (1 - symbolVariance) * link.mean.im[from] + scale * byDelay.im[from];
            }
        }
    }
}
