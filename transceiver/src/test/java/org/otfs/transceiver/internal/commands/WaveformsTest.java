package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --waveform} from the command line. */
class WaveformsTest {
    @TempDir
    Path folder;

    private byte[] sent;

    /** Ten full frames of qpsk-1/2 on narrow. */
    @BeforeEach
    void writeInput() throws IOException {
        sent = Run.randomFile(folder.resolve("in"), 1800);
    }

    @ParameterizedTest
    @CsvSource({"otfs, 10, 0", "ofdm, 0, 10", "both, 5, 5"})
    void rxTellsTheWaveformsApartAndEachTakesTheSameTime(String waveform, int otfs, int ofdm) throws IOException {
        JsonNode tx = Run.ok(folder, "tx --in @in --radio file:@a.cf32 --waveform " + waveform);
        JsonNode rx = Run.ok(folder, "rx --radio file:@a.cf32 --out @out --log @log.csv");
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        assertThat(tx.at("/waveforms/ofdm/frames_sent").asInt(-1)).isEqualTo(ofdm);
        assertThat(tx.get("samples").asInt()).isEqualTo(10 * 2812);
        assertThat(rx.at("/waveforms/otfs/frames_ok").asInt(-1)).isEqualTo(otfs);
        assertThat(rx.at("/waveforms/ofdm/frames_ok").asInt(-1)).isEqualTo(ofdm);
        assertThat(Files.readAllLines(folder.resolve("log.csv")))
                .filteredOn(row -> row.endsWith(",ofdm"))
                .hasSize(ofdm);
    }

    /** Uncoded QPSK at an SNR s has a bit error rate of Q(sqrt(s)): 6.0e-3 at 8 dB, and 1.3e-2 at 7. */
    @Test
    void rxGivesErrorRatesAndEvmForEach() throws IOException {
        Run.ok(folder, "tx --test-pattern --mcs qpsk-uncoded --waveform both --seconds 50ms --radio file:@a.cf32");
        Run.ok(folder, "channel --in @a.cf32 --out @b.cf32 --snr 8");
        Run rx = Run.otfs(folder, "rx --radio file:@b.cf32 --test-pattern --receiver ep --json");
        for (String waveform : List.of("otfs", "ofdm")) {
            JsonNode figures = rx.json().at("/waveforms/" + waveform);
            assertThat(figures.get("frame_error_rate").asDouble()).isEqualTo(1);
            assertThat(figures.get("evm_percent").asDouble()).isBetween(38.0, 45.0);
            assertThat(rx.json()
                            .at("/test_pattern/waveforms/" + waveform + "/raw_ber")
                            .asDouble())
                    .isBetween(5e-3, 1.3e-2);
        }
        assertThat(rx.err()).containsPattern("OFDM +0 of 21 frames ok").containsPattern("raw BER +OTFS .*, OFDM ");
    }

    @Test
    void atSpeedOfdmLosesDenseFramesThatItsOtfsCopiesDeliver() throws IOException {
        sent = Run.randomFile(folder.resolve("in"), 40_000);
        JsonNode run = Run.ok(
                folder,
                "loopback --unpaced --in @in --out @out --waveform both --repeat 2 --mcs 64qam-2/3"
                        + " --channel eva --speed 700 --snr 35 --redraw 10ms");
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        assertThat(run.at("/waveforms/ofdm/frame_error_rate").asDouble()).isGreaterThan(0.5);
    }

    @Test
    void ofdmSoundsThePathsToo() throws IOException {
        Files.writeString(folder.resolve("two.csv"), "delay_us,doppler_hz,gain_db\n0,-900,0\n1.5,1100,-3\n");
        Run.ok(folder, "tx --in @in --waveform ofdm --channel @two.csv --radio file:@a.cf32");
        Run.ok(folder, "rx --radio file:@a.cf32 --paths @paths.csv");
        List<String[]> strong = Files.readAllLines(folder.resolve("paths.csv")).stream()
                .map(row -> row.split(",", -1))
                .filter(row -> row[1].equals("3") && Double.parseDouble(row[7]) > -10)
                .toList();
        assertThat(strong).hasSize(2);
        assertThat(Double.parseDouble(strong.get(1)[5])).isCloseTo(1.5, within(0.05));
        assertThat(Double.parseDouble(strong.get(1)[6]) - Double.parseDouble(strong.get(0)[6]))
                .isCloseTo(2000, within(50.0));
    }

    @Test
    void aDumpTakesTheOtfsFramesAndSaysSo() throws IOException {
        JsonNode run = Run.ok(folder, "loopback --unpaced --in @in --waveform both --dump @grids.npz");
        assertThat(run.at("/dump/frames").asInt()).isEqualTo(5);
        assertThat(run.get("warnings").toString()).contains("lacks 5 OFDM frames");
    }

    @Test
    void aKeyAtTheTopOfAFileIsForBerAlone() throws IOException {
        Files.writeString(folder.resolve("top.toml"), "waveform = 'ofdm'\n");
        Files.writeString(folder.resolve("own.toml"), "[tx]\nwaveform = 'both'\n[loopback]\nwaveform = 'both'\n");
        for (String command : List.of("tx --in @in --overwrite --radio file:@a.cf32", "loopback --in @in --unpaced")) {
            assertThat(ofdmFramesSent(command + " --config @top.toml")).isZero();
            assertThat(ofdmFramesSent(command + " --config @own.toml")).isEqualTo(5);
        }
        assertThat(Run.otfs(folder, "ber --grid 32x8 --frames 1 --config @top.toml")
                        .out())
                .contains("OFDM 32 x 8");
    }

    /** The estimate and the prefixes cost something, but under a decibel. */
    @Test
    void berRunsTheReceiverOfTheAir() throws IOException {
        String ofdm = "ber --grid 128x16 --waveform ofdm --channel awgn --frames 60 --snr 8 --estimator wiener";
        assertThat(Run.ok(folder, ofdm).findValue("ber").asDouble()).isBetween(6.5e-3, 1.3e-2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tx --in @in --radio file:@a.cf32 --waveform both --antennas 2x2   | one transmit antenna and one user
            loopback --waveform ofdm --downlink 2                             | one transmit antenna and one user
            tx --in @in --radio file:@a.cf32 --waveform ofdm --guard integer  | use the full guard
            tx --in @in --radio file:@a.cf32 --waveform ofdm --grid 128x8     | no room for a cyclic prefix
            tx --grids @in --radio file:@a.cf32 --waveform ofdm               | OFDM has none
            tx --in @in --radio file:@a.cf32 --waveform fbmc                  | fbmc
            loopback --waveform ofdm --dump @a.npz                            | OFDM has none
            ber --estimator wiener                                            | needs --waveform ofdm
            ber --waveform ofdm --estimator wiener --detector mp              | leave out --detector
            """)
    void whatCannotHaveOfdmIsRefusedInOneLine(String line, String cause) {
        Run run = Run.otfs(folder, line);
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
        assertThat(folder.resolve("a.cf32")).doesNotExist();
    }

    private int ofdmFramesSent(String command) throws IOException {
        return Run.ok(folder, command).at("/waveforms/ofdm/frames_sent").asInt(-1);
    }
}
