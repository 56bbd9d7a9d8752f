package org.otfs.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.otfs.radio.Bursts.narrow;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otfs.radio.testing.RadioRig;
import org.otfs.radio.testing.RadioRig.Driver;

/** What every hardware driver does when all goes well, through the real libraries. */
@Timeout(60)
class HardwareStreamingTest {
    private RadioRig rig;

    @BeforeEach
    void setUpBench(@TempDir Path bench) throws IOException {
        rig = RadioRig.in(bench);
    }

    @ParameterizedTest
    @EnumSource
    void aLongBurstCrossesIntactWhileGarbageIsCollected(Driver driver) throws Exception {
        SampleBlock burst = Bursts.random(1, driver.isHackRf() ? 2_500_000 : 500_000, 1);
        try (Radio sender = open(driver, 'a');
                Radio listener = open(driver, 'b')) {
            Bursts.nextBlock(listener.source());
            System.gc();
            Background sending = new Background(() -> Bursts.send(sender, burst));
            Background collecting = new Background(() -> {
                while (rig.log('a', "mode tx").isEmpty()) {
                    Thread.sleep(1);
                }
                System.gc();
            });
            long silentSamples = Bursts.assertArrivesWithPauses(listener.source(), burst);
            assertThat(sending.thrown()).isNull();
            // On a busy machine the sender may fall behind, but it must then say so.
            assertThat(silentSamples == 0 || sender.sink().underruns() > 0).isTrue();
            assertThat(collecting.thrown()).isNull();
            assertThat(rig.isTransmitting('a')).isFalse();
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBurstOfOneSampleLeavesAfterItsLeadIn(Driver driver) throws IOException {
        rig.replaying();
        SampleBlock burst = Bursts.random(1, 1, 2);
        double rateHz;
        try (Radio sender = open(driver, 'a')) {
            rateHz = sender.sink().sampleRateHz();
            Bursts.send(sender, burst);
            assertThat(rig.isTransmitting('a')).isFalse();
            assertThat(sender.sink().underruns()).isZero();
        }
        byte[] air = Files.readAllBytes(rig.sentFile(driver, 'a'));
        int firstByte = IntStream.range(0, air.length)
                .filter(i -> air[i] != 0)
                .findFirst()
                .orElseThrow();
        assertThat(firstByte / rateHz / (driver.isHackRf() ? 2 : 8)).isGreaterThan(1e-3);
        try (Radio listener = open(driver, 'b')) {
            Bursts.assertArrives(listener.source(), burst);
        }
    }

    /** The lead-in is 16000 samples, so this burst ends on the last sample of a transfer. */
    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void aBurstThatExactlyFillsATransferKeepsItsTail(Driver driver) throws IOException {
        rig.replaying();
        SampleBlock burst = Bursts.random(1, 131_072 - 16_000, 3);
        try (Radio sender = open(driver, 'a');
                Radio listener = open(driver, 'b')) {
            Bursts.send(sender, burst);
            Bursts.assertArrives(listener.source(), burst);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HACKRF", "SOAPY_HACKRF"})
    void aHundredTurnaroundsLoseNothingBesideARunningReader(Driver driver) throws Exception {
        rig.atSpeed(8);
        long sentSamples = 0;
        RadioSettings settings =
                narrow().amplifier(true).biasTee(true).txFrequencyHz(920e6).build();
        Background reader;
        try (Radio radio = Radios.open(rig.spec(driver, 'a'), settings)) {
            Bursts.nextBlock(radio.source());
            reader = new Background(() -> Bursts.readToEnd(radio.source()));
            for (int turn = 1; turn <= 100; turn++) {
                Bursts.send(radio, Bursts.random(1, 10 * turn, turn));
                sentSamples += 10L * turn;
            }
        }
        assertThat(reader.thrown()).isNull();
        assertThat(rig.log('a', "mode tx"))
                .hasSize(100)
                .containsOnly("mode tx rate=8000000 filter=5500000 freq=918500000 vga=0 bias=1");
        assertThat(rig.log('a', "signal")).hasSize(100).containsOnly("signal vga=0 amp=1");
        assertThat(rig.log('a', "end rx")).hasSize(101).containsOnly("end rx amp=1");
        assertThat(rig.log('a', "mode rx"))
                .hasSize(101)
                .containsOnly("mode rx rate=8000000 filter=5500000 freq=913500000 lna=16 vga=16 bias=1");
        assertThat(loudSamples(rig.sentFile(driver, 'a'))).isEqualTo(sentSamples);
        assertThat(rig.isTransmitting('a')).isFalse();
    }

    @ParameterizedTest
    @EnumSource
    void twoStationsAnswerEachOther(Driver driver) throws IOException {
        try (Radio first = open(driver, 'a');
                Radio second = open(driver, 'b')) {
            assertThat(first.isFullDuplex()).isEqualTo(!driver.isHackRf());
            Bursts.nextBlock(first.source());
            Bursts.nextBlock(second.source());
            for (int turn = 0; turn < 2; turn++) {
                SampleBlock message = Bursts.random(1, 3000, turn);
                Bursts.send(turn == 0 ? first : second, message);
                Bursts.assertArrives((turn == 0 ? second : first).source(), message);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void nothingIsSentWithoutAFrequency(Driver driver) throws IOException {
        RadioSettings receiveOnly =
                RadioSettings.builder().sampleRateHz(8e6).rxFrequencyHz(915e6).build();
        try (Radio radio = Radios.open(rig.spec(driver, 'a'), receiveOnly)) {
            Bursts.nextBlock(radio.source());
            assertThatIllegalArgumentException().isThrownBy(radio::sink).withMessageContaining("--freq");
        }
        assertThat(rig.log('a', "mode tx")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SOAPY_PLAIN", "SOAPY_B210"})
    void readingAndWritingAllocateNothing(Driver driver) throws IOException {
        rig.atSpeed(20);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        SampleBlock out = Bursts.random(1, 2000, 4);
        SampleBlock in = new SampleBlock(1, 2000);
        try (Radio radio = open(driver, 'a')) {
            long bytes = 0;
            for (int round = 0; round < 2; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int block = 0; block < 500; block++) {
                    radio.sink().write(out);
                    radio.source().read(in);
                }
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(bytes).as("less than one object for each block").isLessThan(500 * 8);
        }
    }

    private Radio open(Driver driver, char station) throws IOException {
        return Radios.open(rig.spec(driver, station), narrow().build());
    }

    private static long loudSamples(Path cs8) throws IOException {
        long loud = 0;
        try (var in = Files.newInputStream(cs8)) {
            for (byte[] bytes = in.readNBytes(1 << 20); bytes.length > 0; bytes = in.readNBytes(1 << 20)) {
                for (int i = 0; i < bytes.length; i += 2) {
                    loud += bytes[i] == 0 ? 0 : 1;
                }
            }
        }
        return loud;
    }
}
