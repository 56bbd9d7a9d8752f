package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.transceiver.PinnedKeys;

/** What {@code bench} counts. How fast it finds the machine is no matter for a test. */
class BenchTest {
    private static final String NARROW = "bench --profile narrow --receiver ep --channel awgn ";

    @TempDir
    Path folder;

    @Test
    void neededSnrIsAFewDecibelsOverShannonsLimit() throws IOException {
        // Three bits a symbol need 8.5 dB at the very least.
        JsonNode found = firstCase("--sensitivity --mcs 16qam-3/4 --frames 30");
        assertThat(found.get("snr_db").asDouble()).isBetween(10.0, 13.0);
        assertThat(firstCase("--sensitivity --mcs 16qam-3/4 --frames 10 --snr 8")
                        .get("frames_ok")
                        .asInt())
                .isZero();
    }

    @Test
    void speedRunDeliversEveryFrameOfACleanSignal() throws IOException {
        JsonNode result = Run.ok(folder, NARROW + "--snr 30 --seconds 0.1");
        JsonNode report = result.at("/cases/0");
        assertThat(report.get("delivered_share").asDouble()).isEqualTo(1);
        assertThat(report.get("ns_per_sample").fieldNames())
                .toIterable()
                .contains("sync", "filter", "estimate", "detect", "decode");
        PinnedKeys.assertKept("bench", result);
    }

    private JsonNode firstCase(String options) throws IOException {
        return Run.ok(folder, NARROW + options).get("cases").get(0);
    }
}
