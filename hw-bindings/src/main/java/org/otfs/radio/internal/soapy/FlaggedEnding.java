package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Ends a burst with END_BURST, and waits for the device's acknowledgement or else for the calculated end. */
final class FlaggedEnding implements BurstEnding {
    /** How long after its calculated end a burst is taken to have left a device that does not say so. */
    private static final long MARGIN_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private boolean acknowledges;

    private FlaggedEnding() {}

    /** For a device that is known to acknowledge, so that silence is a failure from the first burst on. */
    static FlaggedEnding acknowledged() {
        FlaggedEnding ending = new FlaggedEnding();
        ending.acknowledges = true;
        return ending;
    }

    /** For a device that is relied on to acknowledge only once it has. */
    static FlaggedEnding perhapsAcknowledged() {
        return new FlaggedEnding();
    }

    @Override
    public void finish(SoapyBurst burst) throws IOException {
        TransmitEvents events = burst.events();
        burst.appendSilence(TAIL_SAMPLES);
        burst.sendLast();
        while (!events.burstHasEnded() && (expectsAcknowledgement(events) || burst.overdueNanos() < MARGIN_NANOS)) {
            long startNanos = System.nanoTime();
            events.awaitNext();
            burst.waitedSince(startNanos);
        }
        acknowledges |= events.burstHasEnded();
    }

    /** After an underrun, a sequence error or a late start a USRP discards the next packet, which may be the last. */
    private boolean expectsAcknowledgement(TransmitEvents events) {
        return acknowledges && !events.burstIsSpoilt();
    }
}
