package org.otfs.dsp.internal.trial;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.Topology;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.estimation.ChannelViews;
import org.otfs.dsp.internal.estimation.DelayDopplerTaps;
import org.otfs.dsp.internal.transform.PulseShape;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/**
 * Stands in for an estimator with the true taps. Fractional Doppler gives more than can be kept, so it lists the
 * strongest.
 */
final class KnownChannel implements Estimator {
    /** Taps are taken in until the rest are under this share of the noise, which costs 0.04 dB. */
    private static final double NEGLIGIBLE = 0.01;

    private final LayerGroup group;
    private final GridLayout layout;
    private final Supplier<List<GridChannel>> truth;
    private final DelayDopplerTaps trueTaps;
    private final ComplexBuffer gainByShift;

    /** Takes the channels by antenna and then by port. */
    KnownChannel(LayerGroup group, PulseShape pulses, Supplier<List<GridChannel>> truth) {
        this.group = group;
        this.truth = truth;
        layout = group.layout();
        trueTaps = new DelayDopplerTaps(layout.delayBins(), layout.dopplerBins(), pulses);
        gainByShift = new ComplexBuffer((layout.maxDelay() + 1) * layout.dopplerBins());
    }

    @Override
    public void estimate(Observation frame, ChannelEstimate estimate) {
        ChannelViews channel = ChannelViews.of(estimate);
        Topology topology = layout.topology();
        double leftOut = 0;
        for (int member = 0; member < group.size(); member++) {
            for (int antenna = 0; antenna < topology.antennas(); antenna++) {
                GridChannel link = truth.get().get(antenna * topology.ports() + group.port(member));
                if (channel.mostTaps() == PaperRecipes.EVERY_TAP) {
                    link.appendTaps(member, antenna, channel.writeTaps());
                } else {
                    trueTaps.clear();
                    link.appendTaps(member, antenna, trueTaps);
                    leftOut += appendStrongest(NEGLIGIBLE * Math.min(1, frame.noiseVariance()), channel);
                }
            }
        }
        channel.setErrorPower(leftOut / topology.antennas());
    }

    /** Returns the power left out. */
    private double appendStrongest(double negligiblePower, ChannelViews channel) {
        gainByShift.clear();
        for (int i = 0; i < trueTaps.count(); i++) {
            ChannelEstimate.Tap tap = trueTaps.get(i);
            gainByShift.re[shiftOf(tap)] += (float) tap.re();
            gainByShift.im[shiftOf(tap)] += (float) tap.im();
        }
        int[] strongestFirst = IntStream.range(0, gainByShift.length())
                .boxed()
                .sorted(Comparator.comparingDouble(shift -> -gainByShift.power(shift)))
                .mapToInt(Integer::intValue)
                .toArray();
        double leftOut =
                IntStream.of(strongestFirst).mapToDouble(gainByShift::power).sum();
        BitSet kept = new BitSet();
        for (int i = 0; i < Math.min(channel.mostTaps(), strongestFirst.length) && leftOut > negligiblePower; i++) {
            kept.set(strongestFirst[i]);
            leftOut -= gainByShift.power(strongestFirst[i]);
        }
        for (int i = 0; i < trueTaps.count(); i++) {
            if (kept.get(shiftOf(trueTaps.get(i)))) {
                channel.writeTaps().add(trueTaps.get(i));
            }
        }
        return Math.max(0, leftOut);
    }

    private int shiftOf(ChannelEstimate.Tap tap) {
        return tap.delayBins() * layout.dopplerBins() + Math.floorMod(tap.dopplerBins(), layout.dopplerBins());
    }
}
