package org.otfs.transceiver.internal.ber.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.channel.GridChannel.Echo;
import org.otfs.dsp.internal.transform.ColumnFft;

/** OTFS frames at one sample per symbol, for any antennas and users. */
final class OtfsTrial extends FrameTrial {
    private final GridLayout layout;
    private final Topology topology;
    private final ColumnFft transform;
    private final List<Payload> payloads;
    private final List<GroupDetection> groups;
    private final ComplexBuffer blocks;
    private final ComplexBuffer[] sent;
    private final List<ComplexBuffer> bodies;
    private final List<ComplexBuffer> grids;

    OtfsTrial(Scenario scenario) {
        super(scenario);
        layout = scenario.layout();
        topology = layout.topology();
        transform = new ColumnFft(layout.dopplerBins(), layout.delayBins());
        payloads = IntStream.range(0, topology.layers())
                .mapToObj(layout::dataCells)
                .map(cells -> new Payload(scenario.mcs(), cells, cells.length))
                .toList();
        groups = layout.groups().stream()
                .map(layers -> GroupDetection.of(scenario, layout, layers))
                .toList();
        blocks = new ComplexBuffer(layout.cells());
        sent = ComplexBuffer.array(topology.ports(), layout.cells());
        bodies = List.of(ComplexBuffer.array(topology.antennas(), layout.guardColumns() + layout.cells()));
        grids = List.of(ComplexBuffer.array(topology.antennas(), layout.cells()));
    }

    @Override
    FrameCount send(List<List<Echo>> links, SplittableRandom data, SplittableRandom noise) {
        modulate(data);
        List<List<GridChannel>> channels = channelsOf(0, links);
        Integer[] errors = new Integer[topology.layers()];
        double iterations = 0;
        double taps = 0;
        for (int group = 0; group < groups.size(); group++) {
            if (group < receivers()) {
                channels = channelsOf(group, links);
                propagate(channels, noise);
            }
            GroupDetection detection = groups.get(group);
            iterations += detection.detect(new Reception(bodies, grids, scenario.hasPilot() ? List.of() : channels));
            taps += detection.tapCount();
            for (int member = 0; member < detection.layers.length; member++) {
                int layer = detection.layers[member];
                errors[layer] = payloads.get(layer).countErrors(detection.evidence(member));
            }
        }
        List<Integer> bits = payloads.stream().map(Payload::bits).toList();
        return new FrameCount(bits, Arrays.asList(errors), iterations / groups.size(), taps / groups.size());
    }

    private void modulate(SplittableRandom data) {
        for (int port = 0; port < sent.length; port++) {
            blocks.clear();
            for (int layer = 0; layer < topology.layers(); layer++) {
                if (topology.portOf(layer) == port) {
                    payloads.get(layer).write(data, blocks);
                }
            }
            if (scenario.hasPilot()) {
                layout.placePilot(port, blocks);
            }
            transform.inverse(blocks, sent[port]);
        }
    }

    private List<List<GridChannel>> channelsOf(int receiver, List<List<Echo>> links) {
        List<List<GridChannel>> byAntenna = new ArrayList<>();
        for (int antenna = 0; antenna < topology.antennas(); antenna++) {
            int first = (receiver * topology.antennas() + antenna) * topology.ports();
            byAntenna.add(links.subList(first, first + topology.ports()).stream()
                    .map(echoes -> new GridChannel(layout.delayBins(), layout.dopplerBins(), echoes))
                    .toList());
        }
        return byAntenna;
    }

    private void propagate(List<List<GridChannel>> channels, SplittableRandom noise) {
        int prefix = layout.guardColumns();
        for (int antenna = 0; antenna < channels.size(); antenna++) {
            ComplexBuffer body = bodies.get(antenna);
            List<GridChannel> byPort = channels.get(antenna);
            fillWithNoise(noise, body);
            if (scenario.pulse() == Scenario.Pulse.IDEAL) {
                body.copyTo(prefix, blocks, 0, layout.cells());
                for (int port = 0; port < sent.length; port++) {
                    byPort.get(port).addIdeal(sent[port], blocks);
                }
                blocks.copyTo(0, body, prefix, layout.cells());
            } else {
                for (int port = 0; port < sent.length; port++) {
                    byPort.get(port).addRectangular(sent[port], prefix, body);
                }
                body.copyTo(prefix, blocks, 0, layout.cells());
            }
            transform.forward(blocks, grids.get(antenna));
        }
    }
}
