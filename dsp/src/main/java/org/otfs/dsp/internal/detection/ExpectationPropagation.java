package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.estimation.BlockChannel;
import org.otfs.dsp.internal.estimation.SmoothedEstimator;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.Triple;

/**
 * Message passing with one message per symbol, not per edge, so its cost does not grow with the taps.
 *
 * <p>A pass sends the current symbol means through the time-varying channel, subtracts that from what was received, and
 * equalises the rest in each time-frequency cell. The first pass is the linear one-tap equaliser.
 */
public final class ExpectationPropagation {
    /** The power that a straight line misses of a turning tap, over the squared power of its slope. */
    private static final double CURVATURE = 0.3;

    private final GridLayout layout;
    private final int[] layers;
    private final int antennas;
    private final int cells;
    private final BlockTransforms transforms;
    private final CellEqualizer equalizer;
    private final LayerBelief[] beliefs;
    private final BlockChannel[][] channels;
    private final ComplexBuffer[][] responses;
    private final ComplexBuffer[][] slopeResponses;
    private final ComplexBuffer[] received;
    private final ComplexBuffer[] errors;
    private final ComplexBuffer[] spectra;
    private final ComplexBuffer scratch;
    private final ComplexBuffer measured;
    private final float[] columnUnits;
    private final float[] variances;
    private final float[] gains;
    private final double[] meanPowers;
    private final double[] slopePowers;
    private double noise;
    private double modelError;
    private boolean slopesTransformed;
    private int passes;

    /** Takes one of the layout's groups of layers, with a prior for each. */
    public ExpectationPropagation(GridLayout layout, int[] layers, List<SymbolPrior> priors) {
        layout.requireRefinedReceiver();
        this.layout = layout;
        this.layers = layers.clone();
        antennas = layout.topology().antennas();
        cells = layout.cells();
        transforms = new BlockTransforms(layout, layers[0]);
        equalizer = new CellEqualizer(antennas, layers.length, cells);
        beliefs = priors.stream().map(LayerBelief::new).toArray(LayerBelief[]::new);
        channels = new BlockChannel[layers.length][antennas];
        responses = new ComplexBuffer[layers.length][];
        slopeResponses = new ComplexBuffer[layers.length][];
        for (int member = 0; member < layers.length; member++) {
            int layer = layers[member];
            Arrays.setAll(channels[member], antenna -> new BlockChannel(layout, layer));
            responses[member] = ComplexBuffer.array(antennas, cells);
            slopeResponses[member] = ComplexBuffer.array(antennas, cells);
        }
        received = ComplexBuffer.array(antennas, cells);
        errors = ComplexBuffer.array(antennas, cells);
        spectra = ComplexBuffer.array(layers.length, cells);
        scratch = new ComplexBuffer(cells);
        measured = new ComplexBuffer(layout.dopplerBins() * Kernels.padded(layout.maxDelay() + 1));
        columnUnits = new float[layout.delayBins()];
        for (int column = 0; column < columnUnits.length; column++) {
            columnUnits[column] = (float) channels[0][0].unitsAt(column);
        }
        variances = new float[layers.length];
        gains = new float[layers.length];
        meanPowers = new double[layers.length];
        slopePowers = new double[layers.length];
    }

    /** Returns the channel from a layer to an antenna, for an estimator to fill before {@link #start}. */
    public BlockChannel channel(int member, int antenna) {
        return channels[member][antenna];
    }

    /** Takes each antenna's frame body: the cyclic prefix of {@link GridLayout#guardColumns} symbols, then the blocks. */
    public void start(ComplexBuffer[] bodies, double noiseVariance) {
        noise = noiseVariance;
        passes = 0;
        for (int antenna = 0; antenna < antennas; antenna++) {
            transforms.wigner(bodies[antenna], received[antenna]);
        }
        for (LayerBelief belief : beliefs) {
            belief.forget();
        }
        adoptChannels();
    }

    /** Runs one pass. */
    public void iterate() {
        if (passes > 0) {
            weighConstellations();
        }
        iterateFromPosterior();
    }

    /** Works out each symbol's posterior, which {@link #moments} then offers for a decoder to improve. */
    public void weighConstellations() {
        for (LayerBelief belief : beliefs) {
            belief.weighConstellation();
        }
    }

    /** Runs one pass from the posteriors as they stand. */
    public void iterateFromPosterior() {
        if (passes > 0) {
            for (LayerBelief belief : beliefs) {
                belief.propagate();
            }
            subtractEchoes(false);
        }
        double disturbance = noise + modelError;
        for (int member = 0; member < beliefs.length; member++) {
            variances[member] = beliefs[member].variance;
            disturbance += variances[member] * slopePowers[member];
        }
        equalizer.equalize(responses, passes == 0 ? received : errors, variances, (float) disturbance, spectra, gains);
        for (int member = 0; member < beliefs.length; member++) {
            transforms.sfft(spectra[member], scratch);
            beliefs[member].observe(scratch, gains[member]);
        }
        passes++;
    }

    /** Estimates every channel again, with the posterior means as pilots. They hold many times the pilot's energy. */
    public void estimateAgain(List<SmoothedEstimator> estimators) {
        subtractEchoes(true);
        for (int antenna = 0; antenna < antennas; antenna++) {
            int samples = layout.dopplerBins() * (layout.columnCount(layers[0]) + layout.maxDelay());
            double errorPower = Math.max(noise, Kernels.ARRAY.energy(errors[antenna], 0, cells) / samples);
            for (int member = 0; member < beliefs.length; member++) {
                scratch.clear();
                Kernels.ARRAY.addProduct(errors[antenna], spectra[member], true, 1, scratch, 0);
                int columns = layout.columnCount(layers[member]);
                BlockChannel channel = channels[member][antenna];
                correctTaps(channel, transforms.toDelays(scratch), columns, beliefs[member].posteriorVariance());
                estimators.get(member).estimateFromData(measured, errorPower / columns, channel);
            }
        }
        adoptChannels();
    }

    public Triple evidence(int member) {
        return beliefs[member].evidence;
    }

    /** Returns each symbol's posterior mean and energy. */
    public Triple moments(int member) {
        return beliefs[member].moments;
    }

    /** Returns the signal to interference and noise ratio of a layer's evidence. */
    public double sinr(int member) {
        return 1 / beliefs[member].evidenceVariance;
    }

    /** Returns the ratio that a layer would reach with all interference cancelled and a perfect estimate. */
    public double bestSinr(int member) {
        return antennas * meanPowers[member] / noise;
    }

    /** One step of expectation maximisation. Uncertain symbols lean toward the noise, which the variance term undoes. */
    private void correctTaps(BlockChannel channel, ComplexBuffer correlations, int columns, float symbolVariance) {
        int blocks = layout.dopplerBins();
        int stride = measured.length() / blocks;
        float scale = (float) Math.sqrt(layout.delayBins()) / columns;
        for (int tap = 0, from = 0; tap <= layout.maxDelay(); tap++) {
            for (int block = 0; block < blocks; block++, from++) {
                measured.re[block * stride + tap] =
                        (1 - symbolVariance) * channel.mean.re[from] + scale * correlations.re[from];
                measured.im[block * stride + tap] =
                        (1 - symbolVariance) * channel.mean.im[from] + scale * correlations.im[from];
            }
        }
    }

    private void adoptChannels() {
        modelError = 0;
        slopesTransformed = false;
        double values = (double) antennas * layout.dopplerBins();
        for (int member = 0; member < beliefs.length; member++) {
            meanPowers[member] = Double.MIN_NORMAL;
            slopePowers[member] = 0;
            for (int antenna = 0; antenna < antennas; antenna++) {
                BlockChannel channel = channels[member][antenna];
                transforms.response(channel.mean, responses[member][antenna]);
                meanPowers[member] += Kernels.ARRAY.energy(channel.mean, 0, channel.mean.length()) / values;
                slopePowers[member] += Kernels.ARRAY.energy(channel.slope, 0, channel.slope.length()) / values;
                modelError += channel.errorPower / antennas;
            }
            modelError +=
                    CURVATURE * slopePowers[member] * slopePowers[member] / (meanPowers[member] + slopePowers[member]);
        }
    }

    /** Leaves in {@link #errors} what the means do not explain, and in {@link #spectra} the means' ISFFT. */
    private void subtractEchoes(boolean ofPosterior) {
        for (int antenna = 0; antenna < antennas; antenna++) {
            received[antenna].copyTo(0, errors[antenna], 0, cells);
            // Most frames decode after the first pass, which needs no slopes.
            for (int member = 0; !slopesTransformed && member < beliefs.length; member++) {
                transforms.response(channels[member][antenna].slope, slopeResponses[member][antenna]);
            }
        }
        slopesTransformed = true;
        for (int member = 0; member < beliefs.length; member++) {
            transforms.isfft(ofPosterior ? beliefs[member].posteriorMeans : beliefs[member].means, spectra[member]);
            // The slopes only move energy between symbols, so they may use the posterior, which is the sharper guess.
            // That is worth 3 dB to 64-QAM at 500 km/h.
            transforms.weightedIsfft(beliefs[member].posteriorMeans, columnUnits, scratch);
            for (int antenna = 0; antenna < antennas; antenna++) {
                Kernels.ARRAY.addProduct(responses[member][antenna], spectra[member], false, -1, errors[antenna], 0);
                Kernels.ARRAY.addProduct(slopeResponses[member][antenna], scratch, false, -1, errors[antenna], 0);
            }
        }
    }
}
