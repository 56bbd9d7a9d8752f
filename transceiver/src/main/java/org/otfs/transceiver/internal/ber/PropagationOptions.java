package org.otfs.transceiver.internal.ber;

import java.io.IOException;
import org.otfs.dsp.channel.ChannelModel;
import org.otfs.transceiver.internal.ber.trial.Propagation;
import org.otfs.transceiver.internal.ber.trial.Propagation.Bins;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.ChannelOptions;
import picocli.CommandLine.Option;

/** The channel of a simulation. */
final class PropagationOptions {

    @Option(
            names = "--channel",
            paramLabel = "MODEL",
            description = "awgn, epa, eva, etu or a file of paths. Default: eva.")
    private String channel = "eva";

    @Option(
            names = "--freq",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The carrier, which turns speed into Doppler shift. Default: 4GHz.")
    private double carrierHz = 4e9;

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

    @Option(names = "--unit-power", description = "Scale every draw of the channel to a power of 1.")
    private boolean unitPower;

    ChannelModel model() throws IOException {
        return ChannelOptions.model(channel);
    }

    boolean hasFractionalDoppler() {
        return doppler == Bins.FRACTIONAL;
    }

    Propagation at(ChannelModel model, double speedKmh) {
        return new Propagation(
                model,
                model.isFading() ? speedKmh : 0,
                carrierHz,
                doppler,
                delay,
                unitPower ? Propagation.Power.UNIT : Propagation.Power.AS_DRAWN);
    }
}
