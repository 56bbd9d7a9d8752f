package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reader finds the values again and the receiver the order of I and Q, so together they mend a slip at any byte. */
class ByteSlipTest {
    private static final int FRAMES = 12;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"cs8, 2", "cu8, 2", "cs16, 4", "wav, 4", "cs32, 8", "cf32, 8"})
    void aSlipCostsOnlyTheFrameThatItTouchesAndAHeaderNone(String ending, int sampleBytes) throws IOException {
        Run.randomFile(folder.resolve("in"), FRAMES * 176);
        Run.ok(folder, "tx --in @in --stream-id 1 --radio file:@a.cf32");
        SoftAssertions softly = new SoftAssertions();
        for (int bytes = 1; bytes < sampleBytes; bytes++) {
            JsonNode slipped = receive(ending, "--drop-bytes " + bytes);
            softly.assertThat(slipped.get("frames_delivered").asInt())
                    .as("%d bytes lost", bytes)
                    .isGreaterThanOrEqualTo(FRAMES - 1);
            softly.assertThat(slipped.get("warnings").toString())
                    .as("%d bytes lost", bytes)
                    .contains("slip")
                    .doesNotContain("guard");
            softly.assertThat(receive(ending, "--header-bytes " + (64 + bytes))
                            .get("frames_delivered")
                            .asInt())
                    .as("a header of %d bytes", 64 + bytes)
                    .isEqualTo(FRAMES);
        }
        softly.assertAll();
        assertThat(receive(ending, "").get("warnings")).isEmpty();
    }

    private JsonNode receive(String ending, String damage) throws IOException {
        Run.ok(folder, "channel --in @a.cf32 --channel eva --speed 120 --snr 25 " + damage + " --out @b." + ending);
        return Run.otfs(folder, "rx --json --radio file:@b." + ending).json();
    }
}
