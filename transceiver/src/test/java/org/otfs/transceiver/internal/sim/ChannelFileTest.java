package org.otfs.transceiver.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelTap;
import org.otfs.dsp.channel.ChannelTap.Fading;

class ChannelFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "delay_us,doppler_hz,gain_db,phase_deg\n0,0,0,0\n1.5,-200.5,-10,90",
                "Delay (\u00b5s);Doppler [Hz];Gain dB;Phase deg\n0;0;0;0\n;;;\n1,5;\u2212200,5;-10;90\n",
                "A title\n# a comment\n\n\"phase_deg\",\"gain_db\",delay_ns,doppler_hz,note\n0,7,0,0\n90,-3,1500,\"-200,5\",\"a, b\"",
                "delay_us, note, doppler_hz, gain_db, phase_deg\n0, 12\" dish, 0, 0, 0\n1.5, \"a, b\" , -200.5, -10, \"90",
                "delay_us;doppler_hz;gain_db;phase_deg\n0;0;0;0\n1.500;-200.5;-10;90",
                "delay_us  doppler_hz  gain_db  phase_deg\n -1  0  0  0\n 0.5  -200.5  -10  90",
                "frame\tdelay_us\tdoppler_hz\tgain_db\tphase_deg\n4\t0\t0\t0\t0\n4\t1.5\t-200.5\t-10\t90\n5\t9\t9\t9\t9"
            })
    void everySpellingGivesTheSamePaths(String text) {
        List<ChannelPath> paths = ChannelFile.parse("paths.csv", text).paths();

        assertThat(paths).hasSize(2);
        assertThat(paths.get(0).delaySeconds()).isZero();
        assertThat(paths.get(1).delaySeconds()).isCloseTo(1.5e-6, within(1e-12));
        assertThat(paths.get(1).dopplerHz()).isEqualTo(-200.5);
        assertThat(paths.get(1).gainIm()).isCloseTo(Math.sqrt(0.1 / 1.1), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0,0                                | needs a header line
            delay_us,gain_db                     | lists no paths
            delay_us,gain_db/1,5,-3              | line 2: 3 values stand under 2 columns; with decimal commas
            delay_us;doppler_hz;gain_db/0;1.200;0 | thousands separator
            delay_us,gain_db/0,loud              | line 2: gain_db must be a plain number
            delay_us,gain_db/0,0/#REF!,0         | line 3: delay_us must be a plain number
            delay_us,gain_db/0,                  | gain_db is empty
            delay_us,doppler_khz,gain_db/0,1,0   | must be doppler_hz
            delay_us,gain_db/5000,0              | from 0 to 1000 us
            version,delay_us,gain_db/3,0,0       | only versions 1 and 2
            version,delay_us,gain_db/2,0,0       | version 2 needs one column named fading
            version,delay_us,gain_db,fading/2,0,0,rice | line 2: fading must be rayleigh, los or fixed
            """)
    void aDoubtfulFileIsRefusedByName(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ChannelFile.parse("paths.csv", text.replace('/', '\n')))
                .withMessageStartingWith("paths.csv")
                .withMessageContaining(cause);
    }

    @Test
    void onlyVersionTwoFades() {
        String text = "version;delay_us;gain_db;Fading\n2;0;0;LOS\n2;0;-3; Rayleigh\n2;1;-6;\n";

        assertThat(ChannelFile.parse("paths.csv", text).taps())
                .extracting(ChannelTap::fading)
                .containsExactly(Fading.LINE_OF_SIGHT, Fading.RAYLEIGH, Fading.FIXED);
        assertThat(ChannelFile.parse("paths.csv", text.replace("2;", "1;")).dependsOnSpeed())
                .isFalse();
    }

    @Test
    void readsUtf16WithWindowsLineEnds(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("p.csv"), "delay_us,gain_db\r\n2,0\r\n", StandardCharsets.UTF_16);

        assertThat(ChannelFile.read(file).longestDelaySeconds()).isEqualTo(2e-6);
    }
}
