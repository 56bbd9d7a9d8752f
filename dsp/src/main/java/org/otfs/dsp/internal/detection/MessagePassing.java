package org.otfs.dsp.internal.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.kernel.Blend;
import org.otfs.dsp.internal.kernel.Gaussians;
import org.otfs.dsp.internal.kernel.Kernels;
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

    /** The edges of one shift: one for each symbol of a layer. */
    private static final class Edges {
        final ComplexBuffer gain;
        final SymbolMoments messages;
        final Likelihoods own;

        /** The conjugate gain, weighted as in the first iteration. */
        final ComplexBuffer matched;

        int member;
        int antenna;
        int delayShift;
        int dopplerShift;

        Edges(int rows, int width) {
            gain = new ComplexBuffer(width);
            messages = new SymbolMoments(rows * width);
            own = new Likelihoods(width);
            matched = new ComplexBuffer(width);
        }

        void match() {
            for (int i = 0; i < gain.re.length; i++) {
                float weight = own.precision[i] / (gain.power(i) + Float.MIN_NORMAL);
                matched.re[i] = weight * gain.re[i];
                matched.im[i] = -weight * gain.im[i];
            }
        }
    }

    private enum Exchange {
        LISTEN,
        LISTEN_AND_ANSWER
    }

    private final int m;
    private final int n;
    private final int firstColumn;
    private final int width;
    private final float damping;
    private final List<SymbolPrior> priors;
    private final ObservationNodes[] observations;
    private final List<Edges> edges = new ArrayList<>();
    private final float[][] unknown;

    private final Likelihoods total;
    private final SymbolMoments fresh;
    private final float[] confidence;
    private final ComplexBuffer tapGain;
    private final ComplexBuffer zeros;
    private int edgeCount;
    private float noise;

    /** Until the first answer, the edges hold nothing. */
    private boolean areMessagesUniform;

    /** If every row has its unknown symbols in the same columns, uniform messages give all rows the same variances. */
    private boolean areRowsAlike;

    private boolean expectsToStop;
    private boolean owesAnswers;

    public MessagePassing(
            int delayBins, int dopplerBins, int maxDelay, int antennas, List<SymbolPrior> priors, double damping) {
        m = delayBins;
        n = dopplerBins;
        this.priors = List.copyOf(priors);
        this.damping = (float) damping;
        SymbolPrior first = priors.get(0);
        boolean oneSpan = first.firstColumn + first.columnCount <= m
                && priors.stream().allMatch(prior -> prior.firstColumn == first.firstColumn);
        firstColumn = oneSpan ? first.firstColumn : 0;
        width = Kernels.padded(oneSpan ? first.columnCount : m);
        observations = new ObservationNodes[antennas];
        Arrays.setAll(observations, antenna -> new ObservationNodes(m, n, maxDelay));
        unknown = new float[priors.size()][n * width];

        total = new Likelihoods(width);
        fresh = new SymbolMoments(width);
        confidence = new float[width];
        tapGain = new ComplexBuffer(width);
        zeros = new ComplexBuffer(n * width);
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
        return edgeCount;
    }

    /** Makes room for this many taps now, so that no frame has to. */
    public void reserve(int taps) {
        while (edges.size() < taps) {
            edges.add(new Edges(n, width));
        }
    }

    @Override
    public void start(Observation frame, ChannelEstimate channel) {
        DelayDopplerTaps taps = ChannelViews.of(channel).readTaps();
        for (int antenna = 0; antenna < observations.length; antenna++) {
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
        observations[antenna].load(grid, pulses);
    }

    /** Builds the factor graph on the grids that were loaded, with the priors as they now stand. */
    public void start(DelayDopplerTaps channel, double noiseVariance) {
        noise = (float) noiseVariance;
        edgeCount = 0;
        areRowsAlike = true;
        for (int member = 0; member < priors.size(); member++) {

            for (int row = 0; row < n; row++) {
                System.arraycopy(
                        priors.get(member).unknown,
                        row * m + firstColumn,
                        unknown[member],
                        row * width,
                        columnsInGrid());
                areRowsAlike &=
                        Arrays.equals(unknown[member], 0, width, unknown[member], row * width, (row + 1) * width);
            }
            for (int i = 0; i < channel.count(); i++) {
                if (channel.get(i).member() == member) {
                    connect(member, channel, channel.get(i));
                }
            }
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
        for (ObservationNodes seen : observations) {
            seen.subtractPrediction(noise);
        }
        sweep(out, expectsToStop ? Exchange.LISTEN : Exchange.LISTEN_AND_ANSWER);
        owesAnswers = expectsToStop;
        expectsToStop = false;
    }

    /** Messages start uniform: mean 0 and energy 1. */
    private void predictUniform() {
        for (int i = 0; i < edgeCount; i++) {
            Edges tap = edges.get(i);
            ObservationNodes seen = observations[tap.antenna];
            for (int row = 0; row < (areRowsAlike ? 1 : n); row++) {
                int landing = areRowsAlike ? seen.index(0, firstColumn + tap.delayShift) : landing(tap, row);
                Kernels.DETECTOR.scatterUniform(tap.gain, unknown[tap.member], row * width, seen.predicted, landing);
            }
            removeKnownSymbols(tap);
        }
        for (int antenna = 0; areRowsAlike && antenna < observations.length; antenna++) {
            observations[antenna].repeatFirstRowsVariance();
        }
    }

    private void sweep(List<Likelihoods> out, Exchange exchange) {
        for (int first = 0, end = 0; first < edgeCount; first = end) {
            int member = edges.get(first).member;
            while (end < edgeCount && edges.get(end).member == member) {
                end++;
            }
            // Only the answers for QPSK leave the edges' precisions as they are.
            boolean sharesWeights = areMessagesUniform
                    && areRowsAlike
                    && exchange == Exchange.LISTEN_AND_ANSWER
                    && priors.get(member).constellation.bitsPerSymbol() == 2;
            for (int row = 0; row < n; row++) {
                if (sharesWeights && row > 0) {
                    listenAsInFirstRow(row, first, end);
                } else {
                    listen(member, row, first, end, exchange);
                }
                total.copyTo(0, out.get(member), row * m + firstColumn, columnsInGrid());
                if (exchange == Exchange.LISTEN_AND_ANSWER) {
                    answer(member, row, first, end);
                }
            }
        }
        areMessagesUniform &= exchange == Exchange.LISTEN;
    }

    /** Observations to symbols, for one row. */
    private void listen(int member, int row, int firstEdge, int endEdge, Exchange exchange) {
        boolean hasUnitEnergy =
                areMessagesUniform || priors.get(member).constellation.bitsPerSymbol() == 2;
        total.clear();
        for (int i = firstEdge; i < endEdge; i++) {
            Edges tap = edges.get(i);
            ComplexBuffer means = areMessagesUniform ? zeros : tap.messages.mean;
            float[] energies = hasUnitEnergy ? unknown[member] : tap.messages.energy;
            Gaussians residual = observations[tap.antenna].residual;
            Likelihoods own = exchange == Exchange.LISTEN ? null : tap.own;
            Kernels.DETECTOR.gather(
                    tap.gain, means, energies, row * width, residual, landing(tap, row), noise, own, total);
        }
    }

    /** The same with the weights that the first row has left in the precisions. */
    private void listenAsInFirstRow(int row, int firstEdge, int endEdge) {
        Arrays.fill(total.weightedRe, 0);
        Arrays.fill(total.weightedIm, 0);
        for (int i = firstEdge; i < endEdge; i++) {
            Edges tap = edges.get(i);
            if (row == 1) {
                tap.match();
            }
            Kernels.DETECTOR.gatherMatched(
                    tap.matched, observations[tap.antenna].residual.mean, landing(tap, row), tap.own, total);
        }
    }

    /** Symbols to observations, for the row that has just listened. */
    private void answer(int member, int row, int firstEdge, int endEdge) {
        Constellation constellation = priors.get(member).constellation;
        boolean qpsk = constellation.bitsPerSymbol() == 2;
        for (int i = firstEdge; i < endEdge; i++) {
            Edges tap = edges.get(i);
            Gaussians predicted = observations[tap.antenna].predicted;

            if (qpsk) {
                Kernels.DETECTOR.scatterQpsk(
                        tap.gain,
                        tap.own,
                        total,
                        unknown[member],
                        damping,
                        areMessagesUniform ? Blend.REPLACE : Blend.ADD,
                        tap.messages,
                        row * width,
                        predicted,
                        landing(tap, row));
            } else {
                if (areMessagesUniform) {
                    tap.messages.mean.clear(row * width, width);
                    System.arraycopy(unknown[member], row * width, tap.messages.energy, row * width, width);
                }
                Kernels.DETECTOR.exclude(total.weightedRe, tap.own.weightedRe);
                Kernels.DETECTOR.exclude(total.weightedIm, tap.own.weightedIm);
                Kernels.DETECTOR.exclude(total.precision, tap.own.precision);
                constellation.posterior(tap.own, fresh, confidence);
                Kernels.DETECTOR.scatter(
                        tap.gain,
                        fresh,
                        unknown[member],
                        damping,
                        tap.messages,
                        row * width,
                        predicted,
                        landing(tap, row));
            }
        }
    }

    /** Paths that share a shift join the same symbol to the same observation, so they must share one edge. */
    private void connect(int member, DelayDopplerTaps channel, DelayDopplerTaps.Shift tap) {
        int dopplerShift = Math.floorMod(tap.dopplerBins(), n);
        for (int i = 0; i < edgeCount; i++) {
            Edges same = edges.get(i);
            if (same.member == member
                    && same.antenna == tap.antenna()
                    && same.delayShift == tap.delayBins()
                    && same.dopplerShift == dopplerShift) {
                channel.gainsByColumn(tap, firstColumn, tapGain);
                for (int column = 0; column < width; column++) {
                    same.gain.re[column] += tapGain.re[column];
                    same.gain.im[column] += tapGain.im[column];
                }
                return;
            }
        }
        reserve(edgeCount + 1);
        Edges added = edges.get(edgeCount++);
        added.member = member;
        added.antenna = tap.antenna();
        added.delayShift = tap.delayBins();
        added.dopplerShift = dopplerShift;
        channel.gainsByColumn(tap, firstColumn, added.gain);
    }

    private void removeKnownSymbols(Edges tap) {
        SymbolPrior prior = priors.get(tap.member);
        for (int i = 0; i < prior.knownCount; i++) {
            int cell = prior.cells[i];
            int column = cell % m - firstColumn;
            float re = prior.knownSymbols.re[cell];
            float im = prior.knownSymbols.im[cell];
            observations[tap.antenna].remove(
                    landing(tap, cell / m) + column,
                    tap.gain.re[column] * re - tap.gain.im[column] * im,
                    tap.gain.re[column] * im + tap.gain.im[column] * re);
        }
    }

    private int landing(Edges tap, int row) {
        int shifted = row + tap.dopplerShift;
        return observations[tap.antenna].index(shifted < n ? shifted : shifted - n, firstColumn + tap.delayShift);
    }

    private int columnsInGrid() {
        return Math.min(width, m - firstColumn);
    }
}
