package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.transceiver.internal.sim.ChannelFile;

/** Reads files that a release stored. If this fails, mend the code and leave the files. */
class CompatibilityTest {
    private static final Path STORED =
            Path.of(System.getProperty("otfs.root"), "transceiver/src/test/resources/compatibility/0.1.0");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"narrow, 100", "vehicular, 3000", "wide, 1200", "narrow-2x2, 100"})
    void aRecordingDecodesWithNoOption(String name, int count) throws IOException {
        fetch(STORED, name + ".sigmf-meta", name + ".sigmf-data");
        Run.ok(folder, "rx --radio file:@" + name + ".sigmf-meta --out @copy");
        assertThat(Files.readString(folder.resolve("copy"))).isEqualTo(countingTo(count));
    }

    @ParameterizedTest
    @CsvSource({"narrow, 100", "wide, 1200"})
    void anOfdmRecordingDecodesWithNoOption(String name, int count) throws IOException {
        fetch(STORED.resolveSibling("ofdm-1"), name + ".sigmf-meta", name + ".sigmf-data");
        JsonNode run = Run.ok(folder, "rx --radio file:@" + name + ".sigmf-meta --out @copy");
        assertThat(Files.readString(folder.resolve("copy"))).isEqualTo(countingTo(count));
        assertThat(run.at("/frames_ok_by_receiver/ofdm").asInt()).isEqualTo(2);
    }

    @Test
    void theSettingsFileSetsALoopback() throws IOException {
        fetch(STORED, "settings.toml");
        Files.writeString(folder.resolve("in"), countingTo(500));
        JsonNode run = Run.ok(folder, "loopback --config @settings.toml --in @in --out @copy");
        assertThat(Files.readString(folder.resolve("copy"))).isEqualTo(countingTo(500));
        assertThat(run.get("grid").asText()).isEqualTo("64x32");
        assertThat(run.get("mcs").asText()).isEqualTo("16qam-2/3");
        assertThat(run.get("receiver").asText()).isEqualTo("ep");
        assertThat(run.get("rate_hz").asDouble()).isEqualTo(3e6);
        assertThat(run.get("cfo_hz").asDouble()).isCloseTo(12e3, within(300.0));
    }

    @Test
    void theChannelFileGivesItsPaths() throws IOException {
        var paths = ChannelFile.read(STORED.resolve("channel.csv")).paths();
        assertThat(paths).hasSize(2);
        assertThat(paths.get(1).delaySeconds()).isCloseTo(1.5e-6, within(1e-12));
        assertThat(paths.get(1).dopplerHz()).isEqualTo(-420);
        assertThat(paths.get(1).gainIm() / paths.get(0).gainRe()).isCloseTo(Math.sqrt(0.1), within(1e-9));
    }

    private void fetch(Path stored, String... names) throws IOException {
        for (String name : names) {
            Files.copy(stored.resolve(name), folder.resolve(name));
        }
    }

    private static String countingTo(int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> i + "\n").collect(Collectors.joining());
    }
}
