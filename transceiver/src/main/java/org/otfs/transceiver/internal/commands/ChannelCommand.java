package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Profile;
import org.otfs.dsp.Topology;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.dsp.channel.SimulatedChannel;
import org.otfs.radio.Radio;
import org.otfs.radio.RadioSettings;
import org.otfs.radio.Radios;
import org.otfs.radio.SampleBlock;
import org.otfs.radio.SampleSource;
import org.otfs.transceiver.internal.cli.ExitStatus;
import org.otfs.transceiver.internal.cli.Json;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.cli.Terminal;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.files.Recordings;
import org.otfs.transceiver.internal.options.Limits;
import org.otfs.transceiver.internal.options.SignalOptions;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import org.otfs.transceiver.internal.settings.SignalSettings;
import org.otfs.transceiver.internal.sim.ActiveLevel;
import org.otfs.transceiver.internal.sim.ChannelWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Puts a recording through the simulated channel. */
@Command(
        name = "channel",
        description = {"Put a recording through the simulated channel.", "--snr refers to the profile's bandwidth."})
public final class ChannelCommand implements Callable<Integer> {
    /** A pipe cannot be read twice, so its level is that of this many blocks from its start. */
    private static final int MEASURED_PIPE_BLOCKS = 16;

    /** What a silent recording is taken to have: the level that tx gives its data. */
    private static final double USUAL_POWER = 0.0625;

    private static final double LONGEST_SILENCE_SECONDS = 3600;

    @Option(names = "--in", required = true, paramLabel = "FILE", description = "The recording; - is standard input.")
    private String input = "";

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The result; - is standard output.")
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
        Profile profile = signal.profile();
        Topology topology = signal.topology();
        ChannelSettings settings = simulation.settings(Double.POSITIVE_INFINITY);
        Limits.within("--lead", leadSeconds, 0, LONGEST_SILENCE_SECONDS);
        Limits.within("--tail", tailSeconds, 0, LONGEST_SILENCE_SECONDS);
        simulation.requireDistinct(List.of(input), List.of(output));

        Results results = new Results();
        try (Resources resources = new Resources()) {
            SampleSource source = resources.add(openInput(profile, topology)).source();
            double rateHz = Limits.within("the sample rate", source.sampleRateHz(), profile.bandwidthHz(), 1e9);
            List<SampleBlock> held = new ArrayList<>();
            double power = measure(source, held, profile, topology);
            SimulatedChannel channel = new SimulatedChannel(
                    settings, topology, rateHz, profile.bandwidthHz(), power > 0 ? power : USUAL_POWER);
            ChannelWriter writer = new ChannelWriter(
                    channel,
                    topology.ports(),
                    resources.add(openOutput(rateHz, topology)).sink());
            writer.writeSilence(Math.round(leadSeconds * rateHz));
            long read = copy(held, source, writer);
            writer.writeSilence(Math.round(tailSeconds * rateHz));
            writer.finish();

            results.json().put("rate_hz", rateHz).put("samples_in", read).put("samples", writer.written());
            Json.putMeasured(results.json(), "signal_dbfs", 10 * Math.log10(power));
            results.line("channel", SimulationOptions.describe(settings));
            results.line(
                    "wrote",
                    Words.format("%s (%.3f s)", Words.count(writer.written(), "sample"), writer.written() / rateHz));
            if (source.carrierOffsetHz() != 0) {
                results.warn(Words.format(
                        "the input was recorded %.0f Hz off its carrier, and the output does not say so: rx will not find the signal",
                        source.carrierOffsetHz()));
            }
            if (power == 0) {
                results.warn("no signal was found in the input, so levels refer to the one that tx sends");
            }
        }
        simulation.warnOfIdleOptions(settings, results);
        out.print(results, List.of(output));
        return ExitStatus.DONE;
    }

    private Radio openInput(Profile profile, Topology topology) throws IOException {
        RadioSettings.Builder settings =
                RadioSettings.builder().rxChannels(topology.ports()).txChannels(0);
        if (simulation.rateHz().isPresent()) {
            settings.sampleRateHz(simulation.rateHz().getAsDouble());
        } else if (!Recordings.statesItsRate(input, format)) {
            settings.sampleRateHz(profile.lowestRateHz());
        }
        Optional.ofNullable(format).ifPresent(settings::format);
        return Radios.open("file:" + input, settings.build());
    }

    private Radio openOutput(double rateHz, Topology topology) throws IOException {
        RadioSettings.Builder settings = RadioSettings.builder()
                .rxChannels(0)
                .txChannels(topology.antennas())
                .sampleRateHz(rateHz)
                .overwrite(out.mayReplace(output));
        Optional.ofNullable(outputFormat == null && FileNames.isStandardOutput(output) ? format : outputFormat)
                .ifPresent(settings::format);
        // Only SigMF has a place for the layout, so no other output needs a guard that fits.
        Map<String, String> stored =
                Recordings.isSigmf(output) ? SignalSettings.of(signal.format().layout(), signal.layers()) : Map.of();
        return Recordings.open(output, settings.build(), stored);
    }

    /** Returns one station's power. The blocks that it has to take from {@code source} are left in {@code held}. */
    private double measure(SampleSource source, List<SampleBlock> held, Profile profile, Topology topology)
            throws IOException {
        List<ActiveLevel> levels =
                IntStream.range(0, topology.ports()).mapToObj(ActiveLevel::new).toList();
        if (!input.equals(FileNames.STANDARD_STREAM) && Files.isRegularFile(Path.of(input))) {
            try (Radio again = openInput(profile, topology)) {
                SampleBlock block = newBlock(source);
                while (again.source().read(block)) {
                    levels.forEach(level -> level.add(block));
                }
            }
        } else {
            for (SampleBlock block = newBlock(source);
                    held.size() < MEASURED_PIPE_BLOCKS && source.read(block);
                    block = newBlock(source)) {
                held.add(block);
            }
            held.forEach(block -> levels.forEach(level -> level.add(block)));
        }
        DoubleSummaryStatistics powers = levels.stream()
                .mapToDouble(ActiveLevel::power)
                .filter(power -> power > 0)
                .summaryStatistics();
        return topology.kind() == Topology.Kind.UPLINK ? powers.getAverage() : powers.getSum();
    }

    private static long copy(List<SampleBlock> held, SampleSource source, ChannelWriter writer) throws IOException {
        long read = 0;
        for (SampleBlock block : held) {
            writer.write(block);
            read += block.count();
        }
        SampleBlock block = newBlock(source);
        while (source.read(block)) {
            writer.write(block);
            read += block.count();
        }
        return read;
    }

    private static SampleBlock newBlock(SampleSource source) {
        return new SampleBlock(source.channels(), ChannelWriter.BLOCK_SAMPLES);
    }
}
