package org.otfs.transceiver.internal.options;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.sim.ChannelFile;
import org.otfs.transceiver.internal.text.UserText;
import picocli.CommandLine.Option;

/** What goes with {@code --channel} and {@code --speed} in every command, whatever defaults it gives those two. */
public abstract class ModelOptions {
    /** The values of {@code --channel}, for its help. */
    protected static final String MODELS =
            "awgn, epa, eva, etu, tdl-a to tdl-e, ntn-tdl-a to ntn-tdl-d, tdla30, tdlb100,"
                    + " tdlc300, hst (a train), leo (a satellite), or a file of paths.";

    private static final double USUAL_CARRIER_HZ = 4e9;

    /** The longest table then still ends within the 1000 us that a channel may have. */
    private static final double MOST_SPREAD_SECONDS = 40e-6;

    @Option(
            names = "--delay-spread",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "The RMS delay spread of tdl-* and ntn-tdl-* (100ns).")
    private @Nullable Double delaySpreadSeconds;

    @Option(
            names = "--channel-freq",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The carrier at which motion sets the Doppler shift (--freq, or else 4GHz).")
    private @Nullable Double channelCarrierHz;

    /** Takes the name of a model or of a file of paths. */
    protected ChannelModel model(String name) throws IOException {
        ChannelModel model = find(name);
        if (delaySpreadSeconds == null) {
            return model;
        }
        if (model.delaySpreadSeconds().isEmpty()) {
            throw new IllegalArgumentException(
                    "--delay-spread needs --channel tdl-a to tdl-e or ntn-tdl-a to ntn-tdl-d: " + model.name()
                            + " has delays of its own");
        }
        if (!(delaySpreadSeconds >= 0 && delaySpreadSeconds <= MOST_SPREAD_SECONDS)) {
            throw new IllegalArgumentException("--delay-spread must be from 0 to 40us, as in 300ns, not "
                    + UserText.plain(delaySpreadSeconds) + " s");
        }
        return model.withDelaySpread(delaySpreadSeconds);
    }

    /** Returns the carrier for Doppler shifts, given what {@code --freq} said. */
    protected double carrierHz(OptionalDouble tunedHz) {
        return channelCarrierHz == null
                ? tunedHz.orElse(USUAL_CARRIER_HZ)
                : Limits.within("--channel-freq", channelCarrierHz, 1, 1e12);
    }

    protected boolean hasOwnCarrier() {
        return channelCarrierHz != null;
    }

    private static ChannelModel find(String name) throws IOException {
        Optional<ChannelModel> named = ChannelModel.named(name);
        if (named.isEmpty() && name.matches("[\\w-]*") && !Files.isRegularFile(Path.of(name))) {
            throw new IllegalArgumentException("unknown channel " + UserText.quoted(name) + ": use "
                    + ChannelModel.builtIn().stream().map(ChannelModel::name).collect(Collectors.joining(", "))
                    + " or a file of paths");
        }
        return named.isPresent() ? named.get() : ChannelFile.read(Path.of(name));
    }
}
