package org.otfs.transceiver.internal.stream;

import java.io.Closeable;
import java.io.IOException;

/** The bytes of one stream, as they become ready. One thread takes them. */
public interface ByteSupply extends Closeable {
    /** Waits until more than {@code count} bytes are ready or no more will come, and tells whether that is so. */
    boolean awaitMoreThan(int count, long millis) throws IOException, InterruptedException;

    /** Moves up to {@code most} of the ready bytes to the start of {@code into}, and returns their number. */
    int take(byte[] into, int most) throws IOException;

    /** Tells whether the last byte has been taken. */
    boolean isExhausted();

    /** Tells whether the bytes are made up, so that the stream is whole wherever it is cut. */
    default boolean isEndless() {
        return false;
    }

    @Override
    default void close() throws IOException {}
}
