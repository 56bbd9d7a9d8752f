package org.otfs.transceiver.internal.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.transceiver.Main;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.sim.SelfHearing;

/** The server's guards and snapshots, on a simulation that the tests share. */
class DashboardTest {
    private static Running otfs;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        Path paths =
                Files.writeString(folder.resolve("paths.csv"), "delay_us,doppler_hz,gain_db\n0,-600,0\n2,1400,-4\n");
        otfs = new Running("loopback --unpaced --workers 1 --receiver ep --snr 25 --cfo 7k --channel " + paths);
    }

    @AfterAll
    static void stop() throws IOException {
        assertThat(otfs.stop().get("warnings").toString()).doesNotContain("another command");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | Host: 127.0.0.1:PORT
            200 | Host: localhost:PORT;Origin: http://localhost:PORT
            200 | Host: [::1]:PORT
            403 | Host: example.com:PORT
            403 | Host: 127.0.0.1.example.com:PORT
            403 | Host: 192.0.2.1:PORT
            403 | Host: example.com:PORT;Origin: http://example.com:PORT
            403 | Host: 127.0.0.1:PORT;Origin: http://example.com
            403 | Host: 127.0.0.1:PORT;Origin: http://127.0.0.1:1
            403 | Host: 127.0.0.1:PORT;Origin: null
            """)
    void onlyThePagesOwnHostAndOriginAreAnswered(int status, String headers) throws IOException {
        for (String route : List.of("/", "/page/main.js", "/internal/state")) {
            assertThat(statusOf("GET " + route, headers, "")).as(route).isEqualTo(status);
        }
        String post = headers + ";Content-Type: application/json";
        assertThat(statusOf("POST /internal/control", post, "{\"snr\":25}")).isEqualTo(status);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'speed': -1}",
                "{'speed': 1e999}",
                "{'speed': '100'}",
                "{'snr': null}",
                "{'cfo': 1e9}",
                "{'mcs': 'bpsk'}",
                "{'channel': 'paths.csv'}",
                "{'receiver': ['mp']}",
                "{'freq': 915e6}",
                "{'layer': 1}",
                "{'antenna': -1}",
                "{'snr': 1, 'speed': 2}",
                "{'snr': 1} x",
                "[1]",
                "{",
                ""
            })
    void aWrongControlIsRefusedInOneLine(String json) throws Exception {
        HttpResponse<String> answer = otfs.control(json.replace('\'', '"'));

        assertThat(answer.statusCode()).isEqualTo(400);
        assertThat(answer.body()).hasLineCount(1).doesNotContain("Exception");
        assertThat(otfs.state().at("/values/snr").asDouble()).isEqualTo(25);
    }

    @Test
    void formsLongTextsAndOtherFilesAreRefused() throws Exception {
        assertThat(otfs.post("internal/control", "text/plain", "{\"snr\":1}".getBytes(UTF_8))
                        .statusCode())
                .isEqualTo(415);
        assertThat(statusOf(
                        "POST /internal/message",
                        "Host: localhost;Content-Type: application/octet-stream",
                        "x".repeat(5000)))
                .isEqualTo(400);
        assertThat(otfs.send(new byte[] {0, 1, 2}).statusCode()).isEqualTo(400);
        assertThat(otfs.get("page/Page.class").statusCode()).isEqualTo(404);
        assertThat(otfs.get("page/..%2Fcli%2Fversion.txt").statusCode()).isIn(400, 404);
    }

    @Test
    void theTruePathsAreMarkedWhereTheReceiverFoundThem() throws Exception {
        JsonNode channel = otfs.stateWhen(
                        "two paths are resolved",
                        state -> state.at("/channel/resolved").size() == 2)
                .get("channel");

        JsonNode resolved = channel.get("resolved");
        assertThat(resolved.at("/1/0").asDouble() - resolved.at("/0/0").asDouble())
                .isCloseTo(2, within(0.1));
        assertThat(resolved.at("/1/1").asDouble() - resolved.at("/0/1").asDouble())
                .isCloseTo(2000, within(150.0));
        for (String path : List.of("/0", "/1")) {
            assertThat(channel.at("/truth" + path + "/0").asDouble())
                    .isCloseTo(resolved.at(path + "/0").asDouble(), within(0.15));
            assertThat(channel.at("/truth" + path + "/1").asDouble())
                    .isCloseTo(resolved.at(path + "/1").asDouble(), within(150.0));
        }
    }

    @Test
    void aPictureCrossesTheLinkByteForByte() throws Exception {
        byte[] picture = noisePicture();

        assertThat(otfs.send(picture).statusCode()).isEqualTo(200);
        otfs.stateWhen("it has arrived", state -> state.at("/arrival/bytes").asInt() == picture.length);

        HttpResponse<byte[]> served = otfs.get("internal/picture");
        assertThat(served.body()).isEqualTo(picture);
        assertThat(served.headers().firstValue("Content-Type")).hasValue("image/png");
    }

    @Test
    void anSvgIsOnlyText() throws Exception {
        String svg = "<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'>\u00e9\u4e16</svg>";

        otfs.send(svg.getBytes(UTF_8));
        otfs.stateWhen(
                "it has arrived", state -> state.at("/arrival/text").asText().equals(svg));

        assertThat(otfs.get("internal/picture").statusCode()).isEqualTo(204);
    }

    @Test
    void aPictureThatClaimsBillionsOfPixelsIsRefused() throws Exception {
        byte[] picture = noisePicture();
        ByteBuffer.wrap(picture).putInt(16, 60_000).putInt(20, 60_000);

        assertThat(otfs.send(picture).statusCode()).isEqualTo(400);
    }

    @Test
    void aClientThatStopsReadingHoldsUpNeitherTheRadioNorOtherClients() throws Exception {
        try (Socket stuck = new Socket()) {
            stuck.setReceiveBufferSize(1024);
            stuck.connect(new InetSocketAddress(otfs.address.getHost(), otfs.address.getPort()));
            stuck.getOutputStream()
                    .write("GET /internal/state HTTP/1.1\r\nHost: localhost\r\n\r\n"
                            .repeat(400)
                            .getBytes(UTF_8));

            int first = otfs.state().at("/spectrum/number").asInt();
            JsonNode later = otfs.stateWhen(
                    "frames go on",
                    state -> state.at("/spectrum/number").asInt() > first + 10
                            && state.at("/trends/frames_ok").asInt() > 0);
            assertThat(later.at("/load/stages")).hasSize(5);
        }
    }

    @Test
    void eachUserOfADownlinkCanBePicked() throws Exception {
        try (Running users = new Running("loopback --unpaced --workers 1 --downlink 2")) {
            assertThat(users.control("{\"layer\": 1}").statusCode()).isEqualTo(200);

            JsonNode state = users.stateWhen(
                    "user 2 is shown", each -> each.at("/values/layer").asInt() == 1 && each.has("channel"));
            assertThat(state.at("/constellation/points").asText()).isNotEmpty();
        }
    }

    @Test
    void aRunThatMeasuresKeepsItsWaveform() throws Exception {
        assertThat(otfs.state().at("/values/waveform").asText()).isEqualTo("both");
        try (Running timed = new Running("loopback --unpaced --workers 1 --seconds 1000")) {
            JsonNode values = timed.state().get("values");
            assertThat(List.of("waveform", "mcs", "channel"))
                    .map(key -> values.get(key).asText())
                    .containsExactly("otfs", "qpsk-1/2", "awgn");
        }
    }

    /** At 12 dB a frame of 64-QAM fails whatever its waveform, and its header does not. */
    @Test
    void rxShowsTheContestOfARadioAndWhyItLoses(@TempDir Path folder) throws Exception {
        RadioRig rig = RadioRig.in(folder);
        rig.atSpeed(0.1);
        String radio = " --freq 1G --radio ";
        try (Running rx = new Running("rx" + radio + rig.spec(RadioRig.Driver.SOAPY_PLAIN, 'b'));
                Running tx = new Running("tx --test-pattern --waveform both --mcs 64qam-3/4" + radio
                        + rig.spec(RadioRig.Driver.SOAPY_PLAIN, 'a'))) {
            JsonNode clean = rx.stateWhen(
                    "both arrive",
                    state -> state.at("/comparison/scores/1/loss_percent").asDouble(-1) == 0
                            && state.at("/comparison/scores/1").has("constellation")
                            && !state.has("losing"));
            assertThat(clean.at("/comparison/scores").findValuesAsText("waveform"))
                    .containsExactly("OTFS", "OFDM");
            assertThat(clean.at("/comparison/scores/1/bits").asInt()).isPositive();
            tx.control("{\"snr\": 12}");
            rx.stateWhen(
                    "the SNR is blamed",
                    state -> state.at("/losing/reason").asText().contains("too little")
                            && state.at("/losing/waveform").asText().isEmpty());
        }
    }

    @Test
    void aRealRadiosLoopbackHasTheEmulatorsControlsAndNoOthers(@TempDir Path folder) throws Exception {
        RadioRig rig = RadioRig.in(folder).atSpeed(0.1);
        SelfHearing.wire(rig, folder);
        try (Running b210 = new Running("loopback --freq 1G --radio " + rig.spec(RadioRig.Driver.SOAPY_B210, 'a'))) {
            assertThat(b210.control("{\"cfo\": 1000}").statusCode()).isEqualTo(400);
            assertThat(b210.send("hello".getBytes(UTF_8)).statusCode()).isEqualTo(400);
            assertThat(b210.control("{\"snr\": 15}").statusCode()).isEqualTo(200);
            b210.stateWhen(
                    "both waveforms meet the noise",
                    state -> state.at("/comparison/scores").size() == 2
                            && Math.abs(state.at("/comparison/scores/1/evm_percent")
                                                    .asDouble()
                                            - 18)
                                    < 3);
            assertThat(b210.stop().get("wrong_bytes").asInt(-1)).isZero();
        }
        assertThat(rig.isTransmitting('a')).isFalse();
    }

    @Test
    void withoutTheSimulatorThePageChangesAndSendsNothing() throws Exception {
        Path zeros = Path.of("/dev/zero");
        assumeTrue(Files.exists(zeros), "needs /dev/zero for a silent radio");
        try (Running rx = new Running("rx --radio file:" + zeros + " --format cs8 --rate 2.4M")) {
            assertThat(rx.control("{\"snr\": 10}").body()).contains("simulated radio");
            assertThat(rx.send("hello".getBytes(UTF_8)).body()).contains("simulated radio");
            assertThat(rx.stateWhen("samples arrive", state -> state.has("spectrum"))
                            .has("channel"))
                    .isFalse();
        }
    }

    @Test
    void aBusyPortOrAWrongAddressEndsTheCommandWithOneLine() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err);

        assertThat(Program.run(Main.class, terminal, "loopback", "--ui", otfs.address.getAuthority()))
                .isEqualTo(1);
        assertThat(Program.run(Main.class, terminal, "loopback", "--ui", "127.0.0.1:70000"))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8))
                .hasLineCount(2)
                .contains("cannot serve the dashboard on", "--ui takes HOST:PORT");
    }

    private static byte[] noisePicture() throws IOException {
        BufferedImage image = new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, 40, 30, new Random(1).ints(40 * 30).toArray(), 0, 40);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }

    /** Java's HTTP client will not send another Host. Semicolons part the headers. */
    private static int statusOf(String request, String headers, String body) throws IOException {
        try (Socket socket = new Socket(otfs.address.getHost(), otfs.address.getPort())) {
            String lines = headers.replace("PORT", Integer.toString(otfs.address.getPort()))
                    .replace(";", "\r\n");
            String whole =
                    request + " HTTP/1.1\r\n" + lines + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body;
            socket.getOutputStream().write(whole.getBytes(UTF_8));
            String statusLine = new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), UTF_8);
            return Integer.parseInt(statusLine.substring("HTTP/1.1 ".length()));
        }
    }
}
