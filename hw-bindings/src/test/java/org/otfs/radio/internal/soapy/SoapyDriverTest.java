package org.otfs.radio.internal.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.otfs.radio.Bursts.narrow;
import static org.otfs.radio.testing.RadioRig.Driver.SOAPY_B210;
import static org.otfs.radio.testing.RadioRig.Driver.SOAPY_PLAIN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.otfs.radio.Bursts;
import org.otfs.radio.DriverReport;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

@Timeout(60)
class SoapyDriverTest {
    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench);
    }

    @Test
    void listsDevicesByWhatOpensThem() throws IOException {
        DriverReport report = Radios.list(rig.spec(SOAPY_B210, 'b'), narrow().build());
        assertThat(report.status()).startsWith("SoapySDR 0.8");
        assertThat(report.radios()).extracting(DriverReport.FoundRadio::label).containsExactly("Test radio b");
        Radios.open(report.radios().get(0).spec(), narrow().build()).close();
        assertThat(rig.log('b', "")).endsWith("close tx", "close rx", "unmake");
    }

    /** 30.72 MHz over 13 is too low for the signal, so it must be over 12. */
    @Test
    void aRoundedRateIsReadBackAndKeptAboveTheSignalsWidth() throws IOException {
        try (Radio radio = open(SOAPY_B210, 'a', narrow())) {
            assertThat(radio.source().sampleRateHz()).isEqualTo(2.56e6);
            assertThat(radio.sink().sampleRateHz()).isEqualTo(2.56e6);
        }
        try (Radio radio = open(SOAPY_B210, 'a', narrow().masterClockHz(38.4e6))) {
            assertThat(radio.source().sampleRateHz()).isEqualTo(2.4e6);
        }
    }

    @Test
    void aB210ShiftsItsOffsetBackAndStartsAtItsLowestPower() throws IOException {
        try (Radio radio = open(SOAPY_B210, 'a', narrow())) {
            useBothWays(radio);
            assertThat(radio.source().carrierOffsetHz()).isZero();
            assertThat(radio.source().adviceWhenClipping()).contains("lower PGA: --rx-gain PGA=30");
        }
        assertThat(rig.log('a', "mode"))
                .containsExactly(
                        "mode rx rate=2560000 filter=5400000 lo=913500000 shift=1500000 gain=38,30 antenna=RX2",
                        "mode tx rate=2560000 filter=5400000 lo=913500000 shift=1500000 gain=0,30 antenna=TX/RX",
                        "mode off");
        assertThat(rig.log('a', "")).contains("agc 0", "dc-removal 1", "setup rx CS16 channels=1 ");
    }

    @Test
    void settingsReachTheDevice() throws IOException {
        rig.fault('a', "clkin");
        RadioSettings settings = narrow().rxGainsDb("pga=50")
                .txGainsDb("60.3")
                .antenna("tx/rx")
                .filterHz(3e6)
                .ppmCorrection(-2)
                .clockSource("external")
                .build();
        try (Radio radio = Radios.open(rig.spec(SOAPY_B210, 'a') + ",stream:spp=512", settings)) {
            useBothWays(radio);
        }
        assertThat(rig.log('a', ""))
                .contains(
                        "mode rx rate=2560000 filter=3000000 lo=915001830 shift=0 gain=50,30 antenna=TX/RX",
                        "mode tx rate=2560000 filter=3000000 lo=915001830 shift=0 gain=60.25,30 antenna=TX/RX",
                        "setup tx CS16 channels=1 spp=512");
    }

    @Test
    void aDeviceThatCannotShiftReportsWhereTheCarrierLies() throws IOException {
        try (Radio radio = open(SOAPY_PLAIN, 'a', narrow().sampleRateHz(8e6))) {
            useBothWays(radio);
            assertThat(radio.source().carrierOffsetHz()).isEqualTo(1.5e6);
        }
        assertThat(rig.log('a', "mode rx")).singleElement().asString().contains("lo=913500000");
    }

    @Test
    void twoChannelsStartOnTimeAndCrossIntact() throws IOException {
        rig.replaying();
        SampleBlock burst = Bursts.random(2, 50_000, 1);
        try (Radio sender = open(SOAPY_B210, 'a', narrow().rxChannels(0).txChannels(2));
                Radio listener = open(SOAPY_B210, 'b', narrow().rxChannels(2).txChannels(0))) {
            Bursts.send(sender, burst);
            Bursts.assertArrives(listener.source(), burst);
        }
    }

    @Test
    void twoReceiveChannelsGetASilentSecondTransmitChannel() throws IOException {
        rig.replaying();
        SampleBlock burst = Bursts.random(1, 5000, 2);
        SampleBlock withSilence = new SampleBlock(2, burst.count());
        System.arraycopy(burst.re(0), 0, withSilence.re(0), 0, burst.count());
        System.arraycopy(burst.im(0), 0, withSilence.im(0), 0, burst.count());
        withSilence.setCount(burst.count());
        try (Radio sender = open(SOAPY_B210, 'a', narrow().rxChannels(2).txGainsDb("40"));
                Radio listener = open(SOAPY_B210, 'b', narrow().rxChannels(2))) {
            assertThat(sender.sink().channels()).isEqualTo(1);
            Bursts.send(sender, burst);
            Bursts.assertArrives(listener.source(), withSilence);
        }
        assertThat(rig.log('a', "mode tx")).singleElement().asString().contains("gain=40,0");
    }

    @Test
    void aMissedStartIsTriedAgain() throws IOException {
        try (Radio radio = open(SOAPY_B210, 'a', narrow().rxChannels(2))) {
            rig.fault('a', "late");
            Bursts.nextBlock(radio.source());
        }
        assertThat(rig.log('a', "mode rx")).hasSizeGreaterThanOrEqualTo(2);
    }

    @Test
    void anOverflowIsAGapMeasuredByTimestampsWhereThereAreAny() throws IOException {
        try (Radio b210 = open(SOAPY_B210, 'a', narrow());
                Radio plain = open(SOAPY_PLAIN, 'b', narrow())) {
            Bursts.nextBlock(b210.source());
            Bursts.nextBlock(plain.source());
            rig.fault('a', "overflow");
            rig.fault('b', "overflow");
            assertThat(Bursts.nextGap(b210.source())).isEqualTo(12_345);
            assertThat(Bursts.nextGap(plain.source())).isEqualTo(SampleBlock.UNKNOWN_GAP);
        }
    }

    @Test
    void aLossThatIsOnlyLoggedIsAGapToo() throws IOException {
        try (Radio radio = open(SOAPY_PLAIN, 'a', narrow())) {
            Bursts.nextBlock(radio.source());
            rig.fault('a', "datagram");
            assertThat(Bursts.nextGap(radio.source())).isEqualTo(SampleBlock.UNKNOWN_GAP);
        }
    }

    @Test
    void aRemoteDeviceStreamsOverTcpUnlessToldOtherwise() {
        assertThat(SoapySpec.parse("driver=remote").stream()).containsEntry("remote:prot", "tcp");
        assertThat(SoapySpec.parse("driver=remote, stream:remote:prot=udp").stream())
                .containsEntry("remote:prot", "udp");
    }

    @Test
    void underflowAndLateEventsAreCounted() throws IOException {
        try (Radio radio = open(SOAPY_B210, 'a', narrow())) {
            rig.fault('a', "underflow@1");
            Bursts.send(radio, Bursts.random(1, 5000, 3));
            assertThat(radio.sink().underruns()).isEqualTo(1);
        }
        try (Radio radio = open(SOAPY_B210, 'a', narrow().txChannels(2))) {
            rig.fault('a', "late");
            Bursts.send(radio, Bursts.random(2, 5000, 4));
            assertThat(radio.sink().underruns()).isEqualTo(1);
        }
    }

    static Stream<Arguments> refused() {
        return Stream.of(
                arguments(SOAPY_B210, narrow().rxChannels(3), "B210 can receive on 2 channels, not 3"),
                arguments(SOAPY_B210, narrow().antenna("LNAW"), "--antenna: B210 has TX/RX, RX2, not LNAW"),
                arguments(SOAPY_B210, narrow().clockSource("mimo"), "has internal, external, gpsdo, not mimo"),
                arguments(SOAPY_B210, narrow().rxGainsDb("LNA=8"), "no gain LNA; it has PGA 0 to 76 dB"),
                arguments(SOAPY_B210, narrow().amplifier(true), "--amp: this radio has no amplifier"),
                arguments(SOAPY_B210, narrow().biasTee(true), "--bias-tee: B210 has none"),
                arguments(SOAPY_B210, narrow().txFrequencyHz(7e9), "--freq: B210 cannot transmit at 7000 MHz"),
                arguments(SOAPY_B210, narrow().tuneOffsetHz(20e6), "--tune-offset"),
                arguments(
                        SOAPY_B210,
                        narrow().signalBandwidthHz(9.6e6).sampleRateHz(10e6).masterClockHz(8e6),
                        "--rate: B210 gives only 8 MS/s"),
                arguments(SOAPY_PLAIN, narrow().filterHz(3e6), "--filter: Plain has none"),
                arguments(SOAPY_PLAIN, narrow().masterClockHz(20e6), "--master-clock: Plain has none"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("refused")
    void whatTheDeviceLacksIsRefusedAndTheDeviceFreed(Driver driver, RadioSettings.Builder settings, String message)
            throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open(driver, 'a', settings))
                .withMessageContaining(message);
        assertThat(rig.log('a', "")).endsWith("unmake");
    }

    @Test
    void aDriversOwnFailuresAreReported() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> open(SOAPY_B210, 'a', narrow().masterClockHz(100e6)))
                .withMessage("B210 could not set its master clock: the master clock must be 5 to 61.44 MHz");
        assertThatIOException()
                .isThrownBy(() -> open(SOAPY_B210, 'c', narrow()))
                .withMessageContaining("cannot open soapy:driver=otfsrig,serial=c");
        assertThatIOException()
                .isThrownBy(
                        () -> open(SOAPY_B210, 'a', narrow().masterClockHz(48e6).rxChannels(2)))
                .withMessageContaining("at most 30.72 MHz");
        rig.fault('a', "nostream");
        assertThatIOException()
                .isThrownBy(() -> open(SOAPY_PLAIN, 'a', narrow()))
                .withMessage("Plain could not set up a stream to receive");
    }

    @Test
    void aWrongLibraryIsRefusedByName() {
        Path old = RadioRig.builtFile("libSoapySDR-0.7.so");
        assertThatIOException()
                .isThrownBy(() -> open(SOAPY_PLAIN, 'a', narrow().driverLibrary(old)))
                .withMessage("SoapySDR 0.7 is not supported: install SoapySDR 0.8");
        assertThatIOException()
                .isThrownBy(() -> open(Driver.HACKRF, 'a', narrow().driverLibrary(old)))
                .withMessageContaining("is not libhackrf");
    }

    private Radio open(Driver driver, char station, RadioSettings.Builder settings) throws IOException {
        return Radios.open(rig.spec(driver, station), settings.build());
    }

    private static void useBothWays(Radio radio) throws IOException {
        Bursts.nextBlock(radio.source());
        Bursts.send(radio, Bursts.random(1, 10, 1));
    }
}
