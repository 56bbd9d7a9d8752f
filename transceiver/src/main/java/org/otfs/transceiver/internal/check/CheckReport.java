package org.otfs.transceiver.internal.check;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otfs.dsp.Profile;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** The findings of a check, as lines to paste into a bug report and as JSON. */
public final class CheckReport {
    private record LabelledText(String label, String text) {}

    private final String spec;
    private final double frequencyHz;
    private final Map<String, String> identity = new LinkedHashMap<>();
    private final List<LabelledText> profileLines = new ArrayList<>();
    private final ArrayNode profiles = Json.object().arrayNode();
    private boolean failed;
    private boolean stopped;

    CheckReport(String spec, double frequencyHz) {
        this.spec = spec;
        this.frequencyHz = frequencyHz;
    }

    /** Tells whether the board failed while it was open. */
    public boolean hasFailure() {
        return failed;
    }

    public Results results() {
        String system = Words.format(
                "%s %s on %s, Java %s, %s",
                System.getProperty("os.name"),
                System.getProperty("os.version"),
                System.getProperty("os.arch"),
                Runtime.version(),
                Words.count(Runtime.getRuntime().availableProcessors(), "core"));
        Results results = new Results();
        results.json()
                .put("version", Version.number())
                .put("system", system)
                .put("radio", spec)
                .put("frequency_hz", frequencyHz);
        identity.forEach(results.json().putObject("identity")::put);
        results.json().set("profiles", profiles);
        results.line("otfs", Version.number() + ", " + system);
        results.line("radio", spec);
        identity.forEach((key, value) -> results.line("", key + ": " + value));
        profileLines.forEach(line -> results.line(line.label(), line.text()));
        if (stopped) {
            results.warn("stopped before every profile was checked");
        }
        return results;
    }

    void identify(Map<String, String> entries) {
        identity.putAll(entries);
    }

    void noteStopped() {
        stopped = true;
    }

    void addRefused(Profile profile, String reason) {
        addVerdict(profile, Optional.of(reason));
    }

    void addFailed(Profile profile, String reason) {
        failed = true;
        addVerdict(profile, Optional.of(reason));
    }

    void add(Profile profile, ProfileCheck check) {
        ObjectNode json = addVerdict(profile, check.shortcoming());
        check.settings().forEach(json.putObject("settings")::put);
        check.settings().forEach((verb, summary) -> detail(verb + "s at " + summary));
        StreamQuality delivery = check.delivery();
        json.put("rate_hz", check.rateHz());
        Json.putMeasured(json, "delivered_rate_hz", delivery.rateHz());
        json.put("overruns", delivery.overruns()).put("samples_lost", delivery.samplesLost());
        String rate = Double.isFinite(delivery.rateHz())
                ? Words.format("%.3f MS/s", delivery.rateHz() / 1e6)
                : "at an unknown rate";
        detail("delivered " + rate + ", "
                + Words.count(delivery.overruns(), "overrun")
                + (delivery.samplesLost() > 0 ? ", at least " + delivery.samplesLost() + " samples lost" : ""));
        check.frontEnd().ifPresentOrElse(frontEnd -> add(frontEnd, json), () -> detail("too few samples to measure"));
        check.underruns().ifPresent(underruns -> {
            json.put("underruns", underruns);
            detail("sent a carrier for " + TestCarrier.SECONDS + " s, " + Words.count(underruns, "underrun"));
        });
    }

    private ObjectNode addVerdict(Profile profile, Optional<String> shortcoming) {
        ObjectNode json = profiles.addObject().put("profile", profile.name()).put("holds", shortcoming.isEmpty());
        shortcoming.ifPresent(reason -> json.put("reason", reason));
        profileLines.add(new LabelledText(
                profile.name(),
                shortcoming.map(reason -> "does not hold: " + reason).orElse("holds")));
        return json;
    }

    private void add(FrontEndQuality frontEnd, ObjectNode json) {
        Json.putMeasured(json, "noise_dbfs", frontEnd.noiseDbfs());
        Json.putMeasured(json, "dc_dbfs", frontEnd.dcDbfs());
        Json.putMeasured(json, "image_db", frontEnd.imageDb());
        Json.putMeasured(json, "image_limit_db", frontEnd.imageLimitDb());
        ArrayNode spurs = json.putArray("spurs");
        for (FrontEndQuality.Spur spur : frontEnd.spurs()) {
            ObjectNode entry = spurs.addObject().put("in_band", spur.inBand());
            Json.putMeasured(entry, "offset_hz", spur.offsetHz());
            Json.putMeasured(entry, "dbfs", spur.dbfs());
        }
        if (Double.isNaN(frontEnd.imageLimitDb())) {
            detail("every sample is the same, with no noise: DC " + level(frontEnd.dcDbfs()));
            return;
        }
        detail("noise " + level(frontEnd.noiseDbfs()) + " in the band, DC " + level(frontEnd.dcDbfs()) + ", image "
                + (Double.isNaN(frontEnd.imageDb())
                        ? Words.format("below %.0f dB", frontEnd.imageLimitDb())
                        : Words.format("%.1f dB", frontEnd.imageDb())));
        detail(
                frontEnd.spurs().isEmpty()
                        ? "no spurs"
                        : frontEnd.spurs().stream().map(CheckReport::describe).collect(joining(", ", "spurs ", "")));
    }

    private void detail(String text) {
        profileLines.add(new LabelledText("", text));
    }

    private static String describe(FrontEndQuality.Spur spur) {
        return Words.format(
                "%+.0f kHz at %s%s", spur.offsetHz() / 1e3, level(spur.dbfs()), spur.inBand() ? " (in the band)" : "");
    }

    private static String level(double dbfs) {
        return Double.isFinite(dbfs) ? Words.format("%.1f dBFS", dbfs) : "none";
    }
}
