package org.otfs.dsp.internal.modem;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.internal.chain.StageClock;
import org.otfs.dsp.internal.chain.StageClock.Stage;
import org.otfs.dsp.internal.coding.Constellation;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.estimation.ResponseSmoother;
import org.otfs.dsp.internal.frame.Decoder.OnFailure;
import org.otfs.dsp.internal.frame.LayerCodes;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.ofdm.DecidedResponses;
import org.otfs.dsp.internal.ofdm.OfdmDemodulator;
import org.otfs.dsp.internal.ofdm.OfdmLayout;
import org.otfs.dsp.internal.ofdm.OneTapEqualizer;
import org.otfs.dsp.internal.ofdm.ScatteredPilots;
import org.otfs.dsp.receiver.Likelihoods;
import org.otfs.dsp.receiver.SymbolMoments;

/**
 * What {@link BodyDecoder} is to OTFS: from an OFDM frame's bodies to checked bytes.
 *
 * <p>The Wiener estimate works on delay taps. It scales each to its measured power, which smooths across subcarriers, and
 * filters it within the measured Doppler band, which smooths across symbols.
 */
public final class OfdmBodyDecoder {
    private static final String RECEIVER_NAME = "ofdm";
    private static final int LDPC_ITERATIONS = 25;
    private static final int FEEDBACK_ROUNDS = 4;
    private static final int FEEDBACK_LDPC_ITERATIONS = 12;
    private static final int LAST_LDPC_ITERATIONS = 200;

    /** The LDPC decoder's offset suits equal soft bits, and would erase too many of those from faded subcarriers. */
    private static final float SOFT_BIT_GAIN = 1.2f;

    /** What the channel is estimated from. */
    private enum EstimateFrom {
        PILOTS,
        BELIEFS
    }

    private final OfdmLayout layout;
    private final OfdmDemodulator demodulator;
    private final ScatteredPilots pilots;
    private final ResponseSmoother[] smoothers;
    private final DecidedResponses decided;
    private final OneTapEqualizer equalizer;
    private final Likelihoods likelihoods;
    private final LayerDecoder decoder;
    private final SymbolMoments beliefs;
    private final float[] confidence;
    private final StageClock clock;
    private int passes;

    public OfdmBodyDecoder(FrameFormat format, StageClock clock) {
        this.clock = clock;
        layout = new OfdmLayout(format.layout());
        demodulator = new OfdmDemodulator(layout);
        pilots = demodulator.pilots();
        smoothers = new ResponseSmoother[format.layout().topology().antennas()];
        Arrays.setAll(smoothers, antenna -> new ResponseSmoother(pilots.sounding(), 1 / blocksPerSymbol()));
        decided = new DecidedResponses(layout, pilots.echoes().stride());
        equalizer = new OneTapEqualizer(layout, SOFT_BIT_GAIN);
        likelihoods = new Likelihoods(format.layout().cells());
        decoder = new LayerDecoder(format, 0);
        beliefs = new SymbolMoments(format.layout().cells());
        confidence = new float[format.layout().cells()];
    }

    /** Starts a new frame. The bodies are left as they are. */
    public void demodulate(ComplexBuffer[] bodies) {
        decoder.reset();
        passes = 0;
        demodulator.demodulate(bodies);
        clock.charge(Stage.FILTER);
    }

    /** Returns by how many standard deviations the pilots of that frame stand out from what any other signal would leave. */
    double pilotDeviations() {
        return pilots.deviations();
    }

    /** Decodes the frame that was demodulated last. If it fails and {@code mayFeedBack}, the decided data sharpens the estimate. */
    public void decode(BooleanSupplier mayFeedBack) {
        equalize(EstimateFrom.PILOTS);
        decoder.decodePayload(likelihoods, LDPC_ITERATIONS, OnFailure.GIVE_UP);
        clock.charge(Stage.DECODE);
        if (!hasHope() || !mayFeedBack.getAsBoolean()) {
            return;
        }
        for (int round = 0; round < FEEDBACK_ROUNDS; round++) {
            // This stands for the header's symbols, and the decoder overwrites the others.
            Constellation.QPSK.posterior(likelihoods, beliefs, confidence);
            decoder.feedBack(likelihoods, FEEDBACK_LDPC_ITERATIONS, beliefs);
            clock.charge(Stage.DECODE);
            if (!decoder.isPending()) {
                return;
            }
            equalize(EstimateFrom.BELIEFS);
        }
        decoder.decodePayload(likelihoods, LAST_LDPC_ITERATIONS, OnFailure.GIVE_UP);
        clock.charge(Stage.DECODE);
    }

    /** Goes on with the same frame from cleaner bodies. */
    void decodeAgain(ComplexBuffer[] bodies) {
        demodulator.demodulate(bodies);
        clock.charge(Stage.FILTER);
        decode(() -> true);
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
        result.iterations = passes;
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

    private void equalize(EstimateFrom source) {
        PilotEchoes echoes = pilots.echoes();
        float noise = (float) pilots.noise();
        likelihoods.clear();
        for (int antenna = 0; antenna < smoothers.length; antenna++) {
            ResponseSmoother smoother = smoothers[antenna];
            ComplexBuffer places = demodulator.places(antenna);
            double error = source == EstimateFrom.PILOTS
                    ? smoother.smooth(echoes.responses(antenna, 0), noise / echoes.pilotPower())
                    : smoother.smooth(decided.measure(places, smoother.taps(), beliefs), noise / layout.subcarriers());
            clock.charge(Stage.ESTIMATE);
            equalizer.add(places, smoother.taps(), noise, error, likelihoods);
            clock.charge(Stage.DETECT);
        }
        passes++;
        decoder.decodeHeader(likelihoods);
    }

    /** Tells whether the payload has failed on subcarriers whose capacity, from a sample of them, would carry it. */
    private boolean hasHope() {
        Mcs mcs = decoder.mcs();
        if (mcs == null || !mcs.isCoded() || !decoder.isPending()) {
            return false;
        }
        double nats = 0;
        for (int i = 0; i < LayerCodes.HEADER_SYMBOLS; i++) {
            nats += Math.log1p(likelihoods.precision[decoder.cells()[i]]);
        }
        return nats / LayerCodes.HEADER_SYMBOLS > Math.log(2) * mcs.bitsPerSymbol() * mcs.codeRate();
    }

    private double blocksPerSymbol() {
        return (double) layout.symbolSamples() / layout.subcarriers();
    }
}
