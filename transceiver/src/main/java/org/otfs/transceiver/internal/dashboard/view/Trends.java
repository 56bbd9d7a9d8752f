package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otfs.dsp.Waveform;
import org.otfs.transceiver.internal.cli.Json;

/** One layer's figures over the last half minute. */
final class Trends {
    private Trends() {}

    /** Adds a point for each pair of readings. The throughput is that of all {@code rateLayers}. */
    static void describe(ObjectNode state, List<Reading> readings, int layer, List<Integer> rateLayers) {
        ObjectNode json = state.putObject("trends");
        Reading last = Reading.last(readings);
        json.put("stamp", Long.toString(last.nanos()));
        for (int i = 1; i < readings.size(); i++) {
            Reading from = readings.get(i - 1);
            Reading to = readings.get(i);
            Totals span = to.layers().get(layer).minus(from.layers().get(layer));
            long bytes = 0;
            for (int each : rateLayers) {
                bytes += to.layers().get(each).okBytes - from.layers().get(each).okBytes;
            }
            Levels.add(json.withArrayProperty("seconds"), to.secondsSince(last));
            Levels.add(json.withArrayProperty("throughput"), 8e-6 * bytes / to.secondsSince(from));
            Levels.add(json.withArrayProperty("loss"), 100 * span.lostShare());
            Totals measured = measuring(from, to, layer);
            Levels.add(json.withArrayProperty("snr"), 10 * Math.log10(measured.snr / measured.found));
            Levels.add(json.withArrayProperty("offset"), 1e-3 * span.carrierOffsetHz / span.withHeader);
        }
        Reading earlier = Reading.before(readings, Reading.RECENT);
        Totals recent = last.layers().get(layer).minus(earlier.layers().get(layer));
        Totals measured = measuring(earlier, last, layer);
        Json.putMeasured(json, "delay_spread_us", 1e6 * measured.delaySpreadSeconds / measured.withHeader);
        Json.putMeasured(json, "doppler_spread_hz", measured.dopplerSpreadHz / measured.withHeader);
        Json.putMeasured(json, "evm_percent", measured.evmPercent());
        json.put("frames_found", recent.found).put("frames_ok", recent.ok);
    }

    /** OFDM cannot tell its own leakage from noise, so where both waveforms are heard, OTFS measures the air. */
    private static Totals measuring(Reading from, Reading to, int layer) {
        Totals otfs = to.of(Waveform.OTFS).minus(from.of(Waveform.OTFS));
        boolean both = otfs.withHeader > 0 && to.of(Waveform.OFDM).found > from.of(Waveform.OFDM).found;
        return both ? otfs : to.layers().get(layer).minus(from.layers().get(layer));
    }
}
