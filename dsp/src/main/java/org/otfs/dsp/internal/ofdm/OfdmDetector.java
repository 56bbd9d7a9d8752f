package org.otfs.dsp.internal.ofdm;

import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.detection.ConvergenceRule;
import org.otfs.dsp.internal.detection.MessagePassing;
import org.otfs.dsp.internal.detection.SymbolPrior;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.filter.Pulses;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * Detects OFDM with a known channel, by message passing over the interference between neighbouring subcarriers. With no
 * neighbours it is the one-tap equaliser. Interference from further away counts as noise.
 *
 * <p>An OFDM symbol is an OTFS grid of one row with the roles swapped: Doppler shifts it along the row, and delay turns
 * its gain from column to column. So the detector of OTFS serves as it is.
 */
public final class OfdmDetector {
    /** Neighbours are taken in until the interference of the rest is under this share of the noise. */
    private static final double NEGLIGIBLE = 0.03;

    private final OfdmModem modem;
    private final int m;
    private final int mostNeighbours;
    private final MessagePassing detector;
    private final ConvergenceRule rule;
    private final DelayDopplerTaps taps;
    private final ComplexBuffer shifted;
    private final List<Likelihoods> row;
    private final Likelihoods likelihoods;
    private int neighbours;

    /** Takes the most neighbours to consider on each side of a subcarrier. */
    public OfdmDetector(
            OfdmModem modem, Constellation constellation, int mostNeighbours, double damping, int patience) {
        this.modem = modem;
        m = modem.subcarriers();
        this.mostNeighbours = Math.min(mostNeighbours, m / 4);
        SymbolPrior prior = new SymbolPrior(m, 0, m, IntStream.range(0, m).toArray());
        prior.assume(constellation);
        detector = new MessagePassing(m, 1, 2 * this.mostNeighbours, 1, List.of(prior), damping);
        rule = new ConvergenceRule(List.of(prior), patience);
        taps = new DelayDopplerTaps(m, 1, PulseShape.RECTANGULAR);
        shifted = new ComplexBuffer(m);
        row = List.of(new Likelihoods(m));
        likelihoods = new Likelihoods(m * modem.symbols());
    }

    /**
     * Detects every symbol of a demodulated frame, and returns the mean number of iterations.
     *
     * @param echoes as {@link OfdmModem#addEchoes} takes them */
    public double detect(ComplexBuffer grid, List<Echo> echoes, double noise, int maxIterations) {
        neighbours = 0;
        double leftOut = echoes.stream().mapToDouble(OfdmDetector::power).sum() - powerAt(echoes, 0);
        while (neighbours < mostNeighbours && leftOut > NEGLIGIBLE * noise) {
            neighbours++;
            leftOut -= powerAt(echoes, neighbours) + powerAt(echoes, -neighbours);
        }
        double iterations = 0;
        for (int symbol = 0; symbol < modem.symbols(); symbol++) {
            // Taps only shift forward, so the row moves on until the furthest neighbour below has shift 0.
            grid.copyTo(symbol * m, shifted, neighbours, m - neighbours);
            grid.copyTo((symbol + 1) * m - neighbours, shifted, 0, neighbours);
            listTaps(echoes, symbol);
            detector.load(0, shifted, taps.pulses());
            detector.start(taps, noise + Math.max(0, leftOut));
            int done = 0;
            do {
                detector.iterate(row);
            } while (!rule.stopsAfter(++done, neighbours == 0 ? 1 : maxIterations, row));
            iterations += done;
            row.get(0).copyTo(0, likelihoods, symbol * m, m);
        }
        return iterations / modem.symbols();
    }

    /** Returns what the last frame says about each cell. */
    public Likelihoods likelihoods() {
        return likelihoods;
    }

    /** Returns how many subcarriers each observation of the last frame was taken to depend on. */
    public int taps() {
        return 2 * neighbours + 1;
    }

    private void listTaps(List<Echo> echoes, int symbol) {
        taps.clear();
        for (Echo echo : echoes) {
            double shift = echo.dopplerBins() / modem.symbols();
            double atStart = 2 * Math.PI * shift * (modem.start(symbol) - echo.delayBins()) / m;
            for (int offset = -neighbours; offset <= neighbours; offset++) {
                double size = leakage(echo, offset);
                double angle = atStart + Math.PI * (shift - offset) * (m - 1) / m;
                double re = size * Math.cos(angle);
                double im = size * Math.sin(angle);
                taps.add(
                        0,
                        0,
                        offset + neighbours,
                        -echo.delayBins(),
                        -echo.delayBins(),
                        echo.re() * re - echo.im() * im,
                        echo.re() * im + echo.im() * re);
            }
        }
    }

    private double powerAt(List<Echo> echoes, int offset) {
        return echoes.stream()
                .mapToDouble(echo -> power(echo) * Math.pow(leakage(echo, offset), 2))
                .sum();
    }

    /** The Dirichlet kernel: how much of a subcarrier an echo moves to the one {@code offset} above. */
    private double leakage(Echo echo, int offset) {
        double apart = echo.dopplerBins() / modem.symbols() - offset;
        return Pulses.sinc(apart) / Pulses.sinc(apart / m);
    }

    private static double power(Echo echo) {
        return echo.re() * echo.re() + echo.im() * echo.im();
    }
}
