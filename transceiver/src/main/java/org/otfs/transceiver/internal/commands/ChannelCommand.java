package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.SampleSink;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.cli.VectorModule;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.frame.WaveformChoice;
import org.otfs.transceiver.internal.options.ChannelOptions;
import org.otfs.transceiver.internal.options.GivenOptions;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.PlaybackOptions;
import org.otfs.transceiver.internal.options.SignalOptions;
import org.otfs.transceiver.internal.pipeline.Workload;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Transmission;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.settings.SignalSettings;
import org.otfs.transceiver.internal.sim.ChannelWriter;
import org.otfs.transceiver.internal.sim.EmulatedAir;
import org.otfs.transceiver.internal.sim.RecordingInput;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Puts a recording through the simulated channel. */
@Command(
        name = "channel",
        description = {
            "Put a recording through the simulated channel, into a file or a radio.",
            "--snr refers to the profile's bandwidth."
        })
public final class ChannelCommand implements Callable<Integer> {
    /** What a silent recording is taken to have: the level that tx gives its data. */
    private static final double USUAL_POWER = 0.0625;

    private static final double LONGEST_SILENCE_SECONDS = 3600;

    @Option(names = "--in", required = true, paramLabel = "FILE", description = "The recording; - is standard input.")
    private String input = "";

    @Option(names = "--out", paramLabel = "FILE", description = "The result; - is standard output.")
    private String output = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "The input's format, and that of an output pipe.")
    private @Nullable String format;

    @Option(names = "--out-format", paramLabel = "FORMAT", description = "The output's format, such as cs8.")
    private @Nullable String outputFormat;

    @Option(
            names = "--lead",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Noise alone before the recording.")
    private double leadSeconds;

    @Option(
            names = "--tail",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Noise alone after it.")
    private double tailSeconds;

    @Spec
    private @Nullable CommandSpec spec;

    @ArgGroup(validate = false, heading = PlaybackOptions.HEADING)
    private PlaybackOptions playback = new PlaybackOptions();

    @ArgGroup(validate = false, heading = RecordingFaultOptions.HEADING)
    private RecordingFaultOptions faults = new RecordingFaultOptions();

    @Mixin
    private final OutputOptions out;

    @Mixin
    private SimulationOptions simulation = new SimulationOptions();

    @Mixin
    private SignalOptions signal = new SignalOptions();

    public ChannelCommand(Terminal terminal) {
        out = new OutputOptions(terminal);
    }

    @Override
    public Integer call() throws IOException {
        input = input.replaceFirst("^file:", "");
        output = output.replaceFirst("^file:", "");
        if (!playback.isOn() && ShortJobs.readsLittle(input)) {
            VectorModule.forgo();
        }
        Profile profile = signal.profile();
        Topology topology = signal.topology();
        ChannelSettings settings = simulation.settings(Double.POSITIVE_INFINITY);
        Limits.within("--lead", leadSeconds, 0, LONGEST_SILENCE_SECONDS);
        Limits.within("--tail", tailSeconds, 0, LONGEST_SILENCE_SECONDS);
        checkDestination();
        faults.check();
        List<String> outputs = playback.isOn() ? List.of() : List.of(output);
        simulation.requireDistinct(
                Stream.concat(Stream.of(input), faults.secondFile().stream()).toList(), outputs);

        Results results = new Results();
        try (Resources resources = new Resources()) {
            SampleSource source = resources.add(openInput(input, results::warn)).source();
            double rateHz = Limits.within("the sample rate", source.sampleRateHz(), profile.bandwidthHz(), 1e9);
            RecordingInput recording = new RecordingInput(source, topology);
            double power = measure(recording);
            double dataPower = power > 0 ? power : USUAL_POWER;
            ChannelWriter writer;
            if (playback.isOn()) {
                EmulatedAir air = openRadio(settings, source, resources);
                writer = air.sink();
                play(recording, (float) (signal.format().dataRms() / Math.sqrt(dataPower)), rateHz, air, results);
                rateHz = writer.sampleRateHz();
            } else {
                Optional<SampleSource> second = openSecond(rateHz, resources, results);
                SampleSink file = openOutput(rateHz, settings.seed, resources, results);
                settings.carrierOffsetHz += file.carrierOffsetHz();
                writer = new ChannelWriter(
                        new SimulatedChannel(settings, topology, rateHz, profile.bandwidthHz(), dataPower),
                        topology.ports(),
                        file);
                write(recording, 1, second, rateHz, writer, () -> false);
                results.line("channel", SimulationOptions.describe(settings));
            }

            results.json()
                    .put("rate_hz", rateHz)
                    .put("samples_in", recording.samplesCopied())
                    .put("samples", writer.written());
            Json.putMeasured(results.json(), "signal_dbfs", 10 * Math.log10(power));
            results.line(
                    playback.isOn() ? "sent" : "wrote",
                    Words.format(
                            "%s (%s)",
                            Words.count(writer.written(), "sample"), Words.duration(writer.written() / rateHz)));
            if (source.carrierOffsetHz() != 0) {
                results.warn(Words.format(
                        "the input was recorded %.0f Hz off its carrier, and the output does not say so: give rx --tune-offset %.0f",
                        source.carrierOffsetHz(), playback.tuneOffsetHz().orElse(0) - source.carrierOffsetHz()));
            }
            if (power == 0) {
                results.warn("no signal was found in the input, so levels refer to the one that tx sends");
            }
        }
        simulation.warnOfIdleOptions(settings, results);
        faults.warnOfIdleOptions(results);
        out.print(results, outputs);
        return ExitStatus.DONE;
    }

    private void checkDestination() {
        if (playback.isOn() == !output.isEmpty()) {
            throw new IllegalArgumentException("give either --out FILE or --radio RADIO");
        }
        List<String> idle = new ArrayList<>(
                playback.isOn() ? ChannelOptions.faultsGiven(spec) : GivenOptions.under(PlaybackOptions.HEADING, spec));
        if (!playback.isOn()) {
            idle.removeIf("--tune-offset"::equals);
        } else {
            idle.addAll(GivenOptions.under(RecordingFaultOptions.HEADING, spec));
            if (outputFormat != null) {
                idle.add("--out-format");
            }
        }
        if (!idle.isEmpty()) {
            throw new IllegalArgumentException(
                    idle.get(0) + " needs " + (playback.isOn() ? "--out, not --radio" : "--radio, not --out"));
        }
    }

    private void write(
            RecordingInput recording,
            float gain,
            Optional<SampleSource> second,
            double rateHz,
            ChannelWriter writer,
            BooleanSupplier stop)
            throws IOException {
        writer.writeSilence(Math.round(leadSeconds * rateHz), stop);
        if (second.isPresent()) {
            SampleSink both = faults.addSecond(second.get(), writer);
            recording.copyTo(both, gain, stop);
            both.endBurst();
        } else {
            recording.copyTo(writer, gain, stop);
        }
        writer.writeSilence(Math.round(tailSeconds * rateHz), stop);
        writer.endBurst();
    }

    private EmulatedAir openRadio(ChannelSettings settings, SampleSource source, Resources resources)
            throws IOException {
        EmulatedAir.requireSuited(signal.topology());
        if (source.carrierOffsetHz() != 0) {
            throw new IllegalArgumentException(Words.format(
                    "the input was recorded %.0f Hz off its carrier, so it would not go out on --freq",
                    source.carrierOffsetHz()));
        }
        Radio radio = resources.add(playback.open(signal.format(), simulation, source.sampleRateHz()));
        return new EmulatedAir(radio, settings, signal.format(), source.sampleRateHz());
    }

    private void play(RecordingInput recording, float gain, double rateHz, EmulatedAir air, Results results)
            throws IOException {
        Terminal terminal = out.terminal;
        Emulation emulation = new Emulation(air);
        if (air.sink().isLive() && playback.warmsUp()) {
            Workload workload =
                    new Workload(signal.format(), air.sink().sampleRateHz(), List.of(), List.of(Mcs.QPSK_1_2));
            RunOptions.warmUp(workload.with(WaveformChoice.OTFS).alongside(air.rehearsal()), terminal.err(), terminal);
        }
        terminal.err().println("playing" + emulation.status());
        try {
            write(recording, gain, Optional.empty(), rateHz, air.sink(), terminal::stopRequested);
        } catch (IOException e) {
            // On Ctrl-C hardware switches itself off, which fails the write under way.
            if (!terminal.stopRequested()) {
                throw e;
            }
        }
        emulation.addTo(results);
        results.json().put("underruns", air.sink().underruns());
        Transmission.warnOfUnderruns(air.sink().underruns(), results);
    }

    private Radio openInput(String file, Consumer<String> warnings) {
        RadioSettings.Builder settings =
                RadioSettings.builder().rxChannels(signal.topology().ports()).txChannels(0);
        if (simulation.rateHz().isPresent()) {
            settings.sampleRateHz(simulation.rateHz().getAsDouble());
        } else if (!Recordings.statesItsRate(file, format)) {
            settings.sampleRateHz(signal.profile().lowestRateHz());
        }
        Optional.ofNullable(format).ifPresent(settings::format);
        return Recordings.open(file, settings.build(), Map.of(), warnings);
    }

    private Optional<SampleSource> openSecond(double rateHz, Resources resources, Results results) throws IOException {
        if (faults.secondFile().isEmpty()) {
            return Optional.empty();
        }
        SampleSource second = resources
                .add(openInput(faults.secondFile().get(), results::warn))
                .source();
        if (second.sampleRateHz() != rateHz) {
            throw new IllegalArgumentException("--second-sender has the rate " + Words.mega(second.sampleRateHz())
                    + " and --in has " + Words.mega(rateHz) + ": they must be the same");
        }
        return Optional.of(second);
    }

    private SampleSink openOutput(double rateHz, long seed, Resources resources, Results results) throws IOException {
        RadioSettings.Builder settings = RadioSettings.builder()
                .rxChannels(0)
                .txChannels(signal.topology().antennas())
                .sampleRateHz(rateHz)
                .signalBandwidthHz(signal.profile().lowestRateHz())
                .overwrite(out.mayReplace(output));
        playback.tuneOffsetHz().ifPresent(settings::tuneOffsetHz);
        Optional.ofNullable(outputFormat == null && FileNames.isStandardOutput(output) ? format : outputFormat)
                .ifPresent(settings::format);
        // Only SigMF has a place for the layout, so no other output needs a guard that fits.
        Map<String, String> stored =
                Recordings.isSigmf(output) ? SignalSettings.of(signal.format().layout(), signal.layers()) : Map.of();
        try {
            return resources
                    .add(Recordings.open(
                            output,
                            settings.build(),
                            stored,
                            results::warn,
                            (file, stride) -> faults.damage(file, stride, rateHz, seed)))
                    .sink();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(String.valueOf(e.getMessage()).replace("--format", "--out-format"), e);
        }
    }

    private double measure(RecordingInput recording) throws IOException {
        if (input.equals(FileNames.STANDARD_STREAM) || !Files.isRegularFile(Path.of(input))) {
            return recording.measureStart();
        }
        try (Radio again = openInput(input, repeated -> {})) {
            return recording.measure(again.source());
        }
    }
}
