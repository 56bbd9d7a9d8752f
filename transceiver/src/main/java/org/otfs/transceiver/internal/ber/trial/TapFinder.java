package org.otfs.transceiver.internal.ber.trial;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.estimation.TapChannel;
import org.otfs.dsp.internal.estimation.ThresholdEstimator;

/** Lists a link's taps: those over the threshold, or the true ones. Fractional Doppler gives more than can be kept. */
final class TapFinder {
    /** True taps are taken in until the rest are under this share of the noise, which costs 0.04 dB. */
    private static final double NEGLIGIBLE = 0.01;

    record Found(int shifts, double powerLeftOut) {}

    private final Scenario scenario;
    private final GridLayout layout;
    private final ThresholdEstimator estimator;
    private final TapChannel trueTaps;
    private final ComplexBuffer gainByShift;

    TapFinder(Scenario scenario, GridLayout layout) {
        this.scenario = scenario;
        this.layout = layout;
        estimator = new ThresholdEstimator(layout);
        trueTaps = newList();
        gainByShift = new ComplexBuffer((layout.maxDelay() + 1) * layout.dopplerBins());
    }

    TapChannel newList() {
        return new TapChannel(layout.delayBins(), layout.dopplerBins(), scenario.pulse() == Scenario.Pulse.RECTANGULAR);
    }

    Found append(Reception reception, int antenna, int port, TapChannel taps) {
        if (!scenario.hasPilot()) {
            return appendStrongest(reception.truth().get(antenna).get(port), antenna, port, taps);
        }
        int before = taps.count();
        double threshold = scenario.profile().thresholdSigmas() * Math.sqrt(scenario.noiseVariance());
        double leftOut = estimator.estimate(
                reception.grids().get(antenna),
                antenna,
                port,
                threshold,
                scenario.receiver().maxTaps(),
                taps);
        return new Found(taps.count() - before, leftOut);
    }

    private Found appendStrongest(GridChannel channel, int antenna, int port, TapChannel taps) {
        trueTaps.clear();
        channel.addKnownTaps(antenna, port, layout.dopplerBins(), trueTaps);
        gainByShift.clear();
        for (int i = 0; i < trueTaps.count(); i++) {
            TapChannel.Tap tap = trueTaps.get(i);
            gainByShift.re[shiftOf(tap)] += (float) tap.re;
            gainByShift.im[shiftOf(tap)] += (float) tap.im;
        }
        int[] strongestFirst = IntStream.range(0, gainByShift.length())
                .boxed()
                .sorted(Comparator.comparingDouble(shift -> -gainByShift.power(shift)))
                .mapToInt(Integer::intValue)
                .toArray();
        double leftOut =
                IntStream.of(strongestFirst).mapToDouble(gainByShift::power).sum();
        boolean[] kept = new boolean[strongestFirst.length];
        int most = Math.min(scenario.receiver().maxTaps(), kept.length);
        int count = 0;
        for (; count < most && leftOut > NEGLIGIBLE * Math.min(1, scenario.noiseVariance()); count++) {
            kept[strongestFirst[count]] = true;
            leftOut -= gainByShift.power(strongestFirst[count]);
        }
        for (int i = 0; i < trueTaps.count(); i++) {
            TapChannel.Tap tap = trueTaps.get(i);
            if (kept[shiftOf(tap)]) {
                taps.add(antenna, port, tap.delayShift, tap.dopplerShift, tap.dopplerBins, tap.re, tap.im);
            }
        }
        return new Found(count, Math.max(0, leftOut));
    }

    private int shiftOf(TapChannel.Tap tap) {
        return tap.delayShift * layout.dopplerBins() + Math.floorMod(tap.dopplerShift, layout.dopplerBins());
    }
}
