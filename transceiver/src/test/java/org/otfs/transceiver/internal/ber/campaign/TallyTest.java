package org.otfs.transceiver.internal.ber.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otfs.transceiver.internal.ber.trial.FrameCount;

class TallyTest {
    private static final int BITS = 1_000_000;

    @Test
    void theIntervalCoversTheTrueRateOfBurstyErrors() {
        // One frame in twenty has a burst of 1000 errors on average. An interval over bits would hardly ever cover.
        Random random = new Random(1);
        double truth = 0.05 * 1000 / BITS;
        long covered = IntStream.range(0, 400)
                .mapToObj(run -> tally(IntStream.range(0, 300)
                        .map(frame -> random.nextDouble() < 0.05 ? (int) (-1000 * Math.log(random.nextDouble())) : 0)))
                .map(Tally::berInterval)
                .filter(interval -> interval.low() <= truth && truth <= interval.high())
                .count();
        assertThat(covered).isBetween(370L, 398L);
    }

    /** Ten events have the exact Poisson interval 4.795 to 18.39, and ten in a hundred the binomial one 4.90% to 17.62%. */
    @Test
    void loneErrorsGiveTheTabulatedIntervals() {
        Tally tally = tally(IntStream.range(0, 100).map(frame -> frame < 10 ? 1 : 0));
        assertThat(tally.berInterval().low() * tally.bits()).isCloseTo(4.795, withinPercentage(0.1));
        assertThat(tally.berInterval().high() * tally.bits()).isCloseTo(18.39, withinPercentage(0.1));
        assertThat(tally.ferInterval().low()).isCloseTo(0.0490, withinPercentage(0.1));
        assertThat(tally.ferInterval().high()).isCloseTo(0.1762, withinPercentage(0.1));
    }

    /** One frame in fifty is bad. They are drawn as often as good ones, and weighted back. */
    @Test
    void theFrameErrorIntervalOfWeightedDrawsCoversNineteenTimesInTwenty() {
        Random random = new Random(1);
        int runs = 1000;
        int covered = 0;
        for (int run = 0; run < runs; run++) {
            Tally tally = new Tally();
            for (int frame = 0; frame < 200; frame++) {
                int errors = random.nextInt(2);
                tally.add(new FrameCount(List.of(BITS), List.of(errors), 1, 1, errors == 1 ? 0.04 : 1.96));
            }
            Tally.Interval interval = tally.ferInterval();
            covered += interval.low() <= 0.02 && 0.02 <= interval.high() ? 1 : 0;
            assertThat(interval.high()).isLessThan(2 * interval.low());
        }
        assertThat((double) covered).isGreaterThan(0.95 * runs - 4 * Math.sqrt(0.95 * 0.05 * runs));
    }

    @Test
    void manyErrorsAreTooFewIfOneFrameHoldsMostOfThem() {
        assertThat(tally(IntStream.range(0, 50).map(frame -> 20)).hasFewBitErrors())
                .isFalse();
        assertThat(tally(IntStream.range(0, 50).map(frame -> frame == 0 ? 5000 : 20))
                        .hasFewBitErrors())
                .isTrue();
    }

    private static Tally tally(IntStream errors) {
        Tally tally = new Tally();
        errors.forEach(count -> tally.add(new FrameCount(List.of(BITS), List.of(count), 1, 1, 1)));
        return tally;
    }
}
