package org.otfs.transceiver.internal.measure;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** The measurements of one reception. Closing them throws if a file could not be written. */
public final class Measurements implements Closeable {
    private final List<ReceiveObserver> taps = new ArrayList<>();
    private final Map<String, TableWriter<?>> writers = new LinkedHashMap<>();
    private @Nullable BitErrorMeter meter;

    Measurements() {}

    /** Returns the observers to give to the pipeline, after any others. */
    public List<ReceiveObserver> tapsAfter(List<ReceiveObserver> others) {
        return Stream.concat(others.stream(), taps.stream()).toList();
    }

    /** Finishes the files and adds the figures. Call it once the pipeline has ended. */
    public void addTo(Results results) throws IOException {
        if (meter != null) {
            meter.addTo(results);
        }
        for (Map.Entry<String, TableWriter<?>> entry : writers.entrySet()) {
            TableWriter<?> writer = entry.getValue();
            writer.finish();
            results.json()
                    .putObject(entry.getKey())
                    .put("frames", writer.writtenFrames())
                    .put("frames_skipped", writer.skippedFrames());
            results.line(entry.getKey(), Words.count(writer.writtenFrames(), "frame") + " to " + writer.name());
            if (writer.skippedFrames() > 0) {
                results.warn(writer.name() + " lacks " + Words.count(writer.skippedFrames(), "frame")
                        + ", as writing it did not keep up with the radio: measure a recording to get them all");
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (TableWriter<?> writer : writers.values()) {
            writer.finish();
        }
        for (TableWriter<?> writer : writers.values()) {
            writer.close();
        }
    }

    void add(String key, ReceiveObserver tap, TableWriter<?> writer) {
        taps.add(tap);
        writers.put(key, writer);
    }

    void add(BitErrorMeter tap) {
        taps.add(tap);
        meter = tap;
    }
}
