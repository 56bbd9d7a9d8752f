package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.StreamInfo;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.recording.RecordingTap;
import org.otfs.transceiver.internal.report.Results;
import picocli.CommandLine.Option;

/** Saves what a station receives. */
final class RecordOptions {
    @Option(
            names = "--record",
            paramLabel = "NAME",
            description = "Save the received samples as SigMF, with the profile and a note on each frame.")
    private @Nullable String name;

    @Option(
            names = "--record-format",
            paramLabel = "FORMAT",
            description = "cs8 (default with a HackRF), cs16 (with SoapySDR) or cf32 (otherwise).")
    private @Nullable String formatName;

    private final Predicate<String> mayReplace;
    private @Nullable RecordingTap tap;

    RecordOptions(Predicate<String> mayReplace) {
        this.mayReplace = mayReplace;
    }

    /** Returns a command's other outputs together with the recording. */
    List<String> filesWith(List<String> outputs) {
        return Stream.concat(outputs.stream(), Stream.ofNullable(name).map(RecordOptions::path))
                .toList();
    }

    /** Starts the recording, if one is wanted. That comes before other files are replaced, since it can be refused. */
    void start(
            String radio,
            OptionalDouble carrierHz,
            StreamInfo stream,
            FrameFormat frames,
            List<Integer> layers,
            Resources resources)
            throws IOException {
        if (name == null) {
            return;
        }
        RadioSettings.Builder settings = RadioSettings.builder().overwrite(mayReplace.test(path(name)));
        carrierHz.ifPresent(settings::rxFrequencyHz);
        tap = resources.add(new RecordingTap(path(name), format(radio), stream, settings.build(), frames, layers));
    }

    /** Returns a station's other taps, after the recording's. */
    List<ReceiveObserver> tapsWith(List<ReceiveObserver> others) {
        return Stream.concat(Stream.ofNullable(tap), others.stream()).toList();
    }

    /** Ends the recording, and says what it lacks. */
    void addTo(Results results) {
        if (tap != null) {
            tap.finish(results);
        }
    }

    private String format(String radio) {
        String usual = radio.startsWith("hackrf") ? "cs8" : radio.startsWith("soapy") ? "cs16" : "cf32";
        return formatName == null ? usual : formatName;
    }

    private static String path(String name) {
        String path = name.replaceFirst("^file:", "");
        if (path.isEmpty() || path.endsWith("/") || FileNames.isStandardOutput(path)) {
            throw new IllegalArgumentException("--record writes a pair of files: give a name, as in --record capture");
        }
        return Recordings.isSigmf(path) ? path : path + ".sigmf-meta";
    }
}
