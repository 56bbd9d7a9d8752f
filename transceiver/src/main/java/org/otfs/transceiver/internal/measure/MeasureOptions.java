package org.otfs.transceiver.internal.measure;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.frame.FrameKind;
import picocli.CommandLine.Option;

/** What a receiver measures, beside delivering bytes. */
public final class MeasureOptions {
    public static final String HEADING = "%nMeasurements (a FILE is CSV, or JSON Lines if it ends in .jsonl):%n";

    @Option(
            names = "--log",
            paramLabel = "FILE",
            description = "A row for each frame: time, SNR, EVM, spreads, result.")
    private @Nullable String log;

    @Option(names = "--paths", paramLabel = "FILE", description = "Each frame's paths, which --channel can replay.")
    private @Nullable String paths;

    @Option(names = "--test-pattern", description = "Count the bit errors in what tx --test-pattern sends.")
    private boolean testPattern;

    /** Returns the kind of frame that the receiver is meant to hear. */
    public FrameKind wantedKind() {
        return testPattern ? FrameKind.TEST_PATTERN : FrameKind.STREAM;
    }

    public boolean isOn() {
        return testPattern || log != null || paths != null;
    }

    /** Returns the command's own outputs and these files, or refuses what cannot go together. */
    public List<String> filesWith(List<String> outputs) {
        if (testPattern && !outputs.isEmpty()) {
            throw new IllegalArgumentException("--test-pattern delivers no bytes: leave out --out");
        }
        List<String> files =
                Stream.concat(Stream.ofNullable(log), Stream.ofNullable(paths)).toList();
        if (files.stream().anyMatch(FileNames::isStandardOutput)) {
            throw new IllegalArgumentException("--log and --paths take a file or a named pipe, not standard output");
        }
        return Stream.concat(outputs.stream(), files.stream()).toList();
    }

    /** Creates the files. One that exists is replaced by its first row. */
    public Measurements open(FrameFormat format, SampleSource source) throws IOException {
        Measurements measurements = new Measurements();
        if (testPattern) {
            measurements.add(new BitErrorMeter(format));
        }
        try {
            if (log != null) {
                FrameLog tap = new FrameLog(
                        Table.create(log, FrameLog.COLUMNS), format, source.sampleRateHz(), source.isLive());
                measurements.add("log", tap, tap.writer);
            }
            if (paths != null) {
                PathLog tap = new PathLog(
                        Table.create(paths, PathLog.COLUMNS), format, source.sampleRateHz(), source.isLive());
                measurements.add("paths", tap, tap.writer);
            }
        } catch (IOException e) {
            measurements.close();
            throw e;
        }
        return measurements;
    }
}
