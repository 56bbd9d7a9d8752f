package org.otfs.transceiver.internal.ber.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otfs.transceiver.internal.ber.campaign.Result;
import org.otfs.transceiver.internal.ber.campaign.Tally;
import org.otfs.transceiver.internal.ber.trial.LiveReceiver;
import org.otfs.transceiver.internal.ber.trial.Scenario;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Version;

/** Results as JSON. They hold no time and no thread count, so equal runs give equal bytes. */
public final class ReportJson {
    static final int FORMAT_VERSION = 1;

    private ReportJson() {}

    /** Joins the points of reports that one command made. */
    public static ObjectNode of(String command, List<Report> reports) {
        ObjectNode json = Json.object()
                .put("format", "otfs-ber-results")
                .put("format_version", FORMAT_VERSION)
                .put("version", Version.number())
                .put("command", command)
                .put("seed", reports.get(0).seed())
                .put("complete", reports.stream().allMatch(Report::isComplete));
        ArrayNode points = json.putArray("points");
        ArrayNode crossings = json.putArray("crossings");
        for (Report report : reports) {
            for (Curve curve : report.curves()) {
                curve.measured().forEach(point -> points.add(point(report, curve, point)));
                if (report.target() > 0) {
                    ObjectNode crossing = crossings
                            .addObject()
                            .put("figure", report.name())
                            .put("curve", curve.label())
                            .put("target", report.target());
                    Json.putMeasured(crossing, "x", report.crossing(curve).orElse(Double.NaN));
                }
            }
        }
        return json;
    }

    static ObjectNode point(Report report, Curve curve, Curve.Measured measured) {
        Result result = measured.result();
        Scenario scenario = result.point().scenario();
        Tally tally = result.tally();
        ObjectNode json = Json.object().put("figure", report.name()).put("curve", curve.label());
        json.put("snr_db", scenario.snrDb());
        Json.putMeasured(json, "ebn0_db", scenario.ebN0Db());
        Json.putMeasured(json, "pilot_snr_db", scenario.receiver().needsPilot() ? scenario.pilotSnrDb() : Double.NaN);
        boolean hasThreshold = scenario.receiver().usesThreshold();
        Json.putMeasured(json, "threshold", hasThreshold ? scenario.profile().thresholdSigmas() : Double.NaN);
        json.put("speed_kmh", scenario.propagation().speedKmh());
        json.put("frames", tally.frames()).put("bits", tally.bits()).put("bit_errors", tally.bitErrors());
        // In full, so that without weights it equals the quotient of the counts.
        json.put("ber", tally.frames() > 0 ? Double.valueOf(tally.ber()) : null);
        putInterval(json, "ber", tally.berInterval());
        json.put("frame_errors", tally.frameErrors());
        json.put("fer", tally.frames() > 0 ? Double.valueOf(tally.fer()) : null);
        putInterval(json, "fer", tally.ferInterval());
        json.put("few_errors", Rate.of(result).fewErrors()).put("complete", result.complete());
        Json.putMeasured(json, "published_ber", curve.publishedAt(measured.x()).orElse(Double.NaN));
        Json.putMeasured(json, "mean_iterations", tally.meanIterations());
        Json.putMeasured(json, "mean_taps", tally.meanTaps());
        ArrayNode streams = json.putArray("streams");
        for (Tally.Stream stream : tally.streams()) {
            streams.addObject()
                    .put("bits", stream.bits())
                    .put("bit_errors", stream.bitErrors())
                    .put("ber", result.isWeighted() ? tally.ber() : (double) stream.bitErrors() / stream.bits())
                    .put("frame_errors", stream.frameErrors());
        }
        json.put("command", result.command());
        return json.put(
                        "receiver",
                        scenario.receiver() instanceof LiveReceiver live
                                ? live.choice().label()
                                : null)
                .put("weighted", result.isWeighted());
    }

    private static void putInterval(ObjectNode json, String rate, Tally.Interval interval) {
        Json.putMeasured(json, rate + "_low", interval.low());
        Json.putMeasured(json, rate + "_high", interval.high());
    }
}
