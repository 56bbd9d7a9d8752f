package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.dsp.receiver.Recipes;

/** Doppler shifts of up to 0.45 of the subcarrier spacing, through the whole receiver. It is told nothing of them. */
class FastChannelTest {
    @ParameterizedTest
    @CsvSource({
        "narrow, QAM16_3_4, 1000, 28, 200, 0.98",
        "narrow, QPSK_1_2, 1500, 15, 200, 0.99",
        "narrow, QAM16_3_4, 1500, 28, 200, 0.95",
        "narrow, QAM16_3_4, 1800, 28, 200, 0.95",
        "vehicular, QAM16_3_4, 1000, 22, 6, 1",
        "wide, QAM16_3_4, 3400, 28, 8, 1"
    })
    void evaIsFollowed(String profile, Mcs mcs, double speedKmh, double snrDb, int frames, double share) {
        LinkRig rig = eva(new LinkRig(Profile.named(profile)), speedKmh, snrDb);
        rig.mcs = mcs;
        rig.recipe = Recipes.defaultFor(rig.format.layout());

        assertThat((double) rig.run(frames)).isGreaterThanOrEqualTo(share * frames);
    }

    /** To the pilots these two paths lie 0.14 of the spacing apart, not 0.86. */
    @ParameterizedTest
    @CsvSource({"0, 0.5", "1.5e-6, 1", "1.5e-6, 0.25"})
    void oppositeShiftsAreNotTakenForTheirAliases(double delaySeconds, double secondGain) {
        List<ChannelPath> paths =
                List.of(new ChannelPath(0, 6450, 1, 0), new ChannelPath(delaySeconds, -6450, 0, secondGain));
        LinkRig rig = new LinkRig(Profile.NARROW).with(air -> {
            air.model = ChannelModel.fixed("opposite", paths);
            air.snrDb = 28;
        });
        rig.mcs = Mcs.QAM16_3_4;

        assertThat(rig.run(40)).isEqualTo(40);
    }

    /** Four equal paths peak at four times their mean power. The frames are meant to fail, so that impulses are sought. */
    @Test
    void aPilotOnAPeakOfTheFadingIsNoImpulse() {
        List<ChannelPath> paths = IntStream.rangeClosed(-2, 1)
                .mapToObj(i -> new ChannelPath(0, 1500 * i, 1, 0))
                .toList();
        LinkRig rig = new LinkRig(Profile.NARROW).with(air -> {
            air.model = ChannelModel.fixed("peaks", paths);
            air.snrDb = 15;
        });
        rig.mcs = Mcs.QAM64_5_6;

        assertThat(rig.run(30)).isZero();
        assertThat(rig.count(LinkRig.Report::interference)).isLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, 18, 28})
    void theNoiseIsMeasuredThoughTheChannelFillsTheBand(double snrDb) {
        LinkRig rig = eva(new LinkRig(Profile.NARROW), 1800, snrDb);
        rig.run(200);

        double measuredDb = rig.reports.stream()
                .mapToDouble(LinkRig.Report::snrDb)
                .average()
                .orElseThrow();
        assertThat(measuredDb).isBetween(snrDb - 2.5, snrDb + 1);
    }

    @ParameterizedTest
    @CsvSource({"1, 2", "2, 2", "2, 3"})
    void severalAntennasAreSolvedTogether(int transmit, int receive) {
        LinkRig rig = eva(new LinkRig(Profile.NARROW, Topology.mimo(transmit, receive)), 1400, 32);
        rig.mcs = Mcs.QAM16_3_4;

        assertThat(rig.run(40)).isGreaterThanOrEqualTo(38 * transmit);
    }

    @Test
    void eachDownlinkUserIsSolvedInItsOwnColumns() {
        LinkRig rig = eva(new LinkRig(Profile.NARROW, Topology.downlink(2, 1, List.of())), 1500, 28);
        rig.mcs = Mcs.QAM16_3_4;

        assertThat(rig.run(40)).isGreaterThanOrEqualTo(76);
    }

    @ParameterizedTest
    @CsvSource({"128, 12", "96, 40"})
    void blocksNeedNotFillTheVectorLanes(int delayBins, int dopplerBins) {
        LinkRig rig = eva(new LinkRig(Profile.NARROW.withGrid(delayBins, dopplerBins)), 1400, 28);
        rig.mcs = Mcs.QAM16_3_4;

        assertThat(rig.run(30)).isGreaterThanOrEqualTo(28);
    }

    private static LinkRig eva(LinkRig rig, double speedKmh, double snrDb) {
        return rig.with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = speedKmh;
            air.snrDb = snrDb;
            air.redrawSeconds = 0.1;
            air.carrierOffsetHz = 50e3;
            air.clockOffsetPpm = 20;
        });
    }
}
