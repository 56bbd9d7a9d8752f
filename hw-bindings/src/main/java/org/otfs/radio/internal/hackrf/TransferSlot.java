package org.otfs.radio.internal.hackrf;

import java.nio.ByteBuffer;

/** One transfer's samples, on their way between the USB thread and one of ours. */
final class TransferSlot {
    static final int TRANSFER_BYTES = 262_144;
    static final int TRANSFER_SAMPLES = TRANSFER_BYTES / 2;

    final byte[] bytes = new byte[TRANSFER_BYTES];
    final ByteBuffer wire = ByteBuffer.wrap(bytes);
    int samples;
    long gapBefore;
}
