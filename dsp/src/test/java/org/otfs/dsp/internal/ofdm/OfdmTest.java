package org.otfs.dsp.internal.ofdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.trial.PaperRecipes;
import org.otfs.dsp.receiver.Likelihoods;

class OfdmTest {
    private static final int M = 128;
    private static final int N = 16;
    private static final Constellation QAM = Constellation.QAM16;

    private final OfdmModem modem = new OfdmModem(M, N, 8);
    private final int[] labels = new Random(1).ints(M * N, 0, 16).toArray();

    @Test
    void oneTapUndoesAStillChannelWithinThePrefix() {
        List<Echo> echoes = List.of(new Echo(0, 0, 0.8, 0.1), new Echo(8, 0, -0.2, 0.4));
        assertThat(meanSquaredError(detect(echoes, 0))).isLessThan(1e-9);
    }

    /** A shift of e subcarriers leaves sinc(e) squared of the power in place, and the rest interferes. */
    @Test
    void dopplerCausesTheTextbookInterference() {
        double shift = 0.1;
        double kept = Math.pow(Math.sin(Math.PI * shift) / (Math.PI * shift), 2);
        assertThat(meanSquaredError(detect(List.of(new Echo(3, shift * N, 0.6, -0.8)), 0)))
                .isCloseTo((1 - kept) / kept, withinPercentage(10));
    }

    @Test
    void messagePassingUndoesInterferenceThatDefeatsOneTap() {
        List<Echo> echoes = List.of(new Echo(0, 0.13 * N, 0.9, 0.1), new Echo(5, -0.11 * N, -0.1, 0.4));
        assertThat(symbolErrors(detect(echoes, 0))).isGreaterThan(100);
        assertThat(symbolErrors(detect(echoes, 16))).isZero();
    }

    private Likelihoods detect(List<Echo> echoes, int neighbours) {
        ComplexBuffer grid = new ComplexBuffer(M * N);
        for (int cell = 0; cell < labels.length; cell++) {
            grid.set(cell, QAM.re(labels[cell]), QAM.im(labels[cell]));
        }
        ComplexBuffer sent = new ComplexBuffer(modem.frameSamples());
        ComplexBuffer received = new ComplexBuffer(modem.frameSamples());
        modem.modulate(grid, sent, 0);
        modem.addEchoes(echoes, sent, received);
        modem.demodulate(received, 0, grid);
        OfdmDetector detector = new OfdmDetector(modem, QAM, neighbours, PaperRecipes.DAMPING, 30);
        detector.detect(grid, echoes, 1e-4, 30);
        return detector.likelihoods();
    }

    private long symbolErrors(Likelihoods likelihoods) {
        return IntStream.range(0, labels.length)
                .filter(cell -> QAM.decide(likelihoods, cell) != labels[cell])
                .count();
    }

    private double meanSquaredError(Likelihoods likelihoods) {
        return IntStream.range(0, labels.length)
                .mapToDouble(cell -> Math.pow(
                                likelihoods.weightedRe[cell] / likelihoods.precision[cell] - QAM.re(labels[cell]), 2)
                        + Math.pow(
                                likelihoods.weightedIm[cell] / likelihoods.precision[cell] - QAM.im(labels[cell]), 2))
                .average()
                .orElseThrow();
    }
}
