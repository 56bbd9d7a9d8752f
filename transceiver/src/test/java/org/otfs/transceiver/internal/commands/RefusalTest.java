package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.otfs.transceiver.internal.commands.Run.ok;
import static org.otfs.transceiver.internal.commands.Run.otfs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(300)
class RefusalTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | did you mean --speed       | loopback --sped 3
            2 | unknown MCS                | loopback --mcs 8psk
            2 | unknown profile            | loopback --profile fast
            2 | unknown channel            | loopback --channel evb
            2 | is not a number            | loopback --snr loud
            2 | but found                  | loopback --snr --snr 3
            2 | --seconds must be          | loopback --seconds -1
            2 | the guard does not fit     | loopback --guard-delay 100
            2 | ep needs the full guard    | rx --radio file:@kept.cs8 --out @kept --guard integer --receiver ep
            2 | --user must be from 1 to 3 | loopback --downlink 3 --user 4
            2 | need --in 3 times          | tx --downlink 3 --in @kept --radio file:@kept.cs8
            2 | name a radio               | tx --in @kept
            2 | needs a sample rate from   | tx --in @kept --radio file:@kept.cs8 --rate 1M
            2 | is also an input           | tx --in @kept.cs8 --radio file:@./kept.cs8
            2 | is also an input           | rx --radio file:@kept.cs8 --out @kept.cs8
            2 | is also an input           | channel --in @kept.cs8 --out @kept.cs8
            2 | too often                  | channel --in @kept --format cs8 --out @kept.cs8 --drop-samples 900000
            2 | sample format              | rx --radio file:@kept.bin --out @kept
            1 | no such file               | tx --in @absent --radio file:@kept.cs8
            1 | no such file               | rx --radio file:@absent.cs8 --out @kept
            1 | no such file               | loopback --channel @absent.csv --out @kept
            1 | is a directory             | rx --radio file:@kept.cs8 --out @
            """)
    void oneLineNamesTheCauseAndNoFileIsTouched(int status, String cause, String line) throws IOException {
        Files.writeString(folder.resolve("kept"), "precious");
        Files.writeString(folder.resolve("kept.cs8"), "precious");

        Run run = otfs(folder, line);

        assertThat(run.err()).hasLineCount(1).startsWith("otfs: ").contains(cause);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.out()).isEmpty();
        assertThat(folder.resolve("kept")).hasContent("precious");
        assertThat(folder.resolve("kept.cs8")).hasContent("precious");
    }

    @Test
    void aRepeatedOptionReplacesOnlyItself() throws IOException {
        JsonNode run = ok(
                folder,
                "loopback --unpaced --seconds 20ms --snr 12 --cfo 9k --cfo=3k --profile wide"
                        + " --grid 64x16 --profile narrow");
        assertThat(run.get("snr_db").asDouble()).isCloseTo(12, within(1.0));
        assertThat(run.get("cfo_hz").asDouble()).isCloseTo(3e3, within(100.0));
        assertThat(run.get("profile").asText()).isEqualTo("narrow");
        assertThat(run.get("grid").asText()).isEqualTo("64x16");
    }

    @Test
    void aRawFileIsReplacedButASigmfRecordingOnlyOnRequest() throws IOException {
        ok(folder, "tx --radio file:@a.cs8");
        ok(folder, "tx --radio file:@a.cs8");
        ok(folder, "tx --radio file:@a.sigmf-meta");

        assertThat(otfs(folder, "tx --radio file:@a.sigmf-meta").err()).contains("--overwrite");
        ok(folder, "tx --radio file:@a.sigmf-meta --overwrite");
    }

    @Test
    void aFullDiskEndsTheRunInOneLine() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
        Run.randomFile(folder.resolve("in"), 1000);
        ok(folder, "tx --in @in --radio file:@a.cs8");

        for (String line : new String[] {
            "tx -q --in @in --radio file:/dev/full --format cs8",
            "rx -q --radio file:@a.cs8 --out /dev/full",
            "loopback -q --unpaced --out /dev/full"
        }) {
            Run run = otfs(folder, line);
            assertThat(run.err()).hasLineCount(1).contains("cannot write /dev/full");
            assertThat(run.status()).isOne();
        }
    }
}
