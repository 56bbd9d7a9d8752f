package org.otfs.transceiver.internal.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.transceiver.Main;
import org.otfs.transceiver.PinnedKeys;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;

/** Two stations in this process, through the whole modem and real ZeroMQ sockets. */
@Timeout(180)
class LinkCommandTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @TempDir
    Path folder;

    private final List<Run> runs = new ArrayList<>();
    private String radioA;
    private String radioB;

    private final class Run {
        final ByteArrayOutputStream out = new ByteArrayOutputStream();
        final ByteArrayOutputStream err = new ByteArrayOutputStream();
        final Terminal terminal = new Terminal(InputStream.nullInputStream(), out, err);
        final FutureTask<Integer> status;

        /** An {@code @} stands for the test's folder. */
        Run(String options) {
            String[] args = ("link --json --no-warm-up " + options).split(" +", -1);
            for (int i = 0; i < args.length; i++) {
                args[i] = args[i].replace("@", folder.toString());
            }
            status = new FutureTask<>(() -> Program.run(Main.class, terminal, args));
            new Thread(status).start();
            runs.add(this);
        }

        JsonNode finish(int expectedStatus) throws Exception {
            assertThat(status.get()).as(err.toString(UTF_8)).isEqualTo(expectedStatus);
            return new ObjectMapper().readTree(out.toString(UTF_8));
        }

        void await(String text) throws InterruptedException {
            while (!err.toString(UTF_8).contains(text)) {
                assertThat(status).as(err.toString(UTF_8)).isNotDone();
                Thread.sleep(10);
            }
        }
    }

    @BeforeEach
    void chooseRadios() throws IOException {
        try (ServerSocket first = new ServerSocket(0, 1, LOOPBACK);
                ServerSocket second = new ServerSocket(0, 1, LOOPBACK)) {
            String form = "--radio zmq:tx=tcp://127.0.0.1:%d,rx=tcp://127.0.0.1:%d ";
            radioA = String.format(form, first.getLocalPort(), second.getLocalPort());
            radioB = String.format(form, second.getLocalPort(), first.getLocalPort());
        }
    }

    @AfterEach
    void stopAll() throws Exception {
        runs.forEach(run -> run.terminal.requestStop());
        for (Run run : runs) {
            run.status.get();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void filesCrossBothWaysThroughNoiseAndLoss(boolean halfDuplex) throws Exception {
        Path first = randomFile("first", 60_000);
        Path second = randomFile("second", 5000);
        Path reply = randomFile("reply", 9000);
        String common = " --snr 19 --cfo 2k --frame-loss 0.2" + (halfDuplex ? " --like-hackrf" : "");
        Run a = new Run(radioA + "--send @/first @/second --receive @/a" + common);
        Run b = new Run(radioB + "--send @/reply --receive @/b" + common);
        JsonNode result = a.finish(0);
        b.finish(0);

        assertThat(folder.resolve("b/first")).hasSameBinaryContentAs(first);
        assertThat(folder.resolve("b/second")).hasSameBinaryContentAs(second);
        assertThat(folder.resolve("a/reply")).hasSameBinaryContentAs(reply);
        assertThat(result.get("duplex").asText()).isEqualTo(halfDuplex ? "half" : "full");
        assertThat(result.get("files")).hasSize(3);
        assertThat(result.get("data_frames_lost").asLong()).isPositive();
        assertThat(result.get("snr_db").asDouble()).isBetween(17.0, 21.0);
        PinnedKeys.assertKept("link", result);
    }

    @Test
    void aRecordingOfALinkHoldsThePeersFrames() throws Exception {
        randomFile("file", 5000);
        Run a = new Run(radioA + "--send @/file --mcs qpsk-1/2");
        Run b = new Run(radioB + "--receive @/inbox --record @/heard --record-format cs8 --snr 25");
        a.finish(0);
        b.terminal.requestStop();
        String recording = b.finish(0).at("/recording/file").asText();

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), out, OutputStream.nullOutputStream());
        Program.run(Main.class, terminal, "rx", "--json", "--no-warm-up", "--radio", "file:" + recording);
        // A frame of this scheme holds 180 bytes.
        assertThat(new ObjectMapper()
                        .readTree(out.toString(UTF_8))
                        .get("frames_ok")
                        .asInt())
                .isGreaterThan(5000 / 180);
    }

    @Test
    void aDatagramSentBeforeThePeerStartsArrivesWhole() throws Exception {
        try (DatagramSocket user = new DatagramSocket(0, LOOPBACK)) {
            int listenPort;
            try (DatagramSocket free = new DatagramSocket(0, LOOPBACK)) {
                listenPort = free.getLocalPort();
            }
            Run a = new Run(radioA + "--udp-listen " + listenPort);
            a.await("calling on");
            byte[] datagram = Files.readAllBytes(randomFile("datagram", 3000));
            user.send(new DatagramPacket(datagram, datagram.length, LOOPBACK, listenPort));
            new Run(radioB + "--udp-forward 127.0.0.1:" + user.getLocalPort());
            DatagramPacket received = new DatagramPacket(new byte[4000], 4000);
            user.setSoTimeout(150_000);
            user.receive(received);
            a.terminal.requestStop();

            assertThat(received.getLength()).isEqualTo(datagram.length);
            assertThat(received.getData()).startsWith(datagram);
            assertThat(a.finish(0).at("/udp/sent").asInt()).isEqualTo(1);
        }
    }

    @Test
    void aTransferWhosePeerLeavesEndsWithStatusThreeAndNoFile() throws Exception {
        randomFile("large", 5_000_000);
        Run a = new Run(radioA + "--send @/large --mcs qpsk-1/2");
        Run b = new Run(radioB + "--receive @/inbox --timeout 3");
        b.await("linked");
        while (folder.resolve("inbox").toFile().list().length == 0 && !b.status.isDone()) {
            Thread.sleep(10);
        }
        a.terminal.requestStop();

        assertThat(a.finish(3).get("complete").asBoolean()).isFalse();
        assertThat(b.finish(3).get("warnings").toString()).contains("stopped answering");
        assertThat(folder.resolve("inbox")).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--mcs auto | 2 | say what the link carries",
                "--receive @ --radio sim | 2 | a link needs a second station",
                "--receive @ --radio hackrf --swap-iq | 2 | --swap-iq simulates the air",
                "--udp-listen 70000 | 2 | --udp-listen takes a port",
                "--udp-listen 7000 --udp-forward 127.0.0.1:7000 | 2 | the same socket",
                "--tun-address 10.9.0.1/24 | 2 | needs a device",
                "--receive @ --outage 3 | 2 | a start and a length",
                "--receive @ --frame-loss 20 | 2 | --frame-loss must be from 0 to 1",
                "--receive @ --mcs fast | 2 | unknown MCS",
                "--send @/absent | 1 | no such file"
            })
    void aWrongOptionGetsOneLine(String options, int status, String cause) throws Exception {
        Run run = new Run((options.contains("--radio") ? "" : radioA) + options);
        assertThat(run.status.get()).isEqualTo(status);
        assertThat(run.err.toString(UTF_8)).hasLineCount(1).contains(cause);
    }

    private Path randomFile(String name, int length) throws IOException {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return Files.write(folder.resolve(name), bytes);
    }
}
