package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.FrameFormat;
import org.otfs.dsp.internal.grid.Topology;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.dashboard.DashboardOptions;
import org.otfs.transceiver.internal.measure.MeasureOptions;
import org.otfs.transceiver.internal.measure.Measurements;
import org.otfs.transceiver.internal.options.FileNames;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.ProfileOptions;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.options.ReceiverOptions;
import org.otfs.transceiver.internal.options.TopologyOptions;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.report.ReceiveReport;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.StatusLine;
import org.otfs.transceiver.internal.stream.StreamPlan;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Receives a byte stream. */
@Command(name = "rx", description = "Receive a file through a radio, or from a recording.")
public final class RxCommand implements Callable<Integer> {
    /** The header names the MCS, so any may come. */
    private static final List<Mcs> LIKELY_SCHEMES =
            List.of(Mcs.QPSK_1_2, Mcs.QAM16_3_4, Mcs.QPSK_1_2, Mcs.QAM64_2_3, Mcs.QPSK_3_4);

    /** How long a stopped pipeline may wait for a silent source before that is closed under it. */
    private static final long STOP_MILLIS = 300;

    /** A recording this long is worth a warm-up: cold workers get little done, and take the cores from the compiler. */
    private static final long LONG_RECORDING_BYTES = 8_000_000;

    private final Terminal terminal;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where the bytes go; - is standard output. Once for each user.")
    private List<String> outputs = new ArrayList<>();

    @Option(
            names = "--seconds",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Stop after this long; for a recording, after this much signal.")
    private double seconds = SendOptions.MOST_SECONDS;

    @Option(
            names = "--idle",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Stop listening to a radio once frames have come and then none for this long.")
    private double idleSeconds = SendOptions.MOST_SECONDS;

    @Option(names = "--keep-listening", description = "Do not stop a radio at the end of the stream that --out takes.")
    private boolean keepListening;

    @Mixin
    private ReceiverOptions receiver = new ReceiverOptions();

    @Mixin
    private RecordOptions recording = new RecordOptions();

    @Mixin
    private RunOptions run = new RunOptions();

    @Mixin
    private DashboardOptions ui = new DashboardOptions();

    @ArgGroup(validate = false, heading = MeasureOptions.HEADING)
    private MeasureOptions measure = new MeasureOptions();

    @ArgGroup(validate = false, heading = RadioOptions.HEADING)
    private RadioOptions radios = new RadioOptions();

    @ArgGroup(validate = false, heading = ProfileOptions.HEADING)
    private ProfileOptions profile = new ProfileOptions();

    @ArgGroup(validate = false, heading = TopologyOptions.HEADING)
    private TopologyOptions sharing = new TopologyOptions();

    public RxCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Topology topology = sharing.topology();
        FrameFormat format = profile.format(topology);
        ReceiveSetup setup = receiver.setup(format);
        List<StreamPlan> plans = StreamPlan.of(topology, sharing.layers());
        Limits.within("--seconds", seconds, 1e-6, SendOptions.MOST_SECONDS);
        Limits.within("--idle", idleSeconds, 1e-3, SendOptions.MOST_SECONDS);
        SendOptions.requireOneEach("--out", outputs, plans.size());
        FileNames.requireDistinct(radios.file().stream().toList(), recording.filesWith(measure.filesWith(outputs)));

        try (Resources resources = new Resources()) {
            Dashboard dashboard = resources.add(ui.open(format, terminal));
            Radio radio = resources.add(radios.open(
                    format, radios.settings(format, topology.antennas(), 0).build()));
            SampleSource source =
                    radios.file().isPresent() ? new FirstSeconds(radio.source(), seconds) : radio.source();
            // The radio's own rate is the last thing that can be refused, and that comes before a file is replaced.
            format.samplesPerSymbol(source.sampleRateHz());
            recording.start(radios.spec(), radios.frequencyHz(), source, format, sharing.layers(), resources);
            List<Delivery> deliveries = new ArrayList<>();
            for (int i = 0; i < plans.size(); i++) {
                Optional<String> output = outputs.stream().skip(i).findFirst();
                deliveries.add(Receptions.delivery(format, plans.get(i), output, List.of(), terminal, resources));
            }
            Measurements measurements = resources.add(measure.open(format, source));
            List<ReceiveObserver> taps = measurements.tapsAfter(dashboard.taps(source, Receptions.layers(deliveries)));
            Reception station = Receptions.station(
                    setup, source, deliveries, recording.tapsWith(taps), measure.wantedKind(), resources);
            if (source.isLive() || radios.file().map(FileNames::storedBytes).orElse(0L) >= LONG_RECORDING_BYTES) {
                run.warmUp(terminal, format, source.sampleRateHz(), List.of(setup.receiver()), LIKELY_SCHEMES);
            }
            if (radios.file().isEmpty()) {
                run.progress(terminal)
                        .println("listening with " + setup.receiver().name().toLowerCase(Locale.ROOT) + " on "
                                + RunOptions.describe(format, source.sampleRateHz()));
            }
            dashboard.show(List.of(station.pipeline()), List.of());
            ReceiveReport report = new ReceiveReport(List.of(station));
            try {
                receive(station, report, radio);
            } catch (IOException e) {
                // On Ctrl-C hardware closes itself. After an unplug, the user still learns what was kept.
                if (!(source.isLive() && terminal.stopRequested())) {
                    if (source.isLive() && report.samples() > 0) {
                        finish(format, station, report, measurements);
                    }
                    throw e;
                }
            }
            radio.close();
            return finish(format, station, report, measurements);
        }
    }

    private void receive(Reception station, ReceiveReport report, Radio radio)
            throws IOException, InterruptedException {
        ReceivePipeline pipeline = station.pipeline();
        StatusLine status =
                new StatusLine(run.progress(terminal), List.of(pipeline), report::status, report::takeLevelWarnings);
        ListeningLimits limits =
                new ListeningLimits(station, seconds, idleSeconds, !keepListening && !outputs.isEmpty());
        boolean isFile = radios.file().isPresent();
        pipeline.start();
        while (!terminal.stopRequested()
                && !pipeline.await(RunOptions.POLL_MILLIS)
                && (isFile || !limits.areReached())) {
            status.tick();
        }
        pipeline.stop();
        if (!pipeline.await(STOP_MILLIS)) {
            radio.close();
            pipeline.await();
        }
    }

    private int finish(FrameFormat format, Reception station, ReceiveReport report, Measurements measurements)
            throws IOException {
        int status = Receptions.finish(List.of(station));
        Results results = RunOptions.results(format, station.rateHz());
        report.addTo(results);
        measurements.addTo(results);
        recording.addTo(results);
        results.print(terminal, run.json, outputs.stream().anyMatch(FileNames::isStandardOutput));
        return status;
    }
}
