package org.otfs.transceiver.internal.files;

import java.io.IOException;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.internal.file.FileRadio;
import org.otfs.radio.internal.sigmf.OtfsExtension;
import org.otfs.radio.internal.sigmf.SigmfPath;

/** Files of samples, by the names that a user gives them. */
public final class Recordings {
    private Recordings() {}

    /** Opens a file as a radio. If it writes SigMF, it stores {@code signal} there. Any thread may give a warning. */
    public static Radio open(
            String name, RadioSettings settings, Map<String, String> signal, Consumer<String> warnings) {
        return open(name, settings, signal, warnings, (file, stride) -> file);
    }

    /** Opens it likewise. Given the file and the size of a sample, {@code damage} returns what to write samples to. */
    public static Radio open(
            String name,
            RadioSettings settings,
            Map<String, String> signal,
            Consumer<String> warnings,
            BiFunction<WritableByteChannel, Integer, WritableByteChannel> damage) {
        return FileRadio.open(name, settings, new FileRadio.Extras(signal, warnings, damage));
    }

    /** Returns the settings that a SigMF recording stores, by option name. Other files have none. */
    public static Map<String, String> storedSettings(String name) throws IOException {
        return OtfsExtension.readSettings(name);
    }

    public static boolean isSigmf(String name) {
        return SigmfPath.parse(name).isPresent();
    }

    /** Tells whether a recording is of a kind that holds its own sample rate. */
    public static boolean statesItsRate(String name, @Nullable String format) {
        return FileRadio.statesItsRate(name, Optional.ofNullable(format));
    }

    /** Returns the size of a recording; 0 for a pipe. */
    public static long storedBytes(String name) {
        return name.equals(FileNames.STANDARD_STREAM)
                ? 0
                : filesOf(name).stream()
                        .mapToLong(file -> file.toFile().length())
                        .max()
                        .orElseThrow();
    }

    static List<Path> filesOf(String name) {
        return FileRadio.filesOf(name);
    }
}
