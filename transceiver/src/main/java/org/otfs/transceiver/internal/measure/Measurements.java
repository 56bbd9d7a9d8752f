package org.otfs.transceiver.internal.measure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.dump.DumpOptions;
import org.otfs.transceiver.internal.dump.GridDump;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;

/** The measurements of one reception. Closing them throws if a file could not be written. */
public final class Measurements implements Closeable {
    private static final String DUMP = "dump";

    private final List<ReceiveObserver> taps = new ArrayList<>();
    private final Map<String, BackgroundWriter<?>> writers = new LinkedHashMap<>();
    private @Nullable BitErrorMeter meter;

    private @Nullable DumpTap dumpTap;

    public Measurements() {}

    /** Starts the dump, if one is wanted. The test pattern, if it is expected, tells what failed frames carried. */
    public void startDump(DumpOptions options, ReceiveSetup setup, SampleSource source) throws IOException {
        if (options.isOn()) {
            add(new DumpTap(options, setup, source, meter == null ? KnownTraffic.NONE : meter));
        }
    }

    /** Starts the dump of a simulation, whose transmitter tells what failed frames carried. */
    public void startDump(DumpOptions options, ReceiveSetup setup, SampleSource source, BurstHistory sent)
            throws IOException {
        taps.add(sent);
        add(new DumpTap(options, setup, source, sent));
    }

    /** Returns the observers to give to the pipeline, after any others. */
    public List<ReceiveObserver> tapsAfter(List<ReceiveObserver> others) {
        return Stream.concat(others.stream(), taps.stream()).toList();
    }

    /** Finishes the files and adds the figures. Call it once the pipeline has ended. */
    public void addTo(Results results) throws IOException {
        if (meter != null) {
            meter.addTo(results);
        }
        for (Map.Entry<String, BackgroundWriter<?>> entry : writers.entrySet()) {
            BackgroundWriter<?> writer = entry.getValue();
            writer.finish();
            ObjectNode json = results.json().putObject(entry.getKey());
            long frames = writer.writtenFrames();
            if (dumpTap != null && entry.getKey().equals(DUMP)) {
                GridDump dump = dumpTap.dump;
                dump.close();
                frames = dump.frames();
                json.put("full", dump.isFull());
                if (dumpTap.ofdmFrames() > 0) {
                    results.warn(writer.name() + " lacks " + Words.count(dumpTap.ofdmFrames(), "OFDM frame")
                            + ", as OFDM has no delay-Doppler grid");
                }
            }
            json.put("frames", frames).put("frames_skipped", writer.skippedFrames());
            results.line(entry.getKey(), Words.count(frames, "frame") + " to " + writer.name());
            if (writer.skippedFrames() > 0) {
                results.warn(writer.name() + " lacks " + Words.count(writer.skippedFrames(), "frame")
                        + ", as writing it did not keep up with the radio: measure a recording to get them all");
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (BackgroundWriter<?> writer : writers.values()) {
            writer.finish();
        }
        if (dumpTap != null) {
            dumpTap.dump.close();
        }
        for (BackgroundWriter<?> writer : writers.values()) {
            writer.close();
        }
    }

    void add(String key, ReceiveObserver tap, BackgroundWriter<?> writer) {
        taps.add(tap);
        writers.put(key, writer);
    }

    private void add(DumpTap tap) {
        add(DUMP, tap, tap.writer);
        dumpTap = tap;
    }

    void add(BitErrorMeter tap) {
        taps.add(tap);
        meter = tap;
    }
}
