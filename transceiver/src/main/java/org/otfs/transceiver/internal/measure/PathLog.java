package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.transceiver.internal.frame.EchoAnalyzer;
import org.otfs.transceiver.internal.frame.Echoes;
import org.otfs.transceiver.internal.frame.FrameReport;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;

/** Writes the resolved paths of each frame. The pipeline only copies the echoes; the writer's thread resolves them. */
final class PathLog implements ReceiveObserver {
    static final List<String> COLUMNS =
            List.of("frame", "time_s", "rx", "tx", "delay_us", "doppler_hz", "gain_db", "phase_deg", "cfo_hz");

    private static final int MOST_ENTRIES = 512;
    private static final int MOST_QUEUED_VALUES = 1 << 21;

    static final class SoundedFrame {
        long frame;
        long radioSample;
        double carrierOffsetHz;

        /** By antenna, then port. */
        final Echoes[] links;

        final boolean[] portHeard;

        SoundedFrame(GridLayout layout) {
            links = new Echoes[layout.topology().antennas() * layout.topology().ports()];
            Arrays.setAll(links, link -> new Echoes(layout));
            portHeard = new boolean[layout.topology().ports()];
        }
    }

    final BackgroundWriter<SoundedFrame> writer;
    private final Topology topology;
    private final double rateHz;
    private final EchoAnalyzer analyzer;
    private long frames;

    PathLog(Table table, FrameFormat format, double rateHz, boolean live) {
        GridLayout layout = format.layout();
        topology = layout.topology();
        this.rateHz = rateHz;
        analyzer = new EchoAnalyzer(layout);
        int values = topology.antennas() * topology.ports() * layout.dopplerBins() * (layout.maxDelay() + 1);
        int entries = Math.max(2, Math.min(MOST_ENTRIES, MOST_QUEUED_VALUES / values));
        writer = table.inBackground(this::write, () -> new SoundedFrame(layout), entries, live);
    }

    @Override
    public boolean wantsDetail() {
        return true;
    }

    /** A frame without a good header may be no frame of ours, and its echoes no channel. */
    @Override
    public void onFrame(FrameReport frame, long arrivalNanos) throws IOException {
        long number = frames++;
        boolean identified = false;
        for (int layer = 0; layer < frame.layerCount(); layer++) {
            identified |= frame.layer(layer).hasHeader();
        }
        SoundedFrame entry = identified ? writer.claim() : null;
        if (entry == null) {
            return;
        }
        entry.frame = number;
        entry.radioSample = frame.startSample();
        entry.carrierOffsetHz = frame.carrierOffsetHz();
        Arrays.fill(entry.portHeard, false);
        for (int layer = 0; layer < frame.layerCount(); layer++) {
            entry.portHeard[topology.portOf(layer)] |= !frame.layer(layer).isAbsent();
        }
        for (int link = 0; link < entry.links.length; link++) {
            entry.links[link].take(frame, link / topology.ports(), link % topology.ports());
        }
        writer.publish();
    }

    private void write(SoundedFrame entry, Table table) throws IOException {
        List<List<ChannelPath>> links = IntStream.range(0, entry.links.length)
                .mapToObj(link -> entry.portHeard[link % topology.ports()]
                        ? analyzer.paths(entry.links[link])
                        : List.<ChannelPath>of())
                .toList();
        // One reference for all links keeps the delays, gains and phases between antennas.
        List<ChannelPath> all = links.stream().flatMap(List::stream).toList();
        double firstSeconds = EchoAnalyzer.firstArrivalSeconds(all);
        double strongest = EchoAnalyzer.strongestPower(all);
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
}
