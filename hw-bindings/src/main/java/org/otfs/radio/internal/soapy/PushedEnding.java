package org.otfs.radio.internal.soapy;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntToLongFunction;

/**
 * Ends a burst on a device that cannot say when it has left. Once the device has taken as much silence as its queues
 * hold, the signal is no longer in them. That takes no longer than the signal does, and stopping drops the silence.
 */
final class PushedEnding implements BurstEnding {
    private final IntToLongFunction queueSamples;

    /** Takes the most samples that the device and its driver hold, given the stream's MTU. */
    PushedEnding(IntToLongFunction queueSamples) {
        this.queueSamples = queueSamples;
    }

    @Override
    public void finish(SoapyBurst burst) throws IOException {
        burst.appendSilence(TAIL_SAMPLES);
        burst.send();
        long calculatedEndNanos = System.nanoTime() - burst.overdueNanos();
        burst.appendSilence(queueSamples.applyAsLong(burst.mtu()));
        burst.send();
        // This has passed, unless another version of the driver holds more than was allowed for.
        while (System.nanoTime() - calculatedEndNanos < 0) {
            burst.checkCancelled();
            LockSupport.parkNanos(SoapyStream.IDLE_NANOS);
        }
    }
}
