package org.otfs.dsp.internal.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.kernel.Kernels;
import org.otfs.dsp.internal.kernel.Triple;

/**
 * The message-passing detector of Raviteja, Phan, Hong and Viterbo, for any number of layers and antennas.
 *
 * <p>Each observation treats all taps but one, with the noise, as Gaussian. Each symbol multiplies the likelihoods and
 * sends each observation the product without that observation's own. Only a message's mean and energy are ever used, and
 * both are linear under damping, so no edge keeps a table of probabilities.
 */
public final class MessagePassing implements GridDetector {
    /** The weight of a new message in the authors' papers. Their code uses 0.6. */
    public static final double PAPER_DAMPING = 0.7;

    /** The edges of one shift: one for each symbol of a layer. */
    private static final class Edges {
        final ComplexBuffer gain;
        final Triple messages;
        final Triple own;
        int member;
        int antenna;
        int delayShift;
        int dopplerShift;

        Edges(int rows, int width) {
            gain = new ComplexBuffer(width);
            messages = new Triple(rows * width);
            own = new Triple(width);
        }
    }

    private final int m;
    private final int n;
    private final int firstColumn;
    private final int width;
    private final float damping;
    private final List<SymbolPrior> priors;
    private final Observations[] observations;
    private final List<Edges> edges = new ArrayList<>();
    private final float[][] unknown;
    private final Triple[] evidence;
    private final Triple total;
    private final Triple fresh;
    private final float[] confidence;
    private final ComplexBuffer tapGain;
    private int edgeCount;
    private float noise;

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
        observations = new Observations[antennas];
        Arrays.setAll(observations, antenna -> new Observations(m, n, maxDelay));
        unknown = new float[priors.size()][n * width];
        evidence = new Triple[priors.size()];
        Arrays.setAll(evidence, member -> new Triple(m * n));
        total = new Triple(width);
        fresh = new Triple(width);
        confidence = new float[width];
        tapGain = new ComplexBuffer(width);
    }

    /** Makes room for this many taps now, so that no frame has to. */
    public void reserve(int taps) {
        while (edges.size() < taps) {
            edges.add(new Edges(n, width));
        }
    }

    @Override
    public void start(ComplexBuffer[] grids, TapChannel channel, double noiseVariance) {
        noise = (float) noiseVariance;
        for (int antenna = 0; antenna < observations.length; antenna++) {
            observations[antenna].load(grids[antenna], channel.isRectangular());
        }
        edgeCount = 0;
        for (int member = 0; member < priors.size(); member++) {
            evidence[member].clear();
            for (int row = 0; row < n; row++) {
                System.arraycopy(
                        priors.get(member).unknown,
                        row * m + firstColumn,
                        unknown[member],
                        row * width,
                        columnsInGrid());
            }
            for (int i = 0; i < channel.count(); i++) {
                if (channel.get(i).port == priors.get(member).port) {
                    connect(member, channel, channel.get(i));
                }
            }
        }
        // Messages start uniform: mean 0 and energy 1.
        fresh.clear();
        Arrays.fill(fresh.power, 1);
        for (int i = 0; i < edgeCount; i++) {
            Edges tap = edges.get(i);
            Observations seen = observations[tap.antenna];
            tap.messages.clear();
            for (int row = 0; row < n; row++) {
                Kernels.DETECTOR.scatter(
                        tap.gain,
                        fresh,
                        unknown[tap.member],
                        1,
                        tap.messages,
                        row * width,
                        seen.predicted,
                        landing(tap, row));
            }
            removeKnownSymbols(tap);
        }
    }

    @Override
    public void iterate() {
        for (Observations seen : observations) {
            seen.subtractPrediction(noise);
        }
        for (int first = 0, end = 0; first < edgeCount; first = end) {
            while (end < edgeCount && edges.get(end).member == edges.get(first).member) {
                end++;
            }
            for (int row = 0; row < n; row++) {
                updateRow(edges.get(first).member, row, first, end);
            }
        }
    }

    @Override
    public Triple evidence(int member) {
        return evidence[member];
    }

    private void updateRow(int member, int row, int firstEdge, int endEdge) {
        Constellation constellation = priors.get(member).constellation;
        boolean qpsk = constellation.bitsPerSymbol() == 2;
        total.clear();
        for (int i = firstEdge; i < endEdge; i++) {
            Edges tap = edges.get(i);
            float[] energies = qpsk ? unknown[member] : tap.messages.power;
            Triple residual = observations[tap.antenna].residual;
            Kernels.DETECTOR.gather(
                    tap.gain, tap.messages, energies, row * width, residual, landing(tap, row), noise, tap.own, total);
        }
        total.copyTo(0, evidence[member], row * m + firstColumn, columnsInGrid());
        for (int i = firstEdge; i < endEdge; i++) {
            Edges tap = edges.get(i);
            Triple predicted = observations[tap.antenna].predicted;
            if (qpsk) {
                Kernels.DETECTOR.scatterQpsk(
                        tap.gain,
                        tap.own,
                        total,
                        unknown[member],
                        damping,
                        tap.messages,
                        row * width,
                        predicted,
                        landing(tap, row));
            } else {
                Kernels.DETECTOR.exclude(total.re, tap.own.re);
                Kernels.DETECTOR.exclude(total.im, tap.own.im);
                Kernels.DETECTOR.exclude(total.power, tap.own.power);
                Posterior.compute(constellation, tap.own, fresh, confidence);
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
    private void connect(int member, TapChannel channel, TapChannel.Tap tap) {
        int dopplerShift = Math.floorMod(tap.dopplerShift, n);
        for (int i = 0; i < edgeCount; i++) {
            Edges same = edges.get(i);
            if (same.member == member
                    && same.antenna == tap.antenna
                    && same.delayShift == tap.delayShift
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
        added.antenna = tap.antenna;
        added.delayShift = tap.delayShift;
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
