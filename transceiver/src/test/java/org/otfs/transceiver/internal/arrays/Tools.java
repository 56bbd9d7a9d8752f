package org.otfs.transceiver.internal.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Real NumPy, SciPy and Octave, as judges of our files. Without them a test is skipped, or under .ci/run it fails. */
public final class Tools {
    public static final Path ROOT = Path.of(System.getProperty("otfs.root"));

    private static final long PATIENCE_SECONDS = 120;

    /** Debian's packages belong to its own Python, which may not be the first on the PATH. */
    private static final Optional<String> PYTHON = Stream.of("/usr/bin/python3", "python3")
            .filter(python -> works(python, "-c", "import numpy, scipy"))
            .findFirst();

    private Tools() {}

    /** Runs Python in a folder, and returns what it printed. A failed {@code assert} fails the test. */
    public static String python(Path folder, String... arguments) throws IOException, InterruptedException {
        require(PYTHON.isPresent(), "python3-numpy python3-scipy");
        return run(folder, Stream.concat(PYTHON.stream(), Stream.of(arguments)).toList());
    }

    public static String octave(Path folder, String code) throws IOException, InterruptedException {
        require(works("octave-cli", "--version"), "octave");
        requireGnuplot();
        return run(folder, List.of("octave-cli", "--quiet", "--norc", "--no-history", "--eval", code));
    }

    public static void requireGnuplot() {
        require(works("gnuplot", "--version"), "gnuplot-nox fonts-freefont-otf");
    }

    private static void require(boolean installed, String packages) {
        String advice = "this test needs: sudo apt-get install --no-install-recommends " + packages;
        assertThat(installed || !"true".equals(System.getenv("OTFS_REQUIRE_ALL")))
                .as(advice)
                .isTrue();
        assumeTrue(installed, advice);
    }

    private static String run(Path folder, List<String> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "tool", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("PYTHONDONTWRITEBYTECODE", "1");
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
            String printed = Files.readString(log);
            assertThat(process.exitValue()).as(printed).isZero();
            return printed;
        } finally {
            process.destroyForcibly();
        }
    }

    private static boolean works(String... command) {
        try {
            ProcessBuilder probe = new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD);
            return probe.start().onExit().join().exitValue() == 0;
        } catch (IOException e) {
            return false;
        }
    }
}
