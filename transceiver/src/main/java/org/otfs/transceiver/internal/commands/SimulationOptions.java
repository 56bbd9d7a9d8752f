package org.otfs.transceiver.internal.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.files.FileNames;
import org.otfs.transceiver.internal.options.ChannelOptions;
import org.otfs.transceiver.internal.options.TuningOptions;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.report.Words;
import picocli.CommandLine.ArgGroup;

/** The simulated channel, for a command that has no other radio. */
final class SimulationOptions extends TuningOptions {
    @ArgGroup(validate = false, heading = ChannelOptions.HEADING)
    private ChannelOptions channel = new ChannelOptions();

    ChannelSettings settings(double usualSnrDb) throws IOException {
        return channel.settings(frequencyHz(), usualSnrDb);
    }

    /** Refuses an output that is an input or the channel file. */
    void requireDistinct(List<String> inputs, List<String> outputs) throws IOException {
        List<String> read = new ArrayList<>(inputs);
        channel.file().map(Path::toString).ifPresent(read::add);
        FileNames.requireDistinct(read, outputs);
    }

    static String describe(ChannelSettings settings) {
        OptionalDouble spreadSeconds = settings.model.delaySpreadSeconds();
        return settings.model.name()
                + (spreadSeconds.isPresent() ? Words.format(" (%.0f ns)", 1e9 * spreadSeconds.getAsDouble()) : "")
                + (settings.model.dependsOnSpeed() ? Words.format(" at %.0f km/h", settings.speedKmh) : "")
                + (Double.isFinite(settings.snrDb) ? Words.format(", SNR %.1f dB", settings.snrDb) : ", no noise");
    }

    void warnOfIdleOptions(ChannelSettings settings, Results results) {
        channel.idleOptions(settings).forEach(results::warn);
    }
}
