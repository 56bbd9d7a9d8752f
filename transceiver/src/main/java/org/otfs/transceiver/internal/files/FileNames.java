package org.otfs.transceiver.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the files named on a command line mean for each other. */
public final class FileNames {
    /** Stands for standard input or output. */
    public static final String STANDARD_STREAM = "-";

    private FileNames() {}

    /** Tells whether writing to this name takes standard output. */
    public static boolean isStandardOutput(String name) {
        return name.equals(STANDARD_STREAM) || name.equals("/dev/stdout");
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
        return Recordings.filesOf(name);
    }

    private static boolean isSameStoredFile(Path one, Path other) throws IOException {
        if (Files.exists(one) && Files.exists(other)) {
            return Files.isRegularFile(one) && Files.isSameFile(one, other);
        }
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
}
