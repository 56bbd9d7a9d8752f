package org.otfs.radio.internal.hackrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.otfs.radio.Bursts.narrow;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.otfs.radio.Bursts;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

/** The commands that reach USB, which must be the same through libhackrf and through SoapyHackRF. */
@Timeout(60)
class HackRfCommandsTest {
    private static final Driver[] DRIVERS = {Driver.HACKRF, Driver.SOAPY_HACKRF};

    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench).atSpeed(8);
    }

    static Stream<Arguments> settings() {
        String rx = "lna=16 vga=16 bias=0";
        String tx = "vga=0 bias=0";
        return Stream.of(
                arguments(narrow(), 1.5e6, "rate=8000000 filter=5500000 freq=913500000", rx, tx),
                arguments(profile(9.6e6, 10e6), 0, "rate=10000000 filter=10000000 freq=915000000", rx, tx),
                arguments(profile(19.2e6, 20e6), 0, "rate=20000000 filter=20000000 freq=915000000", rx, tx),
                arguments(narrow().tuneOffsetHz(2e6), -2e6, "rate=8000000 filter=7000000 freq=917000000", rx, tx),
                arguments(narrow().filterHz(2.4e6), 0, "rate=8000000 filter=2500000 freq=915000000", rx, tx),
                arguments(narrow().ppmCorrection(20), 1.5e6, "rate=7999840 filter=5500000 freq=913481730", rx, tx),
                arguments(
                        narrow().rxFrequencyHz(2e6).txFrequencyHz(2e6),
                        -1.5e6,
                        "rate=8000000 filter=5500000 freq=3500000",
                        rx,
                        tx),
                arguments(
                        narrow().rxGainsDb("lna=31, vga=41").txGainsDb("VGA=30").biasTee(true),
                        1.5e6,
                        "rate=8000000 filter=5500000 freq=913500000",
                        "lna=24 vga=40 bias=1",
                        "vga=30 bias=1"),
                arguments(
                        narrow().rxGainsDb("102")
                                .txGainsDb("47")
                                .rxFrequencyHz(5.8e9)
                                .txFrequencyHz(5.8e9),
                        1.5e6,
                        "rate=8000000 filter=5500000 freq=5798500000",
                        "lna=40 vga=62 bias=0",
                        "vga=47 bias=0"));
    }

    @ParameterizedTest(name = "{2} {3} {4}")
    @MethodSource("settings")
    void eachStreamStartsWithItsSettingsInForce(
            RadioSettings.Builder settings, double carrierOffsetHz, String tuning, String rx, String tx)
            throws IOException {
        for (Driver driver : DRIVERS) {
            char station = driver == Driver.HACKRF ? 'a' : 'b';
            try (Radio radio = Radios.open(rig.spec(driver, station), settings.build())) {
                Bursts.send(radio, Bursts.random(1, 10, 1));
                Bursts.nextBlock(radio.source());
                assertThat(radio.source().carrierOffsetHz()).isEqualTo(carrierOffsetHz);
                assertThat(radio.sink().carrierOffsetHz()).isEqualTo(carrierOffsetHz);
            }
            assertThat(rig.log(station, "mode rx")).containsExactly("mode rx " + tuning + " " + rx);
            assertThat(rig.log(station, "mode tx")).containsExactly("mode tx " + tuning + " " + tx);
            assertThat(rig.log(station, "amp")).containsOnly("amp 0");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void theAmplifierCanBeOnInOneDirectionAlone(Driver driver) throws IOException {
        try (Radio radio =
                Radios.open(rig.spec(driver, 'a'), narrow().txGainsDb("AMP=11").build())) {
            Bursts.nextBlock(radio.source());
            Bursts.send(radio, Bursts.random(1, 10, 1));
        }
        assertThat(rig.log('a', "signal")).containsExactly("signal vga=0 amp=1");
        assertThat(rig.log('a', "end rx")).containsExactly("end rx amp=0", "end rx amp=0");
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                arguments(narrow().sampleRateHz(100e6), "--rate: a HackRF reaches 20 MS/s, not 100 MS/s"),
                arguments(profile(9.6e6, 8e6), "--rate: 8 MS/s is too low for the signal, which needs 9.6 MS/s"),
                arguments(narrow().rxFrequencyHz(915), "--freq: a HackRF tunes from 1 to 6000 MHz"),
                arguments(narrow().txFrequencyHz(7e9), "not to 7000 MHz"),
                arguments(narrow().tuneOffsetHz(3e6), "--tune-offset: at 8 MS/s the signal leaves room for 2.8 MHz"),
                arguments(narrow().filterHz(30e6), "--filter"),
                arguments(narrow().rxGainsDb("PGA=3"), "no gain PGA; it has AMP 0 to 14 dB, LNA 0 to 40 dB, VGA"),
                arguments(narrow().txGainsDb("VGA=48"), "--tx-gain: VGA=48 is outside VGA 0 to 47 dB"),
                arguments(narrow().rxGainsDb("116"), "--rx-gain: 116 dB is outside 0 to 102 dB"),
                arguments(narrow().rxChannels(2), "1 channel, not 2"),
                arguments(narrow().antenna("RX2"), "--antenna"),
                arguments(narrow().clockSource("gpsdo"), "--clock-source"),
                arguments(narrow().masterClockHz(20e6), "--master-clock"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refused")
    void whatAHackRfCannotDoIsRefused(RadioSettings.Builder settings, String message) {
        for (Driver driver : DRIVERS) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Radios.open(rig.spec(driver, 'a'), settings.build()))
                    .withMessageContaining(message);
        }
    }

    private static RadioSettings.Builder profile(double bandwidthHz, double rateHz) {
        return narrow().signalBandwidthHz(bandwidthHz).sampleRateHz(rateHz);
    }
}
