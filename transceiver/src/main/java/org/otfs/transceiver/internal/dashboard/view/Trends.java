package org.otfs.transceiver.internal.dashboard.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otfs.transceiver.internal.cli.Json;

/** One layer's figures over the last half minute. */
final class Trends {
    private Trends() {}

    /** Adds a point for each pair of readings. The throughput is that of all {@code rateLayers}. */
    static void describe(ObjectNode state, List<Reading> readings, int layer, List<Integer> rateLayers) {
        ObjectNode json = state.putObject("trends");
        Reading last = readings.get(readings.size() - 1);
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
            Levels.add(json.withArrayProperty("snr"), 10 * Math.log10(span.snr / span.found));
            Levels.add(json.withArrayProperty("offset"), 1e-3 * span.carrierOffsetHz / span.withHeader);
        }
        Totals recent = last.layers()
                .get(layer)
                .minus(readings.get(Math.max(0, readings.size() - 3)).layers().get(layer));
        Json.putMeasured(json, "delay_spread_us", 1e6 * recent.delaySpreadSeconds / recent.withHeader);
        Json.putMeasured(json, "doppler_spread_hz", recent.dopplerSpreadHz / recent.withHeader);
        Json.putMeasured(json, "evm_percent", 100 * recent.evm / recent.withEvm);
        json.put("frames_found", recent.found).put("frames_ok", recent.ok);
    }
}
