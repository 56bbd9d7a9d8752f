package org.otfs.transceiver.internal.report;

import java.util.List;
import org.otfs.transceiver.internal.pipeline.ReceiveCounts;

/** The figures of {@code rx --raw-grids}, which finds frames and decodes none. */
public record RawGridReport(Reception station) implements ListeningReport {
    @Override
    public String status() {
        ReceiveCounts counts = station.pipeline().counts();
        return Words.format("grids %d found  overruns %d", counts.frames(), counts.overruns());
    }

    @Override
    public List<String> takeLevelWarnings() {
        return station.monitor().takeLevelWarning().stream().toList();
    }

    @Override
    public long samples() {
        return station.pipeline().counts().samples();
    }

    @Override
    public void addTo(Results results) {
        ReceiveCounts counts = station.pipeline().counts();
        results.json()
                .put("samples", counts.samples())
                .put("frames_detected", counts.frames())
                .put("overruns", counts.overruns())
                .put("samples_lost", counts.lostSamples());
        results.line(
                "received",
                Words.format(
                        "%s found in %s of signal, %s",
                        Words.count(counts.frames(), "grid"),
                        Words.duration(counts.samples() / station.rateHz()),
                        Words.count(counts.overruns(), "overrun")));
        station.monitor().warnings().forEach(results::warn);
        ReceiveReport.overrunWarning(counts).ifPresent(results::warn);
        if (counts.frames() == 0) {
            results.warn("no preamble was found: both ends need the same --profile, --grid and antennas");
        }
    }
}
