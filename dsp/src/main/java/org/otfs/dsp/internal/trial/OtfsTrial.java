package org.otfs.dsp.internal.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.OtfsTransforms;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.chain.ReceiveChain;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.transform.PulseShape;

/** OTFS frames for any antennas and users. Subclasses say what fills the grid, and what the receiver is told. */
public abstract sealed class OtfsTrial extends GridTrial permits PaperTrial, AirTrial {
    final GridLayout layout;

    /** The layer that each receiver wants. */
    final List<Integer> wantedLayers;

    private final Topology topology;
    private final PulseShape pulses;
    private final OtfsTransforms transforms;
    private final ComplexBuffer grid;
    private final ComplexBuffer[] sent;
    private final ComplexBuffer[] bodies;
    private @Nullable TrialRecord record;

    OtfsTrial(GridLayout layout, PulseShape pulses, double noiseVariance) {
        super(noiseVariance);
        this.layout = layout;
        this.pulses = pulses;
        topology = layout.topology();
        wantedLayers = topology.kind() == Topology.Kind.DOWNLINK
                ? IntStream.range(0, topology.layers()).boxed().toList()
                : List.of(ReceiveChain.ALL_LAYERS);
        transforms = new OtfsTransforms(layout.delayBins(), layout.dopplerBins());
        grid = new ComplexBuffer(layout.cells());
        sent = ComplexBuffer.array(topology.ports(), layout.cells());
        bodies = ComplexBuffer.array(topology.antennas(), layout.bodySymbols());
    }

    /** Writes a layer's random data, and its pilot if one is sent. */
    abstract void fill(int layer, SplittableRandom data, ComplexBuffer portGrid);

    /** Receives at one receiver, whose true channels are given by antenna and then by port, and counts its layers. */
    abstract List<LayerCount> receive(int receiver, ComplexBuffer[] received, List<GridChannel> truth);

    /** Writes what the first receiver has just seen through these links, and what became of the layers that it counted. */
    abstract void describe(List<List<Echo>> links, List<LayerCount> counts, TrialRecord out);

    abstract void listBitsPerSymbol(int layer, byte[] bitsOfCell);

    @Override
    public final TrialRecord keepRecord() {
        TrialRecord kept = new TrialRecord(layout);
        for (int layer = 0; layer < topology.layers(); layer++) {
            listBitsPerSymbol(layer, kept.bitsPerSymbol[layer]);
        }
        record = kept;
        return kept;
    }

    @Override
    public final List<LayerCount> send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise) {
        for (int port = 0; port < sent.length; port++) {
            grid.clear();
            for (int layer = 0; layer < topology.layers(); layer++) {
                if (topology.portOf(layer) == port) {
                    fill(layer, data, grid);
                }
            }
            if (record != null) {
                grid.copyTo(0, record.sent[port], 0, grid.length());
            }
            transforms.isfftAndHeisenberg(grid, sent[port]);
        }
        List<LayerCount> counts = new ArrayList<>();
        int linksEach = bodies.length * sent.length;
        for (int receiver = 0; receiver < wantedLayers.size(); receiver++) {
            List<GridChannel> channels = links.subList(receiver * linksEach, (receiver + 1) * linksEach).stream()
                    .map(echoes -> new GridChannel(layout.delayBins(), layout.dopplerBins(), echoes))
                    .toList();
            for (int antenna = 0; antenna < bodies.length; antenna++) {
                fillWithNoise(noise, bodies[antenna]);
                for (int port = 0; port < sent.length; port++) {
                    channels.get(antenna * sent.length + port)
                            .add(pulses, sent[port], layout.guardColumns(), bodies[antenna]);
                }
            }
            counts.addAll(receive(receiver, bodies, channels));
            if (record != null && receiver == 0) {
                Arrays.fill(record.outcomes, LayerResult.Outcome.ABSENT);
                describe(links.subList(0, linksEach), counts, record);
            }
        }
        return counts;
    }
}
