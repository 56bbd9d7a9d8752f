package org.otfs.transceiver.internal.ber;

import java.io.IOException;
import java.util.OptionalDouble;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.transceiver.internal.ber.trial.Propagation;
import org.otfs.transceiver.internal.ber.trial.Propagation.Bins;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.ModelOptions;
import picocli.CommandLine.Option;

/** The channel of a simulation. */
final class PropagationOptions extends ModelOptions {
    static final String WEIGHTED = "--weighted";

    @Option(names = "--channel", paramLabel = "MODEL", description = MODELS + " Default: eva.")
    private String channel = "eva";

    @Option(
            names = "--freq",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The carrier, which turns speed into Doppler shift. Default: 4GHz.")
    private double tunedHz = 4e9;

    @Option(
            names = "--doppler",
            paramLabel = "integer|fractional",
            description = "Whether Doppler shifts are rounded to whole bins. Default: fractional.")
    private Bins doppler = Bins.FRACTIONAL;

    @Option(
            names = "--delay",
            paramLabel = "integer|fractional",
            description = "Whether delays are rounded to whole bins. Default: integer, as in the paper.")
    private Bins delay = Bins.INTEGER;

    @Option(
            names = "--unit-power",
            description =
                    "Scale every draw to a power of 1, as the other commands do with epa, eva and etu. Without it the SNR is a mean over the draws.")
    private boolean unitPower;

    @Option(
            names = WEIGHTED,
            description =
                    "Draw deep fades more often and count them for less, which gives the same rates from far fewer frames. For epa, eva and etu.")
    private boolean weighted;

    ChannelModel model() throws IOException {
        ChannelModel model = model(channel);
        if (hasOwnCarrier() && !model.dependsOnSpeed()) {
            throw new IllegalArgumentException("--channel-freq has no effect on the error rates of " + model.name());
        }
        return model;
    }

    boolean hasFractionalDoppler() {
        return doppler == Bins.FRACTIONAL;
    }

    Propagation at(ChannelModel model, double speedKmh) {
        return new Propagation(
                model,
                model.dependsOnSpeed() ? speedKmh : 0,
                carrierHz(OptionalDouble.of(tunedHz)),
                doppler,
                delay,
                power());
    }

    private Propagation.Power power() {
        if (unitPower && weighted) {
            throw new IllegalArgumentException("--unit-power leaves no fades for --weighted to draw: give one of them");
        }
        if (weighted) {
            return Propagation.Power.WEIGHTED;
        }
        return unitPower ? Propagation.Power.UNIT : Propagation.Power.AS_DRAWN;
    }
}
