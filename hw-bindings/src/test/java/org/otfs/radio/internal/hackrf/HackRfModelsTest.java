package org.otfs.radio.internal.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.otfs.radio.Bursts.narrow;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.otfs.radio.Bursts;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

/** The relatives of the HackRF One, as their firmware behaves. */
@Timeout(60)
class HackRfModelsTest {
    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench).atSpeed(8);
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void aProAnswersOnTheFrequencyThatItListenedOn(Driver driver) throws IOException {
        rig.model('a', "pro");
        try (Radio radio = open(driver, narrow())) {
            Bursts.nextBlock(radio.source());
            Bursts.send(radio, Bursts.random(1, 10, 1));
        }
        assertEveryStreamWasAt(913.5e6, 3);
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void aProIsOnFrequencyWhateverTheLastRunDid(Driver driver) throws IOException {
        rig.model('a', "pro");
        for (double rateHz : new double[] {8e6, 10e6}) {
            try (Radio radio = open(driver, narrow().sampleRateHz(rateHz).txChannels(0))) {
                Bursts.nextBlock(radio.source());
            }
        }
        try (Radio radio = open(driver, narrow().rxChannels(0))) {
            Bursts.send(radio, Bursts.random(1, 10, 1));
        }
        assertEveryStreamWasAt(913.5e6, 3);
    }

    @Test
    void aProIsOfferedOnlyTheGainsAndFiltersThatItHas() throws IOException {
        rig.model('a', "pro");
        assertRefused(Driver.HACKRF, narrow().txGainsDb("VGA=40"), "VGA=40 is outside VGA 0 to 31 dB");
        assertRefused(Driver.HACKRF, narrow().filterHz(5e6), "--filter: a HackRF Pro");
        try (Radio radio = open(Driver.HACKRF, narrow().rxGainsDb("LNA=0,VGA=30"))) {
            assertThat(radio.source().adviceWhenWeak()).contains("raise LNA: --rx-gain LNA=16,VGA=30");
        }
    }

    @ParameterizedTest
    @CsvSource({"HACKRF, rad1o", "HACKRF, jawbreaker", "SOAPY_HACKRF, rad1o", "SOAPY_HACKRF, jawbreaker"})
    void aBoardWithNoBiasTeeStreamsAndRefusesOnlyThat(Driver driver, String model) throws IOException {
        rig.model('a', model);
        try (Radio radio = open(driver, narrow())) {
            Bursts.nextBlock(radio.source());
            Bursts.send(radio, Bursts.random(1, 10, 1));
        }
        assertThat(rig.log('a', "signal")).hasSize(1);
        assertRefused(driver, narrow().biasTee(true), "has none");
    }

    private Radio open(Driver driver, RadioSettings.Builder settings) throws IOException {
        return Radios.open(rig.spec(driver, 'a'), settings.build());
    }

    private void assertRefused(Driver driver, RadioSettings.Builder settings, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open(driver, settings).close())
                .withMessageContaining(message);
    }

    private void assertEveryStreamWasAt(double hertz, int streams) throws IOException {
        assertThat(rig.log('a', "centre"))
                .hasSize(streams)
                .allSatisfy(line -> assertThat(Double.parseDouble(line.substring("centre rx ".length())))
                        .as(line)
                        .isCloseTo(hertz, within(20.0)));
    }
}
