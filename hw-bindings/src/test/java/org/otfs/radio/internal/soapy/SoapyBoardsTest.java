package org.otfs.radio.internal.soapy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.otfs.radio.Bursts.narrow;
import static org.otfs.radio.testing.RadioRig.Driver.SOAPY_B210;
import static org.otfs.radio.testing.RadioRig.Driver.SOAPY_PLAIN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otfs.radio.Background;
import org.otfs.radio.Bursts;
import org.otfs.radio.DriverReport.FoundRadio;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Board;

/** Where each board and its module depart from SoapySDR's interface. */
@Timeout(60)
class SoapyBoardsTest {
    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench);
    }

    @Test
    void aB210GoesOnAfterAnUnderrunAtAnyPlaceInABurst() throws IOException {
        SampleBlock burst = Bursts.random(1, 10_000, 1);
        try (Radio radio = open(rig.spec(SOAPY_B210, 'a'), narrow())) {
            for (int place = 0; rig.log('a', "discarded").stream().noneMatch(line -> line.endsWith("last")); place++) {
                rig.fault('a', "underflow@" + place);
                Bursts.send(radio, burst);
                assertThat(radio.sink().underruns()).isEqualTo(place + 1);
                assertThat(rig.isTransmitting('a')).isFalse();
            }
            assertThat(radio.sink().underruns()).isGreaterThan(10_000 / 2040);
            Bursts.send(radio, burst);
            assertThat(radio.sink().underruns())
                    .isEqualTo(rig.log('a', "discarded").size());
        }
    }

    @Test
    void aB210RidesOutAPauseOfTwentyMillisecondsAtItsHighestRate() throws IOException {
        rig.model('a', "b200");
        String withNoType = rig.spec(SOAPY_PLAIN, 'a');
        try (Radio radio = open(withNoType, narrow().sampleRateHz(20e6).masterClockHz(20e6))) {
            Bursts.nextBlock(radio.source());
            rig.fault('a', "pause");
            for (int block = 0; block < 4; block++) {
                assertThat(Bursts.nextBlock(radio.source()).gapBefore()).isZero();
            }
            rig.fault('a', "pause");
            Bursts.send(radio, Bursts.random(1, 10_000, 2));
            assertThat(radio.sink().underruns()).isZero();
        }
    }

    /** 59 frames of 2040 samples are 50 ms at 2.4 MS/s. */
    @Test
    void aB210QueuesLessAtALowRateAndWhatItsUserSays() throws IOException {
        open(rig.spec(SOAPY_B210, 'a') + ",num_recv_frames=32", narrow()).close();
        assertThat(rig.log('a', "frames")).containsExactly("frames rx=32 tx=59");
    }

    @Test
    void anRtlSdrTunesAsideWithoutTouchingItsCorrection() throws Exception {
        RadioSettings.Builder settings =
                narrow().txChannels(0).sampleRateHz(2.88e6).tuneOffsetHz(200e3);
        try (Radio radio = open(rig.spec(Board.RTLSDR, 'a'), settings)) {
            Bursts.nextBlock(radio.source());
            assertThat(rig.log('a', "mode")).containsExactly("mode rx rate=2880000 freq=915200000 ppm=0");
            assertThat(radio.source().carrierOffsetHz()).isEqualTo(-200e3);
        }
    }

    @Test
    void aLimeSdrKeepsItsOscillatorClearOfTheSignal() throws IOException {
        try (Radio radio = open(rig.spec(Board.LIME, 'a'), narrow())) {
            Bursts.nextBlock(radio.source());
            Bursts.send(radio, Bursts.random(1, 10, 1));
            assertThat(radio.source().carrierOffsetHz()).isZero();
        }
        assertThat(rig.log('a', "mode rx")).singleElement().asString().contains("lo=913500000 shift=1500000");
        assertThat(rig.log('a', "mode tx")).singleElement().asString().contains("lo=913500000 shift=1500000");
    }

    /** Its digital tuner runs at a quarter of its master clock, and can shift by half of that. */
    @Test
    void aLimeSdrIsNotAskedToShiftFurtherThanItCan() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open(rig.spec(Board.LIME, 'a'), narrow().tuneOffsetHz(6e6))
                        .close())
                .withMessageContaining("--tune-offset");
    }

    @Test
    void aLimeSdrQueuesLessThanATenthOfASecond() throws IOException {
        try (Radio radio = open(rig.atSpeed(0.2).spec(Board.LIME, 'a'), narrow())) {
            Bursts.send(radio, Bursts.random(1, 400_000, 3));
        }
        String burst = rig.log('a', "burst").get(0);
        assertThat(burst).startsWith("burst cut=0 ");
        assertThat(Integer.parseInt(burst.replaceFirst(".*=", ""))).isLessThan(240_000);
    }

    /** At 0.1 MS/s this burst takes longer to drain than a radio may stay silent. */
    @Test
    void aLongQueueMayDrain() throws Exception {
        RadioSettings.Builder slow = narrow().signalBandwidthHz(100e3).sampleRateHz(100e3);
        SampleBlock burst = Bursts.random(1, 230_000, 3);
        try (Radio lime = open(rig.spec(Board.LIME, 'a') + ",stream:bufferLength=250000", slow);
                Radio unknown = open(rig.spec(SOAPY_PLAIN, 'b') + ",type=queued", slow)) {
            Background sending = new Background(() -> Bursts.send(unknown, burst));
            Bursts.send(lime, burst);
            assertThat(sending.thrown()).isNull();
        }
        assertThat(rig.log('a', "burst")).singleElement().asString().startsWith("burst cut=0 ");
        assertThat(rig.log('b', "burst")).singleElement().asString().startsWith("burst cut=0 ");
    }

    @Test
    void aLimeSdrsBurstEndsWithNoWaitAndNoUnderrun() throws IOException {
        try (Radio radio = open(rig.spec(Board.LIME, 'a'), narrow())) {
            Bursts.send(radio, Bursts.random(1, 10, 4));
            assertThat(rig.log('a', "waited for an event")).isEmpty();
            assertThat(radio.sink().underruns()).isZero();
        }
    }

    @Test
    void aLimeSdrsShortTransferIsAnUnderrunAndNotAnUnplug() throws IOException {
        try (Radio radio = open(rig.spec(Board.LIME, 'a'), narrow())) {
            rig.fault('a', "shortsend");
            Bursts.send(radio, Bursts.random(1, 100_000, 4));
            assertThat(radio.sink().underruns()).isPositive();
        }
    }

    @Test
    void aJumpInALimeSdrsTimestampsIsAGap() throws IOException {
        try (Radio radio = open(rig.spec(Board.LIME, 'a'), narrow())) {
            assertThat(gapsInTheNext(radio, 20)).isZero();
            rig.fault('a', "overflow");
            assertThat(gapsInTheNext(radio, 20)).isEqualTo(10_200);
        }
    }

    /** At half its rate it owes a sample for each that it gives, so its five buffers cannot hide the loss for long. */
    @Test
    void aPlutoThatFallsBehindItsRateGivesAGap() throws IOException {
        int bufferedSamples = 5 * 65_536;
        try (Radio radio = open(rig.atSpeed(0.5).spec(Board.PLUTO, 'a'), narrow())) {
            SampleBlock block = Bursts.nextBlock(radio.source());
            for (long read = 0; block.gapBefore() == 0 && read < 2L * bufferedSamples; read += block.count()) {
                block = Bursts.nextBlock(radio.source());
            }
            assertThat(block.gapBefore()).isEqualTo(SampleBlock.UNKNOWN_GAP);
        }
    }

    /** The board runs at a fifth of its rate, so a wait by the host's clock would cut the burst off. */
    @ParameterizedTest
    @EnumSource(names = {"LIME", "PLUTO", "BLADERF"})
    void aBurstLeavesWholeFromABoardThatCannotTellWhen(Board board) throws IOException {
        SampleBlock burst = Bursts.random(1, 100_000, 5);
        try (Radio radio = open(rig.replaying().atSpeed(0.2).spec(board, 'a'), narrow())) {
            Bursts.send(radio, burst);
            assertThat(rig.log('a', "burst")).singleElement().asString().startsWith("burst cut=0 ");
        }
        try (Radio listener = open(rig.atSpeed(8).spec(SOAPY_PLAIN, 'b'), narrow())) {
            Bursts.assertArrives(listener.source(), burst);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLUTO", "BLADERF"})
    void aTransmitterThatSetupSwitchesOnIsOnOnlyDuringBursts(Board board) throws IOException {
        try (Radio radio = open(rig.spec(board, 'a'), narrow().txGainsDb("12"))) {
            for (int bursts = 0; bursts < 2; bursts++) {
                assertThat(rig.isTransmitting('a')).isFalse();
                Bursts.send(radio, Bursts.random(1, 10, 6));
            }
            assertThat(rig.isTransmitting('a')).isFalse();
            radio.sink().write(Bursts.random(1, 50_000, 6));
            assertThat(rig.isTransmitting('a')).isTrue();
        }
        assertThat(rig.isTransmitting('a')).isFalse();
        assertThat(rig.log('a', "mode tx")).hasSize(3).allMatch(line -> line.contains("lo=915000000 shift=0 gain=12,"));
    }

    @Test
    void twoPlutosAreListedByWhatOpensEach() throws IOException {
        String anyPluto = rig.spec(Board.PLUTO, 'a').replace(",serial=a", "");
        List<FoundRadio> found = Radios.list(anyPluto, narrow().build()).radios();
        assertThat(found).extracting(FoundRadio::spec).hasSize(2).doesNotHaveDuplicates();
        open(found.get(1).spec(), narrow()).close();
        assertThat(rig.log('b', "unmake")).hasSize(1);
    }

    @Test
    void aBladeRfPowersOnlyThePortsInUseAndOnlyUntilClosing() throws IOException {
        open(rig.spec(Board.BLADERF, 'a'), narrow().biasTee(true).txChannels(0)).close();
        open(rig.spec(Board.BLADERF, 'b'), narrow().biasTee(true).rxChannels(0)).close();
        assertThat(rig.log('a', "biastee")).containsExactly("biastee_rx true", "biastee_rx false");
        assertThat(rig.log('b', "biastee")).containsExactly("biastee_tx true", "biastee_tx false");
    }

    @Test
    void aQueueLengthThatIsNoNumberIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open(rig.spec(Board.BLADERF, 'a') + ",stream:buffers=many", narrow())
                        .close())
                .withMessage("stream:buffers takes a whole number, not 'many'");
    }

    private static Radio open(String spec, RadioSettings.Builder settings) throws IOException {
        return Radios.open(spec, settings.build());
    }

    private static long gapsInTheNext(Radio radio, int blocks) throws IOException {
        long sum = 0;
        for (int block = 0; block < blocks; block++) {
            sum += Bursts.nextBlock(radio.source()).gapBefore();
        }
        return sum;
    }
}
