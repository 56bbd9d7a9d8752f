package org.otfs.radio.internal.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.radio.RadioSettings;

class GainsTest {
    private static final List<GainStage> STAGES = List.of(
            new GainStage("AMP", 0, 14, 14, 0), new GainStage("LNA", 0, 40, 8, 16), new GainStage("VGA", 0, 62, 2, 16));

    @ParameterizedTest
    @ValueSource(strings = {"LNA=16,VGA=20.5", " lna = +16 dB , vga=20.50dB ", "VGA=20.5,LNA=16.\r\n"})
    void readsGainsAsPeopleTypeThem(String text) {
        assertThat(GainList.parse(text)).isEqualTo(Map.of("LNA", 16.0, "VGA", 20.5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LNA", "LNA=", "LNA=NaN", "LNA=8,LNA=16", "20,VGA=4", "20,5", "LNA=8;VGA=2", "=8"})
    void refusesWhatItCannotRead(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GainList.parse(text))
                .withMessageContaining(text);
    }

    @Test
    void everyTotalIsMetWithinOneStepAndWithoutTheAmplifier() {
        for (int totalDb = 0; totalDb <= 102; totalDb++) {
            Gains gains = gains(Integer.toString(totalDb));
            assertThat(gains.db(STAGES.get(0))).isZero();
            assertThat(gains.db(STAGES.get(1)) + gains.db(STAGES.get(2))).isEqualTo(totalDb - totalDb % 2);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LNA=16,VGA=16 | lower LNA: --rx-gain LNA=8,VGA=16  | raise VGA: --rx-gain LNA=16,VGA=24",
                "LNA=8,VGA=60  | lower VGA: --rx-gain LNA=8,VGA=52  | raise LNA: --rx-gain LNA=16,VGA=60",
                "AMP=14        | switch the amplifier off           | raise VGA: --rx-gain AMP=14,LNA=16,VGA=24",
                "0             | add attenuation                    | raise LNA: --rx-gain LNA=8,VGA=0",
                "102           | lower LNA: --rx-gain LNA=32,VGA=62 | check the antenna"
            })
    void adviceNamesTheGainToChange(String setting, String whenClipping, String whenWeak) {
        assertThat(gains(setting).adviceWhenClipping()).contains(whenClipping);
        assertThat(gains(setting).adviceWhenWeak()).contains(whenWeak);
    }

    private static Gains gains(String text) {
        return new Gains(
                Direction.RX, STAGES, RadioSettings.builder().rxGainsDb(text).build());
    }
}
