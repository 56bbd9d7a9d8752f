package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Board;
import org.otfs.radio.testing.RadioRig.Driver;
import org.otfs.transceiver.PinnedKeys;

/** {@code tx} and {@code rx} through the real driver libraries. The bench keeps what is sent, so they can run in turn. */
@Timeout(300)
class RadioCommandsTest {
    private static final String TUNED = " --freq 915M --no-warm-up --quiet";

    @TempDir
    Path folder;

    private RadioRig rig;

    @BeforeEach
    void setUpBench() throws IOException {
        rig = RadioRig.in(Files.createDirectory(folder.resolve("bench"))).replaying();
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void fileCrossesIntact(Driver driver) throws IOException {
        assertCrosses(driver, 5000, "");
        assertThat(rig.isTransmitting('a')).isFalse();
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void oneByteLeavesTheAntenna(Driver driver) throws IOException {
        assertCrosses(driver, 1, "");
    }

    /** The stand-in moves the signal by the difference between the two radios' frequencies. */
    @ParameterizedTest
    @ValueSource(strings = {"", " --tune-offset 200k"})
    void fileReachesAnRtlSdr(String offset) throws IOException {
        byte[] sent = Run.randomFile(folder.resolve("in"), 5000);
        // Half a second of silence comes first, since SoapyRTLSDR drops what arrives before its first read.
        Files.write(rig.sentFile(Driver.SOAPY_PLAIN, 'a'), new byte[8 * 1_440_000]);
        String tuned = TUNED + " --rate 2.88M --radio ";
        Run.ok(folder, "tx --in @in" + tuned + rig.spec(Driver.SOAPY_PLAIN, 'a'));
        Run.ok(folder, "rx --out @out --seconds 120" + offset + tuned + rig.spec(Board.RTLSDR, 'b'));
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }

    @Test
    void aB210LinkCarriesAFileThroughUnderrunsAllAlongItsBursts() throws Exception {
        byte[] sent = Run.randomFile(folder.resolve("in"), 5000);
        // Slow enough for two stations that have not warmed up.
        rig.atSpeed(0.1);
        rig.fault('a', "sweep");
        rig.fault('b', "sweep");
        String link = "link --no-warm-up --quiet --mcs qpsk-1/2 --radio ";
        FutureTask<JsonNode> receiving = new FutureTask<>(() -> Run.ok(
                folder, link + rig.spec(Driver.SOAPY_B210, 'b') + " --tx-freq 925M --rx-freq 905M --receive @inbox"));
        new Thread(receiving).start();
        Run.ok(folder, link + rig.spec(Driver.SOAPY_B210, 'a') + " --tx-freq 905M --rx-freq 925M --send @in");
        receiving.get();

        assertThat(folder.resolve("inbox/in")).hasBinaryContent(sent);
        assertThat(rig.log('a', "discarded")).contains("discarded 0").anyMatch(line -> line.endsWith("last"));
    }

    /** At its default gain a B210 sends 89.75 dB below full power. */
    @Test
    void everyExampleThatTransmitsWithABoardSetsItsGain() throws IOException {
        for (String page : List.of("docs/radios.md", "docs/link.md")) {
            assertThat(Files.readAllLines(Path.of(System.getProperty("otfs.root"), page)))
                    .filteredOn(line -> line.matches("otfs (tx|link) .*--radio (hackrf|soapy).*"))
                    .isNotEmpty()
                    .allMatch(line -> line.contains("--tx-gain"));
        }
    }

    @Test
    void devicesListsBothBoardsOfTheBench() throws IOException {
        JsonNode result = Run.ok(folder, "devices --radio hackrf");
        assertThat(result.findValuesAsText("radio")).hasSize(2).allMatch(radio -> radio.startsWith("hackrf:"));
        PinnedKeys.assertKept("devices", result);
    }

    @Test
    void twoByTwoCrossesATwoChannelDevice() throws IOException {
        assertCrosses(Driver.SOAPY_B210, 5000, " --antennas 2x2");
    }

    @Test
    void oneChannelRadioRefusesTwoAntennas() throws IOException {
        Run.randomFile(folder.resolve("in"), 1);
        Run run = Run.otfs(folder, "tx --in @in --antennas 2x2 --radio " + rig.spec(Driver.HACKRF, 'a') + TUNED);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("2");
    }

    @ParameterizedTest
    @EnumSource(Driver.class)
    void nothingIsSentWithoutAFrequency(Driver driver) throws IOException {
        Run.randomFile(folder.resolve("in"), 1);
        Run run = Run.otfs(folder, "tx --in @in --no-warm-up --radio " + rig.spec(driver, 'a'));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("--freq");
        assertThat(rig.sentFile(driver, 'a').toFile().length()).isZero();
    }

    @Test
    void unplugEndsReceptionAndKeepsWhatCame() throws Exception {
        byte[] sent = Run.randomFile(folder.resolve("in"), 900);
        Run.ok(folder, "tx --in @in --radio " + rig.spec(Driver.HACKRF, 'a') + TUNED);
        CompletableFuture<Run> listening = CompletableFuture.supplyAsync(() ->
                Run.otfs(folder, "rx --out @out --keep-listening --radio " + rig.spec(Driver.HACKRF, 'b') + TUNED));
        rig.awaitHeard(Driver.HACKRF, 'b');
        rig.fault('b', "unplug");

        assertThat(listening.get().status()).isEqualTo(1);
        assertThat(listening.get().err()).contains("HackRF");
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }

    private void assertCrosses(Driver driver, int length, String options) throws IOException {
        byte[] sent = Run.randomFile(folder.resolve("in"), length);
        Run.ok(folder, "tx --in @in --radio " + rig.spec(driver, 'a') + TUNED + options);
        Run.ok(folder, "rx --out @out --receiver ep --radio " + rig.spec(driver, 'b') + TUNED + options);
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }
}
