package org.otfs.transceiver.internal.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.pipeline.WarmUp;
import org.otfs.transceiver.internal.sim.Pacing;

/**
 * Everything measured about the speed of one mode.
 *
 * @param live the same recording at the pace of a radio; null if the receiver is too slow for that
 */
record SpeedReport(
        Mode mode,
        double snrDb,
        double transmitFactor,
        ReceiveRun.Measurement flatOut,
        ReceiveRun.@Nullable Measurement live,
        double idleCoreShare) {
    /** A driver, a dashboard and the odd hard frame need some room. */
    private static final double COMFORTABLE_FACTOR = 1.25;

    private static final double[] PERCENTILES = {50, 90, 99, 100};

    static SpeedReport measure(Mode mode, ChannelSettings air, int workers, double seconds)
            throws IOException, InterruptedException {
        WarmUp.run(mode.format(), mode.rateHz(), List.of(mode.receiver()), List.of(mode.mcs()), () -> false);
        Recording signal = Recording.ofFrames(mode, air);
        ReceiveRun.Measurement flatOut = ReceiveRun.measure(mode, workers, new Replay(signal, Pacing.UNPACED), seconds);
        ReceiveRun.Measurement live = flatOut.realtimeFactor() > 1
                ? ReceiveRun.measure(mode, workers, new Replay(signal, Pacing.REAL_TIME), seconds)
                : null;
        double transmitFactor = TransmitRun.realtimeFactor(mode, seconds / 2);
        ChannelSettings noise = new ChannelSettings();
        noise.snrDb = 0;
        ReceiveRun.Measurement idle = ReceiveRun.measure(
                mode, workers, new Replay(Recording.ofNoise(mode, noise), Pacing.REAL_TIME), seconds / 4);
        return new SpeedReport(
                mode, air.snrDb, transmitFactor, flatOut, live, mode.rateHz() / idle.samplesPerCpuSecond());
    }

    String verdict() {
        double slower = Math.min(transmitFactor, flatOut.realtimeFactor());
        if (live == null || slower < 1) {
            return "too slow";
        }
        return slower >= COMFORTABLE_FACTOR && live.losses() == 0 ? "holds" : "marginal";
    }

    ObjectNode toJson() {
        ObjectNode json = mode.describe().put("verdict", verdict());
        Json.putMeasured(json, "snr_db", snrDb);
        Json.putMeasured(json, "tx_realtime_factor", transmitFactor);
        Json.putMeasured(json, "rx_realtime_factor", flatOut.realtimeFactor());
        Json.putMeasured(json, "delivered_share", flatOut.deliveredShare());
        Json.putMeasured(json, "samples_per_cpu_second", flatOut.samplesPerCpuSecond());
        Json.putMeasured(json, "allocated_bytes_per_frame", (live == null ? flatOut : live).allocatedBytesPerFrame());
        Json.putMeasured(json, "idle_core_share", idleCoreShare);
        ObjectNode stages = json.putObject("ns_per_sample");
        flatOut.stageNanosPerSample().forEach((stage, nanos) -> Json.putMeasured(stages, stage, nanos));
        ObjectNode latency = json.putObject("latency_ms");
        for (double percentile : PERCENTILES) {
            Json.putMeasured(latency, percentile == 100 ? "max" : "p" + (int) percentile, latencyMillis(percentile));
        }
        return json;
    }

    String toText() {
        if (flatOut.realtimeFactor() == 0) {
            return String.format(
                    Locale.ROOT,
                    "%s, %s, %s: no frame was found, so no speed was measured; raise --snr or --seconds%n",
                    mode.profile().name(),
                    mode.receiver(),
                    mode.mcs());
        }
        String stages = flatOut.stageNanosPerSample().entrySet().stream()
                .map(stage -> String.format(Locale.ROOT, "%s %.1f", stage.getKey(), stage.getValue()))
                .collect(Collectors.joining(", "));
        String latency = Double.isNaN(latencyMillis(50))
                ? "not measured"
                : String.format(
                        Locale.ROOT,
                        "median %.2f ms, 90%% %.2f ms, 99%% %.2f ms, longest %.2f ms",
                        latencyMillis(50),
                        latencyMillis(90),
                        latencyMillis(99),
                        latencyMillis(100));
        return String.format(
                Locale.ROOT,
                """
                %s, %s, %s at %.4g MS/s, %s: %s
                  receive    %.2f x real time, %.1f%% delivered, %.1f MS per CPU second
                  transmit   %.2f x real time on one core
                  ns/sample  %s
                  latency    %s
                  allocation %.1f bytes a frame
                  idle       %.1f%% of a core
                """,
                mode.profile().name(),
                mode.receiver(),
                mode.mcs(),
                mode.rateHz() / 1e6,
                Double.isFinite(snrDb) ? String.format(Locale.ROOT, "%.0f dB", snrDb) : "no noise",
                verdict(),
                flatOut.realtimeFactor(),
                100 * flatOut.deliveredShare(),
                flatOut.samplesPerCpuSecond() / 1e6,
                transmitFactor,
                stages,
                latency,
                (live == null ? flatOut : live).allocatedBytesPerFrame(),
                100 * idleCoreShare);
    }

    private double latencyMillis(double percentile) {
        return live == null || live.latencyNanos().getTotalCount() == 0
                ? Double.NaN
                : live.latencyNanos().getValueAtPercentile(percentile) / 1e6;
    }
}
