package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

/** The channel emulator in {@code tx}, {@code link} and {@code channel}, through the real driver libraries. */
@Timeout(300)
class ChannelEmulatorTest {
    private static final String TUNED = " --freq 915M --no-warm-up --radio ";

    /** At 915 MHz a satellite that rises is 21.96 kHz high, which no other part of the bench could cause. */
    private static final String RISING = " --channel leo --from-zenith -430 --snr 15";

    @TempDir
    Path folder;

    private RadioRig rig;
    private byte[] sent;

    @BeforeEach
    void setUpBench() throws IOException {
        rig = RadioRig.in(Files.createDirectory(folder.resolve("bench"))).replaying();
        sent = Run.randomFile(folder.resolve("in"), 5000);
    }

    @Test
    void aHackRfSendsThroughEvaAt500() throws IOException {
        Run run = Run.otfs(
                folder, "tx --in @in --json --channel eva --speed 500 --channel-freq 4G" + TUNED + hackRf('a'));
        assertThat(run.err()).contains("emulated channel: eva at 500 km/h, no noise");
        assertThat(run.json().get("clipped_samples").asInt(-1)).isZero();
        receiveWhole(" --paths @paths.csv");
        assertThat(Files.readAllLines(folder.resolve("paths.csv")))
                .as("several paths in each of 28 frames")
                .hasSizeGreaterThan(56);
    }

    @Test
    void theReceiverMeasuresWhatTxEmulates() throws IOException {
        Run.ok(folder, "tx --in @in" + RISING + TUNED + hackRf('a'));
        assertHeardRisingSatellite(receiveWhole(""));
    }

    /** The recording is weak and at 2.4 MS/s, and the HackRF runs at 8 MS/s and is tuned aside. */
    @Test
    void aRecordingPlaysIntoAHackRf() throws IOException {
        Run.ok(folder, "tx --in @in --channel awgn --radio file:@a.cf32");
        JsonNode played = Run.ok(folder, "channel --in @a.cf32" + RISING + TUNED + hackRf('a'));
        assertThat(played.get("rate_hz").asDouble()).isEqualTo(8e6);
        assertThat(rig.isTransmitting('a')).isFalse();
        assertHeardRisingSatellite(receiveWhole(""));
    }

    @Test
    void aLinkFadesWhatARealRadioSends() throws Exception {
        rig.atSpeed(0.1);
        String link = "link --no-warm-up --quiet --mcs qpsk-1/2 --radio ";
        FutureTask<JsonNode> receiving = new FutureTask<>(() -> Run.ok(
                folder, link + rig.spec(Driver.SOAPY_B210, 'b') + " --tx-freq 925M --rx-freq 915M --receive @inbox"));
        new Thread(receiving).start();
        JsonNode sender = Run.ok(
                folder, link + rig.spec(Driver.SOAPY_B210, 'a') + " --tx-freq 915M --rx-freq 925M --send @in" + RISING);

        assertThat(receiving.get().get("snr_db").asDouble()).isCloseTo(15, within(1.0));
        assertThat(folder.resolve("inbox/in")).hasBinaryContent(sent);
        assertThat(sender.get("emulated_channel").asText()).startsWith("leo");
        assertThat(sender.get("snr_db").asDouble()).as("the other way is clean").isGreaterThan(25);
    }

    @Test
    void keysAtTheTopOfAFileLeaveTxAlone() throws IOException {
        String keys = "channel = 'tdl-a'\ndelay-spread = '30ns'\nspeed = 500\nsnr = 3\nseed = 2\nui = true\n";
        Files.writeString(folder.resolve("top.toml"), keys);
        Files.writeString(folder.resolve("own.toml"), "[tx]\n" + keys.replace("ui = true", ""));
        String tx = "tx --in @in --stream-id 1 --radio file:@";
        Run.ok(folder, tx + "plain.cf32");
        Run.ok(folder, tx + "top.cf32 --config @top.toml");

        assertThat(folder.resolve("top.cf32")).hasSameBinaryContentAs(folder.resolve("plain.cf32"));
        assertThat(Run.ok(folder, tx + "own.cf32 --config @own.toml")
                        .get("emulated_channel")
                        .asText())
                .isEqualTo("tdl-a (30 ns) at 500 km/h, SNR 3.0 dB");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel = 'eva'                                  | line 1: channel would change what a real radio sends
            snr = 20/[link]/radio = 'hackrf:aaaa'            | line 1: snr would change
            [link]/channel = 'eva'                           | line 2: channel would change
            [link]/radio = 'zmq:tx=inproc'/channel = 'eva'   | line 3: channel would change
            speed = 120                                      | --speed has no effect without --channel
            """)
    void aFileForSimulatedAirDoesNotFadeARealLink(String lines, String cause) throws IOException {
        Files.writeString(folder.resolve("old.toml"), lines.replace('/', '\n'));
        assertRefused("link --config @old.toml --send @in --seconds 0.1" + TUNED + hackRf('a'), cause);
    }

    @Test
    void printedSettingsOfAnEmulatingLinkAreTakenAgain() throws IOException {
        Run printed = Run.otfs(folder, "link --print-config --receive @inbox --channel eva" + TUNED + hackRf('a'));
        Files.writeString(folder.resolve("link.toml"), printed.out());
        Run run = Run.otfs(folder, "link --config @link.toml --seconds 0.01");
        assertThat(run.status()).as("no file came").isEqualTo(3);
        assertThat(run.out() + run.err()).contains("emulated  eva");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tx --in @in --speed 500 --radio file:@a.cf32                   | --speed has no effect without --channel
            tx --in @in --channel eva --antennas 1x2 --radio file:@a.cf32  | as many antennas
            tx --in @in --channel eva --channel-freq 4G --radio hackrf:aaaa | --freq
            channel --in @in --format cs8 --radio hackrf:aaaa              | --freq
            channel --in @in --format cs8 --radio hackrf:aaaa --dc 3       | --dc needs --out
            channel --in @in --format cs8 --radio file:@a.cf32             | --out writes a file
            channel --in @in --out @a.cf32 --tx-gain 20                    | --tx-gain needs --radio
            channel --in @in --out @a.cf32 --radio hackrf:aaaa             | either
            channel --in @in                                               | either
            """)
    void nothingIsSentOnADoubtfulLine(String line, String cause) {
        assertRefused(line, cause);
        assertThat(folder.resolve("a.cf32")).doesNotExist();
    }

    private void assertRefused(String line, String cause) {
        Run run = Run.otfs(folder, line);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
        assertThat(rig.sentFile(Driver.HACKRF, 'a').toFile().length()).isZero();
    }

    private static void assertHeardRisingSatellite(JsonNode heard) {
        assertThat(heard.get("cfo_hz").asDouble()).isCloseTo(24 * 915, within(100.0));
        assertThat(heard.get("snr_db").asDouble()).isCloseTo(15, within(1.0));
    }

    private JsonNode receiveWhole(String options) throws IOException {
        JsonNode heard = Run.ok(folder, "rx --out @out --seconds 60" + options + TUNED + hackRf('b'));
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        return heard;
    }

    private String hackRf(char station) {
        return rig.spec(Driver.HACKRF, station);
    }
}
