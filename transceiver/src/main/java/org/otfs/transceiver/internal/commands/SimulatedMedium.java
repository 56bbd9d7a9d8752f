package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.sim.Broadcast;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import org.otfs.transceiver.internal.stream.StreamSender;

/** One simulated air for each station, all of which began with {@code channel} but for its seed. */
record SimulatedMedium(FrameFormat format, ChannelSettings channel, List<SimulatedAir> airs) implements LoopbackMedium {
    @Override
    public List<SampleSource> sources() {
        return airs.stream().map(SimulatedAir::source).toList();
    }

    @Override
    public SampleSink sink() {
        return new Broadcast(airs);
    }

    @Override
    public FrameSource offerControls(Dashboard dashboard, StreamSender sender) {
        return dashboard.simulate(channel, airs, sender);
    }

    @Override
    public Runnable rehearsal() {
        List<Runnable> rehearsals =
                airs.stream().map(air -> air.rehearsal(format)).toList();
        return () -> rehearsals.forEach(Runnable::run);
    }

    @Override
    public String describe() {
        return SimulationOptions.describe(channel);
    }

    @Override
    public String status() {
        return "";
    }

    @Override
    public void drain(List<Reception> stations) throws IOException, InterruptedException {
        airs.forEach(SimulatedAir::finish);
        for (Reception station : stations) {
            station.pipeline().await();
        }
    }

    @Override
    public void addTo(Results results) {}
}
