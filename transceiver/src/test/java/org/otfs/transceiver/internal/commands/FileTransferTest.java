package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otfs.transceiver.internal.commands.Run.ok;
import static org.otfs.transceiver.internal.commands.Run.otfs;
import static org.otfs.transceiver.internal.commands.Run.randomFile;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Transmitter;
import org.otfs.transceiver.internal.cli.Terminal;

@Timeout(300)
class FileTransferTest {
    private static final Transmitter NARROW = new Transmitter(Profile.NARROW, 2.4e6);
    private static final int FRAME_BYTES = NARROW.payloadCapacity(Mcs.QPSK_1_2);
    private static final int CS8_FRAME_BYTES = 2 * NARROW.frameSamples();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0, 0, 1, cf32", "0, 1, 1, cs16", "1, 0, 1, cs8", "1, 1, 2, cu8", "20, 7, 21, sigmf-meta"})
    void aCleanChannelGivesTheSameFile(int fullFrames, int moreBytes, int frames, String ending) throws IOException {
        byte[] sent = randomFile(folder.resolve("in"), fullFrames * FRAME_BYTES + moreBytes);

        JsonNode tx = ok(folder, "tx --in @in --radio file:@air." + ending);
        JsonNode rx = ok(folder, "rx --out @out --radio file:@air." + ending);

        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        assertThat(tx.get("frames_sent").asInt()).isEqualTo(frames);
        assertThat(tx.get("bytes_sent").asInt()).isEqualTo(sent.length);
        assertThat(rx.get("frames_ok").asInt()).isEqualTo(frames);
        assertThat(rx.get("samples")).isEqualTo(tx.get("samples"));
    }

    @Test
    void dataThatLooksLikeAPreambleIsNoFrame() throws IOException {
        // This seed raises one false alarm.
        JsonNode run = ok(
                folder, "loopback --unpaced --receiver ep --channel eva --speed 120 --snr 20 --seconds 0.6 --seed 4");
        assertThat(run.get("frames_detected")).isEqualTo(run.get("frames_sent"));
    }

    @Test
    void anUnreadableFrameAfterAGoodOneIsCounted() throws IOException {
        randomFile(folder.resolve("in"), 3 * FRAME_BYTES);
        ok(folder, "tx --in @in --radio file:@air.cs8");
        byte[] air = Files.readAllBytes(folder.resolve("air.cs8"));
        Arrays.fill(air, CS8_FRAME_BYTES * 9 / 8, 2 * CS8_FRAME_BYTES, (byte) 0);
        Files.write(folder.resolve("air.cs8"), air);

        JsonNode rx = ok(folder, "rx --radio file:@air.cs8");

        assertThat(rx.get("frames_ok").asInt()).isEqualTo(2);
        assertThat(rx.get("frames_detected").asInt()).isEqualTo(3);
    }

    @Test
    void nineteenFramesInTwentyCrossAFadingChannelWithEveryOffset() throws IOException {
        byte[] sent = randomFile(folder.resolve("in"), 200 * FRAME_BYTES);
        ok(folder, "tx --in @in --radio file:@a.cf32 --rate 2.4M");
        ok(
                folder,
                "channel --in @a.cf32 --out @b.cs8 --channel eva --speed 120 --snr 20 --cfo 100k --ppm 40 --lead 3.7ms");

        JsonNode rx = otfs(folder, "rx --radio file:@b.cs8 --rate 2.4M --out @out --json")
                .json();

        assertThat(rx.get("frames_ok").asInt()).isGreaterThanOrEqualTo(190);
        assertThat(rx.get("cfo_hz").asDouble()).isCloseTo(100e3, within(1e3));
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        int from = 0;
        for (JsonNode gap : rx.at("/streams/0/gaps")) {
            int run = gap.get("at_byte").asInt() - expected.size();
            expected.write(sent, from, run);
            from += run + gap.get("frames").asInt() * FRAME_BYTES;
        }
        expected.write(sent, from, rx.get("bytes_delivered").asInt() - expected.size());
        assertThat(folder.resolve("out")).hasBinaryContent(expected.toByteArray());
    }

    @Test
    void theChannelsSnrIgnoresPausesInTheRecording() throws IOException {
        randomFile(folder.resolve("in"), 12 * FRAME_BYTES);
        ok(folder, "tx --in @in --radio file:@a.cf32 --gap 10ms");
        ok(folder, "channel --in @a.cf32 --out @b.cf32 --snr 15");

        assertThat(ok(folder, "rx --radio file:@b.cf32").get("snr_db").asDouble())
                .isCloseTo(15, within(1.5));
    }

    @Test
    void aLostFrameIsReportedAndTheRestKept() throws IOException {
        byte[] sent = randomFile(folder.resolve("in"), 3 * FRAME_BYTES);
        ok(folder, "tx --in @in --radio file:@a.cs8");
        erase(1);

        Run rx = otfs(folder, "rx --radio file:@a.cs8 --out @out");

        assertThat(rx.status()).isEqualTo(3);
        assertThat(rx.err()).contains("gap at byte " + FRAME_BYTES + ": frame 1 is missing");
        assertThat(Files.readAllBytes(folder.resolve("out")))
                .hasSize(2 * FRAME_BYTES)
                .startsWith(Arrays.copyOf(sent, FRAME_BYTES))
                .endsWith(Arrays.copyOfRange(sent, 2 * FRAME_BYTES, sent.length));
    }

    @Test
    void aLostEndIsMissingDataOnlyWhereThereIsAnOutput() throws IOException {
        randomFile(folder.resolve("in"), 3 * FRAME_BYTES);
        ok(folder, "tx --in @in --radio file:@a.cs8");
        erase(2);

        Run rx = otfs(folder, "rx --radio file:@a.cs8 --out @out");

        assertThat(rx.status()).isEqualTo(3);
        assertThat(rx.err()).contains("the end of the stream is missing");
        assertThat(ok(folder, "rx --radio file:@a.cs8").get("complete").asBoolean())
                .isFalse();
    }

    @Test
    void repeatsFillALossAndAreDeliveredOnce() throws IOException {
        byte[] sent = randomFile(folder.resolve("in"), 3 * FRAME_BYTES);
        ok(folder, "tx --in @in --radio file:@a.cs8 --repeat 2");
        erase(2);

        JsonNode rx = ok(folder, "rx --radio file:@a.cs8 --out @out");

        assertThat(rx.get("frames_ok").asInt()).isEqualTo(5);
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }

    @Test
    void aRestartedTransmitterIsFollowed() throws IOException {
        Files.writeString(folder.resolve("one"), "first,");
        Files.writeString(folder.resolve("two"), "second");
        ok(folder, "tx --in @one --radio file:@a.cs8 --stream-id 1");
        ok(folder, "tx --in @two --radio file:@b.cs8 --stream-id 2 --mcs 16qam-3/4");
        Files.write(folder.resolve("a.cs8"), Files.readAllBytes(folder.resolve("b.cs8")), StandardOpenOption.APPEND);

        JsonNode rx = ok(folder, "rx --radio file:@a.cs8 --out @out");

        assertThat(folder.resolve("out")).hasContent("first,second");
        assertThat(rx.at("/streams/0/restarts").asInt()).isOne();
    }

    @Test
    void txSendsWhatASlowPipeHasAndStopsOnCtrlC() throws Exception {
        try (PipedOutputStream keyboard = new PipedOutputStream()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Terminal terminal = new Terminal(new PipedInputStream(keyboard), out, OutputStream.nullOutputStream());
            FutureTask<Integer> tx = new FutureTask<>(() -> Run.on(terminal, folder, "tx --radio file:@a.cs8 --json"));
            new Thread(tx).start();

            keyboard.write(new byte[] {'h', 'i'});
            keyboard.flush();
            while (folder.resolve("a.cs8").toFile().length() <= CS8_FRAME_BYTES) {
                Thread.sleep(10);
            }
            terminal.requestStop();

            assertThat(tx.get()).isZero();
            assertThat(new ObjectMapper()
                            .readTree(out.toByteArray())
                            .get("bytes_sent")
                            .asInt())
                    .isEqualTo(2);
        }
        assertThat(otfs(folder, "rx --radio file:@a.cs8 --out -"))
                .extracting(Run::status, Run::out)
                .containsExactly(3, "hi");
    }

    @Test
    void loopbackPrintsItsResultsOnCtrlC() throws IOException {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        Terminal[] terminal = new Terminal[1];
        OutputStream stopsAtFirstByte = new OutputStream() {
            @Override
            public void write(int value) {
                terminal[0].requestStop();
            }
        };
        terminal[0] = new Terminal(InputStream.nullInputStream(), stopsAtFirstByte, json);

        int status = Run.on(terminal[0], folder, "loopback --unpaced --seconds 1e6 --out - --quiet --json");

        String last = json.toString(StandardCharsets.UTF_8).lines().reduce("", (earlier, later) -> later);
        JsonNode results = new ObjectMapper().readTree(last);
        assertThat(status).as("the stream has no end").isEqualTo(3);
        assertThat(results.get("bytes_delivered").asLong())
                .isPositive()
                .isEqualTo(results.get("bytes_sent").asLong());
    }

    @ParameterizedTest
    @CsvSource({"vehicular, 12.5M, 16qam-3/4", "wide, 20M, 64qam-5/6", "narrow, 8M, qpsk-uncoded"})
    void loopbackCarriesAFileOnEveryProfile(String profile, String rate, String mcs) throws IOException {
        byte[] sent = randomFile(folder.resolve("in"), 3000);

        JsonNode results = ok(
                folder,
                "loopback --unpaced --snr 40 --in @in --out @out --profile " + profile + " --rate " + rate + " --mcs "
                        + mcs);

        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        assertThat(results.fieldNames())
                .toIterable()
                .contains("frames_sent", "bytes_sent", "samples", "underruns", "frames_detected", "frames_ok")
                .contains("bytes_delivered", "overruns", "realtime_factor", "wrong_bytes");
    }

    private void erase(int frame) throws IOException {
        byte[] samples = Files.readAllBytes(folder.resolve("a.cs8"));
        Arrays.fill(samples, frame * CS8_FRAME_BYTES, (frame + 1) * CS8_FRAME_BYTES, (byte) 0);
        Files.write(folder.resolve("a.cs8"), samples);
    }
}
