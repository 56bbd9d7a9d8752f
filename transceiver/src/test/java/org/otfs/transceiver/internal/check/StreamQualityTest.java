package org.otfs.transceiver.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;

class StreamQualityTest {
    /** Claims 1 MS/s. Each block of 1000 samples holds its own number, and its read returns up to 5 ms late. */
    private static final class Board implements SampleSource {
        private final Random jitter = new Random(1);
        private final double realRateHz;
        private final Map<Integer, Long> gapsByBlock;
        private int blocks;
        private long nowNanos;

        Board(double realRateHz, Map<Integer, Long> gapsByBlock) {
            this.realRateHz = realRateHz;
            this.gapsByBlock = gapsByBlock;
        }

        @Override
        public boolean read(SampleBlock block) {
            blocks++;
            nowNanos = Math.max(nowNanos, Math.round(blocks * 1000 / realRateHz * 1e9) + jitter.nextInt(5_000_000));
            Arrays.fill(block.re(0), blocks);
            block.setCount(1000);
            block.setGapBefore(gapsByBlock.getOrDefault(blocks, 0L));
            return true;
        }

        @Override
        public double sampleRateHz() {
            return 1e6;
        }

        @Override
        public int channels() {
            return 1;
        }

        @Override
        public boolean isLive() {
            return true;
        }
    }

    @Test
    void aBoardThatKeepsItsRateHoldsUnlessItRunsDry() throws IOException {
        StreamQuality delivery = listen(1e6, Map.of());
        assertThat(delivery.rateHz()).isCloseTo(1e6, withinPercentage(0.1));
        assertThat(shortcoming(delivery, OptionalLong.empty())).isEmpty();
        assertThat(shortcoming(delivery, OptionalLong.of(0))).isEmpty();
        assertThat(shortcoming(delivery, OptionalLong.of(2))).contains("2 underruns while transmitting");
    }

    @Test
    void aBoardThatIsSlowWithoutSayingSoDoesNotHold() throws IOException {
        StreamQuality delivery = listen(0.6e6, Map.of());
        assertThat(shortcoming(delivery, OptionalLong.empty())).contains("it delivered 60% of its rate");
    }

    @Test
    void gapsCountOnceTheBoardHasSettledAndStayOutOfTheExcerpt() throws IOException {
        StreamQuality delivery = listen(1e6, Map.of(100, 70L, 400, 500L, 500, SampleBlock.UNKNOWN_GAP));
        assertThat(delivery.samplesLost()).isEqualTo(500);
        assertThat(shortcoming(delivery, OptionalLong.empty())).contains("2 overruns while receiving");
        assertThat(delivery.excerpt().re[0]).isEqualTo(500);
    }

    private static StreamQuality listen(double realRateHz, Map<Integer, Long> gapsByBlock) throws IOException {
        Board board = new Board(realRateHz, gapsByBlock);
        return StreamQuality.listen(board, 2, () -> board.nowNanos, () -> false);
    }

    private static Optional<String> shortcoming(StreamQuality delivery, OptionalLong underruns) {
        return new ProfileCheck(Map.of(), 1e6, delivery, Optional.empty(), underruns).shortcoming();
    }
}
