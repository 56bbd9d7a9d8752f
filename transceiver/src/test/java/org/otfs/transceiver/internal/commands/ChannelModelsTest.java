package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The channel models, through the commands that take them. */
class ChannelModelsTest {
    private static final String BER = "ber --grid 32x8 --waveform ofdm --snr 10 --errors 1000000 --frames ";

    @TempDir
    Path folder;

    /** The expected values were written by release 0.1.0. */
    @Test
    void evaGivesTheSamplesOfTheFirstRelease() throws IOException {
        ByteBuffer carrier = ByteBuffer.allocate(800_000).order(ByteOrder.LITTLE_ENDIAN);
        while (carrier.hasRemaining()) {
            carrier.putFloat(0.25f).putFloat(0);
        }
        Files.write(folder.resolve("a.cf32"), carrier.array());
        Run.ok(folder, "channel --in @a.cf32 --out @b.cf32 --channel eva --speed 500 --redraw 20ms --snr 30 --seed 5");
        ByteBuffer out =
                ByteBuffer.wrap(Files.readAllBytes(folder.resolve("b.cf32"))).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(new float[] {out.getFloat(8 * 1000), out.getFloat(8 * 40_000), out.getFloat(8 * 99_000)})
                .containsExactly(new float[] {-0.120479f, -0.099429f, -0.041635f}, within(1e-5f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tdl-d --delay-spread 100ns --speed 500",
                "hst --speed 500 --freq 915M --channel-freq 4G",
                "leo --freq 2G --from-zenith -400"
            })
    void framesCross(String channel) throws IOException {
        JsonNode result = Run.ok(folder, "loopback --unpaced --quiet --seconds 0.03 --snr 20 --channel " + channel);
        assertThat(result.get("delivered_share").asDouble()).isEqualTo(1);
        assertThat(result.get("warnings")).isEmpty();
    }

    /** QPSK at 10 dB has (1 - sqrt(5 / 6)) / 2 of its bits wrong in Rayleigh fading. */
    @Test
    void aFadingFileGivesTheTextbooksErrorRate() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "version,delay_us,gain_db,fading\n2,0,0,rayleigh\n");
        assertThat(bitErrorRate("3000 --speed 0 --channel @p.csv")).isCloseTo(0.0436, within(0.005));
    }

    /** QPSK at 10 dB has Q(sqrt(10)) of its bits wrong in noise alone. */
    @ParameterizedTest
    @ValueSource(strings = {"leo", "@shifted.csv", "@direct.csv --speed 1500"})
    void berTakesACommonShiftOut(String channel) throws IOException {
        Files.writeString(folder.resolve("shifted.csv"), "delay_us,gain_db,doppler_hz\n0,0,48000\n");
        Files.writeString(folder.resolve("direct.csv"), "version,delay_us,gain_db,fading\n2,0,0,los\n");
        assertThat(bitErrorRate("1000 --channel " + channel)).isCloseTo(7.8e-4, within(1.5e-4));
    }

    @Test
    void aPointsCommandNamesItsDelaySpreadAndCarrier() throws IOException {
        JsonNode result = Run.ok(folder, BER + "1 --channel tdl-a --delay-spread 30ns --freq 1G --channel-freq 2G");
        assertThat(result.at("/points/0/command").asText())
                .contains("--channel tdl-a --delay-spread 0.00000003 --speed 120 --freq 2000000000 ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loopback --channel eva --delay-spread 1us   | eva has delays of its own
            loopback --channel tdl-a --delay-spread 300 | as in 300ns
            loopback --channel hst --from-zenith 3      | needs --channel leo
            loopback --channel leo --from-zenith 500    | from -430 to 430
            ber --channel awgn --channel-freq 2G        | has no effect
            ber --channel tdl-f                         | ntn-tdl-d, hst, leo
            """)
    void anOptionThatCannotActIsRefused(String line, String cause) {
        Run run = Run.otfs(folder, line);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }

    @Test
    void idleOptionsAreNamed() throws IOException {
        JsonNode result = Run.ok(folder, "loopback --unpaced --seconds 0.01 --speed 5 --redraw 1 --channel-freq 1G");
        assertThat(result.get("warnings").toString()).contains("--speed has", "--redraw has", "--channel-freq has");
    }

    private double bitErrorRate(String options) throws IOException {
        return Run.ok(folder, BER + options).at("/points/0/ber").asDouble();
    }
}
