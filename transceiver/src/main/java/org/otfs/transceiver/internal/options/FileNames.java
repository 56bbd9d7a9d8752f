package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.internal.sigmf.SigmfPath;

/** What the files named on a command line mean for each other. */
public final class FileNames {
    /** Stands for standard input or output. */
    public static final String STANDARD_STREAM = "-";

    private FileNames() {}

    /** Tells whether a recording is of a kind that holds its own sample rate. */
    public static boolean statesItsRate(String name, @Nullable String format) {
        return SigmfPath.parse(name).filter(path -> !path.isDataAlone()).isPresent()
                || name.matches("(?is).*\\.(wav|wave|rf64)")
                || "wav".equalsIgnoreCase(format);
    }

    /** Tells whether an output is replaced unasked. A SigMF recording is kept: it may be a measurement. */
    public static boolean isReplaceable(String name) {
        return SigmfPath.parse(name).isEmpty();
    }

    /** Tells whether writing to this name takes standard output. */
    public static boolean isStandardOutput(String name) {
        return name.equals(STANDARD_STREAM) || name.equals("/dev/stdout");
    }

    /** Returns the size of a recording; 0 for a pipe. */
    public static long storedBytes(String name) {
        return name.equals(STANDARD_STREAM)
                ? 0
                : filesOf(name, name).stream()
                        .mapToLong(file -> file.toFile().length())
                        .max()
                        .orElseThrow();
    }

    /** Refuses an output that is also an input or another output, under whatever name. */
    public static void requireDistinct(List<String> inputs, List<String> outputs) throws IOException {
        List<Path> taken = new ArrayList<>();
        inputs.forEach(input -> taken.addAll(filesOf(input, "/dev/stdin")));
        for (String output : outputs) {
            List<Path> files = filesOf(output, "/dev/stdout");
            for (Path file : files) {
                for (Path other : taken) {
                    if (isSameStoredFile(file, other)) {
                        throw new IllegalArgumentException(
                                output + " is also an input or another output: write to a file of its own");
                    }
                }
            }
            taken.addAll(files);
        }
    }

    private static List<Path> filesOf(String name, String standardStream) {
        if (name.equals(STANDARD_STREAM)) {
            return Files.exists(Path.of(standardStream)) ? List.of(Path.of(standardStream)) : List.of();
        }
        return SigmfPath.parse(name)
                .map(path -> List.of(
                        Path.of(path.stem() + path.ending()),
                        Path.of(path.stem() + ".sigmf-meta"),
                        Path.of(path.stem() + ".sigmf-data")))
                .orElseGet(() -> List.of(Path.of(name)));
    }

    private static boolean isSameStoredFile(Path one, Path other) throws IOException {
        if (Files.exists(one) && Files.exists(other)) {
            return Files.isRegularFile(one) && Files.isSameFile(one, other);
        }
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
}
