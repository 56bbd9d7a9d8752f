package org.otfs.transceiver.internal.check;

import java.io.IOException;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.otfs.radio.RadioSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.options.BoardOptions;
import org.otfs.transceiver.internal.options.Limits;
import picocli.CommandLine.Option;

/** Whether to check a board, and how. */
public final class CheckOptions {
    private static final double LISTENING_FREQUENCY_HZ = 915e6;

    @Option(names = "--check", description = "Open a radio, measure it, and say which profiles it holds.")
    private boolean check;

    @Option(
            names = "--listen",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How long the check listens for each profile (2 s).")
    private double listenSeconds = 2;

    @Option(names = "--transmit", description = "Let the check send a carrier on --freq, for 0.5 s for each profile.")
    private boolean transmit;

    /** Tells whether a check was asked for. */
    public boolean isWanted() {
        if (transmit && !check) {
            throw new IllegalArgumentException("--transmit needs --check");
        }
        return check;
    }

    /** Checks the board that {@code spec} names. */
    public CheckReport run(String spec, BoardOptions board, BooleanSupplier stopped) throws IOException {
        Limits.within("--listen", listenSeconds, 0.1, 3600);
        OptionalDouble frequencyHz = board.frequencyHz();
        RadioSettings.Builder settings = board.settings().rxFrequencyHz(frequencyHz.orElse(LISTENING_FREQUENCY_HZ));
        if (transmit) {
            settings.txFrequencyHz(frequencyHz.orElseThrow(
                    () -> new IllegalArgumentException("--transmit needs --freq, in a band that you may use")));
        }
        return new BoardCheck(spec, settings, listenSeconds, stopped).run();
    }
}
