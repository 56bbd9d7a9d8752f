package org.otfs.dsp.internal.estimation;

import java.util.Arrays;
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

    /** With two responses a block, a band of 0.55 cycles a block leaves room to spare. */
    private static final double INTERLEAVED_HALF_WIDTH = 0.275;

    /** In a wider band, one response a block leaves the first and last blocks in doubt. */
    private static final double INTERLEAVES_FROM_CYCLES = 0.35;

    private static final float[] TERMS_IN_THE_MIDDLE = TimeVaryingTaps.polynomials(0);

    private final LayerGroup group;
    private final GridLayout layout;
    private final int antennas;
    private final PilotEchoes echoes;
    private final TapSmoother[] fromPilots;
    private final TapSmoother fromData;
    private final TapSmoother[] fromBoth;

    /** For each member, what each term of a tap adds to it halfway between two pilots. */
    private final float[][] termsHalfway;

    private final BlockTransforms transforms;
    private final EchoCanceller canceller;
    private final ComplexBuffer correlations;
    private final ComplexBuffer measured;
    private final int symbols;
    private final int blocks;

    /** Whether the data lies around the point halfway between two pilots, as that of a user among several may not. */
    private final boolean isAmidPilots;

    private double widestCycles;

    public SmoothedEstimator(LayerGroup group) {
        this.group = group;
        layout = group.layout();
        antennas = layout.topology().antennas();
        echoes = new PilotEchoes(layout);
        TimeVaryingTaps shape = new TimeVaryingTaps(layout, group.layer(0));
        double m = layout.delayBins();
        double middle = shape.columnAt(0) / m;
        double perUnit = shape.columnAt(1) / m - middle;
        fromPilots = new TapSmoother[group.size()];
        fromBoth = new TapSmoother[group.size()];
        termsHalfway = new float[group.size()][];
        DopplerBand interleaved = DopplerBand.of(2 * layout.dopplerBins() + 1, INTERLEAVED_HALF_WIDTH);
        for (int member = 0; member < group.size(); member++) {
            // Response 0 is the pilot in the cyclic prefix, one block before the first block's own.
            double pilot = layout.pilotColumn(group.port(member)) / m - 1;
            fromPilots[member] = new TapSmoother(
                    layout, layout.dopplerBins() + 1, new TapInterpolator.BlockTimes(1, middle - pilot, perUnit));
            fromBoth[member] = new TapSmoother(
                    layout,
                    List.of(interleaved),
                    interleaved,
                    new TapInterpolator.BlockTimes(2, middle - pilot, perUnit));
            termsHalfway[member] = TimeVaryingTaps.polynomials((pilot + 0.5 - middle) / perUnit);
        }
        fromData = new TapSmoother(layout, layout.dopplerBins(), new TapInterpolator.BlockTimes(1, 0, perUnit));
        transforms = new BlockTransforms(layout, group.layer(0));
        canceller = new EchoCanceller(group, transforms);
        correlations = new ComplexBuffer(layout.cells());
        measured = new ComplexBuffer(interleaved.samples() * echoes.stride());
        symbols = layout.dataCells(group.layer(0)).length;
        blocks = layout.dopplerBins();

        isAmidPilots = Arrays.stream(termsHalfway).allMatch(terms -> Math.abs(terms[1]) < 1);
    }

    @Override
    public void estimate(Observation frame, ChannelEstimate estimate) {
        ChannelViews channel = ChannelViews.of(estimate);
        float echoNoise = (float) (frame.noiseVariance() / echoes.pilotPower());
        double error = 0;
        widestCycles = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            echoes.read(antenna, frame.samples(antenna));
            for (int member = 0; member < group.size(); member++) {
                ComplexBuffer responses = echoes.responses(antenna, group.port(member));
                error += fromPilots[member].smooth(responses, echoNoise, channel.writeOverTime(member, antenna));
                widestCycles = Math.max(widestCycles, fromPilots[member].halfWidth());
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
            // The correlations are not needed yet, so their buffer holds the samples.
            transforms.toSamples(beliefs.get(member).mean, correlations);
            canceller.subtract(member, correlations, correlations);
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
                float unitaryGain = transforms.toDelays(correlations);
                correctMeans(link, unitaryGain * (float) Math.sqrt(layout.delayBins()) / columns, symbolVariance);
                measured.clear();
                if (isAmidPilots && widestCycles > INTERLEAVES_FROM_CYCLES) {
                    interleave(link, termsHalfway[member], echoes.responses(antenna, group.port(member)));
                    double worse = Math.max(frame.noiseVariance() / echoes.pilotPower(), noise / columns);
                    error += fromBoth[member].smooth(measured, (float) worse, link);
                } else {
                    addResponses(link, TERMS_IN_THE_MIDDLE, 0, 1);
                    error += fromData.smooth(measured, (float) (noise / columns), link);
                }
            }
        }
        channel.setErrorPower(error / antennas);
    }

    /** One step of expectation maximisation. Uncertain symbols lean toward the noise, which the variance term undoes. */
    private void correctMeans(TimeVaryingTaps link, float scale, float symbolVariance) {
        for (int i = 0; i < link.mean.length(); i++) {
            link.mean.re[i] = (1 - symbolVariance) * link.mean.re[i] + scale * correlations.re[i];
            link.mean.im[i] = (1 - symbolVariance) * link.mean.im[i] + scale * correlations.im[i];
        }
    }

    /** Puts the data's responses between the pilots'. */
    private void interleave(TimeVaryingTaps link, float[] halfway, ComplexBuffer pilots) {
        int stride = echoes.stride();
        for (int row = 0; row <= blocks; row++) {
            pilots.copyTo(row * stride, measured, 2 * row * stride, stride);
        }
        addResponses(link, halfway, 1, 2);
    }

    /** Adds the link's response at one point of each block to every so many rows of the measurements. */
    private void addResponses(TimeVaryingTaps link, float[] termsAtPoint, int firstRow, int rowStep) {
        for (int term = 0; term < link.termCount(); term++) {
            for (int tap = 0, from = 0; tap < echoes.taps(); tap++) {
                for (int block = 0; block < blocks; block++, from++) {
                    int at = (firstRow + block * rowStep) * echoes.stride() + tap;
                    measured.re[at] += termsAtPoint[term] * link.term(term).re[from];
                    measured.im[at] += termsAtPoint[term] * link.term(term).im[from];
                }
            }
        }
    }
}
