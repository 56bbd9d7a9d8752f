package org.otfs.dsp.internal.trial;

import java.util.List;
import java.util.SplittableRandom;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.modem.OfdmBodyDecoder;
import org.otfs.dsp.internal.ofdm.OfdmLayout;
import org.otfs.dsp.internal.ofdm.OfdmModulator;

/** OFDM frames as they are sent on the air, to the receiver that runs live. It is told nothing but the samples. */
public final class OfdmAirTrial extends GridTrial {
    private final GridLayout layout;
    private final RandomLayer layer;
    private final OfdmModulator modulator;
    private final OfdmBodyDecoder decoder;
    private final ComplexBuffer grid;
    private final ComplexBuffer sent;
    private final ComplexBuffer[] bodies;

    public OfdmAirTrial(FrameFormat format, Mcs mcs, double noiseVariance) {
        super(noiseVariance);
        layout = format.layout();
        layer = new RandomLayer(format, 0, mcs);
        modulator = new OfdmModulator(new OfdmLayout(layout));
        decoder = new OfdmBodyDecoder(format, new StageClock());
        grid = new ComplexBuffer(layout.cells());
        sent = new ComplexBuffer(layout.bodySymbols());
        bodies = ComplexBuffer.array(layout.topology().antennas(), layout.bodySymbols());
    }

    @Override
    public List<LayerCount> send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise) {
        layer.write(data, grid);
        modulator.modulate(grid, sent, 0);
        for (int antenna = 0; antenna < bodies.length; antenna++) {
            fillWithNoise(noise, bodies[antenna]);
            List<Echo> echoes = links.get(antenna).stream().map(this::overBody).toList();
            new GridChannel(layout.bodySymbols(), 1, echoes).addRectangular(sent, 0, bodies[antenna]);
        }
        decoder.demodulate(bodies);
        decoder.decode(() -> true);
        return List.of(new LayerCount(layer.bits(), layer.countErrors(decoder.result(), decoder.likelihoods()), 1, 1));
    }

    /** Takes the whole body for one block, in which each sample meets the gain that it would under OTFS. */
    private Echo overBody(Echo echo) {
        double cyclesPerSample = echo.dopplerBins() / layout.cells();
        double angle = -2 * Math.PI * cyclesPerSample * layout.guardColumns();
        return new Echo(
                echo.delayBins(),
                cyclesPerSample * layout.bodySymbols(),
                echo.re() * Math.cos(angle) - echo.im() * Math.sin(angle),
                echo.re() * Math.sin(angle) + echo.im() * Math.cos(angle));
    }
}
