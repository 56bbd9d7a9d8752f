package org.otfs.dsp.internal.trial;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.dsp.GridLayout;
import org.otfs.dsp.internal.channel.GridChannel;
import org.otfs.dsp.internal.filter.Mixer;
import org.otfs.dsp.receiver.ChannelEstimate;
import org.otfs.dsp.receiver.Estimator;
import org.otfs.dsp.receiver.LayerGroup;
import org.otfs.dsp.receiver.Observation;

/**
 * Stands in for a live receiver's estimator with the true gain of every sample, as that is without the mean Doppler
 * shift.
 */
final class KnownGains implements Estimator {
    private final LayerGroup group;
    private final Supplier<List<GridChannel>> truth;
    private final DoubleSupplier removedCyclesPerSymbol;
    private final ComplexBuffer ones;
    private final ComplexBuffer gains;

    /** Takes the channels by antenna and then by port. */
    KnownGains(LayerGroup group, Supplier<List<GridChannel>> truth, DoubleSupplier removedCyclesPerSymbol) {
        this.group = group;
        this.truth = truth;
        this.removedCyclesPerSymbol = removedCyclesPerSymbol;
        gains = new ComplexBuffer(group.layout().cells());
        ones = new ComplexBuffer(gains.length());
        Arrays.fill(ones.re, 1);
    }

    @Override
    public void estimate(Observation frame, ChannelEstimate channel) {
        GridLayout layout = group.layout();
        for (int member = 0; member < group.size(); member++) {
            for (int antenna = 0; antenna < layout.topology().antennas(); antenna++) {
                Map<Integer, List<GridChannel.Echo>> byDelay =
                        truth.get().get(antenna * layout.topology().ports() + group.port(member)).echoes().stream()
                                .map(echo -> echo.turnedBack(removedCyclesPerSymbol.getAsDouble(), layout))
                                .collect(Collectors.groupingBy(GridChannel.Echo::delayBins));
                for (Map.Entry<Integer, List<GridChannel.Echo>> delay : byDelay.entrySet()) {
                    gains.clear();
                    for (GridChannel.Echo echo : delay.getValue()) {
                        new Mixer(echo.dopplerBins() / layout.cells())
                                .mixAndAdd(ones, echo.re(), echo.im(), gains, 0, gains.length());
                    }
                    channel.setTapOverTime(member, antenna, delay.getKey(), gains);
                }
            }
        }
    }
}
