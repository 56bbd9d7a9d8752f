package org.otfs.transceiver.internal.measure;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.otfs.dsp.internal.modem.DecodedFrame;

/**
 * Carries what only a worker can see of a frame to the stage that delivers frames in order. There is one value for each
 * slot of the pipeline's ring, made on the first lap; the ring orders the two threads' use of it.
 */
final class PerFrame<T> {
    private final Map<DecodedFrame, T> values = new ConcurrentHashMap<>();
    private final Function<DecodedFrame, T> factory;

    PerFrame(Supplier<T> factory) {
        this.factory = frame -> factory.get();
    }

    T of(DecodedFrame frame) {
        return values.computeIfAbsent(frame, factory);
    }
}
