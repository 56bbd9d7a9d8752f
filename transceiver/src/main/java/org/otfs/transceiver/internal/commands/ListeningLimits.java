package org.otfs.transceiver.internal.commands;

import org.otfs.transceiver.internal.report.Reception;
import org.otfs.transceiver.internal.stream.IncomingStream;

/** Decides when to stop listening to a radio, which has no end of its own. */
final class ListeningLimits {
    /** After a stream's last frame, its repeats may still fill a hole on another antenna. */
    private static final double LINGER_SECONDS = 0.2;

    private final Reception station;
    private final double seconds;
    private final double idleSeconds;
    private final boolean stopAtEnd;
    private final long startNanos = System.nanoTime();
    private long lastFrameNanos;
    private long frames;

    ListeningLimits(Reception station, double seconds, double idleSeconds, boolean stopAtEnd) {
        this.station = station;
        this.seconds = seconds;
        this.idleSeconds = idleSeconds;
        this.stopAtEnd = stopAtEnd;
    }

    /** Call it often. */
    boolean areReached() {
        long now = System.nanoTime();
        long delivered = 0;
        boolean ended = true;
        for (Reception.Delivery delivery : station.deliveries()) {
            IncomingStream.Counts counts = delivery.stream().counts();
            delivered += counts.frames() + counts.heldFrames();
            ended &= counts.endSeen();
        }
        // A test pattern and raw grids deliver nothing.
        delivered = delivered > 0
                ? delivered
                : station.monitor().framesOk() + station.monitor().rawFrames();
        if (delivered != frames) {
            frames = delivered;
            lastFrameNanos = now;
        }
        double quietSeconds = frames == 0 ? 0 : (now - lastFrameNanos) * 1e-9;
        return (now - startNanos) * 1e-9 >= seconds
                || quietSeconds >= idleSeconds
                || (stopAtEnd && ended && quietSeconds >= LINGER_SECONDS);
    }
}
