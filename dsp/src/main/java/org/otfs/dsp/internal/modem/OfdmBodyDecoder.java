package org.otfs.dsp.internal.modem;

import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.chain.StageClock.Stage;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.estimation.ResponseSmoother;
import org.otfs.dsp.internal.frame.Decoder.OnFailure;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.ofdm.OfdmDemodulator;
import org.otfs.dsp.internal.ofdm.OfdmLayout;
import org.otfs.dsp.internal.ofdm.OneTapEqualizer;
import org.otfs.dsp.internal.ofdm.ScatteredPilots;
import org.otfs.dsp.receiver.Likelihoods;

/**
 * What {@link BodyDecoder} is to OTFS: from an OFDM frame's bodies to checked bytes.
 *
 * <p>The Wiener estimate works on delay taps. It scales each to its measured power, which smooths across subcarriers, and
 * filters it within the measured Doppler band, which smooths across symbols.
 */
public final class OfdmBodyDecoder {
    private static final String RECEIVER_NAME = "ofdm";
    private static final int LDPC_ITERATIONS = 25;

    private final OfdmLayout layout;
    private final OfdmDemodulator demodulator;
    private final ScatteredPilots pilots;
    private final ResponseSmoother smoother;
    private final OneTapEqualizer equalizer;
    private final Likelihoods likelihoods;
    private final LayerDecoder decoder;
    private final StageClock clock;

    public OfdmBodyDecoder(FrameFormat format, StageClock clock) {
        this.clock = clock;
        layout = new OfdmLayout(format.layout());
        demodulator = new OfdmDemodulator(layout);
        pilots = demodulator.pilots();
        smoother = new ResponseSmoother(pilots.sounding(), 1 / blocksPerSymbol());
        equalizer = new OneTapEqualizer(layout);
        likelihoods = new Likelihoods(format.layout().cells());
        decoder = new LayerDecoder(format, 0);
    }

    /** Starts a new frame, and tells whether it has OFDM's pilots. The bodies are left as they are. */
    public boolean demodulate(ComplexBuffer[] bodies) {
        decoder.reset();
        boolean present = demodulator.demodulate(bodies);
        clock.charge(Stage.FILTER);
        return present;
    }

    /** Decodes the frame that was demodulated last. */
    public void decode(OnFailure onFailure) {
        PilotEchoes echoes = pilots.echoes();
        likelihoods.clear();
        for (int antenna = 0; antenna < layout.grid().topology().antennas(); antenna++) {
            double error = smoother.smooth(echoes.responses(antenna, 0), (float) pilots.noise() / echoes.pilotPower());
            clock.charge(Stage.ESTIMATE);
            equalizer.add(demodulator.places(antenna), smoother.taps(), pilots.noise(), error, likelihoods);
            clock.charge(Stage.DETECT);
        }
        decoder.decodeHeader(likelihoods);
        decoder.decodePayload(likelihoods, LDPC_ITERATIONS, onFailure);
        clock.charge(Stage.DECODE);
    }

    /** Goes on with the same frame from cleaner bodies. */
    void decodeAgain(ComplexBuffer[] bodies) {
        demodulator.demodulate(bodies);
        clock.charge(Stage.FILTER);
        decode(OnFailure.GO_ON);
    }

    public LayerResult result() {
        return decoder.result();
    }

    /** Returns what the last frame says about each data cell of the grid. */
    public Likelihoods likelihoods() {
        return likelihoods;
    }

    /** Writes the result, and what the pilots showed. Their noise includes the leakage between subcarriers. */
    void report(DecodedFrame out) {
        PilotEchoes echoes = pilots.echoes();
        double noise = pilots.noise();
        LayerResult result = out.layers[0];
        result.copyFrom(decoder.result());
        // On the scale of an OTFS symbol, so that the same air gives the same figure.
        result.snr = (float) (echoes.channelPower(0, noise) / Math.pow(layout.amplitude(), 2) / noise);
        result.iterations = 1;
        result.receiver = RECEIVER_NAME;
        double bandwidthHz = layout.grid().profile().bandwidthHz();
        out.waveform = Waveform.OFDM;
        out.carrierOffsetHz = demodulator.offsetCyclesPerSample() * bandwidthHz;
        out.delaySpreadSeconds = echoes.delaySpreadBins(noise) / bandwidthHz;
        out.dopplerSpreadHz = echoes.dopplerSpreadCycles(noise) * bandwidthHz / layout.symbolSamples();
    }

    /** Copies all but the delay-Doppler grids, which this waveform has not. */
    void copyDetail(FrameDetail out) {
        likelihoods.copyTo(0, out.likelihoods[0], 0, layout.grid().cells());
        for (int antenna = 0; antenna < out.soundings.length; antenna++) {
            out.soundings[antenna][0].take(pilots.echoes(), pilots.noise(), antenna, 0, blocksPerSymbol());
        }
    }

    private double blocksPerSymbol() {
        return (double) layout.symbolSamples() / layout.subcarriers();
    }
}
