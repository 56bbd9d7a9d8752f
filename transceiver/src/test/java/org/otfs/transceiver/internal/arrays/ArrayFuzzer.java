package org.otfs.transceiver.internal.arrays;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** For {@code scripts/fuzz}: any bytes are either read as an array of their shape, or refused in one line. */
public final class ArrayFuzzer {
    private static final Path FILE = temporaryFile();

    private ArrayFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Files.write(FILE, bytes);
        try {
            StoredArray array = ArrayFileReader.read(FILE, "x");
            if (array.shape().stream().reduce(1, Math::multiplyExact)
                    != array.values().length()) {
                throw new AssertionError("the values do not fill " + array.shape());
            }
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).matches("\\P{Cc}*\\.array\\P{Cc}{1,1000}")) {
                throw new AssertionError("not one line that names the file", e);
            }
        }
    }

    private static Path temporaryFile() {
        try {
            Path file = Files.createTempFile("fuzz", ".array");
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
