package org.otfs.transceiver.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.RadioSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import picocli.CommandLine.Option;

/** What a real radio has, and in part a recording of one. docs/radios.md explains each. */
final class HardwareOptions {
    @Option(names = "--rx-gain", paramLabel = "GAINS", description = "A total in dB, or stages, as in LNA=16,VGA=20.")
    private @Nullable String rxGainsDb;

    @Option(names = "--tx-gain", paramLabel = "GAINS", description = "Likewise; the lowest unless set.")
    private @Nullable String txGainsDb;

    @Option(
            names = "--filter",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The analogue filter's width (fitted to the signal).")
    private @Nullable Double filterHz;

    @Option(
            names = "--tune-offset",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "How far above the carrier the oscillator is, or the centre of a recording.")
    private @Nullable Double tuneOffsetHz;

    @Option(names = "--antenna", paramLabel = "PORT", description = "The antenna port, such as RX2.")
    private @Nullable String antenna;

    @Option(
            names = "--clock-source",
            paramLabel = "NAME",
            description = "internal, external, or another that the driver lists.")
    private @Nullable String clockSource;

    @Option(
            names = "--master-clock",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The clock that a USRP divides to get its rate.")
    private @Nullable Double masterClockHz;

    @Option(
            names = "--ppm-correction",
            paramLabel = "PPM",
            converter = Quantity.Ppm.class,
            description = "How fast this radio's reference runs.")
    private @Nullable Double ppmCorrection;

    @Option(names = "--driver-library", paramLabel = "FILE", description = "The libhackrf or SoapySDR library to load.")
    private @Nullable Path driverLibrary;

    @Option(names = "--amp", description = "Switch the RF amplifier on.")
    private boolean amplifier;

    @Option(names = "--bias-tee", description = "Put DC power on the antenna port.")
    private boolean biasTee;

    OptionalDouble tuneOffsetHz() {
        return tuneOffsetHz == null ? OptionalDouble.empty() : OptionalDouble.of(tuneOffsetHz);
    }

    void applyTo(RadioSettings.Builder settings) {
        settings.amplifier(amplifier).biasTee(biasTee);
        Optional.ofNullable(rxGainsDb).ifPresent(settings::rxGainsDb);
        Optional.ofNullable(txGainsDb).ifPresent(settings::txGainsDb);
        Optional.ofNullable(filterHz).ifPresent(settings::filterHz);
        Optional.ofNullable(tuneOffsetHz).ifPresent(settings::tuneOffsetHz);
        Optional.ofNullable(antenna).ifPresent(settings::antenna);
        Optional.ofNullable(clockSource).ifPresent(settings::clockSource);
        Optional.ofNullable(masterClockHz).ifPresent(settings::masterClockHz);
        Optional.ofNullable(ppmCorrection).ifPresent(settings::ppmCorrection);
        Optional.ofNullable(driverLibrary).ifPresent(settings::driverLibrary);
    }
}
