package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.otfs.dsp.Guard;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.ReceiverKind;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.receiver.Recipes;

/** The single-antenna link from bytes to bytes. */
class LinkTest {
    @ParameterizedTest
    @EnumSource(Mcs.class)
    void everyMcsCrossesACleanEightBitChannel(Mcs mcs) {
        for (ReceiverKind kind : ReceiverKind.values()) {
            for (Profile profile : List.of(Profile.NARROW, Profile.WIDE)) {
                LinkRig rig = new LinkRig(profile).with(air -> air.converterBits = 8);
                rig.use(kind);
                rig.mcs = mcs;
                assertThat(rig.run(3)).as("%s on %s", kind, profile).isEqualTo(3);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "narrow,    MP, qpsk-1/2,  120, 20, 1500, 1498",
        "narrow,    MP, qpsk-1/2,  500, 20, 400, 396",
        "narrow,    EP, qpsk-1/2,  120, 15, 600, 594",
        "narrow,    EP, 16qam-3/4, 500, 25, 600, 588",
        "narrow,    EP, 64qam-5/6, 500, 32, 100, 98",
        "vehicular, MP, qpsk-1/2,  120, 20, 3,   3",
        "vehicular, EP, qpsk-1/2,  500, 10, 20,  20",
        "vehicular, EP, 16qam-3/4, 500, 21, 20,  20",
        "wide,      EP, 64qam-5/6, 120, 33, 60,  57"
    })
    void evaIsCrossed(
            String profile, ReceiverKind kind, String mcs, double speedKmh, double snrDb, int frames, int least) {
        LinkRig rig = eva(Profile.named(profile), speedKmh, snrDb);
        rig.use(kind);
        rig.mcs = Mcs.parse(mcs);
        assertThat(rig.run(frames)).isGreaterThanOrEqualTo(least);
        assertThat(rig.reports).hasSizeBetween(least, frames + 1);
    }

    @ParameterizedTest
    @CsvSource({"2.4e6, 0", "2.43e6, 0", "2.5e6, 0", "2.88e6, 0", "3.333e6, 0", "8e6, 0", "8e6, -2e6", "20e6, 3e6"})
    void anyRateAndTuningOffsetWillDo(double rateHz, double tuningOffsetHz) {
        LinkRig rig = eva(Profile.NARROW, 120, 28);
        rig.mcs = Mcs.QAM16_3_4;
        rig.rateHz = rateHz;
        rig.tuningOffsetHz = tuningOffsetHz;
        assertThat(rig.run(30)).isEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({"integer, 64, 8", "reduced:1, 64, 8", "reduced:2, 125, 1", "full, 64, 8", "full, 3, 0"})
    void everyGuardAndPilotPlaceWorksWithMp(String guard, int delayBin, int dopplerBin) {
        Profile profile = Profile.NARROW
                .withMaxDopplerHz(450)
                .withGuard(Guard.parse(guard))
                .withPilotAt(delayBin, dopplerBin);
        LinkRig rig = eva(profile, 120, 20);
        rig.recipe = Recipes.MP;
        assertThat(rig.run(200)).isGreaterThanOrEqualTo(185);
    }

    @ParameterizedTest
    @EnumSource(ReceiverKind.class)
    void gridNeedNotBeAPowerOfTwo(ReceiverKind kind) {
        LinkRig rig = eva(Profile.NARROW.withGrid(150, 14), 120, 22);
        rig.use(kind);
        assertThat(rig.run(30)).isEqualTo(30);
    }

    @ParameterizedTest
    @CsvSource({
        "4096, 5, integer, 0",
        "4096, 16, integer, 1900",
        "1024, 4, full, 1900",
        "32, 300, full, 100",
        "50, 64, full, 0"
    })
    void unusualGridsCarryFrames(int delayBins, int dopplerBins, String guard, double maxDopplerHz) {
        Profile profile = Profile.NARROW
                .withGrid(delayBins, dopplerBins)
                .withGuard(Guard.parse(guard))
                .withMaxDopplerHz(maxDopplerHz);
        LinkRig rig = new LinkRig(profile).with(air -> air.snrDb = 25);
        rig.recipe = Recipes.MP;
        rig.mcs = Mcs.QAM16_1_2;
        assertThat(rig.run(2)).isEqualTo(2);
    }

    @Test
    void extraEffortSavesFramesNearTheThreshold() {
        LinkRig hasty = eva(Profile.NARROW, 500, 12);
        LinkRig patient = eva(Profile.NARROW, 500, 12);
        hasty.mcs = Mcs.QAM16_1_2;
        patient.mcs = Mcs.QAM16_1_2;
        hasty.effort = FrameDecoder.Effort.USUAL;
        int hastyLosses = 300 - hasty.run(300);
        assertThat(hastyLosses).isGreaterThan(30);
        assertThat(300 - patient.run(300)).isLessThan(hastyLosses * 3 / 4);
    }

    @Test
    void measurementsMatchTheChannel() {
        // Two equal paths: the spreads are half their distance in delay and in Doppler.
        double binSeconds = 1 / Profile.VEHICULAR.bandwidthHz();
        List<ChannelPath> paths = List.of(new ChannelPath(0, -800, 1, 0), new ChannelPath(10 * binSeconds, 800, 0, 1));
        LinkRig rig = new LinkRig(Profile.VEHICULAR).with(air -> {
            air.model = ChannelModel.fixed("two paths", paths);
            air.snrDb = 18;
            air.carrierOffsetHz = -123e3;
        });
        rig.gapSamples = 1234;
        assertThat(rig.run(5)).isEqualTo(5);
        assertThat(mean(rig, LinkRig.Report::snrDb)).isCloseTo(18, within(0.5));
        assertThat(mean(rig, LinkRig.Report::carrierOffsetHz)).isCloseTo(-123e3, within(40.0));
        assertThat(mean(rig, LinkRig.Report::dopplerSpreadHz)).isCloseTo(800, within(40.0));
        assertThat(mean(rig, LinkRig.Report::delaySpreadSeconds) / binSeconds).isCloseTo(5, within(0.2));
        assertThat(rig.reports.get(4).radioSample())
                .isCloseTo(4L * (rig.format.burstSamples(rig.rateHz) + 1234), within(30L));
    }

    private static double mean(LinkRig rig, ToDoubleFunction<LinkRig.Report> value) {
        return rig.reports.stream().mapToDouble(value).average().orElseThrow();
    }

    private static LinkRig eva(Profile profile, double speedKmh, double snrDb) {
        return new LinkRig(profile).with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = speedKmh;
            air.snrDb = snrDb;
            air.carrierOffsetHz = 50e3;
            air.clockOffsetPpm = 20;
        });
    }
}
