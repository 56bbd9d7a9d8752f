package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Board;
import org.otfs.radio.testing.RadioRig.Driver;
import org.otfs.transceiver.PinnedKeys;

/** {@code devices --check} through the real driver libraries. Whether a profile holds is up to the machine. */
@Timeout(120)
class BoardCheckTest {
    private static final String CHECK = "devices --check --listen 0.1 ";

    @TempDir
    Path folder;

    private RadioRig rig;

    @BeforeEach
    void setUpBench() throws IOException {
        rig = RadioRig.in(Files.createDirectory(folder.resolve("bench"))).replaying();
    }

    @Test
    void theFirstBoardFoundIsMeasuredAndAFrequencyAloneSendsNothing() throws IOException {
        rig.model('a', "pro");
        fillTheAirWithDcAndASpur();
        JsonNode report = Run.ok(folder, CHECK + "--freq 433.92M --rx-gain LNA=32");

        assertThat(report.at("/identity/board").asText()).isEqualTo("HackRF Pro aaaaaaaa");
        assertThat(report.at("/identity/library").asText()).startsWith("libhackrf 0.");
        assertThat(report.at("/identity/firmware").asText()).isEqualTo("2026.01.2");
        assertThat(report.findValuesAsText("rate_hz")).containsExactly("8000000.0", "1.0E7", "2.0E7");
        JsonNode narrow = report.at("/profiles/0");
        assertThat(narrow.at("/settings/receive").asText()).contains("oscillator 432.42", "LNA=32");
        assertThat(narrow.get("dc_dbfs").asDouble()).isCloseTo(-18.06, within(0.3));
        assertThat(narrow.at("/spurs/0/offset_hz").asDouble()).isCloseTo(500e3, within(8e3));
        assertThat(narrow.at("/spurs/0/dbfs").asDouble()).isCloseTo(-24.08, within(0.3));
        assertThat(rig.log('a', "mode tx")).isEmpty();
        PinnedKeys.assertKept("devices-check", report);
    }

    /** A HackRF is tuned 1.5 MHz below the carrier for narrow: three turns in 16 samples. */
    @Test
    void withTheFlagACarrierGoesOutOnTheFrequency() throws IOException {
        rig.atSpeed(4);
        JsonNode report = Run.ok(folder, CHECK + "--transmit --freq 915M --radio " + rig.spec(Driver.HACKRF, 'a'));

        assertThat(report.findValues("underruns")).hasSize(3);
        assertThat(rig.log('a', "mode tx")).hasSize(3).first().asString().contains("freq=913500000 vga=0");
        assertThat(rig.isTransmitting('a')).isFalse();
        byte[] air = Files.readAllBytes(rig.sentFile(Driver.HACKRF, 'a'));
        int leadInBytes = 2 * 16_000;
        for (int i = 0; i < 16; i++) {
            assertThat((double) air[leadInBytes + 2 * i])
                    .isCloseTo(32 * Math.cos(2 * Math.PI * 3 * i / 16), within(1.0));
            assertThat((double) air[leadInBytes + 2 * i + 1])
                    .isCloseTo(32 * Math.sin(2 * Math.PI * 3 * i / 16), within(1.0));
        }
    }

    @Test
    void aSoapyBoardsOwnWordsAndSettingsAreInTheText() {
        Run run = Run.otfs(folder, CHECK + "--rx-gain 20.5 --rate 4M --radio " + rig.spec(Driver.SOAPY_B210, 'a'));
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains("library: SoapySDR 0.8", "driver b200", "fw_version: 8.0", "fpga_version: 16.0")
                .contains("receives at 3.84 MS/s, centre 915 MHz, filter 5.4 MHz, gain PGA=20, antenna RX2")
                .contains("every sample is the same")
                .contains("wide      does not hold: --rate: 4 MS/s is too low");
    }

    @Test
    void anRtlSdrIsFoundToRefuseTheWiderProfiles() throws IOException {
        JsonNode report = Run.ok(folder, CHECK + "--radio " + rig.spec(Board.RTLSDR, 'a'));
        assertThat(report.at("/profiles/0/rate_hz").asDouble()).isEqualTo(2.4e6);
        for (String profile : new String[] {"/profiles/1", "/profiles/2"}) {
            assertThat(report.at(profile + "/holds").asBoolean(true)).isFalse();
            assertThat(report.at(profile + "/reason").asText()).contains("sample rate");
        }
    }

    @Test
    void aBoardThatFailsStillGetsItsReport() throws IOException {
        rig.fault('a', "unplug");
        Run run = Run.otfs(folder, CHECK + "--radio " + rig.spec(Driver.SOAPY_B210, 'a'));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("fw_version: 8.0", "narrow    does not hold: B210 could not receive");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 | --transmit needs --freq  | --check --transmit --radio hackrf",
                "2 | --transmit needs --check | --transmit --freq 915M --radio hackrf",
                "2 | --check needs a board    | --check --transmit --freq 915M --radio file:@a.cs8",
                "2 | --listen must be from    | --check --listen 0 --radio hackrf",
                "2 | has no gain PGA          | --check --rx-gain PGA=3 --radio hackrf",
                "1 | ending in 1234           | --check --radio hackrf:1234"
            })
    void aCheckThatCannotStartGetsOneLine(int status, String cause, String options) {
        Run run = Run.otfs(folder, "devices " + options);
        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err()).hasLineCount(1).contains(cause);
        assertThat(rig.sentFile(Driver.HACKRF, 'a').toFile().length()).isZero();
    }

    /** Of a full scale of 128: DC of 16, and a line of 8 at a quarter of the rate, in a little noise. */
    private void fillTheAirWithDcAndASpur() throws IOException {
        int[] line = {8, 0, 0, 8, -8, 0, 0, -8};
        Random random = new Random(1);
        byte[] piece = new byte[1 << 20];
        for (int i = 0; i < piece.length; i++) {
            piece[i] = (byte) ((i % 2 == 0 ? 16 : 0) + line[i % line.length] + Math.round(2 * random.nextGaussian()));
        }
        try (OutputStream air = Files.newOutputStream(rig.sentFile(Driver.HACKRF, 'b'))) {
            for (int pieces = 0; pieces < 64; pieces++) {
                air.write(piece);
            }
        }
    }
}
