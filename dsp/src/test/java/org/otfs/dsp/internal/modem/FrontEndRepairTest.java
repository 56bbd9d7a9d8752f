package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.internal.sync.FaultLog;

/** Each fault that the front end undoes, on 16-QAM through EVA at 120 km/h and 28 dB. Not even the first frame may be lost. */
class FrontEndRepairTest {
    static Stream<Named<Consumer<LinkRig>>> faults() {
        return Stream.of(
                named("a tone 20 dB over the signal", rig -> rig.air.toneDb = 20),
                named("four such tones", rig -> {
                    rig.air.toneDb = 20;
                    rig.air.moreToneOffsetsHz = List.of(310e3, -123e3, -700e3);
                }),
                named("a carrier leak that fades", rig -> {
                    rig.air.carrierLeakDb = 20;
                    rig.air.carrierOffsetHz = 50e3;
                }),
                named("an image that lies on the signal", rig -> image(rig.air, -15, 50)),
                named("a skew with no carrier offset", rig -> rig.air.iqSkewSamples = -0.6),
                named("a skew whose image cancels the preamble's repeats", rig -> {
                    rig.air.iqSkewSamples = 1;
                    rig.air.carrierOffsetHz = quarterTurnHz(rig);
                }),
                named("750 kHz high, with the clock of that crystal and DC", rig -> {
                    farOff(rig, 750e3);
                    rig.air.clockOffsetPpm = 130;
                    rig.air.dcDb = 5;
                }),
                named("750 kHz low, with a skew and an image", rig -> {
                    farOff(rig, -750e3);
                    image(rig.air, -18, 120);
                    rig.air.iqSkewSamples = 0.7;
                }),
                named("a rate 1% high", rig -> rig.air.clockOffsetPpm = -10_000),
                named(
                        "a rate 0.8% low, and a tone",
                        rig -> {
                            rig.air.clockOffsetPpm = 8000;
                            rig.air.toneDb = 10;
                        }));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void everyProfileDeliversEveryFrame(Consumer<LinkRig> fault) {
        for (Profile profile : List.of(Profile.NARROW, Profile.WIDE, Profile.VEHICULAR)) {
            LinkRig rig = rig(new LinkRig(profile));
            fault.accept(rig);
            int frames = profile == Profile.NARROW ? 12 : 2;
            assertThat(rig.run(frames)).as(profile.name()).isEqualTo(frames);
        }
    }

    @Test
    void twoAntennasAreRepairedToo() {
        LinkRig rig = rig(new LinkRig(Profile.NARROW, Topology.mimo(2, 2)));
        image(rig.air, -15, 0);
        rig.air.toneDb = 15;
        rig.air.carrierOffsetHz = 50e3;
        assertThat(rig.run(6)).isEqualTo(12);
    }

    @Test
    void whatIsMeasuredIsWhatWasDone() {
        LinkRig rig = rig(new LinkRig(Profile.NARROW));
        image(rig.air, -17, 200);
        farOff(rig, 500e3);
        rig.air.iqSkewSamples = 0.4;
        rig.air.clockOffsetPpm = -4000;
        rig.air.toneDb = 10;
        rig.air.toneOffsetHz = 777e3;
        rig.run(12);
        FaultLog faults = rig.faults();
        assertThat(10 * Math.log10(faults.imagePower())).isCloseTo(-17, within(1.5));
        assertThat(faults.skewSamples()).isCloseTo(0.4, within(0.08));
        assertThat(faults.rateError()).isCloseTo(4000e-6, within(200e-6));
        assertThat(faults.tones().get(0).offsetHz()).isCloseTo(777e3, within(500.0));
        assertThat(rig.count(frame -> Math.abs(frame.carrierOffsetHz() - 500e3) < 1e3))
                .isEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 15e3, 38e3})
    void eachSlipCostsOnlyTheFrameThatItTouches(double offsetHz) {
        LinkRig rig = rig(new LinkRig(Profile.NARROW));
        rig.air.carrierOffsetHz = offsetHz;
        rig.air.droppedValues = 1;
        // The slips come half a period in, which is in the middle of frames 2, 7, 12 and so on.
        rig.air.glitchPeriodSeconds = 5 * rig.format.burstSamples(rig.rateHz) / rig.rateHz;
        rig.run(100);
        assertThat(rig.reports.stream().filter(frame -> frame.layersOk() == 1).map(LinkRig.Report::sequence))
                .doesNotHaveDuplicates()
                .containsAll(
                        IntStream.range(0, 100).filter(i -> i % 5 != 2).boxed().toList());
        assertThat(rig.faults().slips()).isEqualTo(20);
        assertThat(rig.count(frame -> frame.layersOk() == 1 && frame.mirrored()))
                .isZero();
    }

    @Test
    void framesKeepTheirPlacesWhenSamplesAreReadAgain() {
        LinkRig rig = rig(new LinkRig(Profile.NARROW));
        rig.air.model = ChannelModel.AWGN;
        rig.air.clockOffsetPpm = 5000;
        rig.air.toneDb = 10;
        rig.gapSamples = 1000;
        rig.run(8);
        double period = (rig.format.burstSamples(rig.rateHz) + 1000) / 1.005;
        assertThat(rig.reports).hasSize(8);
        assertThat((double) rig.reports.get(7).radioSample()
                        - rig.reports.get(0).radioSample())
                .isCloseTo(7 * period, within(3.0));
    }

    private static LinkRig rig(LinkRig rig) {
        rig.mcs = Mcs.QAM16_3_4;
        return rig.with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = 120;
            air.snrDb = 28;
        });
    }

    private static void image(ChannelSettings air, double decibels, double degrees) {
        air.iqImageDb = decibels;
        air.iqImageDegrees = degrees;
    }

    private static void farOff(LinkRig rig, double offsetHz) {
        rig.rateHz += 1.6e6;
        rig.air.carrierOffsetHz = offsetHz;
    }

    /** A quarter of a cycle in each segment of the preamble. */
    private static double quarterTurnHz(LinkRig rig) {
        Profile profile = rig.format.layout().profile();
        return profile.bandwidthHz() / (profile == Profile.NARROW ? 32 : 96) / 4;
    }
}
