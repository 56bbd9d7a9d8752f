package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;

/** Turns what one station's tap collects into the page's pictures and figures, on the dashboard's threads. */
public final class StationView {
    public static final long READING_MILLIS = 500;

    private static final int MOST_READINGS = 61;

    private final StationTap tap;
    private final ReceivePipeline receiver;
    private final List<TransmitPipeline> transmitters;
    private final boolean oneStream;
    private final ChannelView channel;
    private final SpectrumView spectrum = new SpectrumView();
    private final Deque<Reading> readings = new ArrayDeque<>();
    private final Map<Waveform, ConstellationView> constellations = new EnumMap<>(Waveform.class);
    private final Supplier<String> lossReasons;
    private String lossReason = "";

    /** Asks {@code lossReasons} at each reading why frames have failed since the one before. */
    public StationView(
            GridLayout layout,
            StationTap tap,
            ReceivePipeline receiver,
            List<TransmitPipeline> transmitters,
            Supplier<String> lossReasons) {
        this.lossReasons = lossReasons;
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
        lossReason = lossReasons.get();
    }

    /** Adds the station's part of a snapshot. The {@code truth} is the simulator's paths; a real radio has none. */
    public synchronized void describe(ObjectNode state, Pick pick, List<ChannelPath> truth) {
        tap.samples.take(spectrum::update);
        spectrum.describe(state);
        tap.waveforms.forEach(each -> each.frames.take(frame -> show(each.waveform, frame)));
        long nowNanos = System.nanoTime();
        ConstellationView leading = constellation(sounder(pick, nowNanos));
        if (leading.isFresh(pick, nowNanos)) {
            channel.describe(state, truth);
            leading.describe(state);
        }
        List<Reading> history = List.copyOf(readings);
        Trends.describe(state, history, pick.layer(), oneStream ? tap.layers : List.of(pick.layer()));
        describeContest(state, history, pick, nowNanos);
        LossAlarm.describe(state, history, pick.layer(), lossReason);
        LoadView.describe(state, history, tap.source, !truth.isEmpty());
    }

    private void show(Waveform waveform, FrameSample frame) {
        if (waveform == sounder(frame.pick, frame.takenNanos) || waveform == Waveform.OTFS) {
            if (!constellation(waveform).isFresh(frame.pick, frame.takenNanos)) {
                channel.clear();
            }
            channel.add(frame.echoes, frame.carrierOffsetHz);
        }
        constellation(waveform).show(frame);
    }

    /** The pilot of OTFS gives the cleaner picture of the channel, so OFDM's pilots draw it only in its absence. */
    private Waveform sounder(Pick pick, long nowNanos) {
        return constellation(Waveform.OTFS).isFresh(pick, nowNanos) ? Waveform.OTFS : Waveform.OFDM;
    }

    private void describeContest(ObjectNode state, List<Reading> history, Pick pick, long nowNanos) {
        ArrayNode scores = state.putObject("comparison").put("refusal", "").putArray("scores");
        for (Waveform waveform : Waveform.values()) {
            if (ContestView.isHeard(waveform, history)) {
                ObjectNode score = scores.addObject();
                ContestView.describe(score, waveform, receiver.receiver().label(), history);
                if (constellation(waveform).isFresh(pick, nowNanos)) {
                    constellation(waveform).describe(score);
                }
            }
        }
    }

    private ConstellationView constellation(Waveform waveform) {
        return constellations.computeIfAbsent(waveform, unused -> new ConstellationView());
    }
}
