package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.FrameFormat;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSink;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.VectorModule;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.frame.LayerContent;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.grids.UserGrids;
import org.otfs.transceiver.internal.measure.TestPattern;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.options.ReceiverOptions;
import org.otfs.transceiver.internal.options.SignalOptions;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.pipeline.TransmitSetup;
import org.otfs.transceiver.internal.pipeline.Workload;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.StatusLine;
import org.otfs.transceiver.internal.report.Transmission;
import org.otfs.transceiver.internal.settings.SignalSettings;
import org.otfs.transceiver.internal.stream.ByteSupply;
import org.otfs.transceiver.internal.stream.OutgoingStream;
import org.otfs.transceiver.internal.stream.RandomBytes;
import org.otfs.transceiver.internal.stream.StreamPlan;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends a byte stream. */
@Command(name = "tx", description = "Send a file or standard input through a radio, or into a recording.")
public final class TxCommand implements Callable<Integer> {
    /** After Ctrl-C, a radio that takes longer than this to send what is queued is cut off. */
    private static final long DRAIN_MILLIS = 1500;

    private static final int MOST_WORKERS = 2;

    private final Terminal terminal;

    @Mixin
    private SendOptions send = new SendOptions();

    @Option(
            names = "--stream-id",
            paramLabel = "N",
            description = "Fix the stream's random number, for the same samples each time.")
    private @Nullable Integer streamId;

    @Option(names = "--test-pattern", description = "Send known frames, in which rx --test-pattern counts bit errors.")
    private boolean testPattern;

    @Option(
            names = "--grids",
            paramLabel = "FILE",
            description = "Send the array x, [frames, N, M], of a .npy, .npz or .mat file in place of bytes.")
    private @Nullable String gridFile;

    @Mixin
    private final RunOptions run;

    @ArgGroup(validate = false, heading = RadioOptions.HEADING)
    private RadioOptions radios = new RadioOptions();

    @Mixin
    private EmulatorOptions emulator = new EmulatorOptions();

    @Mixin
    private SignalOptions signal = new SignalOptions();

    public TxCommand(Terminal terminal) {
        this.terminal = terminal;
        run = new RunOptions(terminal);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (radios.file().isPresent() && send.isShort(run.seconds(), signal.profile())) {
            VectorModule.forgo();
        }
        FrameFormat format = signal.format();
        send.requireSuited(format.layout());
        TransmitSetup setup = new TransmitSetup(format, Math.min(MOST_WORKERS, ReceiverOptions.defaultWorkers()));
        if (signal.topology().kind() == Topology.Kind.UPLINK) {
            setup = setup.withPorts(signal.layers());
        }
        double seconds = run.seconds();
        RadioSettings settings = radios.settings(format, 0, setup.ports().size())
                .overwrite(radios.file().filter(run::mayReplace).isPresent())
                .build();

        Optional<ChannelSettings> channel = emulator.channel(radios, signal.topology());

        Transmission report;
        Emulation emulation;
        try (Resources resources = new Resources()) {
            UserGrids grids = gridFile == null ? null : readGrids(gridFile, format);
            List<OutgoingStream> streams = grids == null ? openStreams(signal.streams(), resources) : List.of();
            Radio radio =
                    resources.add(radios.open(format, settings, SignalSettings.of(format.layout(), signal.layers())));
            emulation = Emulation.before(radio, channel, format);
            SampleSink sink = emulation.radio().sink();
            report = grids != null
                    ? send.transmitter(setup, grids, sink, seconds)
                    : send.transmitter(
                            setup,
                            streams,
                            sink,
                            seconds,
                            sender -> testPattern ? TestPattern.inPlaceOf(sender, format) : sender);
            resources.add(report.pipeline());
            if (sink.isLive()) {
                run.warmUp(new Workload(format, sink.sampleRateHz(), List.of(), List.of(send.mcs))
                        .with(send.waveforms)
                        .alongside(emulator.rehearsal(emulation)));
                run.progress()
                        .println("sending " + (grids == null ? send.describe() : "grids") + " on "
                                + RunOptions.describe(format, sink.sampleRateHz()) + emulation.status());
            }
            Supplier<String> figures = () -> report.status() + emulation.status();
            resources.add(emulator.serve(emulation, figures, terminal));
            transmit(report, figures, sink);
        }
        Results results = RunOptions.results(format, report.rateHz());
        report.addTo(results);
        radios.warnings().forEach(results::warn);
        emulator.addTo(emulation, results);
        if (!testPattern && !report.hasSentAll()) {
            results.warn("stopped before the end of the input");
        }
        run.print(results, radios.file().stream().toList());
        return ExitStatus.DONE;
    }

    private boolean writesToPipe() {
        return radios.file().filter(FileNames::isStandardOutput).isPresent();
    }

    private UserGrids readGrids(String file, FrameFormat format) throws IOException {
        send.check();
        if (testPattern || !send.inputs.isEmpty()) {
            throw new IllegalArgumentException("--grids sends no bytes: leave out --in and --test-pattern");
        }
        if (send.waveforms != WaveformChoice.OTFS) {
            throw new IllegalArgumentException(
                    "--grids sends delay-Doppler grids, and OFDM has none: leave out --waveform");
        }
        FileNames.requireDistinct(List.of(file), radios.file().stream().toList());
        return UserGrids.read(Path.of(file), format);
    }

    private List<OutgoingStream> openStreams(List<StreamPlan> plans, Resources resources) throws IOException {
        int id = streamId == null
                ? ThreadLocalRandom.current().nextInt()
                : Limits.within("--stream-id", streamId, 0, LayerContent.STREAM_ID_MASK);
        if (testPattern) {
            return patternStreams(plans);
        }
        List<String> inputs = send.inputs.isEmpty() ? List.of(FileNames.STANDARD_STREAM) : send.inputs;
        FileNames.requireDistinct(inputs, radios.file().stream().toList());
        List<ByteSupply> supplies = send.open(inputs, plans.size(), terminal, resources);
        List<OutgoingStream> streams = new ArrayList<>();
        for (int i = 0; i < plans.size(); i++) {
            streams.add(new OutgoingStream(plans.get(i), supplies.get(i), id, null));
        }
        return streams;
    }

    /** The pattern replaces these streams' bytes. They only keep the frames coming. */
    private List<OutgoingStream> patternStreams(List<StreamPlan> plans) {
        send.check();
        if (!send.inputs.isEmpty()) {
            throw new IllegalArgumentException("--test-pattern sends its own bytes: leave out --in");
        }
        if (radios.file().isPresent() && !writesToPipe() && run.seconds() == RunOptions.MOST_SECONDS) {
            throw new IllegalArgumentException("--test-pattern has no end, so a recording of it needs --seconds");
        }
        return plans.stream()
                .map(plan -> new OutgoingStream(plan, new RandomBytes(0), 0, null))
                .toList();
    }

    private void transmit(Transmission report, Supplier<String> figures, SampleSink sink)
            throws IOException, InterruptedException {
        TransmitPipeline pipeline = report.pipeline();
        if (terminal.stopRequested()) {
            return;
        }
        StatusLine status = new StatusLine(run.progress(), List.of(pipeline), figures, List::of);
        pipeline.start();
        try {
            while (!pipeline.await(RunOptions.POLL_MILLIS) && !terminal.stopRequested()) {
                status.tick();
            }
            pipeline.stop();
            pipeline.await(DRAIN_MILLIS);
        } catch (IOException e) {
            // On Ctrl-C hardware switches itself off and a pipe loses its reader, which fails the write under way.
            if (!((sink.isLive() || writesToPipe()) && terminal.stopRequested())) {
                throw e;
            }
        }
    }
}
