package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;

/** Turns what one station's tap collects into the page's pictures and figures, on the dashboard's threads. */
public final class StationView {
    public static final long READING_MILLIS = 500;

    private static final int MOST_READINGS = 61;
    private static final double BEHIND_BACKLOG = 0.05;

    /** A sampled frame older than this is not shown. */
    private static final long FRESH_NANOS = 2_000_000_000L;

    /** The constellation is drawn out to this, on each axis. */
    private static final double SYMBOL_REACH = 1.7;

    private final StationTap tap;
    private final ReceivePipeline receiver;
    private final List<TransmitPipeline> transmitters;
    private final boolean oneStream;
    private final ChannelView channel;
    private final SpectrumView spectrum = new SpectrumView();
    private final Deque<Reading> readings = new ArrayDeque<>();
    private final ObjectNode constellation = Json.object();
    private @Nullable Pick shown;
    private long shownNanos;

    public StationView(
            GridLayout layout, StationTap tap, ReceivePipeline receiver, List<TransmitPipeline> transmitters) {
        this.tap = tap;
        this.receiver = receiver;
        this.transmitters = transmitters;
        oneStream = layout.topology().kind() == Topology.Kind.POINT_TO_POINT;
        channel = new ChannelView(layout);
        read();
    }

    public List<Integer> layers() {
        return tap.layers;
    }

    public double sampleRateHz() {
        return tap.source.sampleRateHz();
    }

    /** Tells whether samples of a live source are piling up, so that the receiver needs all the time there is. */
    public boolean isBehind() {
        return tap.source.isLive() && receiver.counts().backlog() > BEHIND_BACKLOG;
    }

    /** Notes the counters. Call it every {@link #READING_MILLIS}. */
    public synchronized void read() {
        readings.addLast(new Reading(
                System.nanoTime(),
                tap.totals(),
                receiver.counts(),
                transmitters.stream()
                        .mapToLong(pipeline -> pipeline.counts().underruns())
                        .sum(),
                receiver.stageTimes(),
                transmitters.stream()
                        .flatMap(pipeline -> pipeline.stageTimes().stream())
                        .toList()));
        if (readings.size() > MOST_READINGS) {
            readings.removeFirst();
        }
    }

    /** Adds the station's part of a snapshot. The {@code truth} is the simulator's paths; a real radio has none. */
    public synchronized void describe(ObjectNode state, Pick pick, List<ChannelPath> truth) {
        tap.samples.take(spectrum::update);
        spectrum.describe(state);
        tap.frames.take(this::show);
        if (pick.equals(shown) && System.nanoTime() - shownNanos < FRESH_NANOS) {
            channel.describe(state, truth);
            state.set("constellation", constellation.deepCopy());
        }
        List<Reading> history = List.copyOf(readings);
        Trends.describe(state, history, pick.layer(), oneStream ? tap.layers : List.of(pick.layer()));
        LoadView.describe(state, history, tap.source, !truth.isEmpty());
    }

    private void show(FrameSample frame) {
        if (!frame.pick.equals(shown) || frame.takenNanos - shownNanos > FRESH_NANOS) {
            channel.clear();
        }
        shown = frame.pick;
        shownNanos = frame.takenNanos;
        channel.add(frame.echoes, frame.carrierOffsetHz);
        byte[] points = new byte[2 * frame.constellation.count()];
        for (int i = 0; i < frame.constellation.count(); i++) {
            points[2 * i] = Levels.toByte(0.5 + 0.5 * frame.constellation.symbols.re[i] / SYMBOL_REACH);
            points[2 * i + 1] = Levels.toByte(0.5 + 0.5 * frame.constellation.symbols.im[i] / SYMBOL_REACH);
        }
        constellation.put("reach", SYMBOL_REACH).put("points", points);
        constellation.put("mcs", frame.mcs == null ? "" : frame.mcs.toString());
        ArrayNode levels = constellation.putArray("levels");
        if (frame.mcs != null) {
            for (float level : LayerGroup.levels(frame.mcs.bitsPerSymbol())) {
                Levels.add(levels, level);
            }
        }
    }
}
