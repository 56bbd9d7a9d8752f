package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.util.OptionalDouble;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The simulated channel: the paths and the noise, and what two imperfect radios add. */
public final class ChannelOptions extends FadingOptions {
    public static final String HEADING = "%nSimulated channel:%n";

    @Option(names = "--cfo", paramLabel = "HZ", converter = Quantity.Hertz.class, description = "Carrier offset.")
    private double carrierOffsetHz;

    @Option(names = "--ppm", paramLabel = "PPM", converter = Quantity.Ppm.class, description = "Sample clock offset.")
    private double clockOffsetPpm;

    @ArgGroup(validate = false, order = 1, heading = "%nSimulated faults (levels are relative to the signal):%n")
    private FaultOptions faults = new FaultOptions();

    @Override
    public ChannelSettings settings(OptionalDouble tunedHz, double usualSnrDb) throws IOException {
        ChannelSettings settings = super.settings(tunedHz, usualSnrDb);
        settings.carrierOffsetHz = Limits.within("--cfo", carrierOffsetHz, -1e8, 1e8);
        settings.clockOffsetPpm = Limits.within("--ppm", clockOffsetPpm, -1000, 1000);
        faults.applyTo(settings);
        return settings;
    }
}
