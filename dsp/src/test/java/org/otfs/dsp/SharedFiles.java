package org.otfs.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Reference files that may not be copied into the project. They lie in a folder beside the checkout. */
public final class SharedFiles {
    private SharedFiles() {}

    /** Skips the test if the file is absent; under .ci/run, fails it. */
    public static Path require(String name) {
        Path path = Path.of(System.getProperty("otfs.shared", "../../shared"), name);
        if ("true".equals(System.getenv("OTFS_REQUIRE_ALL"))) {
            assertThat(path).exists();
        }
        assumeTrue(Files.exists(path), "needs the reference files in ../shared");
        return path;
    }
}
