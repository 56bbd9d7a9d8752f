package org.otfs.dsp.internal.modem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.chain.ReceivedLayer;
import org.otfs.dsp.internal.chain.StageClock.Stage;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.frame.Decoder;
import org.otfs.dsp.internal.frame.LayerDecoder;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Recipe;

/** From a frame's bodies to checked bytes, as on the air: it measures the carrier and the noise, and runs the chain. */
public final class BodyDecoder {
    private static final double ABSENT_SNR = 0.2;

    /** An uplink user this far under the whole frame is only the others' leakage. */
    private static final double ABSENT_POWER = 1e-3;

    private final GridLayout layout;
    private final PilotEchoes echoes;
    private final CarrierRemover carrier;
    private final ReceiveChain chain;
    private final ReceivedLayer[] layers;
    private final List<LayerDecoder> decoders = new ArrayList<>();

    public BodyDecoder(FrameFormat format, Recipe recipe, int wantedLayer) {
        layout = format.layout();
        carrier = new CarrierRemover(layout);
        echoes = carrier.echoes;
        chain = new ReceiveChain(
                layout, PulseShape.RECTANGULAR, recipe, layer -> addDecoder(format, layer), wantedLayer);
        layers = chain.layers().toArray(ReceivedLayer[]::new);
    }

    /** Decodes a new frame. The bodies are turned in place. */
    public void decode(ComplexBuffer[] bodies, BooleanSupplier mayFeedBack) {

        carrier.centre(bodies);
        for (int i = 0; i < layers.length; i++) {
            layers[i].reset();
            decoders.get(i).reset();
            if (layout.topology().kind() == Topology.Kind.UPLINK
                    && power(layers[i]) < Math.max(ABSENT_POWER, ABSENT_SNR * carrier.noiseVariance())) {
                decoders.get(i).result().outcome = LayerResult.Outcome.ABSENT;
                layers[i].likelihoods.clear();
            }
        }
        receiveAnyReading(bodies, mayFeedBack);
    }

    /** Goes on with the same frame from cleaner bodies, with all the effort there is. */
    void decodeAgain(ComplexBuffer[] bodies) {
        carrier.centre(bodies);
        receiveAnyReading(bodies, () -> true);
    }

    boolean hasFailed() {
        for (int i = 0; i < layers.length; i++) {
            if (decoders.get(i).isPending()) {
                return true;
            }
        }
        return false;
    }

    /** Writes the layers' results, and what the pilots showed. */
    public void report(DecodedFrame out) {
        double noise = carrier.noiseVariance();
        for (LayerResult result : out.layers) {
            result.outcome = LayerResult.Outcome.ABSENT;
        }
        for (int i = 0; i < layers.length; i++) {
            LayerResult result = out.layers[layers[i].number];
            result.copyFrom(decoders.get(i).result());
            result.snr = (float) (power(layers[i]) / noise);
            result.iterations = layers[i].iterations;
            result.receiver = layers[i].receiver;
        }
        Profile profile = layout.profile();
        out.carrierOffsetHz = removedCyclesPerSymbol() * profile.bandwidthHz();
        out.delaySpreadSeconds = echoes.delaySpreadBins(noise) / profile.bandwidthHz();
        out.dopplerSpreadHz = echoes.dopplerSpreadCycles(noise) * profile.spacingHz();
    }

    void copyDetail(FrameDetail out) {
        if (out.grids != null) {
            chain.copyGrids(out.grids);
        }
        for (ReceivedLayer layer : layers) {
            layer.likelihoods.copyTo(0, out.likelihoods[layer.number], 0, layout.cells());
        }
        for (int antenna = 0; antenna < out.soundings.length; antenna++) {
            for (int port = 0; port < out.soundings[antenna].length; port++) {
                out.soundings[antenna][port].take(echoes, carrier.noiseVariance(), antenna, port);
            }
        }
    }

    public ReceiveChain chain() {
        return chain;
    }

    /** Returns the frequency by which the last frame's bodies were turned back, from their first sample on. */
    public double removedCyclesPerSymbol() {
        return carrier.removedCyclesPerSymbol();
    }

    /** The pilots' Doppler shifts can be read in more ways than one, so a frame that fails may get two more goes. */
    private void receiveAnyReading(ComplexBuffer[] bodies, BooleanSupplier mayFeedBack) {
        receive(bodies, mayFeedBack);
        if (hasFailed() && mayFeedBack.getAsBoolean() && carrier.undoAliases()) {
            receive(bodies, mayFeedBack);
        }
        if (hasNoHeader() && mayFeedBack.getAsBoolean() && carrier.slipACycle()) {
            receive(bodies, mayFeedBack);
        }
    }

    private void receive(ComplexBuffer[] bodies, BooleanSupplier mayFeedBack) {
        chain.clock().charge(Stage.FILTER);
        chain.receive(bodies, carrier.noiseVariance(), mayFeedBack);
    }

    private boolean hasNoHeader() {
        for (int i = 0; i < layers.length; i++) {
            if (decoders.get(i).result().outcome != LayerResult.Outcome.BAD_HEADER) {
                return false;
            }
        }
        return true;
    }

    private double power(ReceivedLayer layer) {
        return echoes.channelPower(layout.topology().portOf(layer.number), carrier.noiseVariance());
    }

    private Decoder addDecoder(FrameFormat format, int layer) {
        decoders.add(new LayerDecoder(format, layer));
        return decoders.get(decoders.size() - 1);
    }
}
