package org.otfs.radio.internal.hackrf;

import com.sun.jna.Pointer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.otfs.radio.internal.hardware.Units;

/**
 * The callback that libhackrf enters for each transfer. JNA would swallow an exception and let the stream run on with
 * unfilled buffers, so this ends the stream and keeps the exception for the thread that reads or writes.
 */
final class TransferGuard implements LibHackRf.TransferCallback {
    /** Moves one transfer's samples. It must not allocate, block or call libhackrf. */
    interface Handler {
        /** Returns whether the stream goes on; if not, this transfer is dropped. */
        boolean handle(Transfer transfer);
    }

    /** A view of the current {@code hackrf_transfer}, valid only during the call. */
    static final class Transfer {
        private static final int BUFFER_AT = 8;
        private static final int VALID_LENGTH_AT = 20;

        private final Pointer struct = new Pointer(0);
        private final Pointer buffer = new Pointer(0);

        /** Copies out what was received and returns its length in bytes. */
        int copyTo(byte[] bytes) {
            int length = validBytes();
            buffer.read(0, bytes, 0, length);
            return length;
        }

        int validBytes() {
            return struct.getInt(VALID_LENGTH_AT);
        }

        /** Fills the whole transfer. A short one would shrink the transfers of every later reception. */
        void fillFrom(byte[] bytes) {
            buffer.write(0, bytes, 0, TransferSlot.TRANSFER_BYTES);
            struct.setInt(VALID_LENGTH_AT, TransferSlot.TRANSFER_BYTES);
        }

        private void moveTo(long address) {
            Pointer.nativeValue(struct, address);
            Pointer.nativeValue(buffer, struct.getLong(BUFFER_AT));
        }
    }

    private static final int GO_ON = 0;
    private static final int END = -1;

    private final Transfer transfer = new Transfer();
    private final Handler handler;
    private volatile @Nullable Throwable thrown;

    TransferGuard(Handler handler) {
        this.handler = handler;
    }

    @Override
    public int invoke(long address) {
        try {
            transfer.moveTo(address);
            return thrown == null && handler.handle(transfer) ? GO_ON : END;
        } catch (Throwable e) {
            thrown = e;
            return END;
        }
    }

    /** Throws what the handler threw, if anything. */
    void rethrow(String radio) throws IOException {
        Throwable cause = thrown;
        if (cause != null) {
            throw new IOException(
                    radio + " stopped on an error in its callback: " + Units.oneLine(cause.toString()), cause);
        }
    }
}
