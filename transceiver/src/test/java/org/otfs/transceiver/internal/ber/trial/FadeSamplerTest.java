package org.otfs.transceiver.internal.ber.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.special.Erf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otfs.dsp.Profile;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelPath;
import org.otfs.transceiver.internal.ber.campaign.Tally;
import org.otfs.transceiver.internal.ber.trial.Propagation.Bins;

/** Weighted draws of EVA for a receiver that collects the power of every path, whose mean rate has a closed form. */
class FadeSamplerTest {
    private static final int BITS = Integer.MAX_VALUE;
    private static final int RUNS = 100;
    private static final int FRAMES = 200;

    /** Paths that nearly cancel on the grid are drawn more often too, which must not bias a rate that ignores them. */
    private static final Propagation EVA =
            new Propagation(ChannelModel.EVA, 120, 4e9, Bins.FRACTIONAL, Bins.INTEGER, Propagation.Power.WEIGHTED);

    @ParameterizedTest
    @ValueSource(doubles = {10, 15, 18})
    void theRateIsUnbiasedAndItsIntervalCoversIt(double snrDb) {
        double ebN0 = Math.pow(10, snrDb / 10) / 2;
        double truth = maximalRatioBer(ebN0);
        SplittableRandom random = new SplittableRandom(1);
        Tally all = new Tally();
        int covered = 0;
        for (int run = 0; run < RUNS; run++) {
            Tally tally = new Tally();
            for (int frame = 0; frame < FRAMES; frame++) {
                FadeSampler.Draw draw = EVA.tilted(EVA.nextFrame(random).apply(0), Profile.VEHICULAR, ebN0, random);
                double power =
                        draw.paths().stream().mapToDouble(ChannelPath::power).sum();
                int errors = (int) Math.round(Erf.erfc(Math.sqrt(ebN0 * power)) / 2 * BITS);
                FrameCount count = new FrameCount(List.of(BITS), List.of(errors), 1, 1, draw.weight());
                tally.add(count);
                all.add(count);
            }
            Tally.Interval interval = tally.berInterval();
            covered += interval.low() <= truth && truth <= interval.high() ? 1 : 0;
        }
        // A frame's deviation is at most about twice the mean, so these bounds lie some four deviations out.
        assertThat(all.ber()).isCloseTo(truth, withinPercentage(6));
        assertThat((double) covered).isGreaterThan(0.95 * RUNS - 4 * Math.sqrt(0.95 * 0.05 * RUNS));
    }

    /** The textbook sum for independent Rayleigh branches of unequal powers. */
    private static double maximalRatioBer(double ebN0) {
        double[] branches = ChannelModel.EVA.paths().stream()
                .mapToDouble(path -> ebN0 * path.power())
                .toArray();
        double ber = 0;
        for (int k = 0; k < branches.length; k++) {
            double share = 1;
            for (int i = 0; i < branches.length; i++) {
                share *= i == k ? 1 : branches[k] / (branches[k] - branches[i]);
            }
            ber += share * (1 - Math.sqrt(branches[k] / (1 + branches[k]))) / 2;
        }
        return ber;
    }
}
