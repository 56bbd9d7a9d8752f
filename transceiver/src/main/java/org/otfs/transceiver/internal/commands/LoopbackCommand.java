package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.dashboard.Dashboard;
import org.otfs.transceiver.internal.dump.DumpOptions;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.frame.FrameKind;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.measure.BurstHistory;
import org.otfs.transceiver.internal.measure.Measurements;
import org.otfs.transceiver.internal.options.ChannelOptions;
import org.otfs.transceiver.internal.options.FadingOptions;
import org.otfs.transceiver.internal.options.GivenOptions;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.options.SignalOptions;
import org.otfs.transceiver.internal.pipeline.FrameSource;
import org.otfs.transceiver.internal.pipeline.Pipeline;
import org.otfs.transceiver.internal.pipeline.ReceiveObserver;
import org.otfs.transceiver.internal.pipeline.ReceiveSetup;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.pipeline.TransmitSetup;
import org.otfs.transceiver.internal.pipeline.Workload;
import org.otfs.transceiver.internal.report.ReceiveReport;
import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.report.Reception.Delivery;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.StatusLine;
import org.otfs.transceiver.internal.report.TransmitReport;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.sim.Pacing;
import org.otfs.transceiver.internal.sim.SimulatedAir;
import org.otfs.transceiver.internal.stream.ByteSupply;
import org.otfs.transceiver.internal.stream.OutgoingStream;
import org.otfs.transceiver.internal.stream.RandomBytes;
import org.otfs.transceiver.internal.stream.SentLog;
import org.otfs.transceiver.internal.stream.StreamPlan;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs both ends of a link through the simulated radio or a real one, and checks every byte that arrives. */
@Command(
        name = "loopback",
        description = {
            "Run transmitter, simulated radio and receiver together, in real time.",
            "Without --in it sends random bytes: for 10 s, or with --ui until it is stopped.",
            "--ui alone opens a demonstration of OTFS against OFDM.",
            "With --radio, a full-duplex radio hears itself, and a channel fades what it sends."
        })
public final class LoopbackCommand implements Callable<Integer> {
    private static final double USUAL_SECONDS = 10;

    /** Keeps the users' channels apart from each other, and from those of nearby seeds. */
    private static final long USER_SEED_STEP = 1_000_003;

    private final Terminal terminal;

    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private SendOptions send = new SendOptions();

    @Mixin
    private DeliveryOptions out = new DeliveryOptions();

    @Option(names = "--unpaced", description = "Ignore the clock: run as fast as the receiver can, and lose no sample.")
    private boolean unpaced;

    @Mixin
    private final StationOptions run;

    @Mixin
    private final DumpOptions dump;

    @ArgGroup(validate = false, heading = RadioOptions.HEADING)
    private RadioOptions radios = new RadioOptions();

    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channelOptions = new ChannelOptions();

    @Mixin
    private SignalOptions signal = new SignalOptions();

    public LoopbackCommand(Terminal terminal) {
        this.terminal = terminal;
        run = new StationOptions(terminal);
        dump = new DumpOptions(terminal);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        checkRadio();
        FrameFormat format = signal.format();
        demonstration().applyTo(send, format.layout());
        send.requireSuited(format.layout());
        if (dump.isOn() && send.waveforms == WaveformChoice.OFDM) {
            throw new IllegalArgumentException("--dump saves delay-Doppler grids, and OFDM has none");
        }
        ReceiveSetup setup = run.receiver.setup(format);

        double usualSeconds = send.inputs.isEmpty() && !run.ui.isOn() ? USUAL_SECONDS : RunOptions.MOST_SECONDS;
        double limit = run.secondsOr(usualSeconds);
        ChannelSettings channel = newChannelSettings();
        List<StreamPlan> plans = signal.streams();
        SendOptions.requireOneEach("--out", out.files, plans.size());
        List<String> outputs = run.recording.filesWith(dump.filesWith(out.files));
        FileNames.requireDistinct(
                Stream.concat(send.inputs.stream(), channelOptions.file().map(Path::toString).stream())
                        .toList(),
                outputs);
        run.receiver.requireKeptBy(outputs);

        try (Resources resources = new Resources()) {
            Dashboard dashboard = resources.add(run.ui.open(format, terminal));
            List<ByteSupply> inputs = send.open(send.inputs, plans.size(), terminal, resources);
            LoopbackMedium medium = isSimulated()
                    ? new SimulatedMedium(format, channel, openAirs(format, plans, resources))
                    : new RadioMedium(
                            radios, format, Optional.of(channel).filter(any -> emulates()), run.ui, resources);
            List<SampleSource> sources = medium.sources();
            double rateHz = sources.get(0).sampleRateHz();
            format.samplesPerSymbol(rateHz);
            List<Integer> firstStationLayers =
                    sources.size() == 1 ? signal.layers() : plans.get(0).layers();
            run.recording.start(
                    radioName(),
                    isSimulated() ? OptionalDouble.empty() : radios.frequencyHz(),
                    sources.get(0),
                    format,
                    firstStationLayers,
                    resources);
            List<SentLog> logs = new ArrayList<>();
            List<OutgoingStream> streams = new ArrayList<>();
            for (int i = 0; i < plans.size(); i++) {
                StreamPlan plan = plans.get(i);
                SentLog log =
                        new SentLog(format.largestPayloadBytes(plan.layers().get(0)));
                ByteSupply supply = inputs.isEmpty() ? new RandomBytes(channel.seed + plan.user()) : inputs.get(i);
                logs.add(log);
                streams.add(new OutgoingStream(plan, supply, (int) channel.seed, log));
            }
            List<Delivery> deliveries = out.open(format, plans, logs, terminal, resources);
            Measurements measurements = resources.add(new Measurements());
            UnaryOperator<FrameSource> keepForDump = startDump(setup, sources.get(0), measurements);
            List<Reception> stations = new ArrayList<>();
            for (int i = 0; i < sources.size(); i++) {
                List<Delivery> own = sources.size() == 1 ? deliveries : List.of(deliveries.get(i));
                SampleSource source = sources.get(i);
                List<ReceiveObserver> taps = dashboard.taps(source, Receptions.layers(own));
                if (i == 0) {
                    taps = run.recording.tapsWith(measurements.tapsAfter(taps));
                }
                stations.add(Receptions.station(setup, source, own, taps, FrameKind.STREAM, resources));
            }
            TransmitReport sent = send.transmitter(
                    new TransmitSetup(format, Math.max(1, setup.workers() / 2)),
                    streams,
                    medium.sink(),
                    limit,
                    sender -> keepForDump.apply(medium.offerControls(dashboard, sender)));
            resources.add(sent.pipeline());
            if (!unpaced) {
                run.warmUp(new Workload(format, rateHz, run.ui.receivers(setup), run.ui.schemes(send.mcs))
                        .with(run.ui.isOn() ? WaveformChoice.BOTH : send.waveforms)
                        .alongside(medium.rehearsal()));
            }
            run.progress()
                    .println(Words.format(
                            "%s, %s, receiver %s, through %s",
                            RunOptions.describe(format, rateHz), send.describe(), setup.receiver(), medium.describe()));
            stations.forEach(station -> dashboard.explainLossesWith(station.monitor()));
            dashboard.show(stations.stream().map(Reception::pipeline).toList(), List.of(sent.pipeline()));
            ReceiveReport received = new ReceiveReport(stations);
            try {
                runToEnd(sent.pipeline(), medium, stations, received);
            } catch (IOException e) {
                // On Ctrl-C hardware switches itself off, which fails the reads and writes under way.
                if (isSimulated() || !terminal.stopRequested()) {
                    throw e;
                }
            }

            int status = Receptions.finish(stations);
            Results results = RunOptions.results(format, rateHz);
            sent.addTo(results);
            received.addTo(results);
            measurements.addTo(results);
            medium.addTo(results);
            channelOptions.idleOptions(channel).forEach(results::warn);
            long wrongBytes = addCheck(results, streams, deliveries, logs);
            run.print(results, out.files);
            if (wrongBytes > 0) {
                throw UserText.about("the receiver", "delivered " + Words.count(wrongBytes, "wrong byte"));
            }
            return status;
        }
    }

    private String radioName() {
        return Objects.requireNonNull(command).commandLine().getParseResult().hasMatchedOption("--radio")
                ? radios.spec()
                : "sim";
    }

    private boolean isSimulated() {
        return radioName().equals("sim");
    }

    /** The page asks for a channel, so that its sliders have something to move. */
    private boolean emulates() {
        return channelOptions.asksForChannel() || run.ui.isOn();
    }

    private void checkRadio() {
        if (isSimulated()) {
            return;
        }
        if (radios.file().isPresent() || radioName().startsWith("zmq:")) {
            throw new IllegalArgumentException(
                    "loopback needs a radio that hears itself: use tx and rx with " + radioName());
        }
        List<String> simulating = unpaced ? List.of("--unpaced") : ChannelOptions.faultsGiven(command);
        if (!simulating.isEmpty()) {
            throw new IllegalArgumentException(simulating.get(0) + " needs the simulated radio: leave out --radio");
        }
        if (!emulates()) {
            FadingOptions.refuseWithoutChannel(GivenOptions.under(ChannelOptions.HEADING, command));
        }
    }

    private Demonstration demonstration() {
        return new Demonstration(Objects.requireNonNull(command));
    }

    private ChannelSettings newChannelSettings() throws IOException {
        ChannelSettings settings = channelOptions.settings(
                radios.frequencyHz(), isSimulated() ? RadioOptions.SIMULATED_SNR_DB : Double.POSITIVE_INFINITY);
        run.ui.slowFading(settings);
        demonstration().applyTo(settings);
        return settings;
    }

    /** Returns what the transmitter's frames must pass through, so that the dump knows them. */
    private UnaryOperator<FrameSource> startDump(ReceiveSetup setup, SampleSource source, Measurements measurements)
            throws IOException {
        if (!dump.isOn()) {
            return UnaryOperator.identity();
        }
        BurstHistory history = new BurstHistory(setup.format(), source.sampleRateHz(), send.gapSeconds());
        measurements.startDump(dump, setup, source, history);
        return history::keeping;
    }

    /** Each user of a downlink hears the base station through a channel of its own. */
    private List<SimulatedAir> openAirs(FrameFormat format, List<StreamPlan> plans, Resources resources)
            throws IOException {
        double rateHz = radios.rateHz().orElse(format.layout().profile().lowestRateHz());
        format.samplesPerSymbol(rateHz);
        boolean downlink = format.layout().topology().kind() == Topology.Kind.DOWNLINK;
        List<SimulatedAir> airs = new ArrayList<>();
        for (StreamPlan plan : downlink ? plans : plans.subList(0, 1)) {
            ChannelSettings settings = newChannelSettings();
            settings.seed += downlink ? USER_SEED_STEP * plan.user() : 0;
            Pacing pacing = unpaced ? Pacing.UNPACED : Pacing.REAL_TIME;
            airs.add(resources.add(SimulatedAir.loopback(settings, format, rateHz, pacing)));
        }
        return airs;
    }

    private void runToEnd(
            TransmitPipeline transmitter, LoopbackMedium medium, List<Reception> stations, ReceiveReport received)
            throws IOException, InterruptedException {
        List<Pipeline> pipelines = new ArrayList<>();
        stations.forEach(station -> pipelines.add(station.pipeline()));
        pipelines.add(transmitter);
        StatusLine status = new StatusLine(
                run.progress(), pipelines, () -> received.status() + medium.status(), received::takeLevelWarnings);
        pipelines.forEach(Pipeline::start);
        do {
            if (terminal.stopRequested()) {
                transmitter.stop();
            }
            for (Reception station : stations) {
                // A receiver ends early only by throwing.
                station.pipeline().await(0);
            }
            status.tick();
        } while (!transmitter.await(RunOptions.POLL_MILLIS));
        medium.drain(stations);
    }

    private static long addCheck(
            Results results, List<OutgoingStream> streams, List<Delivery> deliveries, List<SentLog> logs) {
        long made = streams.stream().mapToLong(OutgoingStream::frames).sum();
        long delivered = deliveries.stream()
                .mapToLong(delivery -> delivery.stream().counts().frames())
                .sum();
        long checked = logs.stream().mapToLong(SentLog::checkedBytes).sum();
        long wrong = logs.stream().mapToLong(SentLog::wrongBytes).sum();
        double share = (double) delivered / Math.max(1, made);
        results.json().put("delivered_share", share).put("wrong_bytes", wrong);
        results.line(
                "checked",
                Words.format(
                        "%.2f%% of frames delivered; %d wrong of %s",
                        100 * share, wrong, Words.count(checked, "byte")));
        return wrong;
    }
}
