package org.otfs.transceiver.internal.dashboard;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.dashboard.demo.Controls;
import org.otfs.transceiver.internal.dashboard.message.Inbox;
import org.otfs.transceiver.internal.dashboard.message.Outbox;
import org.otfs.transceiver.internal.dashboard.view.Pick;
import org.otfs.transceiver.internal.dashboard.view.StationTap;
import org.otfs.transceiver.internal.dashboard.view.StationView;
import org.otfs.transceiver.internal.dashboard.web.WebServer;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.report.ReceiveMonitor;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import org.otfs.transceiver.internal.stream.StreamPlan;
import org.otfs.transceiver.internal.stream.StreamSender;

/** Puts the taps, the page and its thread together. */
final class LiveDashboard implements Dashboard {

    private final FrameFormat format;
    private final WebServer server;
    private final PrintWriter err;
    private final AtomicReference<Pick> pick = new AtomicReference<>(new Pick(0, 0));
    private final List<StationTap> taps = new ArrayList<>();
    private final List<ReceiveMonitor> monitors = new ArrayList<>();
    private final List<Integer> layers = new ArrayList<>();
    private Inbox inbox;
    /** Makes the controls, once the receivers are known. */
    private @Nullable Function<List<ReceivePipeline>, Page.Demo> demo;

    private @Nullable Thread reader;

    LiveDashboard(FrameFormat format, WebServer server, PrintWriter err) {
        this.format = format;
        inbox = new Inbox(format, List.of());
        this.server = server;
        this.err = err;
    }

    @Override
    public List<ReceiveObserver> taps(SampleSource source, List<Integer> received) {
        StationTap tap = new StationTap(format, source, received, () -> Objects.requireNonNull(pick.get()));
        taps.add(tap);
        layers.addAll(received);
        if (taps.size() > 1) {
            return List.of(tap);
        }
        pick.set(new Pick(received.get(0), 0));
        inbox = new Inbox(
                format,
                StreamPlan.of(format.layout().topology(), received).get(0).layers());
        return List.of(tap, inbox);
    }

    @Override
    public FrameSource simulate(ChannelSettings settings, List<SimulatedAir> airs, StreamSender sender) {
        Outbox outbox = new Outbox(
                sender, format, layers, sender::mcs, () -> sender.waveforms().forBurst(0), inbox);
        demo = receivers ->
                new Page.Demo(Controls.ofSimulation(format.layout(), settings, airs, receivers, sender), outbox);
        return outbox;
    }

    @Override
    public void emulate(EmulatedAir air, StreamSender sender) {
        demo = receivers -> new Page.Demo(Controls.ofEmulator(format.layout(), air, receivers, sender), null);
    }

    @Override
    public void explainLossesWith(ReceiveMonitor monitor) {
        monitors.add(monitor);
    }

    @Override
    public void show(List<ReceivePipeline> receivers, List<TransmitPipeline> transmitters) {
        List<StationView> stations = IntStream.range(0, taps.size())
                .mapToObj(i -> new StationView(
                        format.layout(), taps.get(i), receivers.get(i), transmitters, monitors.get(i)::takeLossReason))
                .toList();
        Page page = new Page(format.layout(), stations, pick, inbox);
        if (demo != null) {
            page.offer(demo.apply(receivers));
        }
        reader = new Thread(() -> keepReading(stations), "otfs-trends");
        reader.setDaemon(true);
        reader.start();
        // The first snapshot loads many classes, which is better done before the radio runs.
        page.state();
        server.start(page, err);
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.interrupt();
        }
        server.close();
    }

    private static void keepReading(List<StationView> stations) {
        try {
            while (true) {
                Thread.sleep(StationView.READING_MILLIS);
                stations.forEach(StationView::read);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
