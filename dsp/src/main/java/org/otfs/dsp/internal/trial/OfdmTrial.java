package org.otfs.dsp.internal.trial;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.ofdm.OfdmDetector;
import org.otfs.dsp.internal.ofdm.OfdmModem;

/** The paper's OFDM baseline, which is given the channel. Coded, it carries the same codewords as OTFS on its grid. */
public final class OfdmTrial extends GridTrial {
    /** Message passing over at most this many subcarriers. With 1 it is the one-tap equaliser. */
    public record Equalizer(int taps, double damping, int iterations, int patience) {}

    private final OfdmModem modem;
    private final OfdmDetector detector;
    private final int mostIterations;
    private final BarePayload payload;
    private final ComplexBuffer grid;
    private final ComplexBuffer sent;
    private final ComplexBuffer received;

    /**
     * Takes the guard's delay as its cyclic prefix.
     *
     * @param codedCells how many cells the codewords of a coded frame take
     */
    public OfdmTrial(Profile profile, Mcs mcs, int codedCells, double noiseVariance, Equalizer equalizer) {
        super(noiseVariance);
        mostIterations = equalizer.iterations;
        modem = new OfdmModem(profile.delayBins(), profile.dopplerBins(), profile.guardDelayBins());
        detector = new OfdmDetector(
                modem,
                Constellation.withBits(mcs.bitsPerSymbol()),
                (equalizer.taps - 1) / 2,
                equalizer.damping,
                equalizer.patience);
        grid = new ComplexBuffer(profile.delayBins() * profile.dopplerBins());
        payload = new BarePayload(mcs, IntStream.range(0, grid.length()).toArray(), codedCells, grid.length());
        sent = new ComplexBuffer(modem.frameSamples());
        received = new ComplexBuffer(modem.frameSamples());
    }

    @Override
    public List<LayerCount> send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise) {
        List<Echo> echoes = links.get(0);

        payload.write(data, grid);
        modem.modulate(grid, sent, 0);
        fillWithNoise(noise, received);
        modem.addEchoes(echoes, sent, received);
        modem.demodulate(received, 0, grid);
        double iterations = detector.detect(grid, echoes, noiseVariance, mostIterations);
        int errors = payload.countErrors(detector.likelihoods());
        return List.of(new LayerCount(payload.bits(), errors, iterations, detector.taps()));
    }
}
