package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The simulated channel: the paths and the noise, and what two imperfect radios add. */
public final class ChannelOptions extends FadingOptions {
    public static final String HEADING = "%nSimulated channel:%n";

    private static final String FAULTS_HEADING = "%nSimulated faults (levels are relative to the signal):%n";

    private static final double MOST_PPM = 12_000;

    @Option(names = "--cfo", paramLabel = "HZ", converter = Quantity.Hertz.class, description = "Carrier offset.")
    private double carrierOffsetHz;

    @Option(names = "--ppm", paramLabel = "PPM", converter = Quantity.Ppm.class, description = "Sample clock offset.")
    private double clockOffsetPpm;

    @ArgGroup(validate = false, order = 1, heading = FAULTS_HEADING)
    private FaultOptions faults = new FaultOptions();

    /** Returns the options given that stand for a radio's own faults, which a real one brings by itself. */
    public static List<String> faultsGiven(@Nullable CommandSpec command) {
        List<String> faults = GivenOptions.under(FAULTS_HEADING, command);
        return GivenOptions.under(HEADING, command).stream()
                .filter(name -> name.equals("--cfo") || name.equals("--ppm") || faults.contains(name))
                .toList();
    }

    @Override
    public ChannelSettings settings(OptionalDouble tunedHz, double usualSnrDb) throws IOException {
        ChannelSettings settings = super.settings(tunedHz, usualSnrDb);
        settings.carrierOffsetHz = Limits.within("--cfo", carrierOffsetHz, -1e8, 1e8);
        settings.clockOffsetPpm = Limits.within("--ppm", clockOffsetPpm, -MOST_PPM, MOST_PPM);
        faults.applyTo(settings);
        return settings;
    }
}
