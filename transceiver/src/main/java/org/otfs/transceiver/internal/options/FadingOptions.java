package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.dsp.channel.ChannelModel.Motion;
import org.otfs.dsp.channel.ChannelSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.Option;

/** The paths and the noise. The command has {@code --freq} itself, since a radio may need it too. */
public class FadingOptions extends ModelOptions {
    /** The satellite is above the horizon for a little longer than this, each side of the zenith. */
    private static final double HALF_PASS_SECONDS = 430;

    @Option(names = "--channel", paramLabel = "MODEL", description = MODELS + " Default: awgn.")
    private @Nullable String model;

    @Option(
            names = "--speed",
            paramLabel = "KM/H",
            converter = Quantity.Speed.class,
            description = "Sets the Doppler shifts of the paths that fade, and the train's speed (0).")
    private @Nullable Double speedKmh;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            converter = Quantity.Decibels.class,
            description = "A data symbol's mean energy over the noise density, as in ber. In channel, the recording's"
                    + " mean power stands for the data's.")
    private @Nullable Double snrDb;

    @Option(
            names = "--redraw",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How long until epa, eva or etu is drawn anew (250ms); 0 keeps the first draw. Unlike in ber,"
                    + " each draw has a power of 1.")
    private @Nullable Double redrawSeconds;

    @Option(
            names = "--from-zenith",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "Where leo starts, from -430 as it rises to 430 as it sets (-2).")
    private @Nullable Double secondsFromZenith;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same channel and noise (1).")
    private @Nullable Long seed;

    /**
     * Returns new settings on each call.
     *
     * @param tunedHz what {@code --freq} gave, if anything
     * @param usualSnrDb the SNR where {@code --snr} is left out; infinite for no noise
     */
    public ChannelSettings settings(OptionalDouble tunedHz, double usualSnrDb) throws IOException {
        ChannelSettings settings = new ChannelSettings();
        settings.seed = seed == null ? settings.seed : seed;
        settings.model = model(model == null ? "awgn" : model);
        settings.carrierHz = Limits.within("--freq", carrierHz(tunedHz), 1, 1e12);
        settings.speedKmh = speedKmh == null ? 0 : Limits.within("--speed", speedKmh, 0, 50_000);
        settings.snrDb = snrDb == null ? usualSnrDb : Limits.within("--snr", snrDb, -100, 300);
        if (redrawSeconds != null) {
            settings.redrawSeconds = Limits.within("--redraw", redrawSeconds, 0, 1e6);
        }
        if (secondsFromZenith != null) {
            if (settings.model.motion() != Motion.SATELLITE) {
                throw new IllegalArgumentException("--from-zenith needs --channel leo");
            }
            settings.secondsFromZenith =
                    Limits.within("--from-zenith", secondsFromZenith, -HALF_PASS_SECONDS, HALF_PASS_SECONDS);
        }
        return settings;
    }

    /** Tells whether paths or noise were asked for. The other options only shape those. */
    public boolean asksForChannel() {
        return model != null || snrDb != null;
    }

    /** Refuses these options, if there are any, for a transmitter that was asked for no channel. */
    public static void refuseWithoutChannel(List<String> given) {
        if (!given.isEmpty()) {
            throw new IllegalArgumentException(given.get(0) + " has no effect without --channel");
        }
    }

    /** Returns a line for each option that was given and does nothing to this channel. */
    public List<String> idleOptions(ChannelSettings settings) {
        ChannelModel chosen = settings.model;
        List<String> lines = new ArrayList<>();
        if (settings.speedKmh > 0 && !chosen.dependsOnSpeed()) {
            lines.add("--speed has no effect on " + chosen.name()
                    + (file().isPresent()
                            ? ": a file's paths fade only with a fading column and version 2"
                            : ": use a channel that fades, such as eva or tdl-c"));
        }
        if (redrawSeconds != null && redrawSeconds > 0 && chosen.motion() != Motion.REFLECTORS) {
            lines.add("--redraw has no effect on " + chosen.name() + ": only epa, eva and etu are drawn anew");
        }
        if (hasOwnCarrier() && chosen.motion() == Motion.NONE) {
            lines.add("--channel-freq has no effect on " + chosen.name() + ", where nothing moves");
        }
        return lines;
    }

    /** Returns the file that {@code --channel} names, if it names no model. */
    public Optional<Path> file() {
        return Optional.ofNullable(model)
                .filter(name -> ChannelModel.named(name).isEmpty())
                .map(Path::of);
    }
}
