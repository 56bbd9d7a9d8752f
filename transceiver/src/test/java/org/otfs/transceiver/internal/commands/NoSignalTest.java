package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.otfs.transceiver.internal.commands.Run.ok;
import static org.otfs.transceiver.internal.commands.Run.otfs;
import static org.otfs.transceiver.internal.commands.Run.randomFile;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the receiver makes of samples that hold no frame, or frames that it was told wrongly about. */
@Timeout(300)
class NoSignalTest {
    private static final int SAMPLES = 30_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"noise", "silence", "tone", "dc", "nan", "infinity"})
    void junkDeliversNothingAndAFrameAfterItArrives(String kind) throws IOException {
        Random random = new Random(1);
        ByteBuffer junk = ByteBuffer.allocate(8 * SAMPLES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < 2 * SAMPLES; i++) {
            int sample = i / 2;
            double value =
                    switch (kind) {
                        case "noise" -> 0.2 * random.nextGaussian();
                        case "tone" -> 0.7 * Math.cos(0.3 * sample - i % 2 * Math.PI / 2);
                        case "dc" -> 0.6;
                        case "nan" -> Double.NaN;
                        case "infinity" -> Double.POSITIVE_INFINITY;
                        default -> 0;
                    };
            junk.putFloat((float) value);
        }
        Files.write(folder.resolve("junk.cf32"), junk.array());

        assertOnlyTheFrameAfterItArrives("cf32");
    }

    @ParameterizedTest
    @CsvSource({"wifi-20msps.cs16, cs16", "mode-s-2msps.cu8, cu8"})
    void soDoRecordingsOfOtherSignals(String name, String ending) throws IOException {
        Path recording = Path.of(System.getProperty("otfs.shared", "../../shared"), "recordings", name);
        assumeTrue(
                Files.exists(recording) || "true".equals(System.getenv("OTFS_REQUIRE_ALL")),
                "needs the reference files in ../shared");
        Files.write(folder.resolve("junk." + ending), Files.readAllBytes(recording));

        assertOnlyTheFrameAfterItArrives(ending);
    }

    @ParameterizedTest
    @CsvSource({
        "--rate 8M, '', Frames decode with --profile narrow --rate 8M",
        "--profile wide, --profile vehicular, Frames decode with --profile wide --rate 20M",
        "'', --format cf32, check --format",
        "'', --format cu8, as cs8 does when read as cu8",
        "--pilot 40x8, '', two ends differ"
    })
    void theLikelyReasonIsNamed(String txOptions, String rxOptions, String reason) throws IOException {
        randomFile(folder.resolve("in"), 1000);
        ok(folder, ("tx --in @in --radio file:@a.cs8 " + txOptions).strip());

        Run rx = otfs(folder, ("rx --radio file:@a.cs8 --out @out " + rxOptions).strip());

        assertThat(rx.status()).isEqualTo(3);
        assertThat(rx.err()).contains("nothing decoded").contains(reason);
    }

    private void assertOnlyTheFrameAfterItArrives(String ending) throws IOException {
        String receive = "rx --out @out --radio file:@junk." + ending;
        Run alone = otfs(folder, receive + " --json");
        assertThat(alone.status()).isEqualTo(3);
        assertThat(alone.json().get("frames_ok").asInt()).isZero();
        assertThat(folder.resolve("out")).isEmptyFile();

        byte[] sent = randomFile(folder.resolve("in"), 100);
        ok(folder, "tx --in @in --radio file:@frame." + ending);
        Files.write(
                folder.resolve("junk." + ending),
                Files.readAllBytes(folder.resolve("frame." + ending)),
                StandardOpenOption.APPEND);
        assertThat(ok(folder, receive).get("warnings").toString()).doesNotContain("swapped", "echo");
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }
}
