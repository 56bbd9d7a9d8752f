package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Mcs;
import org.otfs.radio.Radio;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.VectorModule;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.dump.DumpOptions;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.measure.MeasureOptions;
import org.otfs.transceiver.internal.measure.Measurements;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.options.SignalOptions;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceivePipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.pipeline.Workload;
import org.otfs.transceiver.internal.report.ListeningReport;
import org.otfs.transceiver.internal.report.RawGridReport;
import org.otfs.transceiver.internal.report.ReceiveReport;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.SenderReport;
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

    private final Terminal terminal;

    @Mixin
    private DeliveryOptions out = new DeliveryOptions();

    @Option(
            names = "--idle",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Stop listening to a radio once frames have come and then none for this long.")
    private double idleSeconds = RunOptions.MOST_SECONDS;

    @Option(names = "--keep-listening", description = "Do not stop a radio at the end of the stream that --out takes.")
    private boolean keepListening;

    @Option(
            names = "--stream-id",
            paramLabel = "N",
            description =
                    "Take only the stream of this number, where several senders share the channel (the first heard).")
    private @Nullable Integer streamId;

    @Option(names = "--raw-grids", description = "Decode nothing: find frames by the preamble alone, for --dump.")
    private boolean rawGrids;

    @Mixin
    private final StationOptions run;

    @Mixin
    private final DumpOptions dump;

    @ArgGroup(validate = false, heading = MeasureOptions.HEADING)
    private MeasureOptions measure = new MeasureOptions();

    @ArgGroup(validate = false, heading = RadioOptions.HEADING)
    private RadioOptions radios = new RadioOptions();

    @Mixin
    private SignalOptions signal = new SignalOptions();

    public RxCommand(Terminal terminal) {
        this.terminal = terminal;
        run = new StationOptions(terminal);
        dump = new DumpOptions(terminal);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        boolean isShort = radios.file().filter(ShortJobs::readsLittle).isPresent();
        if (isShort) {
            VectorModule.forgo();
        }
        FrameFormat format = signal.format();
        ReceiveSetup setup = setup(format);
        List<StreamPlan> plans = signal.streams();
        double seconds = run.seconds();
        Limits.within("--idle", idleSeconds, 1e-3, RunOptions.MOST_SECONDS);
        OptionalInt wantedStream = wantedStream();
        SendOptions.requireOneEach("--out", out.files, plans.size());
        List<String> outputs = run.recording.filesWith(dump.filesWith(measure.filesWith(out.files)));
        FileNames.requireDistinct(radios.file().stream().toList(), outputs);
        run.receiver.requireKeptBy(outputs);

        try (Resources resources = new Resources()) {
            Dashboard dashboard = resources.add(run.ui.open(format, terminal));
            Radio radio = resources.add(radios.open(
                    format,
                    radios.settings(format, signal.topology().antennas(), 0).build()));
            SampleSource source =
                    radios.file().isPresent() ? new FirstSeconds(radio.source(), seconds) : radio.source();
            // The radio's own rate is the last thing that can be refused, and that comes before a file is replaced.
            format.samplesPerSymbol(source.sampleRateHz());
            run.recording.start(radios.spec(), radios.frequencyHz(), source, format, signal.layers(), resources);
            List<Delivery> deliveries =
                    out.open(format, plans, source.sampleRateHz(), wantedStream, List.of(), terminal, resources);
            Measurements measurements = resources.add(measure.open(format, source));
            measurements.startDump(dump, setup, source);
            List<ReceiveObserver> taps = measurements.tapsAfter(dashboard.taps(source, Receptions.layers(deliveries)));
            Reception station = Receptions.station(
                    setup, source, deliveries, run.recording.tapsWith(taps), measure.wantedKind(), resources);
            if (source.isLive() || (readsStoredRecording() && !isShort)) {
                run.warmUp(new Workload(format, source.sampleRateHz(), List.of(setup.receiver()), LIKELY_SCHEMES));
            }
            if (radios.file().isEmpty()) {
                run.progress()
                        .println("listening " + (rawGrids ? "for raw grids" : "with " + setup.receiver()) + " on "
                                + RunOptions.describe(format, source.sampleRateHz()));
            }
            dashboard.explainLossesWith(station.monitor());
            dashboard.show(List.of(station.pipeline()), List.of());
            ListeningReport report = rawGrids ? new RawGridReport(station) : new ReceiveReport(List.of(station));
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

    private boolean readsStoredRecording() {
        return radios.file().map(Recordings::storedBytes).orElse(0L) > 0;
    }

    private OptionalInt wantedStream() {
        if (streamId == null) {
            return OptionalInt.empty();
        }
        if (rawGrids || measure.wantedKind() != FrameKind.STREAM) {
            throw new IllegalArgumentException(
                    "--stream-id picks a stream of bytes: leave out --raw-grids and --test-pattern");
        }
        return OptionalInt.of(Limits.within("--stream-id", streamId, 0, LayerContent.STREAM_ID_MASK));
    }

    private ReceiveSetup setup(FrameFormat format) throws IOException {
        if (rawGrids && !dump.isOn()) {
            throw new IllegalArgumentException("--raw-grids needs --dump, the file that takes the grids");
        }
        if (rawGrids && (!out.files.isEmpty() || measure.isOn() || run.ui.isOn())) {
            throw new IllegalArgumentException(
                    "--raw-grids decodes nothing: leave out --out, --log, --paths, --test-pattern and --ui");
        }
        ReceiveSetup setup = run.receiver.setup(format);
        return rawGrids ? setup.forRawGrids() : setup;
    }

    private void receive(Reception station, ListeningReport report, Radio radio)
            throws IOException, InterruptedException {
        ReceivePipeline pipeline = station.pipeline();
        StatusLine status =
                new StatusLine(run.progress(), List.of(pipeline), report::status, report::takeLevelWarnings);
        ListeningLimits limits =
                new ListeningLimits(station, run.seconds(), idleSeconds, !keepListening && !out.files.isEmpty());
        boolean isFile = radios.file().isPresent();
        // A stored recording is sure to end, and only its end shows that a sender never came back.
        boolean isStored = readsStoredRecording();
        pipeline.start();
        while (!terminal.stopRequested()
                && !pipeline.await(RunOptions.POLL_MILLIS)
                && (isFile || !limits.areReached())) {
            status.tick();
            for (Delivery delivery : isStored ? List.<Delivery>of() : station.deliveries()) {
                delivery.stream().releaseIfOverdue(System.nanoTime());
            }
        }
        pipeline.stop();
        if (!pipeline.await(STOP_MILLIS)) {
            radio.close();
            pipeline.await();
        }
    }

    private int finish(FrameFormat format, Reception station, ListeningReport report, Measurements measurements)
            throws IOException {
        int status = Receptions.finish(List.of(station));
        Results results = RunOptions.results(format, station.rateHz());
        radios.warnings().forEach(results::warn);
        report.addTo(results);
        if (!rawGrids) {
            SenderReport.addTo(results, station);
        }
        measurements.addTo(results);
        run.print(results, out.files);
        return status;
    }
}
