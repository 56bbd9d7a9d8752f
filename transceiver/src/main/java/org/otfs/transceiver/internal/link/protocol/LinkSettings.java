package org.otfs.transceiver.internal.link.protocol;

import org.jspecify.annotations.Nullable;
import org.otfs.dsp.Mcs;

/** What a user chooses about a station. Read once, when the station is made. */
public final class LinkSettings {
    /** As a destination, every station. As the peer's address, whoever answers. */
    public static final int ANY_ADDRESS = 0;

    public int address = ANY_ADDRESS;
    public int peerAddress = ANY_ADDRESS;

    /** Null to follow the channel. */
    public @Nullable Mcs fixedMcs;

    public boolean takesTurns;

    /** The longest turn; 0 to derive it from the measured turnaround. */
    public long turnNanos;

    /** How long a silent peer is waited for. */
    public long timeoutNanos = 30_000_000_000L;
}
