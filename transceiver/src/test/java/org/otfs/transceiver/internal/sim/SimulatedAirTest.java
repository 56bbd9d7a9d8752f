package org.otfs.transceiver.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

/** Drives the paced radio with a clock of its own. A tick is the time of one block. */
@Timeout(60)
class SimulatedAirTest {
    private static final int BLOCK = 2560;
    private static final double RATE_HZ = 2.56e6;
    private static final double TICK_SECONDS = BLOCK / RATE_HZ;

    private final AtomicLong nanos = new AtomicLong();
    private final SampleBlock block = new SampleBlock(1, BLOCK);

    private record Heard(long samples, long loud, long lost) {}

    @Test
    void samplesComeAtTheClocksPaceAndABurstAfterItsDelay() throws IOException {
        SimulatedAir air = air();
        air.sink().write(loudBlock());

        tick(2);
        assertThat(drain(air.source())).isEqualTo(new Heard(2 * BLOCK, 0, 0));
        tick(3);
        assertThat(drain(air.source()).loud()).isCloseTo(BLOCK, within(4L));
    }

    @Test
    void aLateReaderOverrunsAndIsToldHowMuchItLost() throws IOException {
        SimulatedAir air = air();
        drain(air.source());
        tick(1);
        drain(air.source());

        tick(30);

        assertThat(drain(air.source())).isEqualTo(new Heard(0, 0, 30 * BLOCK));
    }

    @Test
    void aLateWriterUnderrunsOnlyWithinABurst() throws IOException {
        SimulatedAir air = air();
        air.sink().write(loudBlock());
        tick(10);
        air.sink().write(loudBlock());
        tick(10);
        air.sink().endBurst();
        tick(10);
        air.sink().write(loudBlock());

        assertThat(air.sink().underruns()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"IDEAL, 2560", "HACKRF, 0"})
    void onlyAHalfDuplexBoardIsDeafWhileItSends(PacedSockets.Timing timing, int heard) throws IOException {
        try (Radio station = new PacedSockets(new Timeline(1, RATE_HZ, Pacing.UNPACED, 0), timing)) {
            station.sink().write(loudBlock());
            assertThat(station.source().read(block)).isTrue();
            assertThat(block.count()).isEqualTo(heard);
        }
    }

    private SimulatedAir air() throws IOException {
        Pacing pacing = new Pacing(nanos::get, 2 * TICK_SECONDS, 10 * TICK_SECONDS, 20 * TICK_SECONDS);
        return SimulatedAir.loopback(new ChannelSettings(), FrameFormat.of(Profile.NARROW), RATE_HZ, pacing);
    }

    /** The extra nanosecond keeps rounding from costing a sample. */
    private void tick(int ticks) {
        nanos.addAndGet(Math.round(ticks * TICK_SECONDS * 1e9) + 1);
    }

    private static SampleBlock loudBlock() {
        SampleBlock loud = new SampleBlock(1, BLOCK);
        Arrays.fill(loud.re(0), 0.25f);
        loud.setCount(BLOCK);
        return loud;
    }

    private Heard drain(SampleSource source) throws IOException {
        long samples = 0;
        long loud = 0;
        long lost = 0;
        do {
            source.read(block);
            samples += block.count();
            lost += block.gapBefore();
            for (int i = 0; i < block.count(); i++) {
                loud += Math.hypot(block.re(0)[i], block.im(0)[i]) > 0.1 ? 1 : 0;
            }
        } while (block.count() > 0);
        return new Heard(samples, loud, lost);
    }
}
