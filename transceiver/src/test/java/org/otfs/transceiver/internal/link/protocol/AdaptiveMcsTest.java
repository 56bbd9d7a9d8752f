package org.otfs.transceiver.internal.link.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.Mcs;
import org.otfs.transceiver.internal.link.protocol.VirtualLink.RadioDelays;

class AdaptiveMcsTest {
    private static final int[] SWEEP_DB = {30, 26, 22, 18, 15, 12, 10, 8};

    /** A saturated link whose channel can be changed. */
    private static final class Bench {
        final VirtualLink link = new VirtualLink(RadioDelays.FULL_DUPLEX, 4);
        final ThresholdChannel channel = new ThresholdChannel(link.random.split(), 30);
        final NumberedRecords sink = NumberedRecords.silent();

        Bench(Mcs fixed, double fadingDb, double hiddenLossDb) throws IOException {
            LinkSettings settings = link.settings();
            settings.fixedMcs = fixed;
            link.a.start(settings, NumberedRecords.endless()).incoming = channel;
            link.b.start(sink).incoming = channel;
            channel.fadingDb = fadingDb;
            channel.hiddenLossDb = hiddenLossDb;
            link.run(0.5);
        }

        double bytesPerSecondAt(double snrDb, double seconds) throws IOException {
            channel.snrDb = snrDb;
            long before = sink.bytesReceived;
            link.run(seconds);
            return (sink.bytesReceived - before) / seconds;
        }
    }

    @ParameterizedTest(name = "fading {0} dB, hidden loss {1} dB")
    @CsvSource({"2.5, 0", "0, 4", "0, -2"})
    void deliversFourFifthsOfTheBestFixedSchemeThroughASweep(double fadingDb, double hiddenLossDb) throws IOException {
        Map<Integer, Double> best = new HashMap<>();
        for (Mcs mcs : Mcs.values()) {
            Bench fixed = new Bench(mcs, fadingDb, hiddenLossDb);
            for (int snrDb : SWEEP_DB) {
                best.merge(snrDb, fixed.bytesPerSecondAt(snrDb, 2), Math::max);
            }
        }
        Bench adaptive = new Bench(null, fadingDb, hiddenLossDb);
        double worst = 1;
        for (int step = 0; step < 2 * SWEEP_DB.length - 1; step++) {
            int snrDb = SWEEP_DB[Math.min(step, 2 * SWEEP_DB.length - 2 - step)];
            double share = adaptive.bytesPerSecondAt(snrDb, 2) / best.get(snrDb);
            assertThat(share).as("step %d, %d dB", step, snrDb).isGreaterThan(0.8);
            worst = Math.min(worst, share);
        }
        System.out.printf("sweep, fading %.1f dB, hidden loss %.0f dB: at worst %.2f%n", fadingDb, hiddenLossDb, worst);
    }

    @Test
    void framesThatVanishDoNotLowerTheScheme() throws IOException {
        Bench bench = new Bench(null, 0, 0);
        bench.link.frameLoss = 0.4;
        bench.bytesPerSecondAt(21, 3);
        assertThat(bench.link.a.station.mcs()).isEqualTo(Mcs.QAM64_5_6);
    }

    @Test
    void aLinkBusyBothWaysSurvivesAFallOfTwentyFiveDecibels() throws IOException {
        Bench bench = new Bench(null, 0, 0);
        bench.sink.toSend = Long.MAX_VALUE;
        bench.bytesPerSecondAt(30, 1);
        assertThat(bench.link.a.station.mcs()).isEqualTo(Mcs.QAM64_UNCODED);
        bench.bytesPerSecondAt(5, 0.5);
        // What was lost in frames of 1100 bytes is being repeated in frames of under 300.
        assertThat(bench.bytesPerSecondAt(5, 3)).isGreaterThan(0.8 * VirtualLink.SIZES.netBytesPerSecond(Mcs.QPSK_1_2));
    }
}
