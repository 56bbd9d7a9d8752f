package org.otfs.dsp.internal.detection;

import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.kernel.Blend;
import org.otfs.dsp.internal.kernel.Energies;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.SymbolNodes;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.Observation;
import org.otfs.dsp.receiver.SymbolDetector;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * The message-passing detector of Raviteja, Phan, Hong and Viterbo, for any number of layers and antennas. It solves the paper's equation 6, or 9 with fractional Doppler.
 *
 * <p>Each observation treats all taps but one, with the noise, as Gaussian. Each symbol multiplies the likelihoods and
 * sends each observation the product without that observation's own. Only a message's mean and energy are ever used, and
 * both are linear under damping, so no edge keeps a table of probabilities.
 */
public final class MessagePassing implements SymbolDetector {

    /** What the edges of one row of a strip need for a moment. */
    private static final class Scratch {
        final Likelihoods own;
        final SymbolMoments fresh;
        final float[] confidence;

        /** The conjugate gains, weighted as in the first iteration. */
        final ComplexBuffer matched;

        Scratch(int edges) {
            own = new Likelihoods(edges);
            fresh = new SymbolMoments(edges);
            confidence = new float[edges];
            matched = new ComplexBuffer(edges);
        }

        /** Takes the weights from the precisions that a row has just left. */
        void match(ComplexBuffer gains, int edges) {
            for (int edge = 0; edge < edges; edge++) {
                float weight = own.precision[edge] / (gains.power(edge) + Float.MIN_NORMAL);
                matched.re[edge] = weight * gains.re[edge];
                matched.im[edge] = -weight * gains.im[edge];
            }
        }
    }

    private enum Exchange {
        LISTEN,
        LISTEN_AND_ANSWER
    }

    private final int n;
    private final float damping;
    private final ObservationNodes observations;
    private final LayerGraph[] layers;
    private final Likelihoods total = new Likelihoods(SymbolNodes.SIZE);
    private Scratch scratch = new Scratch(0);
    private float noise;

    /** Until the first answer, the edges hold nothing. */
    private boolean areMessagesUniform;

    /** If every row has its unknown symbols in the same columns, uniform messages give all rows the same variances. */
    private boolean areRowsAlike;

    private boolean expectsToStop;
    private boolean owesAnswers;

    public MessagePassing(
            int delayBins, int dopplerBins, int maxDelay, int antennas, List<SymbolPrior> priors, double damping) {
        n = dopplerBins;
        this.damping = (float) damping;
        observations = new ObservationNodes(delayBins, n, maxDelay, antennas);
        layers = new LayerGraph[priors.size()];
        Arrays.setAll(layers, member -> new LayerGraph(member, priors.get(member), delayBins, n, observations));
    }

    public MessagePassing(GridLayout layout, List<SymbolPrior> priors, double damping) {
        this(
                layout.delayBins(),
                layout.dopplerBins(),
                layout.maxDelay(),
                layout.topology().antennas(),
                priors,
                damping);
    }

    /** Returns how many different shifts the frame at hand has. */
    public int shifts() {
        int shifts = 0;
        for (LayerGraph layer : layers) {
            shifts += layer.shifts();
        }
        return shifts;
    }

    /** Makes room for this many shifts of each layer now, so that no frame has to. */
    public void reserve(int shifts) {
        for (LayerGraph layer : layers) {
            layer.reserve(shifts);
        }
        reserveScratch(shifts);
    }

    @Override
    public void start(Observation frame, ChannelEstimate channel) {
        DelayDopplerTaps taps = ChannelViews.of(channel).readTaps();
        for (int antenna = 0; antenna < observations.antennas(); antenna++) {
            load(antenna, frame.grid(antenna), taps.pulses());
        }
        start(taps, frame.noiseVariance() + channel.tapErrorPower());
    }

    @Override
    public void detect(Observation frame, ChannelEstimate channel, List<Likelihoods> out) {
        iterate(out);
    }

    /** Takes one antenna's received grid. */
    public void load(int antenna, ComplexBuffer grid, PulseShape pulses) {
        observations.load(antenna, grid, pulses);
    }

    /** Builds the factor graph on the grids that were loaded, with the priors as they now stand. */
    public void start(DelayDopplerTaps channel, double noiseVariance) {
        noise = (float) noiseVariance;
        areRowsAlike = true;
        for (LayerGraph layer : layers) {
            layer.connect(channel);
            reserveScratch(layer.shifts());
            areRowsAlike &= layer.areRowsAlike();
        }
        predictUniform();
        areMessagesUniform = true;
        owesAnswers = false;
    }

    /**
     * Says that the next iteration may well be the last. Its answers to the observations, which only a further one reads, then
     * wait until that comes.
     */
    public void expectToStop() {
        expectsToStop = true;
    }

    /** Writes each member's likelihoods after one more exchange of messages. */
    public void iterate(List<Likelihoods> out) {
        if (owesAnswers) {
            sweep(out, Exchange.LISTEN_AND_ANSWER);
        }
        observations.subtractPrediction(noise);
        sweep(out, expectsToStop ? Exchange.LISTEN : Exchange.LISTEN_AND_ANSWER);
        owesAnswers = expectsToStop;
        expectsToStop = false;
    }

    private void reserveScratch(int shifts) {
        if (scratch.confidence.length < shifts * SymbolNodes.SIZE) {
            scratch = new Scratch(shifts * SymbolNodes.SIZE);
        }
    }

    /** Messages start uniform: mean 0 and energy 1. */
    private void predictUniform() {
        observations.clearPrediction();
        for (LayerGraph layer : layers) {
            for (int strip = 0; strip < layer.strips(); strip++) {
                for (int row = 0; row < (areRowsAlike ? 1 : n); row++) {
                    SymbolNodes nodes = layer.nodes(strip, row);
                    nodes.makeUniform(Energies.UNIT);
                    Kernels.DETECTOR.scatter(nodes, Energies.UNIT, observations.predicted);
                }
            }
        }
        if (areRowsAlike) {
            observations.poolVariances();
        }
    }

    private void sweep(List<Likelihoods> out, Exchange exchange) {
        for (int member = 0; member < layers.length; member++) {
            for (int strip = 0; strip < layers[member].strips(); strip++) {
                sweepStrip(layers[member], strip, exchange, out.get(member));
            }
        }
        areMessagesUniform &= exchange == Exchange.LISTEN;
    }

    private void sweepStrip(LayerGraph layer, int strip, Exchange exchange, Likelihoods out) {
        boolean qpsk = layer.prior.constellation.bitsPerSymbol() == 2;
        boolean answers = exchange == Exchange.LISTEN_AND_ANSWER;
        // Only the answers for QPSK leave the edges' precisions as they are.
        boolean sharesWeights = areMessagesUniform && areRowsAlike && answers && qpsk;
        Energies kind = qpsk ? Energies.UNIT : Energies.KEPT;
        for (int row = 0; row < n; row++) {
            SymbolNodes nodes = layer.nodes(strip, row);
            if (sharesWeights && row > 0) {
                listenAsInFirstRow(nodes, row);
            } else {
                if (areMessagesUniform) {
                    nodes.makeUniform(kind);
                }
                Kernels.DETECTOR.gather(nodes, kind, observations.residual, noise, answers ? scratch.own : null, total);
            }
            total.copyTo(0, out, layer.firstCell(strip, row), layer.columns(strip));
            if (answers) {
                updateMessages(nodes, layer.prior.constellation);
                Kernels.DETECTOR.scatter(nodes, kind, observations.predicted);
            }
        }
    }

    /** Observations to symbols, with the weights that the first row has left in the precisions. */
    private void listenAsInFirstRow(SymbolNodes nodes, int row) {
        if (row == 1) {
            scratch.match(nodes.gains, nodes.edges());
        }
        Kernels.DETECTOR.gatherMatched(nodes, scratch.matched, observations.residual.mean, scratch.own, total);
    }

    /** Tells each edge what the symbol's other edges have just said. */
    private void updateMessages(SymbolNodes nodes, Constellation constellation) {
        Likelihoods own = scratch.own;
        SymbolMoments sent = nodes.messages;
        if (constellation.bitsPerSymbol() == 2) {
            Blend blend = areMessagesUniform ? Blend.REPLACE : Blend.ADD;
            Kernels.DETECTOR.dampQpsk(nodes, total.weightedRe, own.weightedRe, damping, blend, sent.mean.re);
            Kernels.DETECTOR.dampQpsk(nodes, total.weightedIm, own.weightedIm, damping, blend, sent.mean.im);
            return;
        }
        Kernels.DETECTOR.exclude(nodes, total.weightedRe, own.weightedRe);
        Kernels.DETECTOR.exclude(nodes, total.weightedIm, own.weightedIm);
        Kernels.DETECTOR.exclude(nodes, total.precision, own.precision);
        SymbolMoments fresh = scratch.fresh;
        constellation.posterior(own, fresh, scratch.confidence, nodes.edges());
        Kernels.DETECTOR.damp(nodes, fresh.mean.re, damping, sent.mean.re);
        Kernels.DETECTOR.damp(nodes, fresh.mean.im, damping, sent.mean.im);
        Kernels.DETECTOR.damp(nodes, fresh.energy, damping, sent.energy);
    }
}
