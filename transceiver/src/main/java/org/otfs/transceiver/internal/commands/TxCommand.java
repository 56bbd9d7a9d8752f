package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.internal.frame.FrameFormat;
import org.otfs.dsp.internal.frame.FrameHeader;
import org.otfs.dsp.internal.grid.Topology;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSink;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.measure.TestPattern;
import org.otfs.transceiver.internal.options.FileNames;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.ProfileOptions;
import org.otfs.transceiver.internal.options.RadioOptions;
import org.otfs.transceiver.internal.options.ReceiverOptions;
import org.otfs.transceiver.internal.options.TopologyOptions;
import org.otfs.transceiver.internal.pipeline.TransmitPipeline;
import org.otfs.transceiver.internal.pipeline.TransmitSetup;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.StatusLine;
import org.otfs.transceiver.internal.report.TransmitReport;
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
            names = "--seconds",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Stop after this much signal.")
    private double seconds = SendOptions.MOST_SECONDS;

    @Option(
            names = "--stream-id",
            paramLabel = "N",
            description = "Fix the stream's random number, for the same samples each time.")
    private @Nullable Integer streamId;

    @Option(names = "--test-pattern", description = "Send known frames, in which rx --test-pattern counts bit errors.")
    private boolean testPattern;

    @Option(names = "--overwrite", description = "Replace an existing SigMF recording.")
    private boolean overwrite;

    @Mixin
    private RunOptions run = new RunOptions();

    @ArgGroup(validate = false, heading = RadioOptions.HEADING)
    private RadioOptions radios = new RadioOptions();

    @ArgGroup(validate = false, heading = ProfileOptions.HEADING)
    private ProfileOptions profile = new ProfileOptions();

    @ArgGroup(validate = false, heading = TopologyOptions.HEADING)
    private TopologyOptions sharing = new TopologyOptions();

    public TxCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Topology topology = sharing.topology();
        FrameFormat format = profile.format(topology);
        TransmitSetup setup = new TransmitSetup(format, Math.min(MOST_WORKERS, ReceiverOptions.defaultWorkers()));
        if (topology.kind() == Topology.Kind.UPLINK) {
            setup = setup.withPorts(sharing.layers());
        }
        Limits.within("--seconds", seconds, 1e-6, SendOptions.MOST_SECONDS);
        RadioSettings settings = radios.settings(format, 0, setup.ports().size())
                .overwrite(overwrite
                        || radios.file().filter(FileNames::isReplaceable).isPresent())
                .build();

        TransmitReport report;
        try (Resources resources = new Resources()) {
            List<OutgoingStream> streams = openStreams(StreamPlan.of(topology, sharing.layers()), resources);
            Radio radio =
                    resources.add(radios.open(format, settings, SignalSettings.of(format.layout(), sharing.layers())));
            SampleSink sink = radio.sink();
            report = send.transmitter(
                    setup,
                    streams,
                    sink,
                    seconds,
                    sender -> testPattern ? TestPattern.inPlaceOf(sender, format) : sender);
            resources.add(report.pipeline());
            if (sink.isLive()) {
                run.warmUp(terminal, format, sink.sampleRateHz(), List.of(), List.of(send.mcs));
                run.progress(terminal)
                        .println("sending " + send.mcs + " on " + RunOptions.describe(format, sink.sampleRateHz()));
            }
            transmit(report, sink.isLive() || writesToPipe());
        }
        Results results = RunOptions.results(format, report.rateHz());
        report.addTo(results);
        if (!testPattern && !report.sender().streams().stream().allMatch(OutgoingStream::hasEnded)) {
            results.warn("stopped before the end of the input");
        }
        results.print(terminal, run.json, writesToPipe());
        return ExitStatus.DONE;
    }

    private boolean writesToPipe() {
        return radios.file().filter(FileNames::isStandardOutput).isPresent();
    }

    private List<OutgoingStream> openStreams(List<StreamPlan> plans, Resources resources) throws IOException {
        int id = streamId == null
                ? ThreadLocalRandom.current().nextInt()
                : Limits.within("--stream-id", streamId, 0, FrameHeader.STREAM_ID_MASK);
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
        if (radios.file().isPresent() && !writesToPipe() && seconds == SendOptions.MOST_SECONDS) {
            throw new IllegalArgumentException("--test-pattern has no end, so a recording of it needs --seconds");
        }
        return plans.stream()
                .map(plan -> new OutgoingStream(plan, new RandomBytes(0), 0, null))
                .toList();
    }

    private void transmit(TransmitReport report, boolean stoppedByCtrlC) throws IOException, InterruptedException {
        TransmitPipeline pipeline = report.pipeline();
        if (terminal.stopRequested()) {
            return;
        }
        StatusLine status = new StatusLine(run.progress(terminal), List.of(pipeline), report::status, List::of);
        pipeline.start();
        try {
            while (!pipeline.await(RunOptions.POLL_MILLIS) && !terminal.stopRequested()) {
                status.tick();
            }
            pipeline.stop();
            pipeline.await(DRAIN_MILLIS);
        } catch (IOException e) {
            // On Ctrl-C hardware switches itself off and a pipe loses its reader, which fails the write under way.
            if (!(stoppedByCtrlC && terminal.stopRequested())) {
                throw e;
            }
        }
    }
}
