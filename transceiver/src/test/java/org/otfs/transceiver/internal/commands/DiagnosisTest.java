package org.otfs.transceiver.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otfs.transceiver.internal.commands.Run.ok;
import static org.otfs.transceiver.internal.commands.Run.otfs;
import static org.otfs.transceiver.internal.commands.Run.randomFile;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault gets its own message and no other, and a healthy run gets none. */
@Timeout(300)
class DiagnosisTest {
    private static final String LOOPBACK = "loopback --unpaced --workers 1 --seconds 25ms ";
    private static final String RECEIVE = "rx --radio file:@b.cs8 --out @out ";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --swap-iq                                | I and Q are swapped
            --channel @far.csv                       | an echo longer than the guard
            --tone 10 --tone-offset 400k             | a tone at \\+400 kHz \\(1[01] dB over the signal
            --tone 0 --tone-offset -200k,600k        | 2 tones, (?=.*at -200 kHz)(?=.*at \\+600 kHz)
            --carrier-leak 15 --cfo 40k              | \\(1[56] dB over the signal.*carrier leak
            --iq-image -15 --iq-image-angle 70       | mirror image at -15 dB
            --iq-skew -0.5                           | Q is 0\\.[45]\\d samples ahead of I
            --drop-values 1 --glitch-period 20ms     | 1 slip of one value
            --cfo -400k --rate 4M                    | carrier offset is -400 kHz
            --ppm 6000                               | rate is [56][90]\\d\\d ppm lower
            --clip 2                                 | an amplifier saturates
            --impulses 33 --mcs 16qam-3/4            | impulses
            --mcs 64qam-5/6 --channel eva --speed 300 --snr 35 --receiver mp | --receiver auto
            """)
    void aFaultGetsItsOwnWarningAlone(String options, String pattern) throws IOException {
        Files.writeString(folder.resolve("far.csv"), "delay_us,gain_db\n0,0\n10,-4\n");
        assertThat(warnings(ok(folder, LOOPBACK + (options.contains("--snr") ? "" : "--snr 28 ") + options)))
                .singleElement()
                .asString()
                .containsPattern(pattern);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--snr 60 --mcs 64qam-5/6",
                "--snr 4 --gap 2ms",
                "--dc 5 --cfo 100k --ppm 40 --bits 8",
                "--channel eva --speed 750 --cfo 50k --ppm 20",
                "--channel eva --speed 1800 --cfo 50k --ppm 20",
                "--channel eva --speed 3 --waveform both",
                "--channel eva --speed 500 --profile wide --seconds 4ms"
            })
    void aHealthyRunGetsNone(String options) throws IOException {
        String line = options.contains("--seconds") ? "loopback --unpaced --workers 1 " : LOOPBACK;
        assertThat(warnings(ok(folder, line + options))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --mcs 64qam-5/6 | --snr 10               | too little for 64qam-5/6: send with a lower --mcs
            --mcs qpsk-1/2  | --snr -1               | the most robust MCS
            --mcs qpsk-1/2  | --snr 30 --linewidth 30k | too noisy or distorted to show a cause
            """)
    void aLossIsBlamedOnNothingUnseen(String sending, String damage, String reason) throws IOException {
        damaged(sending, damage);
        Run rx = otfs(folder, RECEIVE.strip());
        assertThat(rx.err()).contains(reason).doesNotContain("differ", "echo");
        assertThat(rx.err().contains("lower --mcs")).isEqualTo(!sending.contains("qpsk-1/2"));
    }

    @Test
    void theAdvisedTuneOffsetFindsASignalFarOff() throws IOException {
        byte[] sent = damaged("--rate 8M", "--rate 8M --snr 20 --cfo -2607k --lead 30ms");
        assertThat(otfs(folder, RECEIVE + "--rate 8M").err()).contains("give --tune-offset 2.6M");
        assertThat(warnings(ok(folder, RECEIVE + "--rate 8M --tune-offset 2.6M")))
                .isEmpty();
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }

    @Test
    void theAdvisedRateIsTakenEvenUnderTheProfilesLowest() throws IOException {
        byte[] sent = damaged("--mcs 16qam-1/2", "--snr 25 --ppm 10000");
        String warning = warnings(ok(folder, RECEIVE.strip())).get(0);
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
        // 2.4M / 1.01 is 2.37624M.
        assertThat(warning).containsPattern("--rate 2\\.376\\d?M$");
        assertThat(warnings(ok(folder, RECEIVE + warning.substring(warning.indexOf("--rate")))))
                .isEmpty();
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }

    @Test
    void aRecordingMayStartWithHalfASample() throws IOException {
        byte[] sent = damaged("--mcs 16qam-3/4", "--snr 25 --cfo 15k");
        byte[] samples = Files.readAllBytes(folder.resolve("b.cs8"));
        Files.write(folder.resolve("b.cs8"), Arrays.copyOfRange(samples, 1, samples.length - 1));
        assertThat(warnings(ok(folder, RECEIVE.strip())))
                .singleElement()
                .asString()
                .contains("start with a slip");
        assertThat(folder.resolve("out")).hasBinaryContent(sent);
    }

    private byte[] damaged(String sending, String damage) throws IOException {
        byte[] sent = randomFile(folder.resolve("in"), 1500);
        ok(folder, "tx --in @in --radio file:@a.cs8 " + sending);
        ok(folder, "channel --in @a.cs8 --out @b.cs8 " + damage);
        return sent;
    }

    private static List<String> warnings(JsonNode results) {
        List<String> lines = new ArrayList<>();
        results.get("warnings").forEach(line -> lines.add(line.asText()));
        return lines;
    }
}
