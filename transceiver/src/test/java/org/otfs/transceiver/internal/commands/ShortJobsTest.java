package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShortJobsTest {
    @TempDir
    Path folder;

    @Test
    void aRecordingIsShortOnlyIfItsSizeSaysSo() throws IOException {
        assertThat(ShortJobs.readsLittle(file("small.cs8", 30_000))).isTrue();
        assertThat(ShortJobs.readsLittle(file("large.cs8", 8_000_000))).isFalse();
        assertThat(ShortJobs.readsLittle("-")).isFalse();
    }

    @Test
    void inputWithoutAKnownEndIsLong() throws IOException {
        String small = file("small", 1000);

        assertThat(ShortJobs.sendsLittle(List.of(small), 1)).isTrue();
        assertThat(ShortJobs.sendsLittle(List.of(small), 1000)).isFalse();
        assertThat(ShortJobs.sendsLittle(List.of(small, "-"), 1)).isFalse();
        assertThat(ShortJobs.sendsLittle(List.of("/dev/urandom"), 1)).isFalse();
        assertThat(ShortJobs.sendsLittle(List.of(), 1)).isFalse();
    }

    private String file(String name, int bytes) throws IOException {
        return Files.write(folder.resolve(name), new byte[bytes]).toString();
    }
}
