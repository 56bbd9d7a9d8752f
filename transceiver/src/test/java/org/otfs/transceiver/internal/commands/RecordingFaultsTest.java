package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Recordings that lie off their centre, slip, or hold two senders, and the options that cannot act on them. */
class RecordingFaultsTest {
    private static final int FRAME_BYTES = 176;

    @TempDir
    Path folder;

    private byte[] first = new byte[0];
    private byte[] second = new byte[0];

    @BeforeEach
    void makeInputs() throws IOException {
        first = Run.randomFile(folder.resolve("a"), 12 * FRAME_BYTES);
        second = Run.randomFile(folder.resolve("b"), 16 * FRAME_BYTES);
    }

    private static List<String> warnings(JsonNode run) {
        List<String> lines = new ArrayList<>();
        run.get("warnings").forEach(line -> lines.add(line.asText()));
        return lines;
    }

    private List<String> receive(String options, byte[] expected) throws IOException {
        JsonNode run = Run.ok(folder, "rx --out @copy " + options);
        assertThat(folder.resolve("copy")).hasBinaryContent(expected);
        return warnings(run);
    }

    private void append(String from, String to) throws IOException {
        Files.write(folder.resolve(to), Files.readAllBytes(folder.resolve(from)), StandardOpenOption.APPEND);
    }

    @Test
    void aSignalOffTheCentreIsFoundByItsTuningOffset() throws IOException {
        Run.ok(folder, "tx --in @a --rate 8M --radio file:@a.cf32");
        Run.ok(folder, "channel --in @a.cf32 --rate 8M --snr 20 --cfo 2M --out @by-cfo.cs8");
        Run.ok(folder, "channel --in @a.cf32 --rate 8M --snr 20 --tune-offset 1.5M --out @aside.cs8");
        Run.ok(folder, "tx --in @a --rate 8M --tune-offset -2M --freq 915M --radio file:@aside.sigmf-meta");

        assertThat(receive("--radio file:@by-cfo.cs8 --rate 8M --tune-offset -2M", first))
                .isEmpty();
        assertThat(receive("--radio file:@aside.cs8 --rate 8M --tune-offset 1.5M", first))
                .isEmpty();
        assertThat(receive("--radio file:@aside.sigmf-meta", first)).isEmpty();
        assertThat(receive("--radio file:@aside.sigmf-meta --freq 915M --tune-offset -2M", first))
                .isEmpty();
        assertThat(Run.otfs(folder, "rx --radio file:@aside.cs8 --rate 8M --out @none")
                        .status())
                .isEqualTo(3);
    }

    @Test
    void theCorrectionTakesOutAReferenceThatRanFast() throws IOException {
        Run.ok(folder, "tx --in @a --rate 8M --radio file:@a.cf32");
        Run.ok(folder, "channel --in @a.cf32 --rate 8M --snr 25 --cfo -1.74M --ppm -300 --out @fast.cs16");

        JsonNode run = Run.ok(folder, "rx --radio file:@fast.cs16 --rate 8M --freq 5.8G --ppm-correction 300 --out @c");

        assertThat(folder.resolve("c")).hasBinaryContent(first);
        assertThat(run.get("cfo_hz").asDouble()).isCloseTo(0, within(1000.0));
        assertThat(warnings(run)).isEmpty();
    }

    @Test
    void eachCaptureIsTunedByItsOwnFrequency() throws IOException {
        Run.ok(folder, "tx --in @a --rate 8M --radio file:@a.cf32");
        Run.ok(folder, "tx --in @b --rate 8M --radio file:@b.cf32");
        long one = Run.ok(folder, "channel --in @a.cf32 --rate 8M --cfo 2M --out @all.cs8")
                .get("samples")
                .asLong();
        long two = Run.ok(folder, "channel --in @b.cf32 --rate 8M --cfo -1M --out @b.cs8")
                .get("samples")
                .asLong();
        Run.ok(folder, "tx --in @a --rate 8M --radio file:@elsewhere.cs8");
        append("b.cs8", "all.cs8");
        append("elsewhere.cs8", "all.cs8");
        Files.writeString(folder.resolve("all.sigmf-meta"), """
                {"global": {"core:datatype": "ci8", "core:sample_rate": 8e6, "core:dataset": "all.cs8"},
                 "captures": [{"core:sample_start": 0, "core:frequency": 913e6},
                              {"core:sample_start": %d, "core:frequency": 916e6},
                              {"core:sample_start": %d, "core:frequency": 433e6}]}
                """.formatted(one, one + two));

        byte[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        assertThat(receive("--radio file:@all.sigmf-meta --freq 915M", both))
                .singleElement()
                .asString()
                .contains("outside 1 of the 3 captures");
    }

    @Test
    void aRadiosStoredTuningStaysOffARecording() throws IOException {
        Files.writeString(folder.resolve("bench.toml"), "rate = '8M'\nfreq = '916M'\ntune-offset = '-2M'");
        Files.writeString(folder.resolve("meant.toml"), "rate = '8M'\n[rx]\ntune-offset = '-2M'");
        Run.ok(folder, "tx --in @a --rate 8M --radio file:@a.cs8");
        Run.ok(folder, "tx --in @a --freq 915M --rate 8M --radio file:@own.sigmf-meta");
        Run.ok(folder, "tx --in @a --radio file:@a.wav");
        Run.ok(folder, "tx --in @a --rate 8M --tune-offset -2M --radio file:@aside.cs8");

        assertThat(Run.otfs(folder, "rx --config @bench.toml --radio file:@a.cs8 --out @c")
                        .err())
                .contains("bench.toml line 3: tune-offset is taken to be for a radio");
        assertThat(folder.resolve("c")).hasBinaryContent(first);
        assertThat(receive("--config @bench.toml --radio file:@own.sigmf-meta", first))
                .isEmpty();
        receive("--config @bench.toml --radio file:@a.wav", first);
        assertThat(receive("--config @meant.toml --radio file:@aside.cs8", first))
                .isEmpty();
    }

    @Test
    void aTypedFormatWinsOverAWavHeader() throws IOException {
        Run.ok(folder, "tx --in @a --radio file:@a.wav --format cu8");
        byte[] wav = Files.readAllBytes(folder.resolve("a.wav"));
        for (int i = 44; i < wav.length; i++) {
            wav[i] = (byte) (wav[i] + 128);
        }
        Files.write(folder.resolve("a.wav"), wav);

        assertThat(receive("--radio file:@a.wav --format cs8", first))
                .singleElement()
                .asString()
                .contains("holds cu8, and is read as ci8");
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "7, 7"})
    void twoSendersAreNeverMixed(int firstId, int secondId) throws IOException {
        Run.ok(folder, "tx --in @a --gap 1.5ms --radio file:@a.cf32 --stream-id " + firstId);
        Run.ok(folder, "tx --in @b --gap 1.5ms --radio file:@b.cf32 --stream-id " + secondId);
        Run.ok(
                folder,
                "channel --in @a.cf32 --snr 25 --second-sender @b.cf32 --second-gain -6 --second-delay 1.4ms --out @c.cs8");

        assertThat(receive("--radio file:@c.cs8", first))
                .singleElement()
                .asString()
                .contains("stream " + firstId + " was taken, and stream " + secondId + " (16 frames) left out")
                .contains(firstId == secondId ? "give each tx its own --stream-id" : "--stream-id 2 takes");
        receive("--radio file:@c.cs8 --stream-id " + secondId, firstId == secondId ? first : second);
        Run absent = Run.otfs(folder, "rx --radio file:@c.cs8 --stream-id 9 --out @none");
        assertThat(absent.status()).isEqualTo(3);
        assertThat(absent.err()).contains("was not heard, only stream " + secondId);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rx --radio file:@a.cs8 --rx-gain 20 --amp --idle 1 | --rx-gain, --amp, --idle have no effect on a file",
                "rx --radio file:@a.cs8 --tune-offset -1.5M | --tune-offset has no effect: at 2.4 MS/s",
                "rx --radio file:@a.cs8 --freq 915M | does not state its centre frequency",
                "rx --radio file:@a.cs8 --ppm-correction 3 | corrects only the rate",
                "rx --radio file:@a.cs8 --record-format cs8 | --record-format has no effect without --record",
                "rx --radio sim --seconds 0.01 --no-warm-up --tune-offset 1M --format cs8"
                        + " | --tune-offset, --format have no effect on the simulated radio",
                "tx --in @a --radio file:@b.cs8 --ppm-correction 3 --freq 1G | --ppm-correction, --freq have no effect",
                "loopback --unpaced --in @a --freq 915M | --freq has no effect on a simulated channel where nothing",
                "loopback --unpaced --in @a --tx-gain 3 | --tx-gain has no effect on the simulated radio",
                "channel --in @a.cs8 --out @b.cs8 --freq 915M | --freq has no effect",
                "channel --in @a.cs8 --out @b.cs8 --drop-bytes 1 --drop-bytes-period 1 | --drop-bytes had no effect"
            })
    void anOptionThatCannotActIsNamedAndTheRunGoesOn(String line, String warning) throws IOException {
        assertThat(warnings(Run.ok(folder, "tx --in @a --radio file:@a.cs8"))).isEmpty();

        assertThat(warnings(Run.ok(folder, line))).anyMatch(each -> each.contains(warning));
    }
}
