package org.otfs.dsp.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.chain.ReceivedLayer;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.modem.BodyDecoder;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Recipe;

/**
 * Frames as they are sent on the air, to a receiver exactly as it runs live. It is told nothing but the samples, unless
 * the channel is asked for.
 */
public final class AirTrial extends OtfsTrial {
    public enum Knowledge {
        SAMPLES_ALONE,
        CHANNEL
    }

    private final List<RandomLayer> layers = new ArrayList<>();
    private final List<BodyDecoder> receivers;
    private final DecodedFrame decoded;
    private List<GridChannel> channels = List.of();
    private int current;

    public AirTrial(FrameFormat format, Mcs mcs, double noiseVariance, Recipe recipe, Knowledge knowledge) {
        super(format.layout(), PulseShape.RECTANGULAR, noiseVariance);
        for (int layer = 0; layer < layout.topology().layers(); layer++) {
            layers.add(new RandomLayer(format, layer, mcs));
        }
        Recipe used = knowledge == Knowledge.SAMPLES_ALONE
                ? recipe
                : recipe.withEstimator(group -> new KnownGains(group, () -> channels, this::removedCyclesPerSymbol));
        receivers = wantedLayers.stream()
                .map(wanted -> new BodyDecoder(format, used, wanted))
                .toList();
        decoded = new DecodedFrame(format);
    }

    @Override
    void fill(int layer, SplittableRandom data, ComplexBuffer portGrid) {
        layers.get(layer).write(data, portGrid);
        layout.placePilot(layout.topology().portOf(layer), portGrid);
    }

    @Override
    List<LayerCount> receive(int receiver, ComplexBuffer[] received, List<GridChannel> truth) {
        channels = truth;
        current = receiver;
        BodyDecoder decoder = receivers.get(receiver);
        decoder.decode(received, () -> true);
        decoder.report(decoded);
        return decoder.chain().layers().stream().map(this::count).toList();
    }

    @Override
    void describe(List<List<GridChannel.Echo>> links, List<LayerCount> counts, TrialRecord out) {
        BodyDecoder decoder = receivers.get(0);
        decoder.chain().copyGrids(out.seen);
        out.takePaths(links, decoder.removedCyclesPerSymbol());
        Arrays.setAll(out.outcomes, layer -> decoded.layers[layer].outcome);
    }

    @Override
    void listBitsPerSymbol(int layer, byte[] bitsOfCell) {
        layers.get(layer).listBitsPerSymbol(bitsOfCell);
    }

    private double removedCyclesPerSymbol() {
        return receivers.get(current).removedCyclesPerSymbol();
    }

    private LayerCount count(ReceivedLayer layer) {
        RandomLayer sent = layers.get(layer.number);
        int errors = sent.countErrors(decoded.layers[layer.number], layer.likelihoods);
        return new LayerCount(sent.bits(), errors, layer.iterations, layer.shifts);
    }
}
