package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.dashboard.DashboardOptions;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import org.otfs.transceiver.internal.stream.StreamSender;

/** A full-duplex radio that hears itself, through the channel emulator if a channel is asked for. */
final class RadioMedium implements LoopbackMedium {
    /** Of signal: longer than the last burst takes through the queues of a radio and its driver. */
    private static final double LINGER_SECONDS = 0.2;

    private static final long STOP_MILLIS = 300;

    private final String name;
    private final Emulation emulation;
    private final DashboardOptions ui;

    /** Opens the radio, which {@code resources} then owns. */
    RadioMedium(
            RadioOptions radios,
            FrameFormat format,
            Optional<ChannelSettings> channel,
            DashboardOptions ui,
            Resources resources)
            throws IOException {
        this.ui = ui;
        name = radios.spec();
        Topology topology = format.layout().topology();
        if (topology.kind() != Topology.Kind.POINT_TO_POINT) {
            throw new IllegalArgumentException(
                    "one radio cannot be several users: use tx and rx, or leave out --radio");
        }
        if (channel.isPresent()) {
            EmulatedAir.requireSuited(topology);
        }
        Radio radio = resources.add(radios.open(
                format,
                radios.settings(format, topology.antennas(), topology.ports()).build()));
        if (!radio.isFullDuplex()) {
            throw new IllegalArgumentException(name + " cannot receive while it sends: use tx and rx with two radios");
        }
        emulation = Emulation.before(radio, channel, format);
    }

    @Override
    public List<SampleSource> sources() throws IOException {
        return List.of(emulation.radio().source());
    }

    @Override
    public SampleSink sink() throws IOException {
        return emulation.radio().sink();
    }

    @Override
    public FrameSource offerControls(Dashboard dashboard, StreamSender sender) {
        emulation.air().ifPresent(air -> dashboard.emulate(air, sender));
        return sender;
    }

    @Override
    public Runnable rehearsal() throws IOException {
        return ui.isOn() ? emulation.air().orElseThrow().rehearsalOfEveryMotion() : emulation.rehearsal();
    }

    @Override
    public String describe() {
        return name + status();
    }

    @Override
    public String status() {
        return emulation.status();
    }

    @Override
    public void drain(List<Reception> stations) throws IOException, InterruptedException {
        ReceivePipeline receiver = stations.get(0).pipeline();
        double lastSample =
                receiver.counts().samples() + LINGER_SECONDS * stations.get(0).rateHz();
        boolean ended = false;
        while (!ended && receiver.counts().samples() < lastSample) {
            ended = receiver.await(RunOptions.POLL_MILLIS);
        }
        receiver.stop();
        if (!receiver.await(STOP_MILLIS)) {
            emulation.radio().close();
            receiver.await();
        }
    }

    @Override
    public void addTo(Results results) {
        emulation.addTo(results);
    }
}
