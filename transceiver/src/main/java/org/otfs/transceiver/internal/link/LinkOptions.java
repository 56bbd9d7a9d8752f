package org.otfs.transceiver.internal.link;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;
import org.otfs.radio.RadioSettings;
import org.otfs.transceiver.internal.cli.Quantity;
import org.otfs.transceiver.internal.link.protocol.LinkSettings;
import org.otfs.transceiver.internal.options.Limits;
import picocli.CommandLine.Option;

/** How two stations share the air. */
public final class LinkOptions {
    public static final String HEADING = "%nLink:%n";

    private static final int HIGHEST_ADDRESS = 255;

    @Option(
            names = "--mcs",
            paramLabel = "MCS",
            description = "auto (default) follows the channel; a scheme such as 16qam-3/4 is fixed.")
    private String mcs = "auto";

    @Option(
            names = "--tx-freq",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The carrier to send on (--freq).")
    private @Nullable Double txHz;

    @Option(
            names = "--rx-freq",
            paramLabel = "HZ",
            converter = Quantity.Hertz.class,
            description = "The carrier to listen on (--freq).")
    private @Nullable Double rxHz;

    @Option(names = "--half-duplex", description = "Take turns, as a HackRF or a radio on one frequency always does.")
    private boolean halfDuplex;

    @Option(
            names = "--turn",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "The longest turn (8 times the measured turnaround, from 0.1 to 1 s).")
    private @Nullable Double turnSeconds;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            converter = Quantity.Seconds.class,
            description = "How long the other station may be silent before it counts as gone (30).")
    private @Nullable Double timeoutSeconds;

    @Option(names = "--address", paramLabel = "N", description = "This station's address, from 1 to 255 (none).")
    private int address = LinkSettings.ANY_ADDRESS;

    @Option(names = "--peer", paramLabel = "N", description = "Talk only to the station with this address (any).")
    private int peerAddress = LinkSettings.ANY_ADDRESS;

    /** Returns new settings, which take turns only if the user said so. */
    public LinkSettings settings() {
        LinkSettings settings = new LinkSettings();
        settings.fixedMcs = mcs.strip().equalsIgnoreCase("auto") ? null : Mcs.parse(mcs);
        settings.takesTurns = halfDuplex;
        settings.address = Limits.within("--address", address, 0, HIGHEST_ADDRESS);
        settings.peerAddress = Limits.within("--peer", peerAddress, 0, HIGHEST_ADDRESS);
        if (turnSeconds != null) {
            settings.turnNanos = Math.round(1e9 * Limits.within("--turn", turnSeconds, 0.001, 1));
        }
        if (timeoutSeconds != null) {
            settings.timeoutNanos = Math.round(1e9 * Limits.within("--timeout", timeoutSeconds, 3, 1e6));
        }
        return settings;
    }

    public RadioSettings tune(RadioSettings.Builder radio) {
        if (txHz != null) {
            radio.txFrequencyHz(txHz);
        }
        if (rxHz != null) {
            radio.rxFrequencyHz(rxHz);
        }
        return radio.build();
    }

    /** Tells whether a radio's own signal would fall in the band that it listens to. */
    public static boolean bandsOverlap(RadioSettings radio, double bandwidthHz) {
        OptionalDouble tx = radio.txFrequencyHz();
        OptionalDouble rx = radio.rxFrequencyHz();
        return tx.isPresent() && rx.isPresent() && Math.abs(tx.getAsDouble() - rx.getAsDouble()) < bandwidthHz;
    }
}
