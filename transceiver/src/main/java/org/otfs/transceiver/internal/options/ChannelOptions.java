package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.sim.ChannelFile;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The simulated channel. The command has {@code --freq} itself, since a radio may need it too. */
public final class ChannelOptions {
    public static final String HEADING = "%nSimulated channel:%n";

    @Option(
            names = "--channel",
            paramLabel = "MODEL",
            description = "awgn (default), epa, eva, etu, or a CSV file of paths.")
    private String model = "awgn";

    @Option(
            names = "--speed",
            paramLabel = "KM/H",
            converter = Quantity.Speed.class,
            description = "Sets the Doppler shifts of epa, eva and etu (0).")
    private double speedKmh;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "The signal over the noise in its bandwidth.")
    private @Nullable Double snrDb;

    @Option(names = "--cfo", paramLabel = "HZ", converter = Quantity.Hertz.class, description = "Carrier offset.")
    private double carrierOffsetHz;

    @Option(names = "--ppm", paramLabel = "PPM", converter = Quantity.Ppm.class, description = "Sample clock offset.")
    private double clockOffsetPpm;

    @Option(
            names = "--redraw",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How long until all paths are drawn anew (250ms); 0 keeps the first draw.")
    private @Nullable Double redrawSeconds;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same channel and noise (1).")
    private long seed = 1;

    @ArgGroup(validate = false, order = 1, heading = "%nSimulated faults (levels are relative to the signal):%n")
    private FaultOptions faults = new FaultOptions();

    /**
     * Returns new settings on each call.
     *
     * @param carrierHz what {@code --freq} gave, if anything
     * @param usualSnrDb the SNR where {@code --snr} is left out; infinite for no noise
     */
    public ChannelSettings settings(OptionalDouble carrierHz, double usualSnrDb) throws IOException {
        ChannelSettings settings = new ChannelSettings();
        settings.seed = seed;
        settings.model = model(model);
        settings.carrierHz = Limits.within("--freq", carrierHz.orElse(settings.carrierHz), 1, 1e12);
        settings.speedKmh = Limits.within("--speed", speedKmh, 0, 50_000);
        settings.snrDb = snrDb == null ? usualSnrDb : Limits.within("--snr", snrDb, -100, 300);
        settings.carrierOffsetHz = Limits.within("--cfo", carrierOffsetHz, -1e8, 1e8);
        settings.clockOffsetPpm = Limits.within("--ppm", clockOffsetPpm, -1000, 1000);
        if (redrawSeconds != null) {
            settings.redrawSeconds = Limits.within("--redraw", redrawSeconds, 0, 1e6);
        }
        faults.applyTo(settings);
        return settings;
    }

    /** Returns the file that {@code --channel} names, if it names no model. */
    public Optional<Path> file() {
        return ChannelModel.named(model).isPresent() ? Optional.empty() : Optional.of(Path.of(model));
    }

    /** Takes the name of a model or of a file of paths. */
    public static ChannelModel model(String name) throws IOException {
        Optional<ChannelModel> named = ChannelModel.named(name);
        if (named.isEmpty() && name.matches("[\\w-]*") && !Files.isRegularFile(Path.of(name))) {
            throw new IllegalArgumentException(
                    "unknown channel " + UserText.quoted(name) + ": use awgn, epa, eva, etu or a file of paths");
        }
        return named.isPresent() ? named.get() : ChannelFile.read(Path.of(name));
    }
}
