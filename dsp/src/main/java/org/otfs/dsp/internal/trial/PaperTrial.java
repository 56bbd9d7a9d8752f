package org.otfs.dsp.internal.trial;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.chain.ReceivedLayer;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.estimation.NoiseMeter;
import org.otfs.dsp.internal.estimation.PilotEchoes;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.Recipe;

/** Frames as the paper simulates them: data and pilot alone, with no header and no checksum to end the iterations. */
public final class PaperTrial extends OtfsTrial {
    /** What the receiver is told beside the samples. */
    public enum Told {
        NOTHING,
        NOISE,
        /** The channel takes the estimator's place. No pilot is sent, since it could be subtracted exactly. */
        NOISE_AND_CHANNEL
    }

    private final Told told;
    private final List<BarePayload> payloads;
    private final List<ReceiveChain> receivers;
    private final PilotEchoes echoes;
    private final NoiseMeter noiseMeter;
    private List<GridChannel> channels = List.of();

    public PaperTrial(GridLayout layout, PulseShape pulses, Mcs mcs, double noiseVariance, Recipe recipe, Told told) {
        super(layout, pulses, noiseVariance);
        this.told = told;
        payloads = IntStream.range(0, layout.topology().layers())
                .mapToObj(layout::dataCells)
                .map(cells -> new BarePayload(mcs, cells, cells.length, layout.cells()))
                .toList();
        Recipe used = told == Told.NOISE_AND_CHANNEL
                ? recipe.withEstimator(group -> new KnownChannel(group, pulses, () -> channels))
                : recipe;
        receivers = wantedLayers.stream()
                .map(wanted -> new ReceiveChain(layout, pulses, used, payloads::get, wanted))
                .toList();
        echoes = new PilotEchoes(layout);
        noiseMeter = told == Told.NOTHING ? NoiseMeter.of(layout) : (bodies, pilots) -> noiseVariance;
    }

    @Override
    void fill(int layer, SplittableRandom data, ComplexBuffer portGrid) {
        payloads.get(layer).write(data, portGrid);
        if (told != Told.NOISE_AND_CHANNEL) {
            layout.placePilot(layout.topology().portOf(layer), portGrid);
        }
    }

    @Override
    List<LayerCount> receive(int receiver, ComplexBuffer[] received, List<GridChannel> truth) {
        channels = truth;
        ReceiveChain chain = receivers.get(receiver);
        chain.layers().forEach(ReceivedLayer::reset);
        echoes.read(received);
        chain.receive(received, noiseMeter.measure(received, echoes), () -> true);
        return chain.layers().stream().map(this::count).toList();
    }

    @Override
    void describe(List<List<GridChannel.Echo>> links, List<LayerCount> counts, TrialRecord out) {
        ReceiveChain chain = receivers.get(0);
        chain.copyGrids(out.seen);
        out.takePaths(links, 0);
        for (int i = 0; i < counts.size(); i++) {
            out.outcomes[chain.layers().get(i).number] =
                    counts.get(i).errors() == 0 ? LayerResult.Outcome.OK : LayerResult.Outcome.BAD_PAYLOAD;
        }
    }

    @Override
    void listBitsPerSymbol(int layer, byte[] bitsOfCell) {
        BarePayload payload = payloads.get(layer);
        for (int cell : payload.cells()) {
            bitsOfCell[cell] = (byte) payload.mcs().bitsPerSymbol();
        }
    }

    private LayerCount count(ReceivedLayer layer) {
        BarePayload payload = payloads.get(layer.number);
        return new LayerCount(payload.bits(), payload.countErrors(layer.likelihoods), layer.iterations, layer.shifts);
    }
}
