package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.internal.frame.LayerResult;
import org.otfs.dsp.internal.modem.DecodedFrame;
import org.otfs.dsp.internal.modem.FrameDecoder;
import org.otfs.dsp.internal.sounding.PathResolver;
import org.otfs.dsp.internal.sounding.Sounding;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Writes the resolved paths of each frame. The pipeline only copies the echoes; the writer's thread resolves them. */
final class PathLog implements ReceiveObserver {
    static final List<String> COLUMNS =
            List.of("frame", "time_s", "rx", "tx", "delay_us", "doppler_hz", "gain_db", "phase_deg", "cfo_hz");

    private static final int MOST_ENTRIES = 512;
    private static final int MOST_QUEUED_VALUES = 1 << 21;

    static final class Entry {
        long frame;
        long radioSample;
        double carrierOffsetHz;

        /** By antenna, then port. */
        final Sounding[] links;

        final boolean[] portHeard;

        Entry(GridLayout layout) {
            links = newLinks(layout);
            portHeard = new boolean[layout.topology().ports()];
        }
    }

    final TableWriter<Entry> writer;
    private final Topology topology;
    private final double rateHz;
    private final PathResolver resolver;
    private final PerFrame<Sounding[]> soundings;
    private long frames;

    PathLog(Table table, FrameFormat format, double rateHz, boolean live) {
        GridLayout layout = format.layout();
        topology = layout.topology();
        this.rateHz = rateHz;
        resolver = new PathResolver(layout);
        soundings = new PerFrame<>(() -> newLinks(layout));
        int values = topology.antennas() * topology.ports() * layout.dopplerBins() * (layout.maxDelay() + 1);
        int entries = Math.max(2, Math.min(MOST_ENTRIES, MOST_QUEUED_VALUES / values));
        writer = new TableWriter<>(table, this::write, () -> new Entry(layout), entries, live);
    }

    @Override
    public void onDecoded(FrameDecoder decoder, DecodedFrame frame) {
        Sounding[] links = soundings.of(frame);
        for (int link = 0; link < links.length; link++) {
            links[link].take(decoder.echoes(), decoder.noise(), link / topology.ports(), link % topology.ports());
        }
    }

    /** A frame without a good header may be no frame of ours, and its echoes no channel. */
    @Override
    public void onFrame(DecodedFrame frame, long arrivalNanos) throws IOException {
        long number = frames++;
        boolean identified = false;
        for (LayerResult layer : frame.layers) {
            identified |= layer.hasHeader();
        }
        Entry entry = identified ? writer.claim() : null;
        if (entry == null) {
            return;
        }
        entry.frame = number;
        entry.radioSample = frame.radioSample;
        entry.carrierOffsetHz = frame.carrierOffsetHz;
        Arrays.fill(entry.portHeard, false);
        for (int layer = 0; layer < frame.layers.length; layer++) {
            entry.portHeard[topology.portOf(layer)] |= frame.layers[layer].outcome != LayerResult.Outcome.ABSENT;
        }
        Sounding[] links = soundings.of(frame);
        for (int link = 0; link < links.length; link++) {
            entry.links[link].copyFrom(links[link]);
        }
        writer.publish();
    }

    private void write(Entry entry, Table table) throws IOException {
        List<List<ChannelPath>> links = IntStream.range(0, entry.links.length)
                .mapToObj(link -> entry.portHeard[link % topology.ports()]
                        ? resolver.resolve(entry.links[link])
                        : List.<ChannelPath>of())
                .toList();
        // One reference for all links keeps the delays, gains and phases between antennas.
        List<ChannelPath> all = links.stream().flatMap(List::stream).toList();
        double firstSeconds = PathResolver.firstArrivalSeconds(all);
        double strongest = PathResolver.strongestPower(all);
        for (int link = 0; link < links.size(); link++) {
            for (ChannelPath path : links.get(link)) {
                table.whole(entry.frame)
                        .number(entry.radioSample / rateHz, 8)
                        .whole(link / topology.ports() + 1L)
                        .whole(link % topology.ports() + 1L)
                        .number(1e6 * (path.delaySeconds() - firstSeconds), 4)
                        .number(path.dopplerHz(), 1)
                        .number(10 * Math.log10(path.power() / strongest), 2)
                        .number(Math.toDegrees(Math.atan2(path.gainIm(), path.gainRe())), 1)
                        .number(entry.carrierOffsetHz, 1)
                        .endRow();
            }
        }
    }

    private static Sounding[] newLinks(GridLayout layout) {
        Sounding[] links =
                new Sounding[layout.topology().antennas() * layout.topology().ports()];
        Arrays.setAll(links, link -> new Sounding(layout));
        return links;
    }
}
