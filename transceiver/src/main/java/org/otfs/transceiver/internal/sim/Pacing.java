package org.otfs.transceiver.internal.sim;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How a simulated radio keeps time.
 *
 * @param nanoClock the clock that samples follow; null if each side simply waits for the other
 * @param startSeconds from a burst's first write to its first sample on the air
 * @param queueSeconds how far a transmitter may write beyond that
 * @param bufferSeconds how far a receiver may fall behind before it overruns
 */
public record Pacing(@Nullable LongSupplier nanoClock, double startSeconds, double queueSeconds, double bufferSeconds) {
    /** The wall clock, with buffers that ride out a busy machine. */
    public static final Pacing REAL_TIME = new Pacing(System::nanoTime, 0.05, 0.2, 0.25);

    /** As fast as both ends can go, losing nothing. */
    public static final Pacing UNPACED = new Pacing(null, 0, 0.02, 0.02);

    public boolean isLive() {
        return nanoClock != null;
    }
}
