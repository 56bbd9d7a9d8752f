package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.transceiver.internal.sim.ChannelFile;

/** The log, the paths and the test pattern, from tx through the channel command to rx. */
class MeasurementsTest {
    private static final String THREE_PATHS = "delay_us,doppler_hz,gain_db\n0,-1800,-3\n1.15,100,0\n2.3,1900,-8\n";
    private static final String RX = "rx --radio file:@air.cf32 --rate 2.4M --receiver ep ";

    @TempDir
    Path folder;

    @Test
    void theLogHasARowForEachFrameWithWhatTheChannelWasSetTo() throws IOException {
        long sent = send("qpsk-1/2", "0.03", "--snr 15 --cfo 4000");

        Run.ok(folder, RX + "--log @log.jsonl");

        List<JsonNode> rows = jsonLines("log.jsonl");
        assertThat(rows).hasSize((int) sent);
        for (int i = 0; i < rows.size(); i++) {
            JsonNode row = rows.get(i);
            assertThat(row.get("version").asInt()).isEqualTo(1);
            assertThat(row.get("sequence").asInt()).isEqualTo(i);
            assertThat(row.get("result").asText()).isEqualTo("ok");
            assertThat(row.get("time_s").asDouble()).isCloseTo(i * 0.03 / sent, within(1.2e-3));
            assertThat(row.get("snr_db").asDouble()).isCloseTo(15, within(3.0));
            assertThat(row.get("cfo_hz").asDouble()).isCloseTo(4000, within(150.0));
            assertThat(row.get("evm_percent").asDouble()).isCloseTo(100 * Math.pow(10, -15 / 20.0), within(5.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"first.csv", "first.jsonl"})
    void aMeasuredChannelIsReplayedAsItWasMeasured(String name) throws IOException {
        Files.writeString(folder.resolve("truth.csv"), THREE_PATHS);
        send("qpsk-1/2", "0.005", "--snr 30 --channel @truth.csv");
        Run.ok(folder, RX + "--paths @" + name);
        send("qpsk-1/2", "0.005", "--snr 30 --channel @" + name);

        Run.ok(folder, RX + "--paths @second.jsonl");

        List<JsonNode> paths = jsonLines("second.jsonl").stream()
                .filter(row -> row.get("frame").asInt() == 1)
                .toList();
        assertThat(paths).hasSize(3);
        double firstHz = paths.get(0).get("doppler_hz").asDouble();
        for (int i = 0; i < 3; i++) {
            assertThat(paths.get(i).get("delay_us").asDouble()).isCloseTo(1.15 * i, within(0.05));
            assertThat(paths.get(i).get("doppler_hz").asDouble() - firstHz)
                    .isCloseTo(List.of(0.0, 1900.0, 3700.0).get(i), within(90.0));
            assertThat(paths.get(i).get("gain_db").asDouble())
                    .isCloseTo(List.of(-3.0, 0.0, -8.0).get(i), within(0.5));
        }
    }

    @Test
    void aLongMeasurementOnSeveralAntennasReplaysItsFirstFrameAndLink() throws IOException {
        Path file = Files.writeString(
                folder.resolve("long.csv"),
                "frame,rx,tx,delay_us,gain_db\n0,1,1,0,0\n0,1,1,1,-3\n0,2,1,0,0\n" + "1,1,1,0,0\n".repeat(2_000_000));

        assertThat(ChannelFile.read(file).paths()).hasSize(2);
    }

    @Test
    void theRawRateInNoiseIsTheoreticalAndTheCodeMendsIt() throws IOException {
        long sent = send("qpsk-1/2", "0.05", "--snr 7");

        JsonNode result = Run.ok(folder, RX + "--test-pattern");

        JsonNode pattern = result.get("test_pattern");
        assertThat(pattern.get("frames").asLong()).isEqualTo(sent);
        assertThat(pattern.get("raw_ber").asDouble()).isBetween(qpskBer(7), qpskBer(6));
        assertThat(pattern.get("coded_bit_errors").asLong()).isZero();
        assertThat(result.get("warnings")).isEmpty();
    }

    @Test
    void framesThatFailTheirChecksumAreCounted() throws IOException {
        long sent = send("qpsk-uncoded", "0.05", "--snr 7");

        JsonNode pattern = Run.ok(folder, RX + "--test-pattern").get("test_pattern");

        assertThat(pattern.get("frames_failed").asLong()).isEqualTo(sent);
        assertThat(pattern.get("raw_ber").asDouble()).isBetween(qpskBer(7), qpskBer(6));
        assertThat(pattern.get("coded_ber").asDouble())
                .isCloseTo(pattern.get("raw_ber").asDouble(), within(1e-3));
    }

    @Test
    void framesWithoutAHeaderAreNamedByTheirTime() throws IOException {
        send("qpsk-1/2", "0.1", "--snr -1.5");

        JsonNode pattern = Run.ok(folder, RX + "--test-pattern").get("test_pattern");

        // Held against the wrong frame, half of the bits would be wrong.
        assertThat(pattern.get("frames_without_header").asDouble())
                .isGreaterThan(0.2 * pattern.get("frames").asDouble());
        assertThat(pattern.get("raw_ber").asDouble()).isBetween(qpskBer(-1.5), qpskBer(-4));
        assertThat(pattern.get("coded_ber").asDouble()).isBetween(0.05, 0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | rx --radio file:@a.cf32 --rate 2.4M --log @a.cf32             | also an input
            2 | rx --radio file:@a.cf32 --rate 2.4M --log @x --paths @x       | another output
            2 | rx --radio file:@a.cf32 --rate 2.4M --test-pattern --out @x   | leave out --out
            1 | rx --radio file:@a.cf32 --rate 2.4M --paths @none/x           | no such file or directory
            2 | tx --radio file:@b.cf32 --rate 2.4M --test-pattern            | needs --seconds
            2 | tx --radio file:@b.cf32 --rate 2.4M --test-pattern --in @a.cf32 | leave out --in
            """)
    void whatCannotWorkIsRefusedInOneLine(int status, String line, String cause) throws IOException {
        Files.write(folder.resolve("a.cf32"), new byte[800]);

        Run run = Run.otfs(folder, line);

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).hasLineCount(1).contains(cause);
        assertThat(folder.resolve("a.cf32")).hasSize(800);
    }

    /** Leaves the test pattern, as it comes out of the channel, in air.cf32. Returns the number of frames. */
    private long send(String mcs, String seconds, String channel) throws IOException {
        JsonNode sent = Run.ok(
                folder, "tx --test-pattern --radio file:@sent.cf32 --rate 2.4M --mcs " + mcs + " --seconds " + seconds);
        Run.ok(folder, "channel --in @sent.cf32 --out @air.cf32 --rate 2.4M " + channel);
        return sent.get("frames_sent").asLong();
    }

    private List<JsonNode> jsonLines(String name) throws IOException {
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(Files.readAllBytes(folder.resolve(name)))
                .readAll();
    }

    /** The channel command's SNR is that of the mean power: of 128 bins, 103 hold data and one a pilot worth 10. */
    private static double qpskBer(double snrDb) {
        return 0.5 * Erf.erfc(Math.sqrt(Math.pow(10, snrDb / 10) * 128 / 113 / 2));
    }
}
