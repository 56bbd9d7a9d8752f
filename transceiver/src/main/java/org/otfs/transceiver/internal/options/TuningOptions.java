package org.otfs.transceiver.internal.options;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.Option;

/** The sample rate and the carrier, of a radio or of a simulation. */
public abstract class TuningOptions {
    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The sample rate (the profile's lowest).")
    private @Nullable Double rateHz;

    @Option(
            names = "--freq",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The carrier, without which no radio transmits. A simulation assumes 4GHz.")
    private @Nullable Double frequencyHz;

    public OptionalDouble rateHz() {
        return rateHz == null ? OptionalDouble.empty() : OptionalDouble.of(rateHz);
    }

    public OptionalDouble frequencyHz() {
        return frequencyHz == null ? OptionalDouble.empty() : OptionalDouble.of(frequencyHz);
    }
}
