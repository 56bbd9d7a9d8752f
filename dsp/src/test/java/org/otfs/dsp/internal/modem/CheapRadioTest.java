package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.receiver.Recipes;

/** Each fault of a cheap radio, on top of EVA at 120 km/h, 20 dB and an 8-bit converter. */
class CheapRadioTest {
    static Stream<Named<Consumer<ChannelSettings>>> faults() {
        return Stream.of(
                named("DC 10 dB over the signal", air -> air.dcDb = 10),
                named("a notch at 0 Hz", air -> air.notchHz = 2e3),
                named("200 kHz high, drifting", air -> drift(air, 200e3)),
                named("200 kHz low, drifting", air -> drift(air, -200e3)),
                named("a clock 80 ppm fast", air -> air.clockOffsetPpm = 80),
                named("a clock 80 ppm slow", air -> air.clockOffsetPpm = -80),
                named("an IQ image at -25 dB", air -> air.iqImageDb = -25),
                named("phase noise", air -> air.linewidthHz = 100),
                named("clipping 3 dB over the data", air -> air.clipDb = 3),
                named("impulses 30 dB over the data", air -> air.impulseDb = 30),
                named("a tone of half the signal's power", air -> air.toneDb = -3));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void narrowSurvives(Consumer<ChannelSettings> fault) {
        assertThat(rig(Profile.NARROW).with(fault).run(200)).isGreaterThanOrEqualTo(196);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void narrowSurvivesWithThePapersReceiver(Consumer<ChannelSettings> fault) {
        LinkRig rig = rig(Profile.NARROW).with(fault);
        rig.recipe = Recipes.MP;
        assertThat(rig.run(100)).isGreaterThanOrEqualTo(95);
    }

    @ParameterizedTest
    @MethodSource("faults")
    void vehicularAndWideSurvive(Consumer<ChannelSettings> fault) {
        assertThat(rig(Profile.VEHICULAR).with(fault).run(4)).isEqualTo(4);
        assertThat(rig(Profile.WIDE).with(fault).run(12)).isEqualTo(12);
    }

    @Test
    void clockDriftOfFiveSamplesLeaves16QamWhole() {
        for (int ppm : new int[] {-80, 80}) {
            LinkRig rig = rig(Profile.VEHICULAR).with(air -> air.snrDb = 24).with(air -> air.clockOffsetPpm = ppm);
            rig.mcs = Mcs.QAM16_3_4;
            assertThat(rig.run(6)).isEqualTo(6);
        }
    }

    @Test
    void burstsMayDifferBy40Db() {
        LinkRig rig = rig(Profile.NARROW).with(air -> air.levelSwingDb = 40).with(air -> air.converterBits = 12);
        rig.gapSamples = 100;
        assertThat(rig.run(200)).isGreaterThanOrEqualTo(198);
        assertThat(rig.count(frame -> frame.snrDb() < 30)).isBetween(90L, 110L);
    }

    @ParameterizedTest
    @ValueSource(doubles = {10e-6, 25e-6, 35e-6})
    void burstMayLoseItsStart(double seconds) {
        LinkRig rig = rig(Profile.NARROW).with(air -> air.damagedStartSeconds = seconds);
        rig.gapSamples = 500;
        assertThat(rig.run(200)).isGreaterThanOrEqualTo(194);
        assertThat(rig.count(LinkRig.Report::echoBeyondGuard)).isLessThan(20);
    }

    @Test
    void missingSamplesCostOnlyTheFramesThatTheyTouch() {
        LinkRig rig =
                rig(Profile.NARROW).with(air -> air.droppedSamples = 4000).with(air -> air.glitchPeriodSeconds = 0.02);
        rig.run(200);
        int burst = rig.format.burstSamples(rig.rateHz);
        List<Integer> received = rig.reports.stream()
                .filter(frame -> frame.layersOk() == 1)
                .map(LinkRig.Report::sequence)
                .toList();
        for (int sequence = 0; sequence < 200; sequence++) {
            int intoPeriod = sequence * burst % 48_000;
            if (intoPeriod + burst + 50 < 44_000) {
                assertThat(received).contains(sequence);
            }
        }
        assertThat(received).hasSizeLessThan(185);
    }

    @ParameterizedTest
    @EnumSource(ReceiverKind.class)
    void firstPathMayBeWeakerThanALaterOne(ReceiverKind kind) {
        LinkRig rig = twoPaths(0.3, 2.4e-6, 1);
        rig.use(kind);
        rig.mcs = kind == ReceiverKind.EP ? Mcs.QAM64_2_3 : Mcs.QAM16_1_2;
        assertThat(rig.run(40)).isEqualTo(40);
        assertThat(rig.count(LinkRig.Report::echoBeyondGuard)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {8e-6, 15e-6, 25e-6})
    void echoBeyondTheGuardIsNamed(double delaySeconds) {
        LinkRig rig = twoPaths(1, delaySeconds, 0.4);
        rig.run(40);
        assertThat(rig.count(LinkRig.Report::echoBeyondGuard)).isGreaterThan(30);
    }

    @Test
    void swappedIqIsNamedAndDecoded() {
        LinkRig rig = rig(Profile.NARROW).with(air -> air.swapIq = true).with(air -> air.carrierOffsetHz = 70e3);
        assertThat(rig.run(40)).isEqualTo(40);
        assertThat(rig.count(frame -> frame.mirrored() && Math.abs(frame.carrierOffsetHz() - 70e3) < 600))
                .isEqualTo(40);
    }

    private static LinkRig twoPaths(double firstGain, double delaySeconds, double secondGain) {
        List<ChannelPath> paths =
                List.of(new ChannelPath(0, 0, firstGain, 0), new ChannelPath(delaySeconds, 100, 0, secondGain));
        return rig(Profile.NARROW)
                .with(air -> air.model = ChannelModel.fixed("two paths", paths))
                .with(air -> air.snrDb = 28);
    }

    private static LinkRig rig(Profile profile) {
        return new LinkRig(profile).with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = 120;
            air.snrDb = 20;
            air.converterBits = 8;
        });
    }

    private static void drift(ChannelSettings air, double offsetHz) {
        air.carrierOffsetHz = offsetHz;
        air.driftHzPerSecond = -Math.signum(offsetHz) * 50e3;
    }
}
