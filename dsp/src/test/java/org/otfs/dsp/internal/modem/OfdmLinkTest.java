package org.otfs.dsp.internal.modem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.Waveform;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.receiver.Recipes;

/** OFDM through the whole receiver, which is not told the waveform. */
class OfdmLinkTest {
    private static LinkRig ofdm(Profile profile) {
        LinkRig rig = new LinkRig(profile);
        rig.waveforms = List.of(Waveform.OFDM);
        return rig;
    }

    private static LinkRig onEva(LinkRig rig, double speedKmh, double snrDb) {
        return rig.with(air -> {
            air.model = ChannelModel.EVA;
            air.speedKmh = speedKmh;
            air.snrDb = snrDb;
            air.redrawSeconds = 0.005;
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"narrow", "vehicular", "wide"})
    void alternatingFramesAreToldApartDespiteCheapOscillators(String profile) {
        LinkRig rig = onEva(new LinkRig(Profile.named(profile)), 60, 30);
        rig.waveforms = List.of(Waveform.OTFS, Waveform.OFDM);
        rig.mcs = Mcs.QAM16_3_4;
        rig.air.carrierOffsetHz = 31e3;
        rig.air.clockOffsetPpm = 30;
        assertThat(rig.run(4)).isEqualTo(4);
        assertThat(rig.reports.stream().filter(report -> report.layersOk() > 0).map(LinkRig.Report::waveform))
                .containsExactly(Waveform.OTFS, Waveform.OFDM, Waveform.OTFS, Waveform.OFDM);
    }

    @ParameterizedTest
    @CsvSource({"16qam-3/4, 3, 20", "qpsk-1/2, 500, 11"})
    void nineFramesInTenCrossEva(String mcs, double speedKmh, double snrDb) {
        LinkRig rig = onEva(ofdm(Profile.NARROW), speedKmh, snrDb);
        rig.mcs = Mcs.parse(mcs);
        assertThat(rig.run(500)).isGreaterThanOrEqualTo(450);
    }

    @Test
    void atRestItIsWithinADecibelOfOtfs() {
        LinkRig otfs = onEva(new LinkRig(Profile.NARROW), 0, 6);
        otfs.recipe = Recipes.AUTO;
        int deliveredByOtfs = otfs.run(600);
        assertThat(onEva(ofdm(Profile.NARROW), 0, 5).run(600)).isLessThan(deliveredByOtfs);
        assertThat(onEva(ofdm(Profile.NARROW), 0, 7).run(600)).isGreaterThanOrEqualTo(deliveredByOtfs);
    }

    @Test
    void itMeasuresTheAirAsOtfsDoes() {
        LinkRig rig = ofdm(Profile.NARROW).with(air -> {
            air.snrDb = 15;
            air.carrierOffsetHz = -7300;
        });
        assertThat(rig.run(30)).isEqualTo(30);
        assertThat(rig.reports.stream()
                        .mapToDouble(LinkRig.Report::snrDb)
                        .average()
                        .orElseThrow())
                .isCloseTo(15, within(0.5));
        assertThat(rig.reports)
                .allSatisfy(report -> assertThat(report.carrierOffsetHz()).isCloseTo(-7300, within(100.0)));
    }

    @Test
    void aSecondReceiveAntennaSavesFramesThatOneLoses() {
        LinkRig two = new LinkRig(Profile.NARROW, Topology.mimo(1, 2)).with(air -> air.snrDb = 0);
        two.waveforms = List.of(Waveform.OFDM);
        assertThat(two.run(30)).isGreaterThan(27);
        assertThat(ofdm(Profile.NARROW).with(air -> air.snrDb = 0).run(30)).isLessThan(3);
    }

    /** A tone repeats at any lag. Half a subcarrier off, it cancels what the prefixes show. */
    @ParameterizedTest
    @ValueSource(doubles = {300e3, 307.5e3})
    void aToneNeitherHidesOfdmNorPassesForIt(double toneOffsetHz) {
        LinkRig rig = new LinkRig(Profile.NARROW).with(air -> {
            air.snrDb = 20;
            air.toneDb = 0;
            air.toneOffsetHz = toneOffsetHz;
        });
        rig.waveforms = List.of(Waveform.OTFS, Waveform.OFDM);
        assertThat(rig.run(40)).isGreaterThanOrEqualTo(38);
    }

    @Test
    void framesTooWeakForTheirHeadersAreNotTakenForOfdm() {
        LinkRig rig = onEva(new LinkRig(Profile.NARROW), 300, -3);
        rig.run(200);
        assertThat(rig.count(report -> report.layersOk() == 0)).isGreaterThan(50);
        assertThat(rig.count(report -> report.waveform() == Waveform.OFDM)).isZero();
    }
}
