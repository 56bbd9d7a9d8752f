package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;
import org.otfs.transceiver.internal.sim.SelfHearing;

/** {@code loopback} on one radio that hears itself. */
@Timeout(300)
class RadioLoopbackTest {
    @TempDir
    Path folder;

    private RadioRig rig;
    private String b210;
    private byte[] sent;

    @BeforeEach
    void setUpBench() throws IOException {
        Path bench = Files.createDirectory(folder.resolve("bench"));
        rig = RadioRig.in(bench).atSpeed(0.2);
        SelfHearing.wire(rig, bench);
        b210 = rig.spec(Driver.SOAPY_B210, 'a');
        sent = Run.randomFile(folder.resolve("in"), 7200);
    }

    @Test
    void aB210HearsBothWaveformsThroughTheEmulator() throws IOException {
        JsonNode run = Run.ok(
                folder,
                "loopback --in @in --out @out --waveform both --channel eva --speed 500 --channel-freq 4G --snr 18"
                        + " --no-warm-up --freq 915M --radio " + b210);
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        assertThat(run.at("/waveforms/ofdm/frames_ok").asInt()).isEqualTo(20);
        assertThat(run.get("snr_db").asDouble()).isCloseTo(18, within(2.0));
        assertThat(run.get("emulated_channel").asText()).startsWith("eva at 500 km/h");
        assertThat(rig.isTransmitting('a')).isFalse();
    }

    @Test
    void aRadioAtTheTopOfAFileLeavesLoopbackSimulated() throws IOException {
        Files.writeString(folder.resolve("old.toml"), "radio = '" + b210 + "'\nfreq = '915M'\ntx-gain = 50\n");
        assertThat(Run.ok(folder, "loopback --unpaced --in @in --config @old.toml")
                        .get("bytes_delivered")
                        .asInt())
                .isEqualTo(sent.length);
        assertThat(rig.sentFile(Driver.SOAPY_B210, 'a')).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --radio B210                          | --freq
            --radio B210 --freq 915M --unpaced    | --unpaced needs the simulated radio
            --radio B210 --freq 915M --cfo 1k     | --cfo needs the simulated radio
            --radio B210 --freq 915M --speed 100  | --speed has no effect without --channel
            --radio B210 --freq 915M --downlink 2 --user 1 | several users
            --radio hackrf:aaaa --freq 915M       | cannot receive while it sends
            --radio file:@a.cf32                  | use tx and rx
            """)
    void nothingIsSentOnADoubtfulLine(String options, String cause) {
        Run run = Run.otfs(folder, "loopback --in @in --no-warm-up " + options.replace("B210", b210));
        assertThat(run.status()).as(run.err()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
        assertThat(rig.sentFile(Driver.SOAPY_B210, 'a').toFile().length()).isZero();
        assertThat(rig.sentFile(Driver.HACKRF, 'a').toFile().length()).isZero();
    }
}
